package io.volstream.backtest.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossPanelTest {
  private static double[] losses(int time, int key) {
    return new double[] {7.05 + Math.sin(0.3 * time) + 0.5 * Math.cos(time * time + key), 7};
  }

  /**
   * The references are statsmodels' t values of a constant, by HAC and hac-groupsum with 18 lags.
   */
  @Test
  void statisticIsThatOfStatsmodels() {
    LossPanel panel = new LossPanel();
    IntStream.range(0, 200).forEach(time -> panel.add(time, losses(time, 0)));
    assertThat(panel.test(0, 1).orElseThrow().statistic()).isCloseTo(2.4922330821615, within(1e-9));
    assertThat(panel.test(1, 0).orElseThrow().pValue()).isCloseTo(0.0242136879569, within(1e-9));
    IntStream.range(40, 200).forEach(time -> panel.add(time, losses(time, 1)));
    IntStream.range(80, 200).forEach(time -> panel.add(time, losses(time, 2)));
    assertThat(panel.test(0, 1).orElseThrow().statistic()).isCloseTo(2.2304792764048, within(1e-9));
  }

  /** The keys share all but a little of their differences, and each has its own time of day. */
  @ParameterizedTest
  @CsvSource({"1, 0, 100", "1, 0.7, 500", "8, 0.5, 250"})
  void equalForecastsAreToldApartOneTimeInTwenty(int keys, double persistence, int days) {
    Random random = new Random(1);
    int runs = 1500;
    int rejected = 0;
    for (int run = 0; run < runs; run++) {
      LossPanel panel = new LossPanel();
      double shared = 0;
      for (int day = 0; day < days; day++) {
        shared = persistence * shared + random.nextGaussian() * random.nextGaussian();
        for (int key = 0; key < keys; key++) {
          panel.add(
              86_400L * day + 3600L * key, new double[] {shared, 0.3 * random.nextGaussian()});
        }
      }
      panel.coarsenTo(days);
      rejected += panel.test(0, 1).orElseThrow().pValue() < 0.05 ? 1 : 0;
    }
    System.out.println("size with " + keys + " keys: " + (double) rejected / runs);
    assertThat((double) rejected / runs).isBetween(0.03, 0.075);
  }

  @Test
  void longFileGivesOneResultInAnyOrder() {
    LossPanel forward = new LossPanel();
    LossPanel backward = new LossPanel();
    for (int time = 0; time < 40_000; time++) {
      forward.add(time - 999, losses(time, 0));
      backward.add(39_000 - time, losses(39_999 - time, 0));
    }
    assertThat(backward.test(0, 1).orElseThrow().statistic())
        .isCloseTo(forward.test(0, 1).orElseThrow().statistic(), within(1e-6));
  }

  @Test
  void fewPeriodsOrEqualLossesGiveNoTest() {
    LossPanel panel = new LossPanel();
    IntStream.range(0, 19).forEach(time -> panel.add(time, losses(time, 0)));
    assertThat(panel.test(0, 1)).isEmpty();
    panel.add(19, losses(19, 0));
    assertThat(panel.test(0, 1)).isPresent();
    assertThat(panel.test(0, 0)).isEmpty();
  }
}
