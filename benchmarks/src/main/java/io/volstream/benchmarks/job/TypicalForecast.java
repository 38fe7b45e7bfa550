package io.volstream.benchmarks.job;

import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import java.util.List;

/** A forecast with every field set, for the benchmarks that run no engine. */
final class TypicalForecast {
  private TypicalForecast() {}

  static ForecastRow of(String key) {
    Extras extras = new Extras(List.of("price"), new double[] {100});
    return new ForecastRow(
        key,
        Rig.START_MICROS,
        1234,
        0.01,
        0,
        0,
        0.01,
        0.02,
        0.07,
        0.6,
        false,
        0,
        0.02,
        0.07,
        61,
        extras);
  }
}
