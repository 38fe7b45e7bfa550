package io.volstream.file.layout;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a bar's high, low and close, by their names or else by their numbers. The close is
 * the one that lies between the other two, so an adjusted close over it is their adjustment.
 *
 * @param open null if the names show none
 */
public record BarColumns(
    @Nullable Column open, Column high, Column low, Column close, Evidence evidence) {

  /** What tells the close from the open, from the strongest to the weakest. */
  public enum Evidence {
    NAMES,
    /** Each open is near the close before it. */
    NUMBERS,
    /** The close stands last, after the high and the low. */
    PLACE,
    /** Nothing does, so the two may be swapped. */
    NONE
  }

  /**
   * The bars among a table's columns of numbers: none, one, or one for each of several series.
   *
   * @param key null if no column holds keys
   */
  static List<BarColumns> find(List<Column> numbers, @Nullable Column key, boolean newestFirst) {
    Column high = only(numbers, column -> Names.isBarPart(column.name(), "high"));
    Column low = only(numbers, column -> Names.isBarPart(column.name(), "low"));
    Column close = only(numbers, column -> Names.isPlainClose(column.name()));
    if (high == null || low == null || close == null) {
      return new BarSearch(numbers, key, newestFirst).all();
    }
    Column open = only(numbers, column -> Names.isBarPart(column.name(), "open"));
    return List.of(new BarColumns(open, high, low, close, Evidence.NAMES));
  }

  /** For each column of values, the bar that it closes, adjusted or not. */
  public static List<Optional<BarColumns>> closedBy(ValueColumns values, Layout layout) {
    Map<String, List<Column>> byOwner =
        layout.columns().stream().collect(Collectors.groupingBy(BarColumns::ownerOf));
    return values.columns().stream()
        .map(value -> closedBy(value, values, byOwner.getOrDefault(ownerOf(value), List.of())))
        .toList();
  }

  /** In a table of several series, a label or the first word of a name tells whose a column is. */
  private static String ownerOf(Column column) {
    return column.label().isEmpty()
        ? column.name().replaceFirst("(?i)(adj[a-z]*[._ ]+)?[^._ ]+$", "")
        : column.label();
  }

  private static Optional<BarColumns> closedBy(
      Column value, ValueColumns values, List<Column> own) {
    BarColumns bar = values.bar();
    boolean bareTicker =
        values.columns().size() > 1 && ownerOf(value).isEmpty() && !Names.isPrice(value.name());
    if (bar == null && !bareTicker) {
      int prefix = value.label().isEmpty() ? ownerOf(value).length() : 0;
      Function<Column, String> name = column -> column.name().substring(prefix);
      Column high = only(own, column -> Names.isBarPart(name.apply(column), "high"));
      Column low = only(own, column -> Names.isBarPart(name.apply(column), "low"));
      Column close =
          values.columns().size() == 1 && Names.is(value.name(), "value", "price")
              ? value
              : only(own, column -> Names.isPlainClose(name.apply(column)));
      bar =
          high == null || low == null || close == null
              ? null
              : new BarColumns(null, high, low, close, Evidence.NAMES);
    }
    boolean adjusted =
        value.name().toLowerCase(Locale.ROOT).contains("adj") && !Names.isBar(value.name());
    return Optional.ofNullable(bar)
        .filter(found -> adjusted || found.close.index() == value.index());
  }

  private static @Nullable Column only(List<Column> columns, Predicate<Column> test) {
    List<Column> found = columns.stream().filter(test).toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  /** Whether the column is this bar's open, high or low. */
  boolean hasBesideClose(Column column) {
    return Stream.of(open, high, low)
        .anyMatch(part -> part != null && part.index() == column.index());
  }

  String describe() {
    return "the close of a bar whose high is %s and whose low is %s, by %s"
        .formatted(
            high.describe(),
            low.describe(),
            evidence == Evidence.PLACE ? "its place" : "their numbers");
  }
}
