package io.volstream.file.table;

import static java.util.Objects.requireNonNullElse;

import io.volstream.engine.sampling.Input;
import io.volstream.file.cell.CellType;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.cell.TimeReader;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.Layout;
import io.volstream.file.layout.Roles;
import io.volstream.file.layout.Timing;
import io.volstream.file.layout.ValueColumns;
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
import io.volstream.settings.Setting;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a table whose layout, roles and notation are known. */
final class TableSource implements Source {
  private static final Double NO_IMAG = 0.0;
  private static final int MOST_SHARED_KEYS = 100_000;

  /** The key is null if no column holds keys. */
  private record Parsed(@Nullable String key, long time) {}

  private final Table table;
  private final Layout layout;
  private final Roles roles;
  private final Timing timing;
  private final Decimal decimal;

  private final Outline outline;
  private final TimeScale timeScale;
  private final double rate;
  private final Rows rows;
  private final TimeReader times;
  private final List<String> keys;

  /** A key's samples share one string, which makes each later search for the key quick. */
  private final Map<String, String> keysByCell = new HashMap<>();

  private final int fewestCells;
  private final Column[] read;

  /** The numbers of the row that was last parsed, by column; null for a gap. */
  private final @Nullable Double[] numbers;

  private final Deque<FileSample> ready = new ArrayDeque<>();
  private final Omissions gaps = new Omissions("gap", "where a cell has no value");
  private final Map<String, Omissions> emptyExtras = new TreeMap<>();
  private final Interruptions interruptions;
  private final MissingCodes codes;
  private final Ranges ranges;

  /** The optional extras that the settings name, and the table lacks. */
  private final List<String> absent;

  private @Nullable String changeOfUnit;
  private long count;

  /** With a rate, the rows of each key so far. */
  private final Map<String, Long> rowsByKey = new HashMap<>();

  TableSource(Layout layout, Roles roles, Decimal decimal, ReadOptions options) throws IOException {
    table = layout.table();
    this.layout = layout;
    this.roles = roles;
    this.decimal = decimal;
    timing = roles.timing();
    timeScale =
        timing.hasTimes() ? TimeScale.DATES : options.untimed(roles.values().imag() != null);
    rate = options.rate();
    ranges = new Ranges(layout, roles, decimal, options.columns().ranges());
    absent =
        options.columns().optional().stream()
            .filter(
                name -> !roles.optional().containsKey(name) && !name.equals(ColumnChoice.REALISED))
            .toList();
    outline =
        new Outline(
            table.unit(),
            describe(),
            roles.values().kind(),
            roles.values().unnamedBar().isPresent(),
            roles.values().imag() != null,
            timing.newestFirst());
    interruptions = new Interruptions(layout, roles);
    // I/Q samples may be any number, so no code for a gap is guessed among them.
    List<Double> unlessGiven = roles.values().imag() == null ? null : List.of();
    codes =
        new MissingCodes(
            options.settings().missing().orElse(unlessGiven), layout.columns(), decimal);
    rows = layout.data(table.all());
    times = timing.reader();
    keys =
        roles.hasKeysInHeader()
            ? roles.values().columns().stream().map(ValueColumns::keyOf).toList()
            : List.of(options.onlyKey());
    fewestCells = fewestCells();
    read = roles.numbers().toArray(Column[]::new);
    numbers = new Double[layout.columns().size()];
  }

  private List<String> describe() {
    List<String> parts = new ArrayList<>(List.of(table.describe()));
    int others = layout.above().size() - (layout.header() == null ? 0 : 1);
    if (layout.header() == null) {
      parts.add("no header");
    }
    if (others > 0) {
      parts.add(Words.count(others, "other " + table.unit()) + " above the data");
    }
    parts.addAll(roles.describe(decimal, ranges.read()));
    return parts;
  }

  /**
   * The least width of a row. It may omit trailing text columns, but a missing number could mean
   * that the others have shifted.
   */
  private int fewestCells() {
    if (table.separator() == 0) {
      return 0;
    }
    return Stream.of(
                layout.columns().stream().filter(column -> column.type().isData()),
                roles.values().columns().stream(),
                Stream.ofNullable(roles.key()))
            .flatMap(columns -> columns)
            .mapToInt(Column::index)
            .max()
            .orElse(0)
        + 1;
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public TimeScale timeScale() {
    return timeScale;
  }

  @Override
  public @Nullable FileSample next() throws IOException {
    while (ready.isEmpty()) {
      Row row = interruptions.hasEnded() ? null : rows.next();
      if (row == null) {
        return null;
      }
      take(row);
    }
    return ready.remove();
  }

  /** Nothing is counted before the row is known to be a sample of the first table. */
  private void take(Row row) {
    Parsed parsed;
    try {
      parsed = parse(row);
    } catch (InputException e) {
      interruptions.afterFault(row, e);
      return;
    }
    interruptions.afterSample(row, requireNonNullElse(parsed.key, ""), parsed.time);
    if (!interruptions.hasEnded()) {
      add(row, parsed);
    }
  }

  private Parsed parse(Row row) {
    int width = layout.columns().size();
    if (row.width() < fewestCells
        || (row.width() > width && table.separator() != 0 && row.filledWidth() > width)) {
      throw table.refusal(
          row,
          "the row has %s, but the %s %d"
              .formatted(
                  Words.count(row.width(), "cell"),
                  layout.header() == null ? "others have" : "header has",
                  width));
    }
    String key = roles.key() == null ? null : key(row, roles.key());
    long time = time(row, requireNonNullElse(key, ""));
    for (Column column : read) {
      numbers[column.index()] = number(row, column);
    }
    return new Parsed(key, time);
  }

  private void add(Row row, Parsed parsed) {
    Map<String, Double> extras = extras(row);
    Column imagColumn = roles.values().imag();
    Double imag = imagColumn == null ? NO_IMAG : value(row, imagColumn);
    List<Column> columns = roles.values().columns();
    for (int i = 0; i < columns.size(); i++) {
      Double number = numbers[columns.get(i).index()];
      // In a column for each key, NaN fills the days before a series begins.
      if (number == null || imag == null || (columns.size() > 1 && number.isNaN())) {
        gaps.add(row);
      } else if (!codes.isGap(number, columns.get(i), row)) {
        String key = parsed.key == null ? keys.get(i) : parsed.key;
        ready.add(
            new FileSample(
                new Input(key, parsed.time, number, imag, ranges.addTo(extras, row, i, number)),
                row.line()));
      }
    }
    if (changeOfUnit == null && times.lastFormat() != timing.format()) {
      changeOfUnit =
          "the unit of the times changes from %s to %s in %s %d; each was read in its own"
              .formatted(
                  Setting.word(timing.format()),
                  Setting.word(times.lastFormat()),
                  table.unit(),
                  row.line());
    }
    count++;
    if (timeScale == TimeScale.SECONDS) {
      rowsByKey.merge(requireNonNullElse(parsed.key, ""), 1L, Long::sum);
    }
  }

  /** The number of a cell in the row that was just parsed; null for a gap or its code. */
  private @Nullable Double value(Row row, Column column) {
    Double number = numbers[column.index()];
    return number == null || codes.isGap(number, column, row) ? null : number;
  }

  private String key(Row row, Column column) {
    String key = row.cell(column.index());
    String known = keysByCell.get(key);
    if (known != null) {
      return known;
    }
    if (key.indexOf('\uFFFD') >= 0) {
      throw badCell(
          row,
          column.describe(),
          key,
          "text in one encoding; save the file in UTF-8, or set file.encoding");
    }
    known = table.separator() == 0 ? key : CsvOutput.unguard(key);
    if (keysByCell.size() < MOST_SHARED_KEYS) {
      keysByCell.put(key, known);
    }
    return known;
  }

  private long time(Row row, String key) {
    if (!timing.hasTimes()) {
      if (interruptions.isSummary(row)) {
        throw badCell(row, "column 1", row.cell(0), "a sample, as more follow");
      }
      return Source.duration(timeScale.counts() ? count : rowsByKey.getOrDefault(key, 0L), rate);
    }
    String text = timing.text().apply(row);
    try {
      return times.read(text, key);
    } catch (DateTimeException e) {
      throw badCell(row, timing.columns().describe(), text, String.valueOf(e.getMessage()));
    }
  }

  /**
   * A gap leaves its extra out: a bound is optional, and the engine rejects a missing covariate.
   */
  private Map<String, Double> extras(Row row) {
    if (roles.extras().isEmpty() && roles.optional().isEmpty()) {
      return Map.of();
    }
    Map<String, Double> extras = new TreeMap<>();
    roles
        .optional()
        .forEach(
            (name, column) ->
                Optional.ofNullable(numbers[column.index()])
                    .filter(number -> !number.isNaN())
                    .ifPresent(number -> extras.put(name, number)));
    for (Map.Entry<String, Column> extra : roles.extras().entrySet()) {
      Double number = value(row, extra.getValue());
      if (number != null) {
        extras.put(extra.getKey(), number);
      } else if (extra.getValue().type() != CellType.GAP) {
        emptyExtras
            .computeIfAbsent(
                extra.getKey(),
                name -> new Omissions("empty cell", "of " + extra.getValue().describe()))
            .add(row);
      }
    }
    return extras;
  }

  /** Null for a gap. */
  private @Nullable Double number(Row row, Column column) {
    String cell = row.cell(column.index());
    Double number = NumberText.parseUnambiguous(cell, decimal);
    if (number == null && !NumberText.isGap(cell)) {
      throw badCell(
          row,
          column.describe(),
          cell,
          NumberText.isNumber(cell)
              ? "the decimal mark of the other rows; --set file.decimal=point or comma names it"
              : "a number such as -0.25 or 1e-3");
    }
    return number;
  }

  private InputException badCell(Row row, String column, String cell, String expected) {
    return new InputException(
        "%s, %s%s: found %s, but expected %s"
            .formatted(
                table.place(row),
                column.startsWith("'") ? "column " : "",
                column,
                cell.isEmpty() ? "nothing" : Words.quoted(cell),
                expected));
  }

  @Override
  public List<String> remarks() {
    return Stream.of(
            Stream.concat(Stream.of(gaps), emptyExtras.values().stream())
                .flatMap(left -> left.describe(table.unit()).stream()),
            Stream.ofNullable(changeOfUnit),
            ranges.remark().stream(),
            absent.stream()
                .map(
                    name ->
                        "warning: the settings name the column "
                            + Words.quoted(name)
                            + ", which the file lacks"),
            codes.remarks(table.unit()).stream(),
            interruptions.remarks().stream())
        .flatMap(lines -> lines)
        .toList();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
