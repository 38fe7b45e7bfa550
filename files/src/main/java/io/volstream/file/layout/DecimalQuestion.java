package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Table;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.Words;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether 1,234 is a thousand or one, by the numbers that can be read in only one way. */
public final class DecimalQuestion implements Question {
  private final List<Column> read;
  private final List<Column> others;
  private final char separator;
  private final Votes ofRead = new Votes();
  private final Votes ofOthers = new Votes();
  private @Nullable Doubt doubt;
  private boolean sawUngroupedWhole;

  private record Doubt(Row row, String cell) {}

  private static final class Votes {
    private long point;
    private long comma;

    Decimal winner() {
      return comma > point ? Decimal.COMMA : point > 0 ? Decimal.POINT : Decimal.AUTO;
    }

    void add(@Nullable Double withPoint, @Nullable Double withComma) {
      point += withPoint != null && withComma == null ? 1 : 0;
      comma += withPoint == null && withComma != null ? 1 : 0;
    }
  }

  /** The mark, or {@code AUTO} if no number shows it; a point is then assumed. */
  public static Decimal settle(Layout layout, Roles roles, Decimal given) throws IOException {
    if (given != Decimal.AUTO) {
      return given;
    }
    DecimalQuestion question = new DecimalQuestion(roles, layout.table().separator());
    question.ask(layout);
    return question.answer(layout.table());
  }

  private DecimalQuestion(Roles roles, char separator) {
    this.separator = separator;
    read = roles.numbers();
    others = roles.ignored().stream().filter(column -> column.type() == CellType.NUMBER).toList();
  }

  @Override
  public void see(Row row) {
    if (ofRead.point + ofRead.comma > 50) {
      return;
    }
    for (Column column : read) {
      String cell = row.cell(column.index());
      Double withPoint = NumberText.parse(cell, Decimal.POINT);
      Double withComma = NumberText.parse(cell, Decimal.COMMA);
      ofRead.add(withPoint, withComma);
      if (withPoint != null && withComma != null) {
        if (withPoint.equals(withComma)) {
          sawUngroupedWhole |= Vendors.WHOLE.matcher(cell).matches() && withPoint != 0;
        } else if (doubt == null) {
          doubt = new Doubt(row, cell);
        }
      }
    }
    for (Column column : others) {
      String cell = row.cell(column.index());
      ofOthers.add(NumberText.parse(cell, Decimal.POINT), NumberText.parse(cell, Decimal.COMMA));
    }
  }

  private Decimal shown() {
    return ofRead.winner() != Decimal.AUTO ? ofRead.winner() : ofOthers.winner();
  }

  /** Spreadsheets separate with semicolons or tabs where the comma is the decimal mark. */
  private boolean mayUseCommas() {
    return separator == ';' || separator == '\t';
  }

  @Override
  public boolean isOpen() {
    return shown() == Decimal.AUTO
        && (mayUseCommas() || (doubt != null && doubt.cell.contains(",")));
  }

  private Decimal answer(Table table) {
    if (!isOpen() || doubt == null) {
      return shown();
    }
    boolean comma = doubt.cell.contains(",");
    // If the mark grouped thousands, whole numbers such as 987 would be expected too.
    if (!sawUngroupedWhole && (!comma || separator == ';')) {
      return comma ? Decimal.COMMA : Decimal.POINT;
    }
    throw table.refusal(
        doubt.row,
        "%s may have a decimal mark or a thousands separator, and no other number tells; add --set file.decimal=point or --set file.decimal=comma"
            .formatted(Words.quoted(doubt.cell)));
  }
}
