package io.volstream.file.cell;

import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.settings.Setting;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as it is written, before the order of its date and its zone are applied.
 *
 * @param first the date's numbers: year, month and day if the shape is not {@code UNORDERED}
 * @param micros since the start of that date
 * @param zone null if the text names none
 */
public record TimeFields(
    Shape shape, int first, int second, int third, long micros, @Nullable ZoneId zone) {
  /** In microseconds. */
  public static final long DAY = 86_400_000_000L;

  /** What the text says about the date. */
  public enum Shape {
    ORDERED,
    /** As in 03/04/2020. */
    UNORDERED,
    /** A time of day alone. */
    CLOCK
  }

  public boolean isClock() {
    return shape == Shape.CLOCK;
  }

  public boolean isMidnight() {
    return micros % DAY == 0;
  }

  /** This date at a time of day. */
  public TimeFields at(TimeFields clock) {
    return new TimeFields(shape, first, second, third, micros + clock.micros, clock.zone);
  }

  /**
   * The microseconds since 1970 on its own clock.
   *
   * @throws DateTimeException with what was expected, if there is no such date in this order
   */
  public long local(TimeFormat order) {
    boolean ordered = shape != Shape.UNORDERED;
    try {
      return date(ordered ? TimeFormat.YEAR_FIRST : order).toEpochDay() * DAY + micros;
    } catch (DateTimeException e) {
      throw new DateTimeException(
          ordered || order == TimeFormat.AUTO
              ? "a date that exists, written like those above it"
              : "a " + Setting.word(order) + " date (see file.time-format)",
          e);
    }
  }

  private LocalDate date(TimeFormat order) {
    return switch (order) {
      case DAY_FIRST -> LocalDate.of(fullYear(third), second, first);
      case MONTH_FIRST -> LocalDate.of(fullYear(third), first, second);
      case YEAR_FIRST ->
          LocalDate.of(shape == Shape.ORDERED ? first : fullYear(first), second, third);
      default -> throw new DateTimeException("the order of day and month is not known");
    };
  }

  /**
   * A spreadsheet's days since 30 December 1899, to the millisecond, as microseconds since 1970.
   */
  public static long ofSpreadsheet(double days) {
    return 1000 * Math.round(days * DAY / 1000) - 25_569 * DAY;
  }

  /** Expands a two-digit year to the latest such year that is not after next year. */
  static int fullYear(int year) {
    if (year >= 100) {
      return year;
    }
    int next = Year.now(ZoneOffset.UTC).getValue() + 1;
    return next - Math.floorMod(next - year, 100);
  }
}
