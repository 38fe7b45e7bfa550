package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.score.Ewma;
import java.util.Arrays;
import java.util.List;

/**
 * The mean losses of three variance forecasts h against the squared residual ε², on the same
 * samples: QLIKE, ln h + ε²/h, and the squared error (ε² − h)².
 */
final class VarianceLosses {
  static final List<String> FORECASTS = List.of("model", "ewma", "rolling");

  // The forecasts' indexes in that list.
  static final int MODEL = 0;
  static final int EWMA = 1;
  static final int ROLLING = 2;

  private static final int WINDOW = 250;

  private final double[] qlike = new double[FORECASTS.size()];
  private final double[] squaredError = new double[FORECASTS.size()];
  private double[] recent = new double[Ewma.WARM_UP];
  private double recentSum;

  private long seen;
  private long scored;

  private final Ewma ewma = new Ewma();

  /** After nothing but zeros, it keeps its last positive value. */
  private double rolling;

  /** Scores the three forecasts, once the rivals have begun. Call {@link #learn} afterwards. */
  void score(double variance, double square) {
    if (ewma.variance() > 0 && rolling > 0) {
      scored++;
      add(MODEL, variance, square);
      add(EWMA, ewma.variance(), square);
      add(ROLLING, rolling, square);
    }
  }

  static double qlike(double variance, double square) {
    return Math.log(variance) + square / variance;
  }

  /** 0 while EWMA has no forecast. */
  double ewma() {
    return ewma.variance();
  }

  long scored() {
    return scored;
  }

  private void add(int forecast, double variance, double square) {
    qlike[forecast] += qlike(variance, square);
    squaredError[forecast] += (square - variance) * (square - variance);
  }

  void learn(double square) {
    ewma.learn(square);
    int place = (int) (seen++ % WINDOW);
    if (place == recent.length) {
      recent = Arrays.copyOf(recent, WINDOW);
    }
    double oldest = recent[place];
    recent[place] = square;
    // Subtracting most of the sum would leave its rounding error in place of the rest.
    recentSum = oldest > recentSum / 2 ? Arrays.stream(recent).sum() : recentSum - oldest + square;

    rolling =
        recentSum >= Double.MIN_NORMAL ? recentSum / (double) Math.min(seen, WINDOW) : rolling;
  }

  /** Not finite if nothing was scored, or if a loss overflowed. */
  double qlike(int forecast) {
    return qlike[forecast] / (double) scored;
  }

  void addTo(ObjectNode node) {
    put(node.putObject("qlike"), qlike);
    put(node.putObject("squaredError"), squaredError);
  }

  private void put(ObjectNode node, double[] sums) {
    for (int forecast = 0; forecast < sums.length; forecast++) {
      double mean = sums[forecast] / (double) scored;
      node.put(FORECASTS.get(forecast), Double.isFinite(mean) ? Double.valueOf(mean) : null);
    }
  }
}
