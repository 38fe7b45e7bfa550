package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.NUMBER;
import static io.volstream.file.cell.Cell.Type.TEXT;
import static io.volstream.file.layout.Name.Meaning.KEY;
import static io.volstream.file.layout.Name.Meaning.LOOSE_KEY;

import io.volstream.file.cell.Cell;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the column of keys: by its name, or because it tells the rows of one time apart. */
final class KeyColumn {
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");

  private KeyColumn() {}

  static @Nullable Column take(FreeColumns free, List<Column> time) {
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
            column -> column.type == TEXT && tellsApart(column, time),
            column -> column.name.is("id") && tellsApart(column, time)));
  }

  /** A column named KEY may hold the prices of that ticker, so fractions rule it out. */
  private static boolean mayHoldKeys(Column column) {
    return !column.cells.stream().allMatch(Cell::isEmpty)
        && (column.type != NUMBER
            || column.filled().map(Cell::text).noneMatch(FRACTION.asPredicate()));
  }

  /** Whether most times come several times, but never twice with one cell of this column. */
  private static boolean tellsApart(Column column, List<Column> time) {
    int rows = column.cells.size();
    return !time.isEmpty()
        && column.repeats()
        && distinct(Stream.concat(time.stream(), Stream.of(column)).toList(), rows) == rows
        && 3 * distinct(time, rows) <= 2L * rows;
  }

  private static long distinct(List<Column> columns, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(row -> columns.stream().map(part -> part.cells.get(row)).toList())
        .distinct()
        .count();
  }
}
