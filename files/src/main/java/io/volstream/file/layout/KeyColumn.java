package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.NUMBER;
import static io.volstream.file.cell.Cell.Type.TEXT;
import static io.volstream.file.layout.Name.Meaning.ID;
import static io.volstream.file.layout.Name.Meaning.INSTRUMENT_ID;
import static io.volstream.file.layout.Name.Meaning.KEY;
import static io.volstream.file.layout.Name.Meaning.LOOSE_KEY;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the column of keys: by its name, or because it tells the rows of one time apart. */
final class KeyColumn {
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]0*[1-9]");

  /** So many repeated times are not told apart by chance. */
  private static final int ENOUGH_REPEATS = 30;

  private final List<List<Cell>> times;

  /** How many rows have the time of an earlier row. */
  private final long repeats;

  private final long mostRowsPerTime;

  private KeyColumn(List<Row> rows, List<Column> time) {
    times =
        rows.stream()
            .filter(any -> !time.isEmpty())
            .map(row -> time.stream().map(part -> row.cell(part.index)).toList())
            .toList();
    Collection<Long> counts =
        times.stream().collect(Collectors.groupingBy(each -> each, Collectors.counting())).values();
    repeats = (long) times.size() - counts.size();
    mostRowsPerTime = counts.stream().reduce(0L, Math::max);
  }

  static @Nullable Column take(FreeColumns free, List<Column> time) {
    KeyColumn rows = new KeyColumn(free.layout.samples(), time);
    boolean spareNumbers =
        free.layout.columns().stream()
                .filter(each -> each.type == NUMBER && !time.contains(each))
                .count()
            > 1;
    return free.take(
        List.of(
            column -> column.name.is("key") && free.isClean(),
            column -> column.name.has(KEY) && mayHoldKeys(column),
            column -> column.name.has(LOOSE_KEY) && mayHoldKeys(column) && column.repeats(),
            column ->
                !free.layout.hasNames()
                    && column.index < 2
                    && column.type == TEXT
                    && column.distinct() < Math.max(3, column.cells.size()),
            column -> column.type == TEXT && rows.areToldApartBy(column),
            // A future that rolls changes its id too, but never back.
            column ->
                column.name.has(INSTRUMENT_ID)
                    && (rows.toldApart(column) > 0 || column.changes() > column.distinct()),
            column -> column.name.has(ID) && rows.areToldApartBy(column),
            column ->
                column.type == NUMBER
                    && spareNumbers
                    && !column.name.isKnown()
                    && rows.areToldApartBy(column)));
  }

  /** A column named KEY may hold the prices of that ticker, so fractions rule it out. */
  private static boolean mayHoldKeys(Column column) {
    return !column.cells.stream().allMatch(Cell::isEmpty)
        && (column.type != NUMBER
            || column.filled().map(Cell::text).noneMatch(FRACTION.asPredicate()));
  }

  /** How many of the rows that repeat a time differ from the earlier ones in this column. */
  private long toldApart(Column column) {
    return IntStream.range(0, times.size())
            .mapToObj(row -> List.of(times.get(row), column.cells.get(row)))
            .distinct()
            .count()
        - (times.size() - repeats);
  }

  /**
   * Sizes of trades may tell their times apart too, but have many more values than one time has
   * rows. A column with that many must be text, and must leave no repeat.
   */
  private boolean areToldApartBy(Column column) {
    if (repeats == 0 || !column.repeats() || !mayHoldKeys(column)) {
      return false;
    }
    boolean often = 3 * repeats >= times.size();
    return column.distinct() <= 2 * mostRowsPerTime
        ? (often || repeats >= ENOUGH_REPEATS) && toldApart(column) >= 0.95 * (double) repeats
        : often && (column.type == TEXT || column.name.is("id")) && toldApart(column) == repeats;
  }
}
