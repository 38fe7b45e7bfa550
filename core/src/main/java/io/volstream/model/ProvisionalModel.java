package io.volstream.model;

import io.volstream.distribution.Innovation;
import io.volstream.distribution.StudentT;
import java.util.Map;

/**
 * The model of a real series before its first fit: a GJR of typical coefficients, whose level is
 * the series' own, with Student-t tails.
 *
 * <pre>
 * h′ = 0.02·L + (0.05 + 0.04·[ε &lt; 0])·y + 0.05·q + 0.86·h
 * </pre>
 *
 * <p>Here y is ε², up to 16 usual ones; L is the mean of y so far, and q that of about the last
 * hundred. The filter goes on with L, q, the count of samples, and the count of those that moved.
 *
 * @param meanWeight the least weight of a sample in the mean; negative for a mean of 0
 */
public record ProvisionalModel(RowLayout layout, double meanWeight) implements Model {
  /** The samples that it starts from. */
  public static final int FIRST = 9;

  private static final Innovation TAILS = new StudentT(1).at(new double[] {1.0 / 4});
  private static final double ALPHA = 0.05;
  private static final double GAMMA = 0.04;
  private static final double BETA = 0.86;
  private static final double SLOW = 0.05;
  private static final double DECAY = 0.99;
  private static final double LONG_RUN = 0.02;
  private static final double MOST_SQUARES = 16;

  private static final int MEAN_SQUARE = FORECAST_SLOTS;
  private static final int RECENT = MEAN_SQUARE + 1;
  private static final int SAMPLES = RECENT + 1;
  private static final int MOVES = SAMPLES + 1;

  public static ProvisionalModel of(RowLayout layout, ModelSettings.Mean mean) {
    return new ProvisionalModel(
        layout,
        switch (mean) {
          case ZERO -> -1;
          case CONSTANT -> 0;
          case AR -> 0.2;
        });
  }

  /** A filter for the start of a window, by medians; empty if the window has no spread. */
  public double[] start(Window window) {
    Spread spread =
        meanWeight < 0
            ? Spread.about(0, 0, window, window.size())
            : Spread.aboutMedian(window, window.size());
    if (!(spread.scale() > 1e-140 && spread.scale() < 1e140)) {
      return new double[0];
    }
    int first = Math.min(FIRST, window.size());
    double median = spread.scale() * spread.scale();
    // The median's square counts as one more sample, and stands in for an outlier's.
    double variance = median / (first + 1);
    for (int t = 0; t < first; t++) {
      double square = Math.pow(window.column(0)[t] - spread.real(), 2);
      variance += (square > 4 * MOST_SQUARES * median ? median : square) / (first + 1);
    }
    return new double[] {spread.real(), 0, Math.sqrt(variance), variance, variance, 1, 1};
  }

  @Override
  public void advance(double[] filter, double[] row) {
    double residual = row[0] - filter[MEAN];
    double h = filter[VOLATILITY] * filter[VOLATILITY];
    double usual = Math.max(h, filter[MEAN_SQUARE] * filter[SAMPLES] / filter[MOVES]);
    double y = Math.min(residual * residual, Math.min(MOST_SQUARES * usual, 1e290));
    double weight = 1 / ++filter[SAMPLES];
    filter[MOVES] += y > 0 ? 1 : 0;
    filter[MEAN_SQUARE] += weight * (y - filter[MEAN_SQUARE]);
    filter[RECENT] += Math.max(weight, 1 - DECAY) * (y - filter[RECENT]);
    if (meanWeight >= 0) {
      filter[MEAN] += Math.max(weight, meanWeight) * Math.copySign(Math.sqrt(y), residual);
    }
    double news = (ALPHA + (residual < 0 ? GAMMA : 0)) * y;
    double volatility =
        Math.sqrt(LONG_RUN * filter[MEAN_SQUARE] + news + SLOW * filter[RECENT] + BETA * h);
    if (layout.hasBounds()) {
      volatility = Math.max(row[1], row[2] > 0 ? Math.min(volatility, row[2]) : volatility);
    }
    filter[VOLATILITY] = volatility;
  }

  @Override
  public String name() {
    return "provisional";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of();
  }

  @Override
  public Innovation innovation() {
    return TAILS;
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public Lags lags() {
    return new Lags(
        new double[0],
        new double[] {ALPHA},
        new double[] {GAMMA},
        new double[] {BETA},
        SLOW,
        DECAY);
  }

  /** So few samples say nothing of the tails. */
  @Override
  public double[] scores(Window window) {
    return new double[0];
  }

  /** It takes the variance to be 1, with the weight of fifty samples. */
  @Override
  public double[] newFilter() {
    return new double[] {0, 0, 1, 1, 1, 50, 50};
  }

  @Override
  public double[] encode() {
    return new double[0];
  }
}
