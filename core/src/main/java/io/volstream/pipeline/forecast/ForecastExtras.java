package io.volstream.pipeline.forecast;

import io.volstream.pipeline.factor.Factors;
import io.volstream.pipeline.factor.TimeOfDay;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.risk.RiskSettings;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The extras that a forecast has under some settings, and the present sample's values of them. */
public final class ForecastExtras {
  /** The extras beside the risk figures. A new one goes last. */
  enum Name {
    PRICE(ForecastRow.PRICE, settings -> settings.kind() == InputKind.PRICES),
    TICKS("ticks", Name::hasBars),
    MEAN_IMAG(
        "meanImag", settings -> settings.kind() == InputKind.IQ && settings.model().hasMean()),
    THRESHOLD_BELOW("thresholdBelow", settings -> settings.model().isSkewed()),
    THRESHOLD_ABOVE("thresholdAbove", settings -> settings.model().isSkewed()),
    UPPER_THRESHOLD("upperThreshold", settings -> settings.detector().targetPower().isPresent()),
    PROFILE(TimeOfDay.EXTRA, settings -> settings.profile().interval() > 0),
    STALE(ForecastRow.STALE, settings -> settings.halts().isOn()),
    HIGH(SamplingSettings.HIGH, Name::hasRange),
    LOW(SamplingSettings.LOW, Name::hasRange),
    REALISED_VARIANCE("realisedVariance", Name::hasMeasure),
    NEXT_MEASURE(ForecastRow.NEXT_MEASURE, Name::hasMeasure),
    LEVEL(ForecastRow.LEVEL, settings -> settings.kind() == InputKind.LEVELS),
    PROVISIONAL(ForecastRow.PROVISIONAL, settings -> settings.kind() != InputKind.IQ),
    REPLACES(
        ForecastRow.REPLACES, settings -> settings.kind() != InputKind.IQ && !hasBars(settings)),
    GAP(ForecastRow.GAP, settings -> settings.kind().isDifferenced() || settings.isBasket()),
    EVENT(ForecastRow.EVENT, settings -> settings.kind() != InputKind.IQ),
    MISSING(ForecastRow.MISSING, EngineSettings::isBasket),
    SCORED(ForecastRow.SCORED, Name::hasScores),
    ALARMS("alarms", Name::hasScores),
    TOO_MANY_ALARMS(ForecastRow.TOO_MANY_ALARMS, Name::hasScores),
    LOSS_OVER_EWMA(ForecastRow.LOSS_OVER_EWMA, Name::hasScores),
    RED_LIGHT(ForecastRow.RED_LIGHT, settings -> !settings.risk().levels().isEmpty());

    private final String text;

    @SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
    private final Predicate<EngineSettings> given;

    Name(String text, Predicate<EngineSettings> given) {
      this.text = text;
      this.given = given;
    }

    /** A radar's alarms are its targets, and no fault of the model. */
    private static boolean hasScores(EngineSettings settings) {
      return settings.kind() != InputKind.IQ;
    }

    private static boolean hasBars(EngineSettings settings) {
      return settings.sampling().barInterval() > 0;
    }

    private static boolean hasMeasure(EngineSettings settings) {
      return settings.model().layout().hasMeasure();
    }

    private static boolean hasRange(EngineSettings settings) {
      return hasMeasure(settings) && (hasBars(settings) || settings.sampling().measuresRange());
    }
  }

  private final List<String> names;
  private final double[] values;

  /** Each {@link Name}'s index in the values; negative if the settings do not give that extra. */
  private final int[] slots;

  private final int[] riskSlots;
  private final int[] breachSlots;
  private final Factors factors;
  private final int[] factorSlots;

  ForecastExtras(EngineSettings settings, Factors factors) {
    this.factors = factors;
    names = names(settings);
    values = new double[names.size()];
    slots = Stream.of(Name.values()).mapToInt(name -> names.indexOf(name.text)).toArray();
    factorSlots = factors.extras().stream().mapToInt(names::indexOf).toArray();
    riskSlots = settings.risk().names().stream().mapToInt(names::indexOf).toArray();
    breachSlots = breaches(settings).mapToInt(names::indexOf).toArray();
  }

  private static Stream<String> breaches(EngineSettings settings) {
    return settings.risk().levels().stream()
        .map(level -> ForecastRow.BREACHES + RiskSettings.label(level));
  }

  /** The names in a forecast's extras, sorted. */
  public static List<String> names(EngineSettings settings) {
    return Stream.concat(
            Stream.concat(settings.risk().names().stream(), breaches(settings)),
            Stream.of(Name.values())
                .filter(name -> name.given.test(settings))
                .map(name -> name.text))
        .sorted()
        .toList();
  }

  /**
   * The extras that keys of these settings can have, in the order of a table's columns. Those that
   * a setting asks for are sorted. Those that come by default follow, so that they move no others,
   * and the live scores are last.
   */
  public static List<String> columns(List<EngineSettings> engines) {
    Set<String> asked = new TreeSet<>();
    Set<String> possible = new HashSet<>();
    for (EngineSettings engine : engines) {
      names(engine).stream()
          .filter(name -> !(name.equals(TimeOfDay.EXTRA) && engine.profile().intradayOnly()))
          .forEach(asked::add);
      Stream.of(InputKind.PRICES, InputKind.LEVELS, engine.kind())
          .filter(engine.kind()::allows)
          .forEach(kind -> possible.addAll(names(engine.reading(kind))));
    }
    List<String> byDefault =
        Stream.concat(
                Stream.of(Name.STALE),
                Stream.of(Name.values()).filter(name -> name.compareTo(Name.NEXT_MEASURE) > 0))
            .map(name -> name.text)
            .toList();
    asked.removeAll(byDefault);
    List<String> scores =
        Stream.concat(
                Stream.of(Name.values())
                    .filter(name -> name.compareTo(Name.SCORED) >= 0)
                    .map(name -> name.text),
                engines.stream().flatMap(ForecastExtras::breaches).sorted())
            .toList();
    Stream<String> others =
        Stream.of(asked, byDefault, new TreeSet<>(possible))
            .flatMap(Collection::stream)
            .filter(name -> !scores.contains(name));
    return Stream.concat(others, scores.stream()).filter(possible::contains).distinct().toList();
  }

  /** Starts a sample's extras with what is known of it, once its factors are. */
  void start(SampleFacts facts) {
    Arrays.fill(values, Double.NaN);
    set(Name.PRICE, facts.price);
    set(Name.LEVEL, facts.price);
    set(Name.REPLACES, facts.replaces);
    set(Name.GAP, facts.gap ? (double) facts.step / 1e6 : Double.NaN);
    set(Name.TICKS, (double) facts.ticks);
    set(Name.HIGH, facts.high);
    set(Name.LOW, facts.low);
    set(Name.REALISED_VARIANCE, facts.realisedVariance);
    for (int factor = 0; factor < factorSlots.length; factor++) {
      if (factorSlots[factor] >= 0) {
        set(factorSlots[factor], factors.shown(factor));
      }
    }
  }

  /** A value that is not finite is left out. */
  void set(Name name, double value) {
    set(slot(name), value);
  }

  private void set(int slot, double value) {
    if (slot >= 0 && Double.isFinite(value)) {
      values[slot] = value;
    }
  }

  @SuppressWarnings("EnumOrdinal") // This is done several times for each sample.
  private int slot(Name name) {
    return slots[name.ordinal()];
  }

  /** Whether the settings give this extra. */
  boolean gives(Name name) {
    return slot(name) >= 0;
  }

  /** Whether the present sample has this extra. */
  boolean has(Name name) {
    return gives(name) && !Double.isNaN(values[slot(name)]);
  }

  /** The next sample's, by the level's index; NaN if there is none. */
  double valueAtRisk(int level) {
    return values[riskSlots[2 * level]];
  }

  void setBreaches(int level, int count) {
    values[breachSlots[level]] = count;
  }

  boolean hasRisk() {
    return riskSlots.length > 0;
  }

  void setRisk(double[] figures) {
    for (int i = 0; i < riskSlots.length; i++) {
      values[riskSlots[i]] = figures[i];
    }
  }

  Extras finish() {
    return new Extras(names, values.clone());
  }
}
