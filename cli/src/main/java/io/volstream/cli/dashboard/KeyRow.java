package io.volstream.cli.dashboard;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A key of the list, with what has been read of it and its forecast in the compacted topic. */
record KeyRow(String name, LiveKey live, NewestForecasts.@Nullable Stored stored) {
  /** A key that lacks the figure comes last either way. */
  static Comparator<KeyRow> order(View view) {
    if (view.sort().equals("key")) {
      Comparator<KeyRow> byName = Comparator.comparing(KeyRow::name);
      return view.ascending() ? byName : byName.reversed();
    }
    ToDoubleFunction<KeyRow> figure =
        switch (view.sort()) {
          case "volatility" -> row -> row.risk().volatility();
          case "valueAtRisk" -> row -> row.risk().valueAtRisk();
          case "breaches" -> row -> row.risk().breaches();
          case "alarms" -> row -> (double) row.live.alarms();
          case "age" -> row -> -(double) row.live.written(row.stored);
          default -> row -> row.live.alarmRank();
        };
    int sign = view.ascending() ? 1 : -1;
    return Comparator.comparingDouble(row -> sign * figure.applyAsDouble(row));
  }

  RiskFigures risk() {
    return live.risk(stored);
  }
}
