package io.volstream.backtest.report;

import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;
import java.util.List;

/** Follows a key's value at risk at its smallest level, by the same rules as its scores. */
final class Breaches {
  private final double level;
  private final boolean published;

  // The places of the extras, looked up again only when a row has other names.
  private List<String> names = List.of();
  private int figure = -1;
  private int stale = -1;

  private double next = Double.NaN;
  private double lowest = Double.NaN;

  Breaches(RiskSettings risk) {
    published = !risk.levels().isEmpty();
    level = published ? risk.levels().get(0) : TailQuantiles.LEVEL;
  }

  /** Takes the key's next forecast, and tells whether its sample is a breach. */
  boolean add(ForecastRow row) {
    if (!names.equals(row.extras().names())) {
      names = row.extras().names();
      figure = published ? names.indexOf("valueAtRisk_" + RiskSettings.label(level)) : -1;
      stale = names.indexOf(ForecastRow.STALE);
    }
    double[] extras = row.extras().values();
    lowest = -next;
    if (stale >= 0 && extras[stale] > 0) {
      return false;
    }
    next = figure < 0 ? Double.NaN : extras[figure];
    // A p-value is twice the tail on the sample's own side.
    return published ? row.value() < lowest : row.pValue() < 2 * level && row.value() < row.mean();
  }

  /** The value below which the last sample was a breach; NaN if none was published before it. */
  double lowest() {
    return lowest;
  }

  double level() {
    return level;
  }

  boolean isPublished() {
    return published;
  }
}
