package io.volstream.cli.dashboard;

import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.settings.Times;
import java.util.Map;
import java.util.TreeMap;

/** Made-up forecasts, a second apart from the start of 2024. */
final class Forecasts {
  private static final long START = Times.parse("2024-01-01");

  private Forecasts() {}

  static long micros(int second) {
    return START + second * 1_000_000L;
  }

  static ForecastRow of(String key, int second, boolean detected) {
    return of(key, second, detected, Map.of());
  }

  static ForecastRow of(String key, int second, boolean detected, Map<String, Double> extras) {
    double value = detected ? 0.05 : 0.015 * Math.sin(second * 2.0);
    return new ForecastRow(
        key,
        micros(second),
        second + 1,
        value,
        0,
        0,
        Math.abs(value),
        0.01,
        0.03 + 0.003 * Math.sin(second),
        detected ? 1e-5 : 0.5,
        detected,
        0,
        0.0123,
        0.03,
        1,
        Extras.of(new TreeMap<>(extras)));
  }
}
