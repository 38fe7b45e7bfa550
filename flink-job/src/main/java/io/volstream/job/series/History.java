package io.volstream.job.series;

import io.volstream.configuration.JobSettings;
import io.volstream.engine.sampling.Input;
import io.volstream.engine.sampling.Origin;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.format.DelimitedTable;
import io.volstream.file.format.Separator;
import io.volstream.file.format.Separator.StrayQuotes;
import io.volstream.file.format.Text;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.series.Warmup;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The samples of {@code input.history}, by key. The file is CSV with the columns key, time and
 * value. The job lacks the commands' readers of other formats and of vendors' layouts.
 */
public final class History implements Warmup {
  private static final Set<String> FIELDS = Set.of("key", "time", "value", "imag");
  private static final int ROWS_TO_JUDGE = 1000;

  private final String name;
  private final Map<String, List<FileSample>> samples = new HashMap<>();

  private History(String name) {
    this.name = name;
  }

  /** All keys' history, which is empty without the setting. */
  public static History read(Settings settings) {
    return read(settings, file -> file, key -> true);
  }

  /** The history of some keys, from a copy of the file. */
  static History read(Settings settings, UnaryOperator<Path> copy, Predicate<String> wanted) {
    Optional<Path> file = settings.get(JobSettings.HISTORY);
    History history = new History(file.map(Path::toString).orElse(""));
    file.ifPresent(
        original -> history.load(copy.apply(original), FileSettings.from(settings), wanted));
    return history;
  }

  List<FileSample> of(String key) {
    return samples.getOrDefault(key, List.of());
  }

  @Override
  public List<Earlier> before(String key, long time) {
    return of(key).stream()
        .filter(row -> row.sample().time() < time)
        .map(row -> new Earlier(row.sample(), new Origin(name, 0, row.position())))
        .toList();
  }

  private void load(Path file, FileSettings settings, Predicate<String> wanted) {
    // As an absolute path, "-" is a file and not standard input, which the tasks could not read.
    try (InputBytes bytes = new InputBytes(file.toAbsolutePath())) {
      bytes.open();
      Text text = new Text(bytes, settings);
      Separator separator = Separator.ofCleanHeader(text.head()).orElse(Separator.COMMA);
      Table table = new DelimitedTable(text, separator, StrayQuotes.KEPT);
      Decimal decimal = decimalMark(table.head(), settings.decimal());
      Rows rows = table.all();
      List<String> header = skipToData(rows);
      for (Row row = rows.next(); row != null; row = rows.next()) {
        Input sample = sample(header, row, decimal);
        if (wanted.test(sample.key())) {
          samples
              .computeIfAbsent(sample.key(), key -> new ArrayList<>())
              .add(new FileSample(sample, row.line()));
        }
      }
    } catch (NoSuchFileException e) {
      throw fault("does not exist");
    } catch (IOException e) {
      throw fault("cannot be read (" + e + ")");
    } catch (InputException e) {
      throw new SettingException(JobSettings.HISTORY.name() + ": " + e.getMessage());
    }
  }

  /** Skips any titles and the header, and returns the columns' names. Extras keep their case. */
  private List<String> skipToData(Rows rows) throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.isCleanHeader()) {
        return row.cells().stream()
            .map(cell -> FIELDS.stream().filter(cell::equalsIgnoreCase).findAny().orElse(cell))
            .toList();
      }
    }
    throw fault("must be CSV whose header has key, time and value");
  }

  /**
   * {@code file.decimal} counts only if numbers have commas, since it may be meant for another
   * file.
   */
  private Decimal decimalMark(Rows head, Decimal given) throws IOException {
    int key = skipToData(head).indexOf("key");
    List<String> withComma =
        head.take(ROWS_TO_JUDGE).stream()
            .flatMap(
                row -> IntStream.range(0, row.width()).filter(i -> i != key).mapToObj(row::cell))
            .filter(cell -> cell.contains(",") && NumberText.isNumber(cell))
            .toList();
    if (withComma.stream().anyMatch(cell -> NumberText.parse(cell, Decimal.POINT) == null)) {
      return Decimal.COMMA;
    }
    return withComma.isEmpty() ? Decimal.AUTO : given;
  }

  private Input sample(List<String> header, Row row, Decimal decimal) {
    if (row.width() < header.size() || row.filledWidth() > header.size()) {
      throw fault(
          "has %d cells in line %d, and %d in its header"
              .formatted(row.width(), row.line(), header.size()));
    }
    long time = 0;
    Map<String, Double> numbers = new TreeMap<>();
    for (int i = 0; i < header.size(); i++) {
      String column = header.get(i);
      String cell = row.cell(i);
      if (column.equals("time")) {
        try {
          time = Times.parse(cell);
        } catch (DateTimeException e) {
          throw badCell(row, column, cell, "ISO 8601, such as 2024-05-01T09:30:00Z");
        }
      } else if (column.equals("value") || !(column.equals("key") || cell.isEmpty())) {
        Double number = NumberText.parseUnambiguous(cell, decimal);
        if (number == null) {
          throw badCell(
              row, column, cell, "a number with one clear decimal mark (see file.decimal)");
        }
        numbers.put(column, number);
      }
    }
    String key = row.cell(header.indexOf("key"));
    if (key.indexOf('\uFFFD') >= 0) {
      throw badCell(row, "key", key, "text in one encoding (see file.encoding)");
    }
    double value = Objects.requireNonNull(numbers.remove("value"));
    double imag = Objects.requireNonNullElse(numbers.remove("imag"), 0.0);
    return new Input(key.intern(), time, value, imag, numbers.isEmpty() ? Map.of() : numbers);
  }

  private SettingException badCell(Row row, String column, String cell, String expected) {
    return fault(
        "has %s as %s in line %d, but needs %s"
            .formatted(Words.quoted(cell), Texts.oneLine(column, 60), row.line(), expected));
  }

  private SettingException fault(String problem) {
    return new SettingException(JobSettings.HISTORY.name() + ": " + name + " " + problem);
  }
}
