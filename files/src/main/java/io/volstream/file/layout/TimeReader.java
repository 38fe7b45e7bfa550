package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.TimeFields;
import io.volstream.file.cell.TimeText;
import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.file.source.WrittenOffsets;
import io.volstream.settings.Numerals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Turns the times of one pass over a table into microseconds since 1970. */
public final class TimeReader {
  /** A count of seconds this large is past the year 2286, and so is one of a finer unit. */
  private static final double TOO_MANY_SECONDS = 1e10;

  /** In a column of epoch times, a number from here to the next is a second of 1989 to 2039. */
  private static final double FIRST_RECENT_SECOND = 6e8;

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
  private static final int LONGEST_NUMBER = 40;
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,.'\\h]\\d{3}){2,6}");
  private static final Pattern MINUTES = Pattern.compile("(1\\d|2[0-3]|0?\\d)[0-5]\\d");

  /** What is left of an epoch time after a spreadsheet has shown and saved it. */
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{4,5}E\\+1\\d");

  private final Timing timing;
  private final List<Column> columns;
  private final Column first;
  private final ZoneId zone;

  /** Whether the dates are bare digits, such as 200302, that only the format explains. */
  private final boolean sixDigits;

  private final int clockDigits;
  private final Map<String, Long> lastInRepeatedHour = new HashMap<>();
  private final WrittenOffsets offsets = new WrittenOffsets();
  private @Nullable Cell lastCell;
  private long lastTime;

  /** In microseconds, if the last time named its zone. */
  private @Nullable Long lastOffset;

  private TimeFormat lastFormat;

  /** The table must have times. */
  public TimeReader(Timing timing) {
    this.timing = timing;
    columns = timing.columns();
    first = columns.get(0);
    zone = timing.settings().zone().normalized();
    sixDigits = first.type == Cell.Type.NUMBER && !first.matches(TimeColumns.COMPACT);
    clockDigits = columns.size() == 2 && columns.get(1).matches(MINUTES) ? 4 : 6;
    lastFormat = timing.format();
  }

  /**
   * The time of a key's next row.
   *
   * @throws DateTimeException with what was expected instead
   */
  public long read(Row row, String key) {
    Cell cell = row.cell(first.index);
    // Files with many keys repeat each time for every one of them.
    if (!cell.equals(lastCell)) {
      lastCell = null;
      boolean number =
          timing.format().isNumeric() && !(cell instanceof Cell.Time) && columns.size() == 1;
      lastTime = number ? ofNumber(cell, key) : ofFields(fields(row), key);
      lastCell = columns.size() == 1 && lastInRepeatedHour.isEmpty() ? cell : null;
    }
    if (lastOffset != null) {
      offsets.add(key, lastTime, lastOffset);
    }
    return lastTime;
  }

  public WrittenOffsets offsets() {
    return offsets;
  }

  /** A row's time as it is written, for messages. */
  public String text(Row row) {
    return columns.stream()
        .map(part -> row.cell(part.index).text())
        .collect(Collectors.joining(" "))
        .strip();
  }

  /** What a row's cells say, or null. Times of day alone are on the first day of 1970. */
  @Nullable TimeFields fields(Row row) {
    if (columns.size() == 3) {
      return TimeText.parse(text(row));
    }
    Cell cell = row.cell(first.index);
    TimeFields date = sixDigits ? TimeText.ofDigits(cell.text(), timing.format()) : cell.time();
    if (date == null || date.isClock() != (first.type == Cell.Type.CLOCK)) {
      return null;
    }
    Cell second = columns.size() == 1 ? Cell.Text.EMPTY : row.cell(columns.get(1).index);
    if (second.isEmpty()) {
      return date;
    }
    TimeFields clock =
        second.type() == Cell.Type.NUMBER
            ? TimeText.ofClock(second.text(), clockDigits)
            : second.time();
    return clock != null && clock.isClock() && date.isMidnight() ? date.at(clock) : null;
  }

  private long ofFields(@Nullable TimeFields fields, String key) {
    if (fields == null) {
      throw new DateTimeException("a time such as 2024-05-01 or 2024-05-01T09:30:00Z");
    }
    long local = fields.local(timing.format());
    long time = inZone(local, requireNonNullElse(fields.zone(), zone), key);
    lastOffset = fields.zone() == null ? null : local - time;
    return time;
  }

  private long ofNumber(Cell cell, String key) {
    boolean days = timing.format() == TimeFormat.SPREADSHEET;
    BigDecimal number = exact(cell);
    double size = number == null ? Double.NaN : Math.abs(number.doubleValue());
    if (number == null || size > (days ? 3e6 : 1e19)) {
      throw new DateTimeException("a time as a number (see file.time-format)");
    }
    if (days) {
      return inZone(TimeFields.ofSpreadsheet(number.doubleValue()), zone, key);
    }
    lastFormat = UNITS.get(unit(size));
    int digits = 3 * UNITS.indexOf(lastFormat);
    // Seconds with a fraction were doubles once, and may lie just below their microsecond.
    RoundingMode rounding = digits == 0 ? RoundingMode.HALF_EVEN : RoundingMode.FLOOR;
    return size < 1e-9 ? 0 : number.movePointRight(6 - digits).setScale(0, rounding).longValue();
  }

  private static @Nullable BigDecimal exact(Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      return Double.isFinite(number.value().doubleValue()) ? number.exact() : null;
    }
    if (ROUNDED.matcher(cell.text()).matches()) {
      throw new DateTimeException("all its digits; a spreadsheet seems to have rounded it");
    }
    String text = cell.text();
    String plain =
        GROUPED.matcher(text).matches() ? StringUtils.getDigits(text) : text.replace(',', '.');
    return Numerals.matches(plain, LONGEST_NUMBER, 3) ? new BigDecimal(plain) : null;
  }

  /** The coarsest unit in which a count since 1970 is before the year 2286. */
  static TimeFormat unitOf(double size) {
    int unit = 0;
    while (unit < UNITS.size() - 1 && size >= TOO_MANY_SECONDS * PER_SECOND[unit]) {
      unit++;
    }
    return UNITS.get(unit);
  }

  static double seconds(double sinceEpoch) {
    return sinceEpoch / PER_SECOND[UNITS.indexOf(unitOf(sinceEpoch))];
  }

  /** Whether a number is a time from 1989 to 2039, in any unit. */
  static boolean isRecent(double number) {
    return seconds(number) >= FIRST_RECENT_SECOND && seconds(number) < LAST_RECENT_SECOND;
  }

  /** Two units differ by a factor of 1,000, and two recent times by far less. */
  static boolean differInUnit(double one, double next) {
    double less = Math.min(one, next);
    return less >= FIRST_RECENT_SECOND && Math.max(one, next) > 100 * less;
  }

  /**
   * The index of a number's unit, which may change where files were joined. A coarser unit shows as
   * a fall from a later year into 1970, and a finer one as a time past the year 2286.
   */
  private int unit(double size) {
    int usual = UNITS.indexOf(timing.format());
    int own = UNITS.indexOf(unitOf(size));
    boolean inferred = timing.settings().timeFormat() == TimeFormat.AUTO;
    return own > usual || (inferred && isRecent(size) && lastTime > FIRST_LATER_SECOND * SECOND)
        ? own
        : usual;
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
      return timing.newestFirst() ? repeated(after, before, key) : repeated(before, after, key);
    }
    if (local % TimeFields.DAY != 0) {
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
            && Math.abs(last - first) < TimeFields.DAY
            && (Math.abs(last - second) <= Math.abs(last - first)
                || (last == first && first % HOUR == 0));
    long time = again ? second : first;
    lastInRepeatedHour.put(key, time);
    return time;
  }
}
