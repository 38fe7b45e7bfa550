package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header and data are.
 *
 * @param above the rows before the data, with the header
 * @param header null if there is none
 */
public record Layout(Table table, List<Column> columns, List<Row> above, @Nullable Row header) {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CELLS = 100_000;

  /** Fewer rows above another header are details about the file. */
  private static final int FEWEST_ROWS = 10;

  private static final int FIRST_CELLS = 4;
  private static final Pattern TIME_AS_NUMBER = Pattern.compile("\\d{6,19}");

  public static Layout of(Table table) throws IOException {
    Rows head = table.head();
    List<Row> rows = head.take(100);
    if (rows.isEmpty()) {
      throw new InputException(table.bytes().name() + " is empty");
    }
    rows.addAll(head.take(Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, usualWidth(rows)))));
    if (table.headerRows() > 0) {
      return underKnownHeader(table, rows);
    }
    rows.subList(endOfFirstTable(rows), rows.size()).clear();
    List<Row> data = rows.stream().filter(CellType::isData).toList();
    if (data.isEmpty()) {
      List<Row> rest = rows.subList(1, rows.size());
      return new Layout(
          table, columns(rows.get(0).cells(), List.of(), rest), rows.subList(0, 1), rows.get(0));
    }
    boolean ragged = table.separator() == 0;
    int width = ragged ? data.stream().mapToInt(Row::width).max().orElse(0) : usualWidth(data);
    List<Row> body = data.stream().filter(row -> ragged || row.width() == width).toList();
    List<Column> unnamed =
        columns(
            Collections.nCopies(width, ""), List.of(), body.subList(body.size() / 3, body.size()));
    int first = 0;
    while (first < rows.size() - 1 && !isSample(rows.get(first), unnamed, ragged)) {
      first++;
    }
    Row header = Headers.best(rows.subList(0, first), unnamed, ragged);
    int start = rows.indexOf(header) + 1;
    while (start < first && !startsData(rows.get(start), header, unnamed)) {
      start++;
    }
    List<Row> above = List.copyOf(rows.subList(0, start));
    List<Row> samples =
        rows.subList(start, rows.size()).stream()
            .filter(row -> ragged || row.width() >= width)
            .toList();
    if (header == null) {
      return new Layout(
          table,
          Vendors.name(columns(Collections.nCopies(width, ""), List.of(), samples)),
          above,
          null);
    }
    List<String> names = Headers.names(header, unnamed, samples, table.separator());
    return new Layout(table, columns(names, Headers.labels(above, header), samples), above, header);
  }

  /**
   * Of two header rows, the one with more known names has the fields, and the other the tickers.
   */
  private static Layout underKnownHeader(Table table, List<Row> rows) {
    List<Row> above = List.copyOf(rows.subList(0, table.headerRows()));
    Row header =
        Collections.max(
            above,
            Comparator.comparingLong(row -> row.cells().stream().filter(Names::isKnown).count()));
    List<String> labels =
        above.size() == 1 ? List.of() : above.get(1 - above.indexOf(header)).cells();
    return new Layout(
        table,
        columns(header.cells(), labels, rows.subList(above.size(), rows.size())),
        above,
        header);
  }

  /**
   * The index of the first new title or header below a run of samples. A table that follows may
   * have other columns, and must have no say in the layout.
   */
  private static int endOfFirstTable(List<Row> rows) {
    Set<String> seen = new HashSet<>();
    int run = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (isDated(row)) {
        run =
            run >= FEWEST_ROWS || (run > 0 && row.width() == rows.get(i - 1).width()) ? run + 1 : 1;
      } else if (run < FEWEST_ROWS) {
        run = 0;
        seen.add(row.text());
      } else if (CellType.isWords(row)
          && !row.cell(0).startsWith("#")
          && !seen.contains(row.text())) {
        return i;
      }
    }
    return rows.size();
  }

  /** Whether the row starts with a number or has a time, as lines such as "gain,3" do not. */
  private static boolean isDated(Row row) {
    return CellType.of(row.cell(0)).isData()
        || row.cells().stream()
            .limit(FIRST_CELLS)
            .anyMatch(cell -> TIME_AS_NUMBER.matcher(cell).matches() || CellType.of(cell).isTime());
  }

  /** The most common width; in a tie, the greater. */
  public static int usualWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** With two header rows, an empty name or label continues the merged cell on its left. */
  private static List<Column> columns(List<String> names, List<String> labels, List<Row> rows) {
    List<Column> columns = new ArrayList<>();
    String name = "";
    String label = "";
    for (int i = 0; i < names.size(); i++) {
      boolean labelled = i < labels.size() && !labels.get(i).isEmpty();
      name = labelled && names.get(i).isEmpty() ? name : names.get(i).strip();
      label = labelled ? labels.get(i) : label;
      columns.add(Column.of(i, name, label, rows));
    }
    return columns;
  }

  /** Whether a row has a number, and its cells have their columns' types. */
  private static boolean isSample(Row row, List<Column> unnamed, boolean ragged) {
    boolean number = false;
    for (Column column : unnamed) {
      CellType type = CellType.of(row.cell(column.index()));
      boolean gap = type == CellType.GAP && !column.type().isTime();
      if (column.type().isData() && type != column.type() && !gap) {
        return false;
      }
      number |= type == CellType.NUMBER;
    }
    return number && (ragged || row.width() >= unnamed.size()) && !numbersColumns(row, unnamed);
  }

  /** Whether a row is pandas' header for columns without names: 0, 1, 2 or, with an index, ,0,1. */
  private static boolean numbersColumns(Row row, List<Column> unnamed) {
    int index = row.cell(0).isEmpty() ? 1 : 0;
    return row.line() == 1
        && IntStream.range(index, row.width())
            .allMatch(i -> row.cell(i).equals(String.valueOf(i - index)))
        && (index == 1
            || (unnamed.size() > 1
                && unnamed.stream()
                    .noneMatch(column -> column.isCounter() || column.matches(Vendors.WHOLE))));
  }

  private static boolean startsData(Row row, @Nullable Row header, List<Column> unnamed) {
    if (header == null) {
      return unnamed.stream()
          .anyMatch(
              column -> column.type().isTime() && CellType.of(row.cell(column.index())).isTime());
    }
    boolean labels = Names.is(row.cell(0), "ticker", "symbols");
    boolean gaps = row.cells().stream().allMatch(cell -> !cell.isEmpty() && NumberText.isGap(cell));
    return !labels && (gaps || CellType.isData(row));
  }

  /** Skips the rows above the data. */
  public Rows data(Rows rows) throws IOException {
    rows.take(above.size());
    return rows;
  }
}
