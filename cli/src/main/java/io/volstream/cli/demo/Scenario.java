package io.volstream.cli.demo;

import io.volstream.file.source.CaptureShape;
import io.volstream.radar.CellKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a demonstration simulates. */
public enum Scenario {
  MARKET("price shock", 50_000, 8, List.of("AMBER", "BIRCH", "CEDAR", "DELTA", "EMBER")),
  RADAR(
      "flash",
      1000,
      12,
      IntStream.range(0, 16).mapToObj(cell -> new CellKey("radar", cell).text()).toList());

  /** The market's basket, and the money that it has in each stock. */
  static final String BOOK = "book";

  static final Map<String, String> HOLDINGS =
      Map.of("AMBER", "400000", "BIRCH", "250000", "CEDAR", "-300000", Earnings.KEY, "200000");

  final String event;
  final long stepMicros;
  final double eventVolatilities;

  @SuppressWarnings("ImmutableEnumChecker") // Both lists are unmodifiable.
  final List<String> keys;

  Scenario(String event, long stepMicros, double eventVolatilities, List<String> keys) {
    this.event = event;
    this.stepMicros = stepMicros;
    this.eventVolatilities = eventVolatilities;
    this.keys = keys;
  }

  /**
   * The settings that apply unless the user gives others. Calibration would take events this
   * frequent for false alarms.
   */
  public Map<String, String> defaults() {
    Map<String, String> values =
        new TreeMap<>(
            Map.of(
                "input.kind",
                "returns",
                "detector.calibration",
                "none",
                "flink.execution.checkpointing.interval",
                "500ms"));
    if (this == MARKET) {
      // A sample stands for a day.
      values.putAll(
          Map.of(
              "risk.levels", "0.01, 0.025",
              "risk.horizons", "10",
              "risk.horizon-levels", "0.01",
              "risk.periods-per-year", "252",
              "topics.events", "volstream.events"));
      HOLDINGS.forEach((key, amount) -> values.put("baskets." + BOOK + ".amounts." + key, amount));
    } else {
      values.putAll(
          Map.of(
              "input.kind",
              "iq",
              "dwell.pulses",
              "512",
              "detector.pfa",
              "1e-5",
              "radar.frequency",
              SteadyTarget.FREQUENCY,
              "radar.cell-size",
              SteadyTarget.CELL_SIZE,
              "refit.every",
              "256"));
    }
    return values;
  }

  /** The radar whose cells the keys are, if they go as pulses. */
  public Optional<CaptureShape> radar() {
    return this == RADAR
        ? Optional.of(
            new CaptureShape(
                CellKey.parse(keys.get(0)).radar(), keys.size(), false, OptionalDouble.empty()))
        : Optional.empty();
  }
}
