package io.volstream.page;

import io.volstream.row.ForecastRow;
import java.util.List;
import java.util.stream.Stream;

/** What a key's chart shows of its forecast records. */
public final class SeriesLines {
  private static final List<Strip.Line> LINES =
      Stream.of(
              "value",
              "volatility",
              "band",
              "threshold",
              "valueAtRisk",
              "price",
              "detected",
              "breached")
          .map(name -> new Strip.Line(name, name.equals("price") ? 7 : PageData.DIGITS))
          .toList();
  private static final int VALUE = 0;
  private static final int VOLATILITY = 1;
  private static final int BAND = 2;
  private static final int THRESHOLD = 3;
  private static final int VALUE_AT_RISK = 4;
  private static final int PRICE = 5;
  private static final int DETECTED = 6;
  private static final int BREACHED = 7;

  private final Strip strip;
  private final boolean complex;
  private final boolean live;
  private final boolean hasBand;

  private SeriesLines(int limit, boolean complex, boolean live, boolean hasBand) {
    strip = new Strip(LINES, limit);
    this.complex = complex;
    this.live = live;
    this.hasBand = hasBand;
  }

  /** For the dashboard, which never has more than so many rows and so never merges them. */
  public static SeriesLines live(int rows, boolean complex) {
    return new SeriesLines(rows / 2, complex, true, true);
  }

  /**
   * For the report, which keeps its detections apart from the rows that it may merge. Without a
   * mean, the page makes the band from the volatility.
   */
  public static SeriesLines thinned(int limit, boolean complex, boolean hasMean) {
    return new SeriesLines(limit, complex, false, hasMean && !complex);
  }

  public void add(ForecastRow forecast) {
    strip.next(forecast.time());
    put(PRICE, forecast.extras().get(ForecastRow.PRICE, Double.NaN));
    put(VALUE, value(forecast));
    if (live && forecast.detected()) {
      put(DETECTED, value(forecast));
    }
    double volatility = forecast.volatility();
    put(VOLATILITY, volatility);
    if (hasBand) {
      double mean = complex ? 0 : forecast.mean();
      strip.put(BAND, complex ? Double.NaN : mean - volatility, mean + volatility);
    }
    strip.put(THRESHOLD, lowerThreshold(forecast), upperThreshold(forecast));
  }

  /** Adds the value below which the last sample is a breach. */
  public void addValueAtRisk(double lowest) {
    put(VALUE_AT_RISK, lowest);
  }

  /** Marks the last sample as a breach, in a chart that is never thinned. */
  public void addBreach(double value) {
    put(BREACHED, value);
  }

  private void put(int line, double value) {
    strip.put(line, value, value);
  }

  /** A complex sample is shown as its distance from its mean, and so only once it has a model. */
  public double value(ForecastRow forecast) {
    return complex ? forecast.deviation() : forecast.value();
  }

  public double lowerThreshold(ForecastRow forecast) {
    return complex ? Double.NaN : forecast.mean() - threshold(forecast, "thresholdBelow");
  }

  public double upperThreshold(ForecastRow forecast) {
    return complex ? forecast.threshold() : forecast.mean() + threshold(forecast, "thresholdAbove");
  }

  private static double threshold(ForecastRow forecast, String ofSide) {
    return forecast.extras().get(ofSide, forecast.threshold());
  }

  public boolean isComplex() {
    return complex;
  }

  public Strip strip() {
    return strip;
  }
}
