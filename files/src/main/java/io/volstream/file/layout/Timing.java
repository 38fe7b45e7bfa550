package io.volstream.file.layout;

import static io.volstream.file.layout.Name.Meaning.DAY;
import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.TimeFields;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Words;
import io.volstream.settings.Setting;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table writes its times, and in which order, from the settings or else from its rows.
 *
 * @param columns none, one, a date and a clock, or a year, month and day
 */
public record Timing(
    List<Column> columns, TimeFormat format, FileSettings settings, boolean newestFirst) {
  /** In this range lie a spreadsheet's days from 1927 to 2064, and also seconds since midnight. */
  private static final double FIRST_SERIAL = 10_000;

  private static final double LAST_SERIAL = 60_000;
  private static final int MONTHS = 12;
  private static final int MOST_ROWS_FOR_ORDER = 100_000;

  static Timing of(Layout layout, List<Column> columns, @Nullable Column key, FileSettings settings)
      throws IOException {
    Timing timing = new Timing(columns, settings.timeFormat(), settings, false);
    if (columns.isEmpty()) {
      return timing;
    }
    if (timing.format == TimeFormat.AUTO) {
      Column first = columns.get(0);
      boolean numbers =
          columns.size() < 3
              && first.type == Cell.Type.NUMBER
              && !first.matches(TimeColumns.COMPACT)
              && !first.matches(TimeColumns.MONTH);
      TimeFormat format =
          numbers ? unit(first, layout.table().bytes) : dateOrder(layout, new TimeReader(timing));
      timing = new Timing(columns, format, settings, false);
    }
    return new Timing(columns, timing.format, settings, timing.steps(layout, key).isNewestFirst());
  }

  public boolean hasTimes() {
    return !columns.isEmpty();
  }

  /** The steps within each key. */
  private Steps steps(Layout layout, @Nullable Column key) throws IOException {
    TimeReader reader = new TimeReader(this);
    Map<String, Long> last = new HashMap<>();
    Steps steps = new Steps();
    AtomicLong rows = new AtomicLong();
    layout.ask(
        row -> {
          String own = key == null ? "" : row.cell(key.index).text();
          try {
            long now = reader.read(row, own);
            steps.add((double) (now - requireNonNullElse(last.put(own, now), now)));
          } catch (DateTimeException e) {
            // A footnote, or a bad time that is reported when its row is read.
          }
          return rows.incrementAndGet() > MOST_ROWS_FOR_ORDER || steps.along() > 0;
        });
    return steps;
  }

  /** Whether 03/04/2020 is in March or in April, by the first date that has only one reading. */
  private static TimeFormat dateOrder(Layout layout, TimeReader reader) throws IOException {
    List<Row> rows =
        layout.samples().stream().filter(row -> isUnordered(reader.fields(row))).toList();
    if (rows.isEmpty()) {
      return TimeFormat.AUTO;
    }
    List<TimeFormat> orders = new ArrayList<>();
    layout.ask(
        row -> {
          TimeFields date = reader.fields(row);
          if (date != null
              && isUnordered(date)
              && (date.first() > MONTHS) != (date.second() > MONTHS)) {
            orders.add(date.first() > MONTHS ? TimeFormat.DAY_FIRST : TimeFormat.MONTH_FIRST);
          }
          return !orders.isEmpty();
        });
    // Where mostly the last two digits change, they are probably the day, and the year comes first.
    List<TimeFields> dates = rows.stream().map(reader::fields).toList();
    long changesOfAny =
        dates.stream()
                .map(date -> List.of(date.first(), date.second(), date.third()))
                .distinct()
                .count()
            - 1;
    long changesOfFirstTwo =
        dates.stream().map(date -> List.of(date.first(), date.second())).distinct().count() - 1;
    boolean yearFirst = dates.get(0).third() < 100 && changesOfAny > 2 * changesOfFirstTwo;
    if (yearFirst || orders.isEmpty()) {
      throw layout
          .table()
          .refusal(
              rows.get(0).line(),
              "the date %s is ambiguous, and no other tells the order; add --set file.time-format=day-first or --set file.time-format=%s"
                  .formatted(
                      Words.quoted(reader.text(rows.get(0))),
                      yearFirst ? "year-first" : "month-first"));
    }
    return orders.get(0);
  }

  private static boolean isUnordered(@Nullable TimeFields date) {
    return date != null && date.shape() == TimeFields.Shape.UNORDERED;
  }

  /** The unit of the first rows, up to where it changes. */
  private static TimeFormat unit(Column times, InputBytes bytes) {
    double[] all =
        DoubleStream.of(times.numbers()).map(Math::abs).filter(Double::isFinite).toArray();
    int end = Math.min(1, all.length);
    while (end < all.length && !TimeReader.differInUnit(all[end - 1], all[end])) {
      end++;
    }
    double[] sizes = Arrays.stream(all, 0, end).sorted().toArray();
    double usual = end == 0 ? 0 : sizes[end / 2];
    boolean days = times.name.has(DAY);
    boolean serial = usual >= FIRST_SERIAL && usual <= LAST_SERIAL && sizes[0] >= FIRST_SERIAL;
    if (serial && days) {
      return TimeFormat.SPREADSHEET;
    }
    // In a column named like a date, 240501 is probably a date, unless each number, read as
    // seconds, is a whole half hour, and so a midnight in some zone.
    boolean midnights = Arrays.stream(sizes).allMatch(second -> second % 1800 == 0);
    if (serial || (days && usual > LAST_SERIAL && usual < 1e8 && !midnights)) {
      throw bytes.refusal(
          "in %s, the time %s is ambiguous; add --set file.time-format=%s"
              .formatted(
                  times.describe(),
                  Words.quoted(times.filled().findFirst().orElse(Cell.Text.EMPTY).text()),
                  serial
                      ? "spreadsheet for days, or seconds"
                      : "year-first, day-first, month-first or seconds"));
    }
    return TimeReader.unitOf(usual);
  }

  /** Whether the times name no zone, and so are in {@code file.zone}. */
  public boolean isLocal() {
    return format == TimeFormat.SPREADSHEET
        || (hasTimes()
            && !format.isNumeric()
            && columns.stream()
                .flatMap(column -> column.filled().limit(1))
                .map(Cell::time)
                .allMatch(time -> time == null || time.zone() == null));
  }

  public String describeColumns() {
    return columns.stream().map(Column::describe).collect(Collectors.joining(" and "));
  }

  String describe() {
    if (!hasTimes()) {
      return "no times, so oldest first (see --time-column and file.sample-rate)";
    }
    String how =
        switch (format) {
          case AUTO -> "";
          case DAY_FIRST, MONTH_FIRST, YEAR_FIRST -> ", " + Setting.word(format);
          case SPREADSHEET -> ", as a spreadsheet's days";
          default -> ", in " + Setting.word(format) + " since 1970";
        };
    return "times from "
        + describeColumns()
        + how
        + (isLocal() ? ", in " + settings.zone() + " (see file.zone)" : "")
        + (newestFirst ? ", newest first" : "");
  }
}
