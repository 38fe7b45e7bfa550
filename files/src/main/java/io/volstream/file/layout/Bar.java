package io.volstream.file.layout;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a bar. The close is the one that lies between the high and the low, so an adjusted
 * close over it is their adjustment.
 *
 * @param open null if none is known
 */
public record Bar(@Nullable Column open, Column high, Column low, Column close, Evidence evidence) {
  /** What tells the close from the open, from the strongest to the weakest. */
  enum Evidence {
    NAMES,
    /** Each open is near the close before it. */
    NUMBERS,
    /** The close stands last, after the high and the low. */
    PLACE,
    /** Nothing does, so the two may be swapped. */
    NONE
  }

  /** Finds bars by their columns' names, in a time that does not grow with the table's width. */
  static final class Finder {
    private final Map<List<String>, List<Column>> byName;

    Finder(List<Column> columns) {
      byName =
          columns.stream()
              .collect(
                  Collectors.groupingBy(each -> List.of(each.heading.label(), each.name.words())));
    }

    /**
     * The bar of one series, whose columns have this label, or names with this start.
     *
     * @param close null if it too is to be found by its name
     */
    @Nullable Bar named(String label, String start, @Nullable Column close) {
      Column high = only(label, start, "high", "high price");
      Column low = only(label, start, "low", "low price");
      Column found =
          close != null
              ? close
              : only(label, start, "close", "close price", "closing price", "close last");
      return high == null || low == null || found == null
          ? null
          : new Bar(only(label, start, "open", "open price"), high, low, found, Evidence.NAMES);
    }

    private @Nullable Column only(String label, String start, String... names) {
      List<Column> found =
          Stream.of(names)
              .flatMap(
                  name ->
                      byName
                          .getOrDefault(List.of(label, (start + " " + name).strip()), List.of())
                          .stream())
              .toList();
      return found.size() == 1 ? found.get(0) : null;
    }
  }

  /** Whether the column is this bar's open, high or low. */
  boolean hasBesideClose(Column column) {
    return column.equals(open) || column.equals(high) || column.equals(low);
  }

  /** Whether a column of values is this bar's close, adjusted or not. */
  boolean isClosedBy(Column value) {
    return value.equals(close) || (value.name.words().contains("adj") && !value.name.isBar());
  }

  String describe() {
    return "the close of a bar whose high is %s and whose low is %s, by %s"
        .formatted(
            high.describe(),
            low.describe(),
            evidence == Evidence.PLACE ? "its place" : "their numbers");
  }
}
