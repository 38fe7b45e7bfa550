package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.CLOCK;
import static io.volstream.file.cell.Cell.Type.DATE;
import static io.volstream.file.cell.Cell.Type.NUMBER;
import static io.volstream.file.layout.Name.Meaning.DAY;
import static io.volstream.file.layout.Name.Meaning.KEY;
import static io.volstream.file.layout.Name.Meaning.LOOSE_KEY;
import static io.volstream.file.layout.Name.Meaning.TIME;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.TimeFields;
import io.volstream.file.source.FileSettings.TimeFormat;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that make a row's time. */
final class TimeColumns {
  private static final String YEAR_AND_MONTH = "(1[89]|20)\\d\\d(0[1-9]|1[0-2])";
  static final Pattern COMPACT =
      Pattern.compile(YEAR_AND_MONTH + "[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d(\\d{3})?)?)?");
  static final Pattern MONTH = Pattern.compile(YEAR_AND_MONTH);
  static final Pattern COMPACT_CLOCK = Pattern.compile("\\d{1,6}");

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
    if (clock != null) {
      return List.of(first, clock);
    }
    // Rows that each have a key of their own show nothing about the order of times.
    boolean crossSection =
        !free.all(each -> each.name.has(KEY, LOOSE_KEY) && !each.repeats()).isEmpty();
    Column best = first;
    if (given == null && !first.name.is("time") && !crossSection) {
      for (Column rival :
          free.all(
              each ->
                  each.type == DATE
                      || (holdsTimes(each) && (each.name.has(TIME) || !each.name.isKnown())))) {
        best = isBetterInOrder(rival, best) ? rival : best;
      }
    }
    free.swap(first, best);
    return List.of(best);
  }

  /**
   * Of two columns for the same moment, such as an exchange's time and a feed's, the better has
   * fewer steps back, or is finer. A column for another moment only replaces one that is not in
   * order at all.
   */
  private static boolean isBetterInOrder(Column rival, Column first) {
    double[] times = seconds(rival);
    double[] firstTimes = seconds(first);
    Steps own = Steps.of(times);
    Steps other = Steps.of(firstTimes);
    if (IntStream.range(0, times.length)
            .filter(row -> Math.abs(times[row] - firstTimes[row]) < 2 * 86_400)
            .count()
        > times.length / 2) {
      return own.against() < other.against()
          ? 2 * own.along() >= other.along()
          : own.against() == other.against() && own.along() > 2 * other.along();
    }
    return !first.name.is("date", "timestamp", "datetime")
        && (first.distinct() == 1 || !other.areInOrder())
        && own.areInOrder()
        && 10 * own.along() > times.length;
  }

  /** Roughly, since 1970; NaN where the order of day and month is not yet known. */
  private static double[] seconds(Column column) {
    if (isEpoch(column)) {
      return DoubleStream.of(column.numbers()).map(TimeReader::seconds).toArray();
    }
    return column.cells.stream().map(Cell::time).mapToDouble(TimeColumns::seconds).toArray();
  }

  private static double seconds(@Nullable TimeFields time) {
    try {
      return time == null ? Double.NaN : (double) time.local(TimeFormat.AUTO) / 1e6;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static @Nullable Column takeBest(FreeColumns free) {
    return free.take(
        List.of(
            column -> column.type == DATE && column.name.is("time"),
            // Of Polygon's several times, its live feed has this one.
            column -> column.name.is("sip timestamp"),
            column -> column.type == DATE && column.name.has(TIME),
            column -> column.name.has(TIME) && holdsTimes(column),
            column -> column.type == DATE,
            column -> column.index == 0 && !column.name.isKnown() && holdsTimes(column),
            column -> column.name.has(DAY) && mayBeTime(column),
            column -> column.type == CLOCK,
            column -> column.name.has(TIME) && mayBeTime(column),
            column -> !column.name.isKnown() && column.matches(COMPACT),
            column -> !column.name.isKnown() && isEpoch(column) && isInOrder(column)));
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
    return column.matches(COMPACT) || column.matches(MONTH) || isEpoch(column);
  }

  private static boolean isEpoch(Column column) {
    return column.type == NUMBER
        && DoubleStream.of(column.numbers()).filter(TimeReader::isRecent).count()
            > 0.9 * (double) column.filled().count();
  }

  private static boolean isDayAlone(Column column) {
    return (column.type == DATE || column.matches(COMPACT) || column.matches(COMPACT_CLOCK))
        && column.filled().map(Cell::time).allMatch(time -> time == null || time.isMidnight());
  }
}
