package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.CLOCK;
import static io.volstream.file.cell.Cell.Type.DATE;
import static io.volstream.file.layout.Name.Meaning.DAY;
import static io.volstream.file.layout.Name.Meaning.TIME;

import io.volstream.file.cell.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that make a row's time. */
final class TimeColumns {
  private static final String YEAR_AND_MONTH = "(1[89]|20)\\d\\d(0[1-9]|1[0-2])";
  static final Pattern COMPACT =
      Pattern.compile(YEAR_AND_MONTH + "[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d(\\d{3})?)?)?");
  static final Pattern MONTH = Pattern.compile(YEAR_AND_MONTH);
  static final Pattern COMPACT_CLOCK = Pattern.compile("\\d{1,6}");
  private static final Pattern EPOCH =
      Pattern.compile("([6-9]|1\\d|2[01])\\d{8}(\\d{3}){0,3}(\\.\\d+)?");

  private static final int FEWEST_STEPS = 30;

  private TimeColumns() {}

  /** None, one, a date and a clock, or a year, month and day. */
  static List<Column> take(FreeColumns free, @Nullable String given) {
    Column first = given == null ? takeBest(free) : free.takeGiven(given, "--time-column");
    if (first == null) {
      List<Column> parts =
          Stream.of("year", "month", "day")
              .flatMap(name -> free.all(column -> column.name.is(name)).stream().limit(1))
              .toList();
      return parts.size() == 3 ? free.takeAll(parts) : List.of();
    }
    if (first.type == CLOCK) {
      Column date = free.take(List.of(each -> each.type == DATE, each -> each.matches(COMPACT)));
      return date == null ? List.of(first) : List.of(date, first);
    }
    Column clock =
        isDayAlone(first)
            ? free.take(
                List.of(
                    column -> column.type == CLOCK,
                    column -> column.name.is("time") && column.matches(COMPACT_CLOCK)))
            : null;
    return clock == null ? List.of(first) : List.of(first, clock);
  }

  private static @Nullable Column takeBest(FreeColumns free) {
    return free.take(
        List.of(
            column -> column.type == DATE && column.name.is("time"),
            column -> column.type == DATE && column.name.has(TIME),
            column -> column.name.has(TIME) && holdsTimes(column),
            column -> column.type == DATE,
            column -> column.index == 0 && !column.name.isKnown() && holdsTimes(column),
            column -> column.name.has(DAY) && mayBeTime(column),
            column -> column.type == CLOCK,
            column -> column.name.has(TIME) && mayBeTime(column),
            column -> !column.name.isKnown() && column.matches(COMPACT),
            column -> !column.name.isKnown() && column.matches(EPOCH) && isInOrder(column)));
  }

  /** Rows of many keys may all have one time, but a constant of ten digits may be anything. */
  private static boolean isInOrder(Column column) {
    Steps steps = Steps.of(column.numbers());
    return steps.areInOrder() && (steps.along() > 0 || column.numbers()[0] > 1e11);
  }

  /** Refuses a table without times in which a column of small numbers rises as times would. */
  static void refuseIfUnclear(FreeColumns free, List<Column> values) {
    List<Column> spare = new ArrayList<>(values.size() > 1 ? values : List.of());
    spare.addAll(free.all(column -> !column.name.words().isEmpty()));
    for (Column column : spare) {
      double[] numbers = column.numbers();
      int steps = numbers.length - 1;
      // Row numbers rise by one.
      if (!column.name.isKnown()
          && steps >= FEWEST_STEPS
          && Steps.of(numbers).along() == steps
          && Math.abs(numbers[steps] - numbers[0]) != steps) {
        throw free.refusal(
            "%s is in order, and so may hold the times; name it with --time-column, or set file.sample-rate if the file has none"
                .formatted(column.describe()));
      }
    }
  }

  /** A column named T or data may hold values, so it counts as times only if it is monotonic. */
  private static boolean mayBeTime(Column column) {
    return column.name.is("time", "date") || Steps.of(column.numbers()).against() == 0;
  }

  /** Whether a column's numbers are like 20240501, or epoch times from 1989 to 2039. */
  static boolean holdsTimes(Column column) {
    return column.matches(COMPACT) || column.matches(MONTH) || column.matches(EPOCH);
  }

  private static boolean isDayAlone(Column column) {
    return (column.type == DATE || column.matches(COMPACT) || column.matches(COMPACT_CLOCK))
        && column.filled().map(Cell::time).allMatch(time -> time == null || time.isMidnight());
  }
}
