package io.volstream.backtest.compare;

import io.volstream.row.ForecastRow;

/**
 * A sample, and the loss of one candidate's forecast of it.
 *
 * @param loss NaN if there was no forecast of a fitted model
 */
record Prediction(long time, double value, double imag, boolean stale, double loss) {
  static Prediction of(ForecastRow row) {
    return new Prediction(
        row.time(),
        row.value(),
        row.imag(),
        row.has(ForecastRow.STALE),
        row.has(ForecastRow.PROVISIONAL) ? Double.NaN : loss(row.deviation(), row.volatility()));
  }

  /**
   * QLIKE, ln h + |x − m|²/h, for the sample x and its forecast mean m and variance h. This is the
   * score of Dawid and Sebastiani: only the true mean and variance together make it least, so
   * forecasts with different means are judged on the same x. NaN without a positive volatility.
   */
  static double loss(double deviation, double volatility) {
    double score = deviation / volatility;
    return volatility > 0 ? 2 * Math.log(volatility) + score * score : Double.NaN;
  }

  boolean isOfSameSample(Prediction other) {
    return time == other.time && value == other.value && imag == other.imag;
  }
}
