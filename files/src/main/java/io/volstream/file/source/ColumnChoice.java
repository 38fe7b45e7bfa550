package io.volstream.file.source;

import io.volstream.pipeline.plan.EngineSettings;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a user chose, by name or by number from 1; null leaves the choice to the reader.
 *
 * @param extras the columns that go into each sample's extras
 * @param optional those that go there too, but may be absent or have empty cells
 * @param ranges whether a bar's high and low go there
 */
public record ColumnChoice(
    @Nullable String key,
    @Nullable String time,
    @Nullable String value,
    @Nullable String imag,
    List<String> extras,
    @Nullable String volatilityMin,
    @Nullable String volatilityMax,
    List<String> optional,
    boolean ranges) {

  /** As an optional extra, this takes any spare column that is named like a realised variance. */
  public static final String REALISED = "realised variance";

  public static final ColumnChoice NONE =
      new ColumnChoice(null, null, null, null, List.of(), null, null);

  /** Without optional extras. */
  public ColumnChoice(
      @Nullable String key,
      @Nullable String time,
      @Nullable String value,
      @Nullable String imag,
      List<String> extras,
      @Nullable String volatilityMin,
      @Nullable String volatilityMax) {
    this(key, time, value, imag, extras, volatilityMin, volatilityMax, List.of(), false);
  }

  /**
   * These columns, and the extras that any of some engines needs.
   *
   * @param measures whether to read a realised variance though no engine names it
   * @param anyRanges whether to read highs and lows though no engine uses them
   */
  public ColumnChoice withNeedsOf(
      List<EngineSettings> engines, boolean measures, boolean anyRanges) {
    List<String> covariates =
        engines.stream()
            .flatMap(each -> each.model().layout().covariates().stream())
            .distinct()
            .toList();
    List<String> others =
        Stream.concat(
                engines.stream().flatMap(each -> each.sampling().optionalExtras().stream()),
                Stream.of(REALISED).filter(any -> measures))
            .distinct()
            .filter(name -> !covariates.contains(name))
            .toList();
    boolean highs = anyRanges || engines.stream().anyMatch(each -> each.sampling().measuresRange());
    return new ColumnChoice(
        key, time, value, imag, covariates, volatilityMin, volatilityMax, others, highs);
  }

  /**
   * Whether the user named a column. Ranges and {@link #REALISED} are read only if they are there.
   */
  public boolean namesAny() {
    return Stream.of(key, time, value, imag, volatilityMin, volatilityMax)
            .anyMatch(Objects::nonNull)
        || !extras.isEmpty()
        || !optional.stream().allMatch(REALISED::equals);
  }
}
