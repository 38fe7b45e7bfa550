package io.volstream.file.source;

import io.volstream.settings.Numerals;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** How files are read. */
public record FileSettings(
    Optional<Charset> encoding,
    ZoneId zone,
    TimeFormat timeFormat,
    Optional<Double> sampleRate,
    Decimal decimal,
    Optional<List<String>> missing,
    Optional<String> key,
    Optional<String> sheet,
    IqFormat iqFormat) {
  /** The key of a file that names none. */
  public static final String DEFAULT_KEY = "series";

  /** The order of a date's numbers, or the unit of a time that is one number. */
  public enum TimeFormat {
    AUTO,
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST,
    SECONDS,
    MILLISECONDS,
    MICROSECONDS,
    NANOSECONDS,
    SPREADSHEET;

    public boolean isNumeric() {
      return compareTo(SECONDS) >= 0;
    }
  }

  /** The mark before a number's fraction. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  /** Interleaved I/Q, by SigMF's names. */
  public enum IqFormat {
    AUTO,
    CF32,
    CF64,
    CI16,
    CI8,
    CU8
  }

  private static final Setting<Optional<Charset>> ENCODING =
      new Setting<>(
              "file.encoding",
              "auto",
              "an encoding such as UTF-8 or Shift_JIS",
              "The encoding of a text file without a byte-order mark. `auto` tells UTF-8 and Windows-1252 apart.",
              Charset::forName)
          .or("auto");
  public static final Setting<ZoneId> ZONE =
      Setting.zone("file.zone", "The clock of a file's times, where they name none.");
  private static final Setting<TimeFormat> TIME_FORMAT =
      Setting.choice(
          "file.time-format",
          TimeFormat.AUTO,
          "How to read 03/04/20, or a time that is a number: since 1970, or a spreadsheet's days.");
  private static final Setting<Optional<Double>> SAMPLE_RATE =
      Setting.number(
              "file.sample-rate",
              "none",
              "a number from 1e-6 to 1e9",
              rate -> rate >= 1e-6 && rate <= 1e9,
              "Samples, or pulses, a second, for a file without times. Without it they are only numbered.")
          .or("none");
  private static final Setting<Decimal> DECIMAL =
      Setting.choice("file.decimal", Decimal.AUTO, "The decimal mark of a file's numbers.");
  private static final Setting<Optional<List<String>>> MISSING =
      new Setting<>(
              "file.missing",
              "auto",
              "numbers or words with commas between, or none",
              "The numbers and words that stand for no value in a table. `auto` takes negative nines, such as -99.99, that lie far from the column's other numbers.",
              FileSettings::codes)
          .or("auto");
  public static final Setting<Optional<String>> KEY =
      Setting.text(
              "file.key",
              "auto",
              "The key of a file that names none. `auto` is the file's name for `produce` and for a radar capture, and else `series`.")
          .or("auto");
  private static final Setting<Optional<String>> SHEET =
      Setting.text(
              "file.sheet",
              "auto",
              "The sheet of a workbook, or the array inside a JSON object. `auto` finds the one with a table.")
          .or("auto");
  private static final Setting<IqFormat> IQ_FORMAT =
      Setting.choice(
          "file.iq-format",
          IqFormat.AUTO,
          "Reads a file as raw little-endian I/Q. `auto` goes by the end of its name.");

  public static final List<Setting<?>> DECLARED =
      List.of(ENCODING, ZONE, TIME_FORMAT, SAMPLE_RATE, DECIMAL, MISSING, KEY, SHEET, IQ_FORMAT);

  public static FileSettings from(Settings settings) {
    return new FileSettings(
        settings.get(ENCODING),
        settings.get(ZONE),
        settings.get(TIME_FORMAT),
        settings.get(SAMPLE_RATE),
        settings.get(DECIMAL),
        settings.get(MISSING),
        settings.get(KEY),
        settings.get(SHEET),
        settings.get(IQ_FORMAT));
  }

  private static List<String> codes(String text) {
    return text.equals("none") ? List.of() : List.of(text.split("\\s*,\\s*"));
  }

  /**
   * The codes that are numbers; empty if they are to be guessed, as they are beside words alone.
   */
  public Optional<List<Double>> missingNumbers() {
    return missing
        .map(
            codes ->
                codes.stream()
                    .filter(code -> Numerals.matches(code) || code.equals("NaN"))
                    .map(Double::valueOf)
                    .toList())
        .filter(numbers -> !numbers.isEmpty() || missing.orElseThrow().isEmpty());
  }

  /** Whether a cell that is no number stands for no value. */
  public boolean isMissing(String word) {
    return missing.isPresent() && missing.get().contains(word);
  }
}
