package io.volstream.file.source;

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
   * Whether the user named a column. Ranges and {@link #REALISED} are read only if they are there.
   */
  public boolean namesAny() {
    return Stream.of(key, time, value, imag, volatilityMin, volatilityMax)
            .anyMatch(Objects::nonNull)
        || !extras.isEmpty()
        || !optional.stream().allMatch(REALISED::equals);
  }
}
