package io.volstream.file.layout;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputException;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header and data are. The rows of the usual width give each column a type, the
 * first row that fits those types is a sample, and the header is sought above it.
 *
 * @param above the rows before the data, with the header
 * @param header null unless a row names the columns
 * @param samples the first rows of the data
 */
public record Layout(
    Table table, List<Column> columns, List<Row> above, @Nullable Row header, List<Row> samples) {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CELLS = 100_000;

  /** A shorter run of data rows above a header is a preamble, and not the first table. */
  private static final int FEWEST_ROWS = 10;

  private static final int FIRST_CELLS = 4;
  private static final Pattern TIME_AS_NUMBER = Pattern.compile("\\d{6,19}");

  public static Layout of(Table table, FileSettings settings) throws IOException {
    Rows head = table.head();
    List<Row> rows = head.take(100);
    rows.addAll(head.take(Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, Row.usualWidth(rows)))));
    if (!table.headings().isEmpty()) {
      int start = (int) rows.stream().takeWhile(row -> !row.isData()).count();
      return of(table, settings, Headers.fieldsFirst(table.headings()), rows, start, null, 0);
    }
    if (rows.isEmpty()) {
      throw new InputException(table.bytes.name() + " is empty");
    }
    rows.subList(endOfFirstTable(rows), rows.size()).clear();
    List<Row> data = rows.stream().filter(Row::isData).toList();
    if (data.isEmpty()) {
      return of(
          table,
          settings,
          rows.get(0).texts().stream().map(Heading::new).toList(),
          rows,
          1,
          rows.get(0),
          0);
    }
    boolean ragged = table.separator() == 0;
    int width = ragged ? data.stream().mapToInt(Row::width).max().orElse(0) : Row.usualWidth(data);
    int fewest = ragged ? 0 : width;
    List<Row> body = data.stream().filter(row -> ragged || row.width() == width).toList();
    List<Heading> blank = Collections.nCopies(width, new Heading(""));
    List<Column> unnamed = of(table, settings, blank, body, body.size() / 3, null, 0).columns;
    int first = 0;
    while (first < rows.size() - 1
        && !(rows.get(first).width() >= fewest && isSample(rows.get(first), unnamed))) {
      first++;
    }
    Headers headers = new Headers(unnamed, table.separator());
    Row header = headers.best(rows.subList(0, first));
    int start = rows.indexOf(header) + 1;
    while (start < first && !startsData(rows.get(start), header, unnamed)) {
      start++;
    }
    Layout bare = of(table, settings, blank, rows, start, header, fewest);
    return of(
        table,
        settings,
        header == null ? Vendors.headings(bare.columns) : headers.headings(header, bare),
        rows,
        start,
        header,
        fewest);
  }

  /**
   * For a table whose first row of several words names the columns, and that need hold no numbers.
   */
  static Layout underHeader(Table table, FileSettings settings) throws IOException {
    List<Row> rows = table.head().take(MOST_ROWS);
    if (!table.headings().isEmpty()) {
      return of(table, settings, table.headings(), rows, 0, null, 0);
    }
    List<Row> above =
        rows.stream().takeWhile(row -> !row.isData()).filter(row -> !row.isComment()).toList();
    Row header =
        above.stream()
            .max(Comparator.comparingInt(Row::filledWidth))
            .orElseThrow(
                () -> table.bytes.refusal("the table needs a first row that names its columns"));
    return of(
        table,
        settings,
        header.texts().stream().map(Heading::new).toList(),
        rows,
        rows.indexOf(header) + 1,
        header,
        0);
  }

  private static Layout of(
      Table table,
      FileSettings settings,
      List<Heading> headings,
      List<Row> rows,
      int start,
      @Nullable Row header,
      int width) {
    List<Row> samples = rows.stream().skip(start).filter(row -> row.width() >= width).toList();
    List<Column> columns =
        IntStream.range(0, headings.size())
            .mapToObj(index -> new Column(index, headings.get(index), samples, settings))
            .toList();
    return new Layout(table, columns, rows.subList(0, start), header, samples);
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
      if (startsLikeData(row)) {
        run =
            run >= FEWEST_ROWS || (run > 0 && row.width() == rows.get(i - 1).width()) ? run + 1 : 1;
      } else if (run < FEWEST_ROWS) {
        run = 0;
        seen.add(row.text());
      } else if (row.isWords() && !row.isComment() && !seen.contains(row.text())) {
        return i;
      }
    }
    return rows.size();
  }

  /** Whether the row starts with a number or has a time, as lines such as "gain,3" do not. */
  private static boolean startsLikeData(Row row) {
    return row.cell(0).type().isData()
        || row.cells().stream()
            .limit(FIRST_CELLS)
            .anyMatch(
                cell -> TIME_AS_NUMBER.matcher(cell.text()).matches() || cell.type().isTime());
  }

  /** Whether a row has a number, and its cells have their columns' types. */
  private static boolean isSample(Row row, List<Column> unnamed) {
    boolean number = false;
    for (Column column : unnamed) {
      Cell.Type type = row.cell(column.index).type();
      boolean gap = type == Cell.Type.GAP && !column.type.isTime();
      if (column.type.isData() && type != column.type && !gap) {
        return false;
      }
      number |= type == Cell.Type.NUMBER;
    }
    return number && !isNumberedHeader(row, unnamed);
  }

  /** Whether a row is pandas' header for columns without names: 0, 1, 2 or, with an index, ,0,1. */
  private static boolean isNumberedHeader(Row row, List<Column> unnamed) {
    int index = row.cell(0).isEmpty() ? 1 : 0;
    return row.line() == 1
        && IntStream.range(index, row.width())
            .allMatch(i -> row.cell(i).text().equals(String.valueOf(i - index)))
        && (index == 1
            || (unnamed.size() > 1
                && unnamed.stream().noneMatch(each -> each.matches(Column.WHOLE))));
  }

  private static boolean startsData(Row row, @Nullable Row header, List<Column> unnamed) {
    if (header == null) {
      return unnamed.stream()
          .anyMatch(column -> column.type.isTime() && row.cell(column.index).type().isTime());
    }
    boolean gaps = row.cells().stream().allMatch(cell -> !cell.isEmpty() && cell.isGap());
    return !Headers.hasTickers(row) && (gaps || row.isData());
  }

  /** Whether a row or the format names the columns. */
  public boolean hasNames() {
    return header != null || !table.headings().isEmpty();
  }

  /** Skips the rows above the data. */
  public Rows data(Rows rows) throws IOException {
    rows.take(above.size());
    return rows;
  }

  /**
   * Shows the first rows to a judge, who says after each whether the question is settled. While it
   * is not, the rest of the file follows, unless that is a live pipe. A row may come twice.
   */
  void ask(Predicate<Row> judge) throws IOException {
    Rows head = data(table.head());
    boolean settled = false;
    for (Row row : head.take(samples.size())) {
      settled = judge.test(row);
    }
    if (!settled
        && head.first(judge) == null
        && !table.bytes.isAllInHead()
        && !table.bytes.isLive()) {
      table.bytes.makeRereadable();
      data(table.all()).first(judge);
    }
  }
}
