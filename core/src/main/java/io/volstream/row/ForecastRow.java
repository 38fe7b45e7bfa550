package io.volstream.row;

/** One sample's forecast. A figure that needs a model is NaN while there is none. */
public record ForecastRow(
    String key,
    long time,
    long sequence,
    double value,
    double imag,
    double mean,
    double deviation,
    double volatility,
    double threshold,
    double pValue,
    boolean detected,
    double nextMean,
    double nextVolatility,
    double nextThreshold,
    long modelVersion,
    Extras extras)
    implements FlatRow {
  public static final String PRICE = "price";
  public static final String LEVEL = "level";
  public static final String STALE = "stale";
  public static final String PROVISIONAL = "provisional";
  public static final String REPLACES = "replaces";
  public static final String GAP = "gap";
  public static final String EVENT = "event";
  public static final String MISSING = "missing";
  public static final String NEXT_MEASURE = "nextMeasure";
  public static final String SCORED = "scored";
  public static final String LOSS_OVER_EWMA = "lossOverEwma";
  public static final String TOO_MANY_ALARMS = "tooManyAlarms";
  public static final String RED_LIGHT = "redLight";

  // The starts of extras' names, which a level completes.
  public static final String VALUE_AT_RISK = "valueAtRisk_";
  public static final String EXPECTED_SHORTFALL = "expectedShortfall_";
  public static final String BREACHES = "breaches_";

  public boolean has(String extra) {
    return !Double.isNaN(extras.get(extra, Double.NaN));
  }

  /** Whether the figures from {@link #mean} to {@link #pValue} exist. */
  public boolean modelled() {
    return !Double.isNaN(volatility);
  }
}
