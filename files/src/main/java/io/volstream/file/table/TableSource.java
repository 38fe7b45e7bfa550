package io.volstream.file.table;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.layout.Bar;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.DecimalMark;
import io.volstream.file.layout.Layout;
import io.volstream.file.layout.Roles;
import io.volstream.file.layout.TimeReader;
import io.volstream.file.layout.Timing;
import io.volstream.file.layout.Values;
import io.volstream.file.output.CsvOutput;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Outline;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.file.source.WrittenOffsets;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.row.Input;
import io.volstream.settings.Setting;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a table, once it has worked out the layout, the roles and the notation. */
final class TableSource implements Source {
  private static final int MOST_SHARED_KEYS = 100_000;

  private final Table table;
  private final Layout layout;
  private final Roles roles;
  private final Values values;
  private final ReadOptions options;
  private final Decimal decimal;
  private final Outline outline;
  private final Rows rows;
  private final @Nullable TimeReader times;
  private final Interruptions interruptions;
  private final SecondKey secondKey;
  private final MissingCodes codes;
  private final List<Column> read;

  /**
   * A row may omit text at its end, but a missing number could mean that the others have shifted.
   */
  private final int fewestCells;

  /** The numbers of the row that was last parsed, by column; null for a gap. */
  private final @Nullable Double[] numbers;

  /** A key's samples share one string, which makes each later search for the key quick. */
  private final Map<Cell, String> keys = new HashMap<>();

  private final Deque<FileSample> ready = new ArrayDeque<>();

  /** Without times, the rows so far: of each key if there is a rate, or else of all. */
  private final Map<String, Long> counts = new HashMap<>();

  private final Omissions gaps = new Omissions("gap", "where a cell has no value");
  private final Map<String, Omissions> emptyExtras = new TreeMap<>();
  private @Nullable String changeOfUnit;

  TableSource(Table table, ReadOptions options) throws IOException {
    this.table = table;
    this.options = options;
    layout = Layout.of(table, options.settings());
    roles = Roles.of(layout, options);
    values = roles.values();
    Decimal given = options.settings().decimal();
    decimal = given == Decimal.AUTO ? DecimalMark.of(layout, roles) : given;
    Timing timing = roles.timing();
    times = timing.hasTimes() ? new TimeReader(timing) : null;
    boolean complex = values.imag() != null;
    outline =
        new Outline(
            table.unit,
            describe(),
            values.kind(),
            values.unnamedBar().isPresent(),
            complex,
            timing.newestFirst(),
            timing.isLocal(),
            times == null ? options.untimed(complex) : TimeScale.DATES,
            null);
    interruptions = new Interruptions(layout, roles);
    secondKey = new SecondKey(table, roles, options);
    // I/Q samples may be any number, so no code for a gap is guessed among them.
    codes =
        new MissingCodes(options.settings().missingNumbers().orElse(complex ? List.of() : null));
    read = roles.numbers();
    numbers = new Double[layout.columns().size()];
    Set<Column> needed = new HashSet<>(values.columns());
    fewestCells =
        layout.columns().stream()
            .filter(each -> each.type.isData() || each.equals(roles.key()) || needed.contains(each))
            .mapToInt(column -> column.index + 1)
            .max()
            .orElse(0);
    rows = layout.data(table.all());
  }

  private List<String> describe() {
    List<String> parts = new ArrayList<>(List.of(table.describe()));
    if (!layout.hasNames()) {
      parts.add("no header");
    }
    int others = layout.above().size() - (layout.header() == null ? 0 : 1);
    if (others > 0) {
      parts.add(Words.count(others, "other " + table.unit) + " above the data");
    }
    parts.addAll(roles.describe(decimal, options.columns().ranges()));
    return parts;
  }

  @Override
  public WrittenOffsets offsets() {
    return times == null ? new WrittenOffsets() : times.offsets();
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public @Nullable FileSample next() throws IOException {
    for (Row row; ready.isEmpty() && !interruptions.hasEnded() && (row = rows.next()) != null; ) {
      take(row);
    }
    return ready.poll();
  }

  /** Nothing is counted before the row is known to be a sample of the first table. */
  private void take(Row row) {
    String key;
    long time;
    try {
      checkWidth(row);
      key = roles.key() == null ? "" : key(row, roles.key());
      time = time(row, key);
      for (Column column : read) {
        numbers[column.index] = number(row, column);
      }
    } catch (InputException e) {
      interruptions.afterFault(row, e);
      return;
    }
    interruptions.afterSample(row, key, time);
    if (!interruptions.hasEnded()) {
      secondKey.check(row, time);
      add(row, key, time);
    }
  }

  private void checkWidth(Row row) {
    if (table.separator() != 0
        && (row.width() < fewestCells || row.filledWidth() > numbers.length)) {
      throw table.refusal(
          row.line(),
          "the row has %s, but the %s %d"
              .formatted(
                  Words.count(row.width(), "cell"),
                  layout.hasNames() ? "header has" : "others have",
                  numbers.length));
    }
  }

  private String key(Row row, Column column) {
    Cell cell = row.cell(column.index);
    String key = keys.get(cell);
    if (key == null) {
      key = table.separator() == 0 ? cell.text() : CsvOutput.unguard(cell.text());
      if (key.indexOf('\uFFFD') >= 0) {
        throw badCell(
            row,
            column.describe(),
            key,
            "text in one encoding; save the file in UTF-8, or set file.encoding");
      }
      if (keys.size() < MOST_SHARED_KEYS) {
        keys.put(cell, key);
      }
    }
    return key;
  }

  private long time(Row row, String key) {
    if (times == null) {
      if (interruptions.isSummary(row)) {
        throw badCell(row, "column 1", row.cell(0).text(), "a sample, as more follow");
      }
      return TimeScale.duration(counts.getOrDefault(counter(key), 0L), options.rate());
    }
    try {
      return times.read(row, key);
    } catch (DateTimeException e) {
      throw badCell(
          row, roles.timing().describeColumns(), times.text(row), String.valueOf(e.getMessage()));
    }
  }

  private String counter(String key) {
    return outline.timeScale().counts() ? "" : key;
  }

  /** Null for a gap. */
  private @Nullable Double number(Row row, Column column) {
    Cell cell = row.cell(column.index);
    Double number = cell.number(decimal);
    if (number == null && !cell.isGap() && !options.settings().isMissing(cell.text())) {
      throw badCell(
          row,
          column.describe(),
          cell.text(),
          cell.type() == Cell.Type.NUMBER
              ? "the decimal mark of the other rows; --set file.decimal=point or comma names it"
              : "a number such as -0.25 or 1e-3; file.missing names marks for no value");
    }
    return number;
  }

  private InputException badCell(Row row, String column, String cell, String expected) {
    return new InputException(
        "%s, %s%s: found %s, but expected %s"
            .formatted(
                table.place(row.line()),
                column.startsWith("'") ? "column " : "",
                column,
                cell.isEmpty() ? "nothing" : Words.quoted(cell),
                expected));
  }

  private void add(Row row, String key, long time) {
    Map<String, Double> extras = extras(row);
    Double imag = values.imag() == null ? Double.valueOf(0) : value(row, values.imag());
    for (Column column : values.columns()) {
      Double number = numbers[column.index];
      // In a column for each key, NaN fills the days before a series begins.
      if (number == null || imag == null || (values.columns().size() > 1 && number.isNaN())) {
        gaps.add(row);
      } else if (!codes.isGap(number, column, row)) {
        String own =
            roles.key() != null ? key : values.areKeys() ? column.key() : options.onlyKey();
        Bar bar = options.columns().ranges() ? values.bars().get(column) : null;
        Map<String, Double> all = bar == null ? extras : withRange(extras, bar, row, number);
        ready.add(new FileSample(new Input(own, time, number, imag, all), row.line()));
      }
    }
    if (times == null) {
      counts.merge(counter(key), 1L, Long::sum);
    } else if (changeOfUnit == null && times.lastFormat() != roles.timing().format()) {
      changeOfUnit =
          "the unit of the times changes from %s to %s in %s %d; each was read in its own"
              .formatted(
                  Setting.word(roles.timing().format()),
                  Setting.word(times.lastFormat()),
                  table.unit,
                  row.line());
    }
  }

  /** The number of a cell in the row that was just parsed; null for a gap or its code. */
  private @Nullable Double value(Row row, Column column) {
    Double number = numbers[column.index];
    return number == null || codes.isGap(number, column, row) ? null : number;
  }

  /**
   * A gap leaves its extra out: a bound is optional, and the engine rejects a missing covariate.
   */
  private Map<String, Double> extras(Row row) {
    if (roles.extras().isEmpty() && roles.optional().isEmpty()) {
      return Map.of();
    }
    Map<String, Double> extras = new TreeMap<>();
    roles.optional().forEach((name, column) -> extras.put(name, numbers[column.index]));
    extras.values().removeIf(number -> number == null || number.isNaN());
    for (Map.Entry<String, Column> extra : roles.extras().entrySet()) {
      Column column = extra.getValue();
      Double number = value(row, column);
      if (number != null) {
        extras.put(extra.getKey(), number);
      } else if (column.type != Cell.Type.GAP) {
        emptyExtras
            .computeIfAbsent(
                extra.getKey(), name -> new Omissions("empty cell", "of " + column.describe()))
            .add(row);
      }
    }
    return extras;
  }

  /** Adds a bar's high and low, adjusted as the value is, unless one of its cells is a gap. */
  private Map<String, Double> withRange(
      Map<String, Double> extras, Bar bar, Row row, double value) {
    ToDoubleFunction<Column> number =
        part -> requireNonNullElse(row.cell(part.index).number(decimal), Double.NaN);
    double adjustment = value / number.applyAsDouble(bar.close());
    double high = number.applyAsDouble(bar.high()) * adjustment;
    double low = number.applyAsDouble(bar.low()) * adjustment;
    Map<String, Double> all = new TreeMap<>(extras);
    if (Double.isFinite(high + low)) {
      all.putIfAbsent(SamplingSettings.HIGH, high);
      all.putIfAbsent(SamplingSettings.LOW, low);
    }
    return all;
  }

  @Override
  public List<String> remarks() {
    List<String> lines = new ArrayList<>();
    gaps.describe(table.unit).ifPresent(lines::add);
    emptyExtras.values().forEach(empty -> empty.describe(table.unit).ifPresent(lines::add));
    Optional.ofNullable(changeOfUnit).ifPresent(lines::add);
    if (!options.columns().ranges() && !values.bars().isEmpty()) {
      lines.add(
          "the file has highs and lows, which these settings ignore; for daily bars, model.measure=range forecasts better from them, as the preset daily-bars does");
    }
    for (String name : options.columns().optional()) {
      if (!roles.optional().containsKey(name) && !name.equals(ColumnChoice.REALISED)) {
        lines.add(
            "warning: the settings name the column "
                + Words.quoted(name)
                + ", which the file lacks");
      }
    }
    lines.addAll(codes.remarks(table.unit));
    lines.addAll(interruptions.remarks());
    return lines;
  }
}
