package io.volstream.file.layout;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A small table, such as a calendar, whose rows have a time and whose other columns are found by
 * name.
 */
public final class DatedTable {
  private final Layout layout;
  private final FreeColumns free;
  private final FileSettings settings;

  /** Makes something of a row, or throws an {@link IllegalArgumentException} with the cause. */
  public interface RowReader<T> {
    T read(long time, Row row);
  }

  public DatedTable(Table table, FileSettings settings) throws IOException {
    this.settings = settings;
    layout = Layout.underHeader(table, settings);
    free = new FreeColumns(layout);
  }

  /** Takes the column with such a name, or gives null. */
  public @Nullable Column take(Pattern name) {
    List<Column> found = free.all(column -> name.matcher(column.heading.name().strip()).matches());
    if (found.size() > 1) {
      throw refusal("the columns " + Column.list(found) + " mean the same; keep one");
    }
    return free.takeAll(found).stream().findFirst().orElse(null);
  }

  /** The names of the columns of text that have not been taken, or empty. */
  public String otherTexts() {
    List<Column> texts = free.all(column -> column.type == Cell.Type.TEXT);
    return texts.isEmpty() ? "" : Column.list(texts);
  }

  /**
   * Reads a column's numbers as {@code file.decimal} says, and gives NaN for an empty cell or no
   * column.
   */
  public double number(Row row, @Nullable Column column) {
    if (column == null) {
      return Double.NaN;
    }
    Cell cell = row.cell(column.index);
    Double number = cell.number(settings.decimal());
    if (number == null && !cell.isEmpty()) {
      throw new IllegalArgumentException(
          "%s is %s, but must be a number%s"
              .formatted(
                  column.describe(),
                  Words.quoted(cell.text()),
                  cell.type() == Cell.Type.NUMBER ? "; set file.decimal to point or comma" : ""));
    }
    return number == null ? Double.NaN : number;
  }

  public InputException refusal(String cause) {
    return free.refusal(cause);
  }

  /** Reads all rows, once the other columns have been taken. */
  public <T> List<T> read(RowReader<T> reader) throws IOException {
    List<T> all = new ArrayList<>();
    if (layout.samples().isEmpty()) {
      return all;
    }
    List<Column> dates = free.all(column -> column.type == Cell.Type.DATE);
    List<Column> plain =
        dates.stream()
            .filter(column -> column.name.is("time", "date", "datetime", "timestamp"))
            .toList();
    if (dates.size() > 1 && plain.size() != 1) {
      throw refusal(
          "the columns "
              + Column.list(dates)
              + " all hold dates; give the one that counts the name time");
    }
    List<Column> time = TimeColumns.take(free, dates.size() > 1 ? plain.get(0).title() : null);
    if (time.isEmpty()) {
      throw refusal("no column holds times; the columns are " + Column.list(layout.columns()));
    }
    TimeReader times = new TimeReader(Timing.of(layout, time, null, settings));
    Rows rows = layout.data(layout.table().all());
    for (Row row; (row = rows.first(each -> !each.isComment())) != null; ) {
      try {
        if (layout.table().separator() != 0 && row.filledWidth() > layout.columns().size()) {
          throw new IllegalArgumentException(
              "the row has more cells than the header; put quotes around a cell that holds the separator");
        }
        all.add(reader.read(times.read(row, ""), row));
      } catch (DateTimeException e) {
        throw layout
            .table()
            .refusal(
                row.line(),
                "the time is %s, but must be %s"
                    .formatted(Words.quoted(times.text(row)), e.getMessage()));
      } catch (IllegalArgumentException e) {
        throw layout.table().refusal(row.line(), String.valueOf(e.getMessage()));
      }
    }
    return all;
  }
}
