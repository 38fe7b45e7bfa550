package io.volstream.pipeline.forecast;

import static java.lang.Double.NaN;

/** A sample compared with the forecast that was made before it. */
record Verdict(
    double mean,
    double deviation,
    double volatility,
    double threshold,
    double score,
    double pValue,
    boolean detected) {
  /** Of a basket that cannot move. */
  static final Verdict FLAT = new Verdict(0, 0, 0, 0, 0, 1, false);

  static final Verdict NO_MODEL = new Verdict(NaN, NaN, NaN, NaN, NaN, NaN, false);
}
