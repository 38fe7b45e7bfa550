package io.volstream.backtest.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogHarTest {
  private static double[] regressors(double[] y, int t) {
    return new double[] {
      1,
      Math.log(y[t - 1]),
      Math.log(StatUtils.mean(y, t - 5, 5)),
      Math.log(StatUtils.mean(y, t - 22, 22))
    };
  }

  /** The forecast of y[t], by a QR fit to the rows before t alone. */
  private static double refitted(double[] y, int t) {
    double[][] rows = new double[t - 22][];
    double[] targets = new double[t - 22];
    for (int s = 22; s < t; s++) {
      double root = Math.pow(0.999, (t - s) / 2.0);
      rows[s - 22] = MathArrays.scale(root, regressors(y, s));
      targets[s - 22] = root * Math.log(y[s]);
    }
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.setNoIntercept(true);
    fit.newSampleData(targets, rows);
    return Math.exp(
        MathArrays.linearCombination(fit.estimateRegressionParameters(), regressors(y, t)));
  }

  @Test
  void forecastIsThatOfAFreshFitToThePastInTheUnitOfTheSquares() {
    Random random = new Random(1);
    LogHar har = new LogHar();
    double[] y = new double[400];
    double level = 0;
    double ratios = 0;
    double weights = 0;
    for (int t = 0; t < y.length; t++) {
      level = 0.95 * level + 0.2 * random.nextGaussian();
      y[t] = Math.exp(level + 0.4 * random.nextGaussian());
      double square = 1e-4 * Math.exp(level) * Math.pow(random.nextGaussian(), 2);
      assertThat(har.variance())
          .isCloseTo(t < 97 ? 0 : refitted(y, t) * ratios / weights, within(1e-10));
      if (t >= 72) {
        ratios = 0.999 * ratios + square / refitted(y, t);
        weights = 0.999 * weights + 1;
      }
      har.learn(square, y[t]);
    }
  }

  @Test
  void neitherARunOfZerosNorABadPrintSpoilsIt() {
    Random random = new Random(3);
    LogHar har = new LogHar();
    for (int t = 0; t < 3000; t++) {
      double size = t % 500 >= 400 ? 0 : t == 2600 ? 1e4 : 1;
      har.learn(size * Math.pow(random.nextGaussian(), 2), 0);
      if (t > 1000 && (t < 2600 || t > 2650)) {
        assertThat(har.variance()).isBetween(0.01, 5.0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.5, 1e6", "1, 1e6"})
  void varianceIsFoundThroughZerosAndMissingMeasures(double measured, double unit) {
    Random random = new Random(2);
    LogHar har = new LogHar();
    har.learn(1, measured * unit);
    double sum = 0;
    for (int t = 0; t < 20_000; t++) {
      sum += t < 10_000 ? 0 : har.variance();
      har.learn(
          random.nextBoolean() ? 0 : 6 * Math.pow(random.nextGaussian(), 2),
          random.nextDouble() < measured ? unit : 0);
    }
    assertThat(sum / 10_000).isCloseTo(3, within(0.3));
  }
}
