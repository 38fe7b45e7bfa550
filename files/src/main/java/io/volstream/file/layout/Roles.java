package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.GAP;
import static io.volstream.file.cell.Cell.Type.NUMBER;

import io.volstream.file.cell.Row;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.ReadOptions;
import io.volstream.model.RowLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has each part of a sample.
 *
 * @param key null if no column holds keys
 * @param optional the extras whose empty cells are nothing to remark on
 * @param ignored the columns that have something in them, but no role
 */
public record Roles(
    @Nullable Column key,
    Timing timing,
    Values values,
    Map<String, Column> extras,
    Map<String, Column> optional,
    List<Column> ignored) {
  private static final Pattern REALISED = Pattern.compile("rv ?\\d*|reali[sz]ed ?var(iance)?");

  /** The columns that the user chose are taken first, and then times, keys and values. */
  public static Roles of(Layout layout, ReadOptions options) throws IOException {
    FreeColumns free = new FreeColumns(layout);
    ColumnChoice given = options.columns();
    Map<String, Column> extras = new TreeMap<>();
    for (String name : given.extras()) {
      extras.put(name, free.takeGiven(name, "the model's covariate settings"));
    }
    extras.put(
        RowLayout.VOLATILITY_MIN, free.takeGiven(given.volatilityMin(), "--volatility-min-column"));
    extras.put(
        RowLayout.VOLATILITY_MAX, free.takeGiven(given.volatilityMax(), "--volatility-max-column"));
    Function<String, @Nullable Column> named =
        name -> free.take(List.of(each -> each.isNamed(name)));
    RowLayout.BOUNDS.forEach(bound -> extras.computeIfAbsent(bound, named));
    extras.values().removeIf(Objects::isNull);
    Map<String, Column> optional = new TreeMap<>();
    given.optional().forEach(name -> optional.computeIfAbsent(name, named));
    List<Column> chosen =
        given.value() == null ? List.of() : free.takeSeveral(given.value(), ValueChoice.FLAG);
    Column imag = free.takeGiven(given.imag(), "--imag-column");
    Column givenKey = free.takeGiven(given.key(), "--key-column");
    List<Column> time = TimeColumns.take(free, given.time());
    Column key = givenKey == null ? KeyColumn.take(free, time) : givenKey;
    Timing timing = Timing.of(layout, time, key, options.settings());
    Values values = new ValueChoice(free, options.kind(), key, timing).complete(chosen, imag);
    if (time.isEmpty() && values.imag() == null && options.settings().sampleRate().isEmpty()) {
      TimeColumns.refuseIfUnclear(free, values.columns());
    }
    if (given.optional().contains(ColumnChoice.REALISED) && values.columns().size() == 1) {
      Predicate<Column> realised =
          each -> each.type == NUMBER && REALISED.matcher(each.name.words()).matches();
      optional.computeIfAbsent(ColumnChoice.REALISED, any -> free.take(List.of(realised)));
    }
    return new Roles(key, timing, values, extras, optional, free.all(each -> each.type != GAP));
  }

  /** The columns whose numbers are read. */
  public List<Column> numbers() {
    List<Column> numbers = new ArrayList<>(values.columns());
    Optional.ofNullable(values.imag()).ifPresent(numbers::add);
    numbers.addAll(extras.values());
    numbers.addAll(optional.values());
    return numbers;
  }

  /** With {@code ranges}, the bars' highs and lows are read too. */
  public List<String> describe(Decimal decimal, boolean ranges) {
    List<String> parts = new ArrayList<>(List.of(timing.describe()));
    if (decimal == Decimal.COMMA) {
      parts.add("decimal commas");
    }
    if (numbers().stream().flatMap(Column::filled).anyMatch(cell -> cell.text().contains("%"))) {
      parts.add("1% as 0.01");
    }
    List<Column> columns = values.columns();
    boolean oneName = columns.stream().map(column -> column.heading.path()).distinct().count() == 1;
    parts.add(
        "values from "
            + (oneName ? columns.get(0).describe() : Column.list(columns))
            + values.unnamedBar().map(bar -> ", " + bar.describe()).orElse(""));
    if (values.imag() != null) {
      parts.add("quadrature parts from " + values.imag().describe());
    }
    if (key != null) {
      parts.add("keys from " + key.describe());
    } else if (values.areKeys()) {
      parts.add(oneName ? "keys from the header's other row" : "each column a key (see --column)");
    } else {
      parts.add(ignored.isEmpty() ? "one series" : "one series (see --key-column)");
    }
    Stream.concat(
            extras.entrySet().stream().filter(extra -> extra.getValue().type != GAP),
            optional.entrySet().stream())
        .forEach(extra -> parts.add(extra.getKey() + " from " + extra.getValue().describe()));
    Set<Column> unused = new LinkedHashSet<>(ignored);
    if (ranges && !values.bars().isEmpty()) {
      Bar first = values.bars().values().iterator().next();
      parts.add(
          "highs from " + first.high().describe() + " and lows from " + first.low().describe());
      values.bars().values().forEach(bar -> List.of(bar.high(), bar.low()).forEach(unused::remove));
    }
    if (!unused.isEmpty()) {
      parts.add("ignoring " + Column.list(unused));
    }
    return parts;
  }

  /** Whether a header further down names the columns that are read as the first one does. */
  public boolean fit(Row header) {
    return Stream.concat(numbers().stream(), Stream.ofNullable(key))
        .allMatch(column -> fits(Name.of(header.cell(column.index).text()), column.name));
  }

  private boolean fits(Name name, Name first) {
    return name.equals(first)
        || (!values.areKeys() && first.isPrice() && name.priceRank() == first.priceRank());
  }
}
