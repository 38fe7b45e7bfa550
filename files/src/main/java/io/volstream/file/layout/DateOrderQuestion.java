package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.Table;
import io.volstream.file.cell.TimeFields;
import io.volstream.file.cell.TimeText;
import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.file.source.Words;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether 03/04/2020 is in March or in April, by the dates that can be read in only one way. */
final class DateOrderQuestion implements Question {
  private static final int MONTHS = 12;

  private final Function<Row, String> time;
  private TimeFormat order = TimeFormat.AUTO;
  private @Nullable Row firstAmbiguous;
  private @Nullable TimeFields last;

  /**
   * Rows in which only the date's last number changed, less those in which another did. If
   * positive, the last number is probably the day, and the year comes first.
   */
  private long lastNumberLead;

  DateOrderQuestion(Function<Row, String> time) {
    this.time = time;
  }

  @Override
  public void see(Row row) {
    TimeFields fields = TimeText.parse(time.apply(row));
    if (fields == null || fields.shape() != TimeFields.Shape.UNORDERED) {
      return;
    }
    if (order == TimeFormat.AUTO && (fields.first() > MONTHS) != (fields.second() > MONTHS)) {
      order = fields.first() > MONTHS ? TimeFormat.DAY_FIRST : TimeFormat.MONTH_FIRST;
    }
    firstAmbiguous = requireNonNullElse(firstAmbiguous, row);
    if (last != null && fields.third() < 100) {
      boolean others = fields.first() != last.first() || fields.second() != last.second();
      lastNumberLead += others ? -1 : fields.third() != last.third() ? 1 : 0;
    }
    last = fields;
  }

  @Override
  public boolean isOpen() {
    return firstAmbiguous != null && order == TimeFormat.AUTO;
  }

  /** The order; {@code AUTO} if no date needs one. */
  TimeFormat answer(Table table) {
    if (firstAmbiguous == null || (!isOpen() && lastNumberLead <= 0)) {
      return order;
    }
    throw table.refusal(
        firstAmbiguous,
        "the date %s is ambiguous, and no other tells the order; add --set file.time-format=day-first or --set file.time-format=%s"
            .formatted(
                Words.quoted(time.apply(firstAmbiguous)),
                lastNumberLead > 0 ? "year-first" : "month-first"));
  }
}
