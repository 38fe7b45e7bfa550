package io.volstream.page;

import io.volstream.row.ForecastRow;
import java.util.List;
import java.util.stream.Stream;

/** What a key's chart shows of its forecast records. */
public final class SeriesLines {
  private static final List<Strip.Line> LINES =
      Stream.of("value", "volatility", "band", "threshold", "valueAtRisk", "price", "detected")
          .map(name -> new Strip.Line(name, name.equals("price") ? 7 : PageData.DIGITS))
          .toList();
  private static final int VALUE = 0;
  private static final int VOLATILITY = 1;
  private static final int BAND = 2;
  private static final int THRESHOLD = 3;
  private static final int VALUE_AT_RISK = 4;
  private static final int PRICE = 5;
  private static final int DETECTED = 6;

  private final Strip strip;
  private final boolean complex;
  private final boolean live;
  private final boolean hasBand;

  // The places of the extras, looked up again only when a row has other names.
  private List<String> names = List.of();
  private int price = -1;
  private int below = -1;
  private int above = -1;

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
    if (!names.equals(forecast.extras().names())) {
      names = forecast.extras().names();
      price = names.indexOf(ForecastRow.PRICE);
      below = names.indexOf("thresholdBelow");
      above = names.indexOf("thresholdAbove");
    }
    if (price >= 0) {
      put(PRICE, forecast.extras().values()[price]);
    }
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

  private void put(int line, double value) {
    strip.put(line, value, value);
  }

  /** A complex sample is shown as its distance from its mean, and so only once it has a model. */
  public double value(ForecastRow forecast) {
    return complex ? forecast.deviation() : forecast.value();
  }

  /** Of the forecast that was added last. */
  public double lowerThreshold(ForecastRow forecast) {
    return complex ? Double.NaN : forecast.mean() - threshold(forecast, below);
  }

  public double upperThreshold(ForecastRow forecast) {
    return complex ? forecast.threshold() : forecast.mean() + threshold(forecast, above);
  }

  private static double threshold(ForecastRow forecast, int ofSide) {
    double own = ofSide < 0 ? Double.NaN : forecast.extras().values()[ofSide];
    return Double.isNaN(own) ? forecast.threshold() : own;
  }

  public boolean isComplex() {
    return complex;
  }

  public Strip strip() {
    return strip;
  }
}
