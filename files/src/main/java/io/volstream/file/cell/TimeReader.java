package io.volstream.file.cell;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.settings.Numerals;
import io.volstream.settings.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the times of one file into microseconds since 1970. */
public final class TimeReader {
  public static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  /** A count of seconds this large is past the year 2286, and so is one of a finer unit. */
  public static final double TOO_MANY_SECONDS = 1e10;

  /** In a column of epoch times, a number from here to the next is a second of 1989 to 2039. */
  public static final double FIRST_RECENT_SECOND = 6e8;

  private static final double LAST_RECENT_SECOND = 2.2e9;

  /** From here on, in 1973, a series no longer counts as being at the start of 1970. */
  private static final double FIRST_LATER_SECOND = 1e8;

  private static final List<TimeFormat> UNITS =
      List.of(
          TimeFormat.SECONDS,
          TimeFormat.MILLISECONDS,
          TimeFormat.MICROSECONDS,
          TimeFormat.NANOSECONDS);

  private static final double[] PER_SECOND = {1, 1e3, 1e6, 1e9};
  private static final long SECOND = 1_000_000;
  private static final long HOUR = 3600 * SECOND;
  private static final long DAY = 24 * HOUR;
  private static final int LONGEST_NUMBER = 40;

  /** What is left of an epoch time after a spreadsheet has shown and saved it. */
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{4,5}E\\+1\\d");

  private final TimeFormat format;
  private final boolean inferred;
  private final ZoneId zone;
  private final boolean newestFirst;
  private final Map<String, Long> lastInRepeatedHour = new HashMap<>();
  private @Nullable String lastText;
  private long lastTime;
  private TimeFormat lastFormat;

  /** A unit that was {@code inferred} from the first rows may give way to a coarser one later. */
  public TimeReader(TimeFormat format, boolean inferred, ZoneId zone, boolean newestFirst) {
    this.format = format;
    this.inferred = inferred;
    lastFormat = format;
    this.zone = zone.normalized();
    this.newestFirst = newestFirst;
  }

  public static boolean isNumeric(TimeFormat format) {
    return format.compareTo(TimeFormat.SECONDS) >= 0;
  }

  /**
   * The time of a key's next row.
   *
   * @throws DateTimeException with what was expected instead
   */
  public long read(String text, String key) {
    // Files with many keys repeat each time for every one of them.
    if (!text.equals(lastText)) {
      lastText = null;
      lastTime = isNumeric(format) ? ofNumber(text, key) : ofText(text, key);
      lastText = lastInRepeatedHour.isEmpty() ? text : null;
    }
    return lastTime;
  }

  private long ofText(String text, String key) {
    TimeFields fields = TimeText.parse(text);
    if (fields == null || fields.shape() == TimeFields.Shape.CLOCK) {
      throw new DateTimeException("a time such as 2024-05-01 or 2024-05-01T09:30:00Z");
    }
    long day;
    try {
      day = fields.date(format).toEpochDay();
    } catch (DateTimeException e) {
      throw new DateTimeException(
          fields.shape() == TimeFields.Shape.UNORDERED && format != TimeFormat.AUTO
              ? "a " + Setting.word(format) + " date (see file.time-format)"
              : "a date that exists, written like those above it",
          e);
    }
    return inZone(day * DAY + fields.micros(), requireNonNullElse(fields.zone(), zone), key);
  }

  private long ofNumber(String text, String key) {
    if (ROUNDED.matcher(text).matches()) {
      throw new DateTimeException("all its digits; a spreadsheet seems to have rounded it");
    }
    String plain = text.replace(',', '.');
    String expected = "a time as a number (see file.time-format)";
    if (!Numerals.matches(plain) || plain.length() > LONGEST_NUMBER) {
      throw new DateTimeException(expected);
    }
    double size = Math.abs(Double.parseDouble(plain));
    if (size > (format == TimeFormat.SPREADSHEET ? 3e6 : 1e19)) {
      throw new DateTimeException(expected);
    }
    BigDecimal number = size < 1e-9 ? BigDecimal.ZERO : new BigDecimal(plain);
    if (format == TimeFormat.SPREADSHEET) {
      long millis = Math.round(number.doubleValue() * DAY / 1000);
      return inZone(SPREADSHEET_EPOCH.toEpochDay() * DAY + 1000 * millis, zone, key);
    }
    lastFormat = UNITS.get(unit(size));
    int digits = 3 * UNITS.indexOf(lastFormat);
    // Seconds with a fraction were doubles once, and may lie just below their microsecond.
    RoundingMode rounding = digits == 0 ? RoundingMode.HALF_EVEN : RoundingMode.FLOOR;
    return number.movePointRight(6 - digits).setScale(0, rounding).longValue();
  }

  /**
   * The index of a number's unit, which may change where files were joined. A coarser unit shows as
   * a fall from a later year into 1970, and a finer one as a time past the year 2286.
   */
  private int unit(double size) {
    int unit = UNITS.indexOf(format);
    if (inferred && lastTime > FIRST_LATER_SECOND * SECOND) {
      for (int coarser = 0; coarser < unit; coarser++) {
        double seconds = size / PER_SECOND[coarser];
        if (seconds >= FIRST_RECENT_SECOND && seconds < LAST_RECENT_SECOND) {
          return coarser;
        }
      }
    }
    while (unit < UNITS.size() - 1 && size >= TOO_MANY_SECONDS * PER_SECOND[unit]) {
      unit++;
    }
    return unit;
  }

  /** The format of the last time, which differs from the table's after a change of unit. */
  public TimeFormat lastFormat() {
    return lastFormat;
  }

  private long inZone(long local, ZoneId clock, String key) {
    if (clock instanceof ZoneOffset offset) {
      return local - offset.getTotalSeconds() * SECOND;
    }
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(Math.floorDiv(local, SECOND), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = clock.getRules().getTransition(time);
    if (change == null) {
      return inZone(local, clock.getRules().getOffset(time), key);
    }
    long before = inZone(local, change.getOffsetBefore(), key);
    long after = inZone(local, change.getOffsetAfter(), key);
    if (change.isOverlap()) {
      return newestFirst ? repeated(after, before, key) : repeated(before, after, key);
    }
    if (local % DAY != 0) {
      throw new DateTimeException("a time that the clocks of " + clock + " showed (see file.zone)");
    }
    return before;
  }

  /**
   * Chooses between the two instants of a local time in the hour that clocks repeat: the one nearer
   * to the key's previous time. If the same full hour comes twice, the series is hourly, and the
   * second row gets the second instant.
   */
  private long repeated(long first, long second, String key) {
    Long last = lastInRepeatedHour.get(key);
    boolean again =
        last != null
            && Math.abs(last - first) < DAY
            && (Math.abs(last - second) <= Math.abs(last - first)
                || (last == first && first % HOUR == 0));
    long time = again ? second : first;
    lastInRepeatedHour.put(key, time);
    return time;
  }
}
