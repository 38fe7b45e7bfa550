package io.volstream.backtest.compare;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Corsi's HAR in logarithms, refitted after every sample:
 *
 * <pre>
 * ln y(t+1) = b0 + b1·ln y(t) + b2·ln mean of the last 5 y + b3·ln mean of the last 22 y
 * </pre>
 *
 * <p>It is fitted by least squares, with weights that fall by a thousandth at each sample. The
 * variance is the exponential of that forecast, f, times the mean of ε²/f over past forecasts with
 * the same weights. That factor undoes both the bias of the logarithm and the measure's unit.
 */
final class LogHar {
  private static final double DECAY = 0.999;
  private static final int[] SPANS = {1, 5, 22};
  private static final int LONGEST = 22;
  private static final int LAGS = SPANS.length;

  /** The rows of the first fit, and the forecasts that give the first factor. */
  private static final int FEWEST_ROWS = 50;

  private static final int FEWEST_RATIOS = 25;

  /** A square may be 0, so this share of y's long mean is added before its logarithm is taken. */
  private static final double OFFSET = 0.02;

  /**
   * In the factor a sample counts as eight volatilities at most, or one bad print would spoil it.
   */
  private static final double CAP = 64;

  /** It keeps the fit solvable when y is constant. */
  private static final double RIDGE = 1e-9;

  private final double[] recent = new double[LONGEST];

  /** The regressors, and then the place for ln y; their weighted means, and sums of products. */
  private final double[] row = new double[LAGS + 1];

  private final double[] means = new double[LAGS + 1];
  private final double[][] products = new double[LAGS + 1][LAGS + 1];
  private double weight;
  private double level;
  private long seen;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private double forecast;
  private double ratios;
  private double ratioWeight;
  private double measuredSquares;
  private double measures;

  /** The next sample's variance, or 0 while there is no forecast. */
  double variance() {
    return seen < LONGEST + FEWEST_ROWS + FEWEST_RATIOS
        ? 0
        : Math.min(forecast * ratios / ratioWeight, 1e300);
  }

  /** Takes in a sample. Where its measure is 0, its square stands in, in the measure's unit. */
  void learn(double square, double measure) {
    double y = measure;
    if (measure > 0) {
      measuredSquares = DECAY * measuredSquares + square;
      measures = DECAY * measures + measure;
    } else {
      y = (measuredSquares > 0 ? square * (measures / measuredSquares) : square) + OFFSET * level;
    }
    if (!(y > 1e-300 && y < 1e300)) {
      return;
    }
    if (forecast > 0) {
      double counted = variance() > 0 ? Math.min(square, CAP * variance()) : square;
      ratios = DECAY * ratios + Math.min(counted / forecast, 1e300);
      ratioWeight = DECAY * ratioWeight + 1;
    }
    if (seen >= LONGEST) {
      row[LAGS] = Math.log(y);
      addRow();
    }
    recent[(int) (seen++ % LONGEST)] = y;
    level += (y - level) * Math.max(1 - DECAY, 1.0 / (double) seen);
    for (int i = 0; i < LAGS; i++) {
      row[i] = Math.log(mean(SPANS[i]));
    }
    if (seen >= LONGEST + FEWEST_ROWS) {
      // A fit to few or odd rows may point far beyond all that was seen.
      forecast = Math.exp(Math.max(lowest, Math.min(highest, predict())));
    }
  }

  private double mean(int span) {
    long count = Math.min(span, seen);
    double sum = 0;
    for (long t = seen - count; t < seen; t++) {
      sum += recent[(int) (t % LONGEST)];
    }
    return sum / (double) Math.max(1, count);
  }

  private void addRow() {
    lowest = Math.min(lowest, row[LAGS]);
    highest = Math.max(highest, row[LAGS]);
    weight = DECAY * weight + 1;
    for (int i = 0; i <= LAGS; i++) {
      for (int j = 0; j <= LAGS; j++) {
        products[i][j] =
            DECAY * products[i][j] + (1 - 1 / weight) * (row[i] - means[i]) * (row[j] - means[j]);
      }
    }
    for (int i = 0; i <= LAGS; i++) {
      means[i] += (row[i] - means[i]) / weight;
    }
  }

  private double predict() {
    double[][] normal = new double[LAGS][];
    for (int i = 0; i < LAGS; i++) {
      normal[i] = Arrays.copyOf(products[i], LAGS);
      normal[i][i] += RIDGE * weight;
    }
    RealVector slopes =
        new LUDecomposition(new Array2DRowRealMatrix(normal, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(products[LAGS], 0, LAGS));
    double sum = means[LAGS];
    for (int i = 0; i < LAGS; i++) {
      sum += slopes.getEntry(i) * (row[i] - means[i]);
    }
    return sum;
  }
}
