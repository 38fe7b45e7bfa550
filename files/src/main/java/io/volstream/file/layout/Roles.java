package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.Row;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.ReadOptions;
import io.volstream.model.RowLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has each part of a sample.
 *
 * @param key null if no column holds keys
 * @param optional the extras whose empty cells are nothing to remark on
 * @param ignored the columns that have something in them, but no role
 */
public record Roles(
    @Nullable Column key,
    Timing timing,
    ValueColumns values,
    Map<String, Column> extras,
    Map<String, Column> optional,
    List<Column> ignored) {
  private static final Pattern REALISED =
      Pattern.compile("(?i)rv[ _-]?\\d*|reali[sz]ed[ _-]?var(iance)?");
  private static final Pattern FRACTION = Pattern.compile(".*\\d[.,]\\d.*");

  public static Roles of(Layout layout, ReadOptions options) throws IOException {
    FreeColumns free = new FreeColumns(layout);
    ColumnChoice given = options.columns();
    Map<String, Column> extras = extras(free, given);
    Map<String, Column> optional = new TreeMap<>();
    for (String name : given.optional()) {
      Optional.ofNullable(free.take(List.of(column -> column.name().equalsIgnoreCase(name))))
          .ifPresent(column -> optional.put(name, column));
    }
    ValueColumns chosen = ValueColumns.takeGiven(free, given);
    Column key = given.key() == null ? null : free.takeOne(given.key(), "--key-column");
    TimeColumns time = TimeColumns.take(free, given.time());
    if (key == null) {
      key = takeKey(free, time);
    }
    Timing timing = Timing.of(layout, time, key, options.settings());
    PriceChoice prices =
        new PriceChoice(numbersBeside(layout, time, key), key, timing.newestFirst());
    ValueColumns values =
        chosen.complete(free, options.kind(), prices, key != null, timing.hasTimes());
    if (key != null && values.columns().size() > 1) {
      throw free.askToChoose(
          "the keys are in " + key.describe() + ", so one column must hold the values", "--column");
    }
    if (given.optional().contains(ColumnChoice.REALISED)
        && !optional.containsKey(ColumnChoice.REALISED)
        && values.columns().size() == 1) {
      Optional.ofNullable(free.take(List.of(Roles::isRealised)))
          .ifPresent(column -> optional.put(ColumnChoice.REALISED, column));
    }
    return new Roles(
        key, timing, values, extras, optional, free.all(column -> column.type() != CellType.GAP));
  }

  private static boolean isRealised(Column column) {
    return column.type() == CellType.NUMBER && REALISED.matcher(column.name()).matches();
  }

  private static List<Column> numbersBeside(Layout layout, TimeColumns time, @Nullable Column key) {
    return layout.columns().stream()
        .filter(column -> column.type() == CellType.NUMBER)
        .filter(column -> !column.equals(key) && !time.columns().contains(column))
        .toList();
  }

  private static Map<String, Column> extras(FreeColumns free, ColumnChoice given) {
    Map<String, Column> extras = new TreeMap<>();
    for (String name : given.extras()) {
      extras.put(name, free.takeOne(name, "the model's covariate settings"));
    }
    takeBound(free, RowLayout.VOLATILITY_MIN, given.volatilityMin(), extras);
    takeBound(free, RowLayout.VOLATILITY_MAX, given.volatilityMax(), extras);
    return extras;
  }

  private static void takeBound(
      FreeColumns free, String bound, @Nullable String given, Map<String, Column> extras) {
    Column found =
        given == null
            ? free.take(List.of(column -> column.name().equalsIgnoreCase(bound)))
            : free.takeOne(given, "--" + Names.words(bound).replace(' ', '-') + "-column");
    if (found != null) {
      extras.put(bound, found);
    }
  }

  private static @Nullable Column takeKey(FreeColumns free, TimeColumns time) {
    // A column named KEY may hold the prices of that ticker, so fractions rule it out.
    Predicate<Column> fit =
        column ->
            column.cells().stream().anyMatch(cell -> !cell.isEmpty())
                && (column.type() != CellType.NUMBER
                    || column.filled().noneMatch(FRACTION.asMatchPredicate()));
    return free.take(
        List.of(
            column -> Names.is(column.name(), "key") && free.isClean(),
            fit.and(column -> Names.isKey(column.name())),
            fit.and(column -> Names.mayBeKey(column.name()) && column.repeats()),
            column ->
                !free.hasHeader()
                    && column.index() < 2
                    && column.type() == CellType.TEXT
                    && column.cells().stream().distinct().count()
                        < Math.max(3, column.cells().size()),
            column -> column.type() == CellType.TEXT && tellsTimesApart(column, time),
            column ->
                Names.is(column.name(), "id")
                    && column.repeats()
                    && tellsTimesApart(column, time)));
  }

  /** Whether most times come several times, but never twice with one cell of this column. */
  private static boolean tellsTimesApart(Column column, TimeColumns time) {
    int rows = column.cells().size();
    Set<List<String>> times = new HashSet<>();
    Set<List<Object>> pairs = new HashSet<>();
    for (int i = 0; i < rows; i++) {
      int row = i;
      List<String> parts = time.columns().stream().map(part -> part.cells().get(row)).toList();
      times.add(parts);
      pairs.add(List.of(parts, column.cells().get(row)));
    }
    return !time.columns().isEmpty()
        && column.repeats()
        && pairs.size() == rows
        && 3 * times.size() <= 2 * rows;
  }

  /** The columns whose numbers are read. */
  public List<Column> numbers() {
    return Stream.of(
            values.columns().stream(),
            Stream.ofNullable(values.imag()),
            extras.values().stream(),
            optional.values().stream())
        .flatMap(columns -> columns)
        .toList();
  }

  /** Whether the header, and not a column or the settings, gives the keys. */
  public boolean hasKeysInHeader() {
    return values.columns().size() > 1 || !values.columns().get(0).label().isEmpty();
  }

  /** The bars are those whose highs and lows are read. */
  public List<String> describe(Decimal decimal, List<BarColumns> bars) {
    List<String> parts = new ArrayList<>(List.of(timing.describe()));
    if (decimal == Decimal.COMMA) {
      parts.add("decimal commas");
    }
    if (numbers().stream().flatMap(Column::filled).anyMatch(cell -> cell.contains("%"))) {
      parts.add("1% as 0.01");
    }
    List<Column> columns = values.columns();
    boolean oneName = columns.stream().map(Column::name).distinct().count() == 1;
    parts.add(
        "values from "
            + (oneName ? columns.get(0).describe() : Column.list(columns))
            + values.unnamedBar().map(bar -> ", " + bar.describe()).orElse(""));
    if (values.imag() != null) {
      parts.add("quadrature parts from " + values.imag().describe());
    }
    if (key != null) {
      parts.add("keys from " + key.describe());
    } else if (hasKeysInHeader()) {
      parts.add(oneName ? "keys from the header's other row" : "each column a key (see --column)");
    } else {
      parts.add(ignored.isEmpty() ? "one series" : "one series (see --key-column)");
    }
    extras.forEach(
        (name, column) -> {
          if (column.type() != CellType.GAP) {
            parts.add(name + " from " + column.describe());
          }
        });
    optional.forEach((name, column) -> parts.add(name + " from " + column.describe()));
    if (!bars.isEmpty()) {
      parts.add(
          "highs from "
              + bars.get(0).high().describe()
              + " and lows from "
              + bars.get(0).low().describe());
    }
    List<Column> unused =
        ignored.stream()
            .filter(
                column ->
                    bars.stream()
                        .noneMatch(bar -> bar.high().equals(column) || bar.low().equals(column)))
            .toList();
    if (!unused.isEmpty()) {
      parts.add("ignoring " + Column.list(unused));
    }
    return parts;
  }

  /** Whether a header further down names the columns that are read as the first one does. */
  public boolean fit(Row header) {
    return Stream.concat(numbers().stream(), Stream.ofNullable(key))
        .allMatch(column -> fits(header.cell(column.index()), column.name()));
  }

  private boolean fits(String name, String first) {
    return Names.is(name, Names.words(first))
        || (!hasKeysInHeader()
            && Names.isPrice(first)
            && Names.priceRank(name) == Names.priceRank(first));
  }
}
