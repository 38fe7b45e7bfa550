package io.volstream.file.cell;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.settings.Numerals;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Dates and times as people write them. */
public final class TimeText {
  private static final int LONGEST = 80;
  private static final String OFFSET = "[+-]\\d{1,2}(?::?\\d\\d)?";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:(?<=\\d)T|(?<![\\d:]))(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?([AP]\\.?M\\b\\.?)?"
              + " ?(?:(?:UTC|GMT)?(%s)|([A-Z]+(?:/[A-Z_]+)*))?(?:\\[.*]| \\(.*\\)| UTC)?"
                  .formatted(OFFSET));
  private static final Pattern COMPACT =
      Pattern.compile(
          "(\\d{8}|\\d{4}\\D\\d\\d\\D\\d\\d(?=\\D))[T _-]?(\\d\\d)(\\d\\d)(?:(\\d\\d)[. ]?(\\d+)?)?(Z|%s)?"
              .formatted(OFFSET));
  private static final Pattern TOKEN =
      Pattern.compile("(\\d{1,8})(?:st|nd|rd|th)?(?!\\d)|\\p{L}+|[^ ,./-]");
  private static final Map<String, String> ABBREVIATIONS =
      Map.of(
          "EST", "-05:00",
          "EDT", "-04:00",
          "ET", "America/New_York",
          "CDT", "-05:00",
          "PST", "-08:00",
          "PDT", "-07:00",
          "CET", "+01:00",
          "CEST", "+02:00",
          "JST", "+09:00",
          "z", "Z");

  /** As a spreadsheet shows a month: Jan-90. */
  private static final Pattern MONTH_AND_YEAR = Pattern.compile("\\p{L}{3}-\\d\\d");

  private TimeText() {}

  /** What the text says, or null if it is no time. */
  public static @Nullable TimeFields parse(String cell) {
    try {
      TimeFields iso = iso(cell);
      return iso != null || cell.length() > LONGEST ? iso : any(cell);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Six digits are a year and a month, or a date if {@code file.time-format} gives its order. */
  public static @Nullable TimeFields ofDigits(String cell, TimeFormat order) {
    return parse(
        order == TimeFormat.AUTO
            ? cell.replaceFirst("^(\\d{4})(\\d\\d)$", "$1-$2")
            : cell.replaceFirst("^(\\d\\d?)(\\d\\d)(\\d\\d)$", "$1/$2/$3"));
  }

  /** A time of day without its colons, which may have lost its first zero, as in 93000. */
  public static @Nullable TimeFields ofClock(String cell, int digits) {
    return parse(StringUtils.leftPad(cell, digits, '0').replaceAll("\\d\\d(?=\\d)", "$0:"));
  }

  /**
   * The usual case: 2024-05-01, or that with T09:30:00.25Z. It is parsed by hand for speed. With
   * java.time's formatter, reading a million rows of one key took 3.3 times the processor time, and
   * a backtest of them with few refits 1.3 times.
   */
  private static @Nullable TimeFields iso(String text) {
    if (!fits(text, 0, "0000-00-00")) {
      return null;
    }
    long micros = 0;
    int end = 10;
    if (fits(text, 11, "00:00:00") && (text.charAt(10) == 'T' || text.charAt(10) == ' ')) {
      end = fits(text, 19, ".0") ? Numerals.afterDigits(text, 20, Integer.MAX_VALUE) : 19;
      micros = micros(number(text, 11, 13), number(text, 14, 16), number(text, 17, 19));
      micros += fraction(text, 20, end);
    }
    boolean utc = end > 10 && fits(text, end, "Z");
    if (text.length() != (utc ? end + 1 : end)) {
      return null;
    }
    int year = number(text, 0, 4);
    ZoneId zone = utc ? ZoneOffset.UTC : null;
    return new TimeFields(
        TimeFields.Shape.ORDERED, year, number(text, 5, 7), number(text, 8, 10), micros, zone);
  }

  /** In the mask, 0 stands for any digit. */
  private static boolean fits(String text, int start, String mask) {
    if (text.length() < start + mask.length()) {
      return false;
    }
    for (int i = 0; i < mask.length(); i++) {
      char c = text.charAt(start + i);
      if (mask.charAt(i) == '0' ? c < '0' || c > '9' : c != mask.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int number(String text, int start, int end) {
    return Integer.parseInt(text, start, end, 10);
  }

  /** The microseconds in these digits after a decimal mark. */
  private static int fraction(String text, int start, int end) {
    int micros = 0;
    for (int i = start; i < start + 6; i++) {
      micros = 10 * micros + (i < end ? text.charAt(i) - '0' : 0);
    }
    return micros;
  }

  private static long micros(int hour, int minute, int second) {
    if (minute > 59 || second > 59 || hour > (minute + second == 0 ? 24 : 23)) {
      throw new DateTimeException("no time of day");
    }
    return TimeUnit.SECONDS.toMicros(3600L * hour + 60L * minute + second);
  }

  private static @Nullable TimeFields any(String cell) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).strip();
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return date(compact.group(1), micros(compact, 2, null), zone(compact.group(6)));
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return date(text, 0, null);
    }
    long micros = micros(clock, 1, clock.group(5));
    ZoneId zone = zone(clock.group(6) != null ? clock.group(6) : clock.group(7));
    String rest = text.substring(0, clock.start()) + " " + text.substring(clock.end());
    return rest.isBlank()
        ? new TimeFields(TimeFields.Shape.CLOCK, 1970, 1, 1, micros, zone)
        : date(rest, micros, zone);
  }

  /** The time of day in four consecutive groups: hour, minute, second and fraction. */
  private static long micros(Matcher parts, int group, @Nullable String halfOfDay) {
    int hour = Integer.parseInt(parts.group(group));
    if (halfOfDay != null && hour <= 12) {
      hour = hour % 12 + (Character.toUpperCase(halfOfDay.charAt(0)) == 'P' ? 12 : 0);
    }
    int second = Integer.parseInt(requireNonNullElse(parts.group(group + 2), "0"));
    String fraction = requireNonNullElse(parts.group(group + 3), "");
    return micros(hour, Integer.parseInt(parts.group(group + 1)), second)
        + fraction(fraction, 0, fraction.length());
  }

  /**
   * Unlike in a setting, CET here is the fixed winter offset, since the cell would say CEST in
   * summer.
   */
  private static @Nullable ZoneId zone(@Nullable String name) {
    if (name == null) {
      return null;
    }
    boolean oneDigitHour = name.indexOf(':') == 2;
    return oneDigitHour
        ? ZoneOffset.of(name.charAt(0) + "0" + name.substring(1))
        : ZoneId.of(name, ABBREVIATIONS);
  }

  private static @Nullable TimeFields date(String text, long micros, @Nullable ZoneId zone) {
    List<String> numbers = new ArrayList<>();
    List<String> words = new ArrayList<>();
    Matcher token = TOKEN.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[年月日]", " "));
    while (token.find()) {
      if (token.group(1) != null) {
        numbers.add(token.group(1));
      } else if (!MonthNames.isWeekday(token.group())) {
        words.add(token.group());
      }
    }
    if (numbers.isEmpty() || words.size() > 1) {
      return null;
    }
    if (MONTH_AND_YEAR.matcher(text).matches()) {
      numbers.add(0, "1");
    }
    int[] date = words.isEmpty() ? inNumbers(numbers) : withName(numbers, words.get(0));
    if (date.length == 0) {
      return null;
    }
    TimeFields.Shape shape = date[0] < 100 ? TimeFields.Shape.UNORDERED : TimeFields.Shape.ORDERED;
    return new TimeFields(shape, date[0], date[1], date[2], micros, zone);
  }

  /** Three numbers, or none if the lengths are not those of a date. */
  private static int[] inNumbers(List<String> numbers) {
    int[] n = numbers.stream().mapToInt(Integer::parseInt).toArray();
    return switch (lengths(numbers)) {
      case "8" -> new int[] {n[0] / 10_000, n[0] / 100 % 100, n[0] % 100};
      case "42" -> new int[] {n[0], n[1], 1};
      case "24" -> new int[] {n[1], n[0], 1};
      case "422", "224", "222" -> n;
      default -> new int[0];
    };
  }

  private static int[] withName(List<String> numbers, String name) {
    String lengths = lengths(numbers);
    int month = Set.of("4", "42", "24", "22").contains(lengths) ? MonthNames.month(name) : 0;
    if (month == 0) {
      return new int[0];
    }
    int[] n = numbers.stream().mapToInt(Integer::parseInt).toArray();
    return switch (lengths) {
      case "4" -> new int[] {n[0], month, 1};
      case "42" -> new int[] {n[0], month, n[1]};
      default -> new int[] {TimeFields.fullYear(n[1]), month, n[0]};
    };
  }

  /** The digit counts of the numbers, such as "422" for 2024-5-1; a single digit counts as two. */
  private static String lengths(List<String> numbers) {
    StringBuilder lengths = new StringBuilder();
    numbers.forEach(number -> lengths.append(Math.max(2, number.length())));
    return lengths.toString();
  }
}
