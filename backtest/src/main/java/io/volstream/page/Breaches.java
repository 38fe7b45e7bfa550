package io.volstream.page;

import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;

/** Follows a key's value at risk at its smallest level, by the same rules as its scores. */
public final class Breaches {
  private final double level;
  private final boolean published;
  private final String figure;
  private double next = Double.NaN;
  private double lowest = Double.NaN;

  /** If the records publish no figure for the level, their p-values decide. */
  public Breaches(double level, boolean published) {
    this.level = level;
    this.published = published;
    figure = ForecastRow.VALUE_AT_RISK + RiskSettings.label(level);
  }

  /** Takes the key's next forecast, and tells whether its sample is a breach. */
  public boolean add(ForecastRow row) {
    lowest = -next;
    if (row.has(ForecastRow.STALE)) {
      return false;
    }
    boolean provisional = row.has(ForecastRow.PROVISIONAL);
    next = published && !provisional ? row.extras().get(figure, Double.NaN) : Double.NaN;
    if (row.has(ForecastRow.GAP)) {
      // The last figure was for the next ordinary sample, not for a return over a gap.
      lowest = Double.NaN;
      return false;
    }
    // A p-value is twice the tail on the sample's own side.
    return published
        ? row.value() < lowest
        : !provisional && row.pValue() < 2 * level && row.value() < row.mean();
  }

  /** The value below which the last sample was a breach; NaN if none was published before it. */
  public double lowest() {
    return lowest;
  }

  public double level() {
    return level;
  }

  public boolean isPublished() {
    return published;
  }
}
