package io.volstream.file.layout;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Whether 1,234 is a thousand or one, by the numbers that can be read in only one way. */
public final class DecimalMark {
  private static final int ENOUGH_VOTES = 50;

  private final List<Column> read;
  private final List<Column> ignored;
  private final char separator;
  private final List<Decimal> votesOfRead = new ArrayList<>();
  private final List<Decimal> votesOfIgnored = new ArrayList<>();

  /** The first number that has two readings, and its line. */
  private String doubt = "";

  private long line;
  private boolean sawUngroupedWhole;

  private DecimalMark(Roles roles, char separator) {
    this.separator = separator;
    read = roles.numbers();
    ignored = roles.ignored().stream().filter(column -> column.type == Cell.Type.NUMBER).toList();
  }

  /** The mark, or {@code AUTO} if no number shows it; a point is then assumed. */
  public static Decimal of(Layout layout, Roles roles) throws IOException {
    DecimalMark mark = new DecimalMark(roles, layout.table().separator());
    layout.ask(mark::see);
    if (mark.isSettled() || mark.doubt.isEmpty()) {
      return mark.shown();
    }
    boolean comma = mark.doubt.contains(",");
    // If the mark grouped thousands, whole numbers such as 987 would be expected too.
    if (!mark.sawUngroupedWhole && (!comma || mark.separator == ';')) {
      return comma ? Decimal.COMMA : Decimal.POINT;
    }
    throw layout
        .table()
        .refusal(
            mark.line,
            "%s may have a decimal mark or a thousands separator, and no other number tells; add --set file.decimal=point or --set file.decimal=comma"
                .formatted(Words.quoted(mark.doubt)));
  }

  /** Counts a row's votes, and returns whether no more rows are needed. */
  private boolean see(Row row) {
    if (votesOfRead.size() > ENOUGH_VOTES) {
      return true;
    }
    ignored.forEach(column -> vote(row.cell(column.index), votesOfIgnored));
    for (Column column : read) {
      Cell cell = row.cell(column.index);
      Double number = cell.number(Decimal.POINT);
      if (vote(cell, votesOfRead) || number == null) {
        continue;
      }
      if (number.equals(cell.number(Decimal.COMMA))) {
        sawUngroupedWhole |= number != 0 && Column.WHOLE.matcher(cell.text()).matches();
      } else if (doubt.isEmpty()) {
        doubt = cell.text();
        line = row.line();
      }
    }
    return isSettled();
  }

  /** Returns whether the cell is a number with just one of the marks. */
  private static boolean vote(Cell cell, List<Decimal> votes) {
    boolean point = cell.number(Decimal.POINT) != null;
    return point != (cell.number(Decimal.COMMA) != null)
        && votes.add(point ? Decimal.POINT : Decimal.COMMA);
  }

  private Decimal shown() {
    List<Decimal> votes = votesOfRead.isEmpty() ? votesOfIgnored : votesOfRead;
    boolean comma = 2 * Collections.frequency(votes, Decimal.COMMA) > votes.size();
    return votes.isEmpty() ? Decimal.AUTO : comma ? Decimal.COMMA : Decimal.POINT;
  }

  /** Spreadsheets separate with semicolons or tabs where the comma is the decimal mark. */
  private boolean isSettled() {
    return votesOfRead.size() + votesOfIgnored.size() > 0
        || !(separator == ';' || separator == '\t' || doubt.contains(","));
  }
}
