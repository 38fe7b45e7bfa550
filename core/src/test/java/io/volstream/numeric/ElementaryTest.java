package io.volstream.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  /** Odd, so that some rows come after the last whole vector. */
  private static final int ROWS = 10_001;

  private final double[] out = new double[ROWS];

  @Test
  void logarithmIsGoodToAFewUnitsInTheLastPlace() {
    for (double range : new double[] {1e-9, 1, 700}) {
      double[] x = new Random(1).doubles(ROWS, -range, range).map(StrictMath::exp).toArray();
      Columns.log(x, out, ROWS);

      for (int t = 0; t < ROWS; t++) {
        double expected = StrictMath.log(x[t]);
        assertThat(out[t]).isCloseTo(expected, within(4 * Math.ulp(expected)));
      }
    }
  }

  @Test
  void exponentialIsAsGoodAsItsArgument() {
    for (double range : new double[] {1, 20, 350}) {
      double[] x = new Random(1).doubles(ROWS, -range, range).toArray();
      Columns.exp(2, x, 1, out, ROWS);

      for (int t = 0; t < ROWS; t++) {
        double argument = 2 * x[t] + 1;
        assertThat(out[t] / StrictMath.exp(argument))
            .isCloseTo(1, within(1e-15 + Math.ulp(argument)));
      }
    }
  }

  @Test
  void exponentialStaysPositiveAndFinite() {
    double[] x = new double[ROWS];
    Arrays.setAll(x, t -> t % 2 == 0 ? 709.0 + t : -709.0 - t);
    Columns.exp(1, x, 0, out, ROWS);

    for (int t = 0; t < ROWS; t++) {
      assertThat(Math.log(out[t])).isCloseTo(Math.copySign(708, x[t]), within(1e-12));
    }
  }

  @Test
  void overflowBeforeALogarithmAndNanBeforeAnExponentialAreNotLost() {
    double[] x = new double[ROWS];
    Arrays.fill(x, Double.POSITIVE_INFINITY);
    Columns.log(x, out, ROWS);
    assertThat(Arrays.stream(out).filter(Double::isFinite)).isEmpty();

    Arrays.fill(x, Double.NaN);
    Columns.exp(1, x, 0, out, ROWS);
    assertThat(Arrays.stream(out).filter(Double::isFinite)).isEmpty();
  }
}
