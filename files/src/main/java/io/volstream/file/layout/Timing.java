package io.volstream.file.layout;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.TimeReader;
import io.volstream.file.cell.TimeText;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.FileSettings.TimeFormat;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Words;
import io.volstream.settings.Setting;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table writes its times, and in which order, from the settings or else from its rows.
 *
 * @param inferred whether the format comes from the rows
 * @param text gives a row's time as one text
 */
public record Timing(
    TimeColumns columns,
    TimeFormat format,
    boolean inferred,
    Function<Row, String> text,
    ZoneId zone,
    boolean newestFirst) {
  /**
   * Numbers in this range may be a spreadsheet's days, from 1927 to 2064, or seconds since
   * midnight.
   */
  private static final double FIRST_SERIAL = 10_000;

  private static final double LAST_SERIAL = 60_000;

  /** Two units differ by a factor of 1,000, and two recent times by far less than this. */
  private static final double CHANGE_OF_UNIT = 100;

  static Timing of(Layout layout, TimeColumns time, @Nullable Column key, FileSettings settings)
      throws IOException {
    TimeFormat format = settings.timeFormat();
    boolean inferred = format == TimeFormat.AUTO;
    Function<Row, String> text = time.joiner(format);
    if (time.columns().isEmpty()) {
      return new Timing(time, format, inferred, text, settings.zone(), false);
    }
    if (inferred && time.areNumbers()) {
      format = unit(time.columns().get(0), layout.table().bytes());
    } else if (inferred) {
      DateOrderQuestion question = new DateOrderQuestion(text);
      question.ask(layout);
      format = question.answer(layout.table());
    }
    OrderQuestion order =
        new OrderQuestion(key, text, new TimeReader(format, inferred, ZoneOffset.UTC, false));
    order.ask(layout);
    return new Timing(time, format, inferred, text, settings.zone(), order.isNewestFirst());
  }

  public boolean hasTimes() {
    return !columns.columns().isEmpty();
  }

  /** A reader for one pass over the rows. */
  public TimeReader reader() {
    return new TimeReader(format, inferred, zone, newestFirst);
  }

  /** The unit of the first rows. */
  private static TimeFormat unit(Column times, InputBytes bytes) {
    double[] sizes = sizesInFirstUnit(times);
    double usual = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    boolean days = Names.isDay(times.name());
    boolean serial = usual >= FIRST_SERIAL && usual <= LAST_SERIAL && sizes[0] >= FIRST_SERIAL;
    if (serial && days) {
      return TimeFormat.SPREADSHEET;
    }
    // In a column named like a date, 240501 is probably a date whose order is not known.
    if (serial || (days && usual > LAST_SERIAL && usual < 1e8 && !isWholeDays(sizes))) {
      throw bytes.refusal(
          "in %s, the time %s is ambiguous; add --set file.time-format=%s"
              .formatted(
                  times.describe(),
                  Words.quoted(times.filled().findFirst().orElse("")),
                  serial
                      ? "spreadsheet for days, or seconds"
                      : "year-first, day-first, month-first or seconds"));
    }
    double size = usual / TimeReader.TOO_MANY_SECONDS;
    if (size < 1e3) {
      return size < 1 ? TimeFormat.SECONDS : TimeFormat.MILLISECONDS;
    }
    return size < 1e6 ? TimeFormat.MICROSECONDS : TimeFormat.NANOSECONDS;
  }

  /** The sorted magnitudes of the numbers, up to where their unit changes. */
  private static double[] sizesInFirstUnit(Column times) {
    double[] sizes =
        IntStream.range(0, times.cells().size())
            .mapToDouble(row -> Math.abs(times.roughly(row)))
            .filter(Double::isFinite)
            .toArray();
    int end =
        IntStream.range(1, sizes.length)
            .filter(row -> changesUnit(sizes[row - 1], sizes[row]))
            .findFirst()
            .orElse(sizes.length);
    return Arrays.stream(sizes, 0, end).sorted().toArray();
  }

  private static boolean changesUnit(double one, double next) {
    double less = Math.min(one, next);
    return less >= TimeReader.FIRST_RECENT_SECOND && Math.max(one, next) > CHANGE_OF_UNIT * less;
  }

  /** Whether each time could be a midnight, in a zone that is whole half hours from UTC. */
  private static boolean isWholeDays(double[] seconds) {
    return Arrays.stream(seconds).allMatch(second -> second % 1800 == 0);
  }

  public String describe() {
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
    boolean local =
        columns.columns().stream()
            .flatMap(Column::filled)
            .limit(1)
            .map(TimeText::parse)
            .anyMatch(fields -> fields != null && fields.zone() == null);
    return "times from "
        + columns.describe()
        + how
        + (local ? ", in " + zone + " (see file.zone)" : "")
        + (newestFirst ? ", newest first" : "");
  }
}
