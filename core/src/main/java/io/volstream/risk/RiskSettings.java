package io.volstream.risk;

import io.volstream.row.ForecastRow;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@code risk.*} settings. Levels and horizons are ascending. */
public record RiskSettings(
    boolean empirical,
    List<Double> levels,
    List<Horizon> horizons,
    List<Double> horizonLevels,
    Optional<Double> periodsPerYear) {
  private static final int MOST_LEVELS = 8;

  /** A year of days. With every level, a forecast then still fits into a Kafka message. */
  private static final int MOST_HORIZONS = 366;

  private static final Setting<List<Double>> LEVELS =
      levels(
          Setting.number(
              "risk.levels",
              "none",
              "tail probabilities from 1e-6 to 0.25, such as 0.01",
              level -> level >= 1e-6 && level <= 0.25,
              "Adds the next sample's value at risk and expected shortfall to each forecast."));
  private static final Setting<String> METHOD =
      Setting.choice(
          "risk.method",
          "empirical",
          List.of("model", "empirical"),
          "Where the tails come from: the model's distribution, or the window's standardised residuals.");
  private static final Setting<List<Horizon>> HORIZONS =
      several(
          new Setting<>(
              "risk.horizons",
              "none",
              "whole numbers from 1 to 1000, ranges such as 1..30, or durations such as 1h or 1d",
              "Adds the volatility of the sum of so many next samples, or of such a time by the clock, to each forecast.",
              Horizon::parseRange),
          MOST_HORIZONS);
  private static final Setting<List<Double>> HORIZON_LEVELS =
      levels(
          Setting.number(
              "risk.horizon-levels",
              "none",
              "tail probabilities from 0.001 to 0.25, such as 0.01",
              level -> level >= 1e-3 && level <= 0.25,
              "Adds each horizon's value at risk and expected shortfall to each forecast."));

  /** Stands for {@code risk.periods-per-year: auto}. */
  static final double BY_TIMES = 0;

  private static final Setting<Double> COUNT =
      Setting.number(
          "", "", "a positive number up to 1e15", periods -> periods > 0 && periods <= 1e15, "");

  private static final Setting<Optional<Double>> PERIODS =
      new Setting<>(
              "risk.periods-per-year",
              "none",
              COUNT.allowed() + ", auto",
              "The annualising factor, such as 252; `auto` takes it from the key's own times. Adds `annualVolatility` to each forecast.",
              text -> text.equals("auto") ? BY_TIMES : COUNT.parser().apply(text))
          .or("none");

  public static final List<Setting<?>> DECLARED =
      List.of(METHOD, LEVELS, HORIZONS, HORIZON_LEVELS, PERIODS);

  public static RiskSettings from(Settings settings, boolean complex) {
    for (Setting<?> setting : DECLARED) {
      settings.require(
          setting,
          !complex
              || setting.equals(METHOD)
              || settings.text(setting).strip().equals(setting.defaultText()),
          setting.defaultText() + " for I/Q data, which has no losses");
    }
    return new RiskSettings(
        settings.get(METHOD).equals("empirical"),
        settings.get(LEVELS),
        settings.get(HORIZONS),
        settings.get(HORIZON_LEVELS),
        settings.get(PERIODS));
  }

  public boolean hasDurations() {
    return horizons.stream().anyMatch(Horizon::isDuration);
  }

  /** These settings without the horizons by the clock. */
  public RiskSettings withoutDurations() {
    return new RiskSettings(
        empirical,
        levels,
        horizons.stream().filter(horizon -> !horizon.isDuration()).toList(),
        horizonLevels,
        periodsPerYear);
  }

  /** The names of the figures, in the order in which {@link Risk} gives them. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (double level : levels) {
      names.add(ForecastRow.VALUE_AT_RISK + label(level));
      names.add(ForecastRow.EXPECTED_SHORTFALL + label(level));
    }
    for (Horizon horizon : horizons) {
      names.add("volatility_" + horizon.label());
      for (double level : horizonLevels) {
        names.add(ForecastRow.VALUE_AT_RISK + label(level) + "_" + horizon.label());
        names.add(ForecastRow.EXPECTED_SHORTFALL + label(level) + "_" + horizon.label());
      }
    }
    if (periodsPerYear.isPresent()) {
      names.add("annualVolatility");
    }
    return names;
  }

  /** A level as it stands in a name: a plain decimal, however it was written. */
  public static String label(double level) {
    return BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }

  private static Setting<List<Double>> levels(Setting<Double> one) {
    return several(one.map(Stream::of), MOST_LEVELS);
  }

  /** A list, of which each part between commas gives one value or several. */
  private static <T extends Comparable<T>> Setting<List<T>> several(
      Setting<Stream<T>> one, int most) {
    Function<String, List<T>> parser =
        text -> {
          String[] parts = text.equals("none") ? new String[0] : text.split(",", -1);
          List<T> all =
              Stream.of(parts)
                  .map(String::strip)
                  .flatMap(one.parser())
                  .distinct()
                  .sorted()
                  .toList();
          if (all.size() > most) {
            throw new IllegalArgumentException(text);
          }
          return all;
        };
    String allowed = "up to " + most + " " + one.allowed() + ", with commas between, or none";
    return new Setting<>(one.name(), one.defaultText(), allowed, one.help(), parser);
  }
}
