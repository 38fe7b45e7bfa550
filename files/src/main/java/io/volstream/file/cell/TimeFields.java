package io.volstream.file.cell;

import io.volstream.file.source.FileSettings.TimeFormat;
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
 * @param micros since midnight
 * @param zone null if the text names none
 */
public record TimeFields(
    Shape shape, int first, int second, int third, long micros, @Nullable ZoneId zone) {
  /** What the text says about the date. */
  public enum Shape {
    ORDERED,
    /** As in 03/04/2020. */
    UNORDERED,
    /** A time of day alone. */
    CLOCK
  }

  /**
   * The date.
   *
   * @throws DateTimeException if there is none in this order
   */
  LocalDate date(TimeFormat order) {
    if (shape != Shape.UNORDERED) {
      return LocalDate.of(first, second, third);
    }
    return switch (order) {
      case DAY_FIRST -> LocalDate.of(fullYear(third), second, first);
      case MONTH_FIRST -> LocalDate.of(fullYear(third), first, second);
      case YEAR_FIRST -> LocalDate.of(fullYear(first), second, third);
      default -> throw new DateTimeException("the order of day and month is not known");
    };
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
