package io.volstream.file;

import io.volstream.file.source.Outline;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Whether a file holds returns, prices or I/Q, judged by {@code input.kind}, else the column's
 * name, else the first values.
 *
 * @param reason why this kind was chosen, and how to overrule it
 * @param warning what speaks against it, or null
 */
record KindChoice(InputKind kind, String reason, @Nullable String warning) {
  private static final int FEWEST_VALUES = 10;

  /** A price seldom moves by more than this part of itself from one sample to the next. */
  private static final double PRICE_STEP = 0.25;

  private static final String AS_PRICES = "--set input.kind=prices";
  private static final String AS_METRIC =
      "For a measurement with a level, such as a load, use --settings config/metrics.yaml";
  private static final String AS_RETURNS = "--set input.kind=returns";

  static KindChoice of(@Nullable InputKind given, Outline outline, List<Input> first) {
    Collection<List<Double>> series =
        first.stream()
            .filter(sample -> Double.isFinite(sample.value()))
            .collect(
                Collectors.groupingBy(
                    Input::key, Collectors.mapping(Input::value, Collectors.toList())))
            .values();
    InputKind named = outline.namedKind();
    if (given != null) {
      return checked(given, "as input.kind says", named, series);
    }
    if (named == InputKind.IQ
        || (outline.complex() && first.stream().anyMatch(sample -> sample.imag() != 0))) {
      return new KindChoice(InputKind.IQ, "since they have a quadrature part", null);
    }
    if (named == InputKind.PRICES) {
      String reason =
          "since the column %s (%s says otherwise)"
              .formatted(
                  outline.barClose() ? "is a bar's close" : "is named like a price", AS_RETURNS);
      return checked(named, reason, named, series);
    }
    if (named == null && areLevels(series) && wander(series)) {
      return new KindChoice(
          InputKind.PRICES,
          "by their look",
          "the values look like prices, and are read as prices; %s confirms it, and %s says otherwise. %s"
              .formatted(AS_PRICES, AS_RETURNS, AS_METRIC));
    }
    return checked(InputKind.RETURNS, "the default of input.kind", named, series);
  }

  private static KindChoice checked(
      InputKind kind, String reason, @Nullable InputKind named, Collection<List<Double>> series) {
    String warning = null;
    if (kind == InputKind.RETURNS
        && (areLevels(series) || (named == InputKind.PRICES && positiveShare(series) == 1))) {
      warning = "these returns look like prices; if they are, add " + AS_PRICES + ". " + AS_METRIC;
    } else if (kind == InputKind.PRICES && areMany(series) && positiveShare(series) < 0.75) {
      warning = "these prices look like returns, as many are not positive; see " + AS_RETURNS;
    }
    return new KindChoice(kind, reason, warning);
  }

  private static boolean areMany(Collection<List<Double>> series) {
    return series.stream().mapToInt(List::size).sum() >= FEWEST_VALUES;
  }

  private static double positiveShare(Collection<List<Double>> series) {
    return series.stream()
        .flatMap(List::stream)
        .mapToInt(value -> value > 0 ? 1 : 0)
        .average()
        .orElse(0);
  }

  /**
   * Whether nearly all values are positive, and at least half of the steps between them are small.
   */
  private static boolean areLevels(Collection<List<Double>> series) {
    long largeLessSmall = 0;
    for (List<Double> values : series) {
      for (int t = 1; t < values.size(); t++) {
        double step = Math.abs(values.get(t) - values.get(t - 1));
        largeLessSmall += step > PRICE_STEP * values.get(t) ? 1 : -1;
      }
    }
    return areMany(series) && positiveShare(series) > 0.98 && largeLessSmall <= 0;
  }

  /**
   * Whether most series have a first autocorrelation above a half, which tells prices from gross
   * returns such as 1.01.
   */
  private static boolean wander(Collection<List<Double>> series) {
    return 2 * series.stream().filter(KindChoice::wanders).count() > series.size();
  }

  private static boolean wanders(List<Double> values) {
    double mean = values.stream().mapToDouble(Double::doubleValue).average().orElse(0);
    double spread = 0;
    double steps = 0;
    for (int t = 1; t < values.size(); t++) {
      spread += Math.pow(values.get(t) - mean, 2);
      steps += Math.pow(values.get(t) - values.get(t - 1), 2);
    }
    return values.size() >= FEWEST_VALUES && steps < spread;
  }

  /** A model with a mean can take a level, so values that were called returns may have one. */
  KindChoice forModelWithMean() {
    return kind == InputKind.RETURNS ? new KindChoice(kind, reason, null) : this;
  }

  String describe() {
    String what =
        switch (kind) {
          case RETURNS -> "returns";
          case PRICES -> "prices, whose log returns are modelled";
          case IQ -> "I/Q samples";
        };
    return "the values are " + what + ", " + reason;
  }
}
