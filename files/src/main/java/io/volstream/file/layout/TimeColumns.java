package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.TimeReader;
import io.volstream.file.cell.TimeText;
import io.volstream.file.source.FileSettings.TimeFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that make a row's time: none, one, a date and a clock, or a year, month and day. */
public record TimeColumns(List<Column> columns) {
  private static final String YEAR_AND_MONTH = "(1[89]|20)\\d\\d(0[1-9]|1[0-2])";
  private static final Pattern COMPACT =
      Pattern.compile(YEAR_AND_MONTH + "[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d(\\d{3})?)?)?");
  private static final Pattern MONTH = Pattern.compile(YEAR_AND_MONTH);
  private static final Pattern EPOCH =
      Pattern.compile("([6-9]|1\\d|2[01])\\d{8}(\\d{3}){0,3}(\\.\\d+)?");
  private static final Pattern COMPACT_CLOCK = Pattern.compile("\\d{1,6}");
  private static final Pattern SIX_DIGITS = Pattern.compile("\\d{6}");
  private static final Pattern MINUTES = Pattern.compile("(1\\d|2[0-3]|0?\\d)[0-5]\\d");

  static TimeColumns take(FreeColumns free, @Nullable String given) {
    Column first =
        given != null
            ? free.takeOne(given, "--time-column")
            : free.take(
                List.of(
                    column -> column.type() == CellType.DATE && Names.is(column.name(), "time"),
                    column -> column.type() == CellType.DATE && Names.isTime(column.name()),
                    column -> Names.isTime(column.name()) && holdsTimes(column),
                    column -> column.type() == CellType.DATE,
                    column ->
                        column.index() == 0 && !Names.isKnown(column.name()) && holdsTimes(column),
                    column -> Names.isDay(column.name()) && mayBeTime(column),
                    column -> column.type() == CellType.CLOCK,
                    column -> Names.isTime(column.name()) && mayBeTime(column),
                    column -> !Names.isKnown(column.name()) && column.matches(COMPACT)));
    if (first == null) {
      return new TimeColumns(takeCalendar(free));
    }
    if (first.type() == CellType.CLOCK) {
      Column date =
          free.take(
              List.of(column -> column.type() == CellType.DATE, column -> column.matches(COMPACT)));
      return new TimeColumns(date == null ? List.of(first) : List.of(date, first));
    }
    Column clock =
        isDayAlone(first)
            ? free.take(
                List.of(
                    column -> column.type() == CellType.CLOCK,
                    column -> Names.is(column.name(), "time") && column.matches(COMPACT_CLOCK)))
            : null;
    return new TimeColumns(clock == null ? List.of(first) : List.of(first, clock));
  }

  /** A column named T or data may hold values, so it counts as times only if it is monotonic. */
  private static boolean mayBeTime(Column column) {
    return Names.is(column.name(), "time", "date")
        || IntStream.range(1, column.cells().size())
                .map(row -> (int) Math.signum(column.roughly(row) - column.roughly(row - 1)))
                .filter(sign -> sign != 0)
                .distinct()
                .count()
            < 2;
  }

  private static List<Column> takeCalendar(FreeColumns free) {
    List<Column> parts =
        Stream.of("year", "month", "day")
            .flatMap(name -> free.all(column -> Names.is(column.name(), name)).stream().limit(1))
            .toList();
    return parts.size() == 3 ? free.takeAll(parts) : List.of();
  }

  /** Whether a column's numbers are like 20240501, or epoch times from 1989 to 2039. */
  static boolean holdsTimes(Column column) {
    return column.matches(COMPACT) || column.matches(MONTH) || column.matches(EPOCH);
  }

  private static boolean isDayAlone(Column column) {
    return (column.type() == CellType.DATE || column.matches(COMPACT) || column.matches(SIX_DIGITS))
        && column
            .filled()
            .map(TimeText::parse)
            .allMatch(fields -> fields == null || fields.micros() == 0);
  }

  /** Whether each time is one number, and not a date without its dashes. */
  boolean areNumbers() {
    return columns.size() < 3
        && columns.get(0).type() == CellType.NUMBER
        && !columns.get(0).matches(COMPACT)
        && !columns.get(0).matches(MONTH);
  }

  /** What gives a row's time as one text. Times of day alone are on the first day of 1970. */
  Function<Row, String> joiner(TimeFormat format) {
    if (columns.isEmpty()) {
      return row -> "";
    }
    Function<Row, String> date = date(columns.get(0), format);
    if (columns.size() == 1) {
      return date;
    }
    int second = columns.get(1).index();
    if (columns.size() == 3) {
      int third = columns.get(2).index();
      return row -> date.apply(row) + "-" + row.cell(second) + "-" + row.cell(third);
    }
    int digits = columns.get(1).matches(MINUTES) ? 4 : 6;
    return row ->
        (withoutMidnight(date.apply(row)) + " " + clock(row.cell(second), digits)).strip();
  }

  private static Function<Row, String> date(Column column, TimeFormat format) {
    Function<Row, String> cell = row -> row.cell(column.index());
    if (column.type() == CellType.CLOCK) {
      return cell.andThen(text -> text.contains(":") ? "1970-01-01 " + text : text);
    }
    if (column.type() != CellType.NUMBER
        || TimeReader.isNumeric(format)
        || column.matches(COMPACT)) {
      return cell;
    }
    if (format != TimeFormat.AUTO) {
      return cell.andThen(text -> text.replaceFirst("^(\\d\\d?)(\\d\\d)(\\d\\d)$", "$1/$2/$3"));
    }
    return column.matches(MONTH)
        ? cell.andThen(text -> text.replaceFirst("^(\\d{4})(\\d\\d)$", "$1-$2"))
        : cell;
  }

  /** A workbook's dates come with a time of day. */
  private static String withoutMidnight(String date) {
    return date.indexOf(':') < 0 ? date : date.replaceFirst("[T ]0?0:00(:00)?$", "");
  }

  /** Turns 93000 into 09:30:00. */
  private static String clock(String cell, int digits) {
    return cell.length() <= digits && COMPACT_CLOCK.matcher(cell).matches()
        ? ("0".repeat(digits - cell.length()) + cell).replaceAll("\\d\\d(?=\\d)", "$0:")
        : cell;
  }

  public String describe() {
    return columns.stream().map(Column::describe).collect(Collectors.joining(" and "));
  }
}
