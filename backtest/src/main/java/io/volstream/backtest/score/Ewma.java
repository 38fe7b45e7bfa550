package io.volstream.backtest.score;

/** RiskMetrics' forecast: the mean of past squares, whose weights fall by 0.94 a sample. */
public final class Ewma {
  /** The squares that it sees before it forecasts. */
  static final int WARM_UP = 20;

  private static final double DECAY = 0.94;

  private double sum;
  private double weight;
  private double variance;
  private long seen;

  public void learn(double square) {
    seen++;
    sum = DECAY * sum + square;
    weight = DECAY * weight + 1;
    variance = sum / weight >= Double.MIN_NORMAL ? sum / weight : variance;
  }

  /** 0 while there is no forecast. After nothing but zeros, it is the last positive one. */
  public double variance() {
    return seen < WARM_UP ? 0 : variance;
  }
}
