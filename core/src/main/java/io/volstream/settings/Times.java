package io.volstream.settings;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Microseconds since 1970 in UTC, to and from ISO 8601. */
public final class Times {
  private static final long MICROS_PER_SECOND = 1_000_000;

  /** The times that a record may have: from the year 1, and before 9900. */
  public static final long FIRST = micros(Instant.parse("0001-01-01T00:00:00Z"));

  public static final long LAST = micros(Instant.parse("9900-01-01T00:00:00Z"));

  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Times() {}

  public static boolean isInRange(long micros) {
    return micros >= FIRST && micros < LAST;
  }

  public static String format(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).toString();
  }

  /**
   * Reads a date, or a date and a time after a {@code T} or a blank. Without an offset it is UTC.
   * Digits beyond the microsecond are dropped.
   *
   * @throws DateTimeException if the text is no such time
   */
  public static long parse(String text) {
    TemporalAccessor fields = ISO.parse(text.replace(' ', 'T'));
    LocalTime time = fields.query(TemporalQueries.localTime());
    ZoneOffset offset = fields.query(TemporalQueries.offset());
    return micros(
        LocalDate.from(fields)
            .atTime(time == null ? LocalTime.MIDNIGHT : time)
            .toInstant(offset == null ? ZoneOffset.UTC : offset));
  }

  public static long micros(Instant instant) {
    try {
      return Math.addExact(
          Math.multiplyExact(instant.getEpochSecond(), MICROS_PER_SECOND),
          instant.getNano() / 1000);
    } catch (ArithmeticException e) {
      throw new DateTimeException(instant + " is too far from 1970", e);
    }
  }
}
