package io.volstream.backtest.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class CoverageTest {
  /**
   * The references are SciPy's: binomtest's exact interval, power_divergence and chi2_contingency.
   */
  @Test
  void testsAndIntervalAgreeWithScipy() {
    Coverage coverage = new Coverage(0.01);
    for (int t = 0; t < 1000; t++) {
      coverage.add(t % 100 == 50 || t % 200 == 51 || t == 777);
    }

    assertThat(coverage.rate()).isEqualTo(0.016);
    assertThat(coverage.lowest()).isCloseTo(0.00917231927, withinPercentage(1e-5));
    assertThat(coverage.highest()).isCloseTo(0.0258532491, withinPercentage(1e-5));
    assertThat(coverage.kupiec()).isCloseTo(0.0794286775, withinPercentage(1e-5));
    assertThat(coverage.independence()).isCloseTo(1.28552121e-06, withinPercentage(1e-5));
  }

  @Test
  void noEventAtAllStillHasAnInterval() {
    Coverage coverage = new Coverage(0.01);
    for (int t = 0; t < 100; t++) {
      coverage.add(false);
    }

    assertThat(coverage.lowest()).isZero();
    assertThat(coverage.highest()).isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-12));
    assertThat(coverage.independence()).isEqualTo(1);
  }
}
