package io.volstream.file.layout;

import static io.volstream.file.cell.Cell.Type.GAP;
import static io.volstream.file.cell.Cell.Type.NUMBER;
import static io.volstream.file.layout.Name.Meaning.AUXILIARY;
import static io.volstream.file.layout.Name.Meaning.CHANGE;
import static io.volstream.file.layout.Name.Meaning.CLOSE;
import static io.volstream.file.layout.Name.Meaning.DAY_BEFORE;
import static io.volstream.file.layout.Name.Meaning.LOG;
import static io.volstream.file.layout.Name.Meaning.RETURN;
import static java.util.Objects.requireNonNull;

import io.volstream.file.source.InputException;
import io.volstream.pipeline.sample.InputKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns of values. They are the first of these that the table has: those that the
 * user chose, columns named like tickers, those named like values, a bar's close, or all other
 * columns of numbers.
 */
final class ValueChoice {
  static final String FLAG = "--column";
  private static final String[] IN_PHASE = {"i", "re", "real", "in phase", "inphase"};
  private static final String[] QUADRATURE = {"imag", "q", "im", "imaginary", "quadrature"};

  /** A name in capitals, but for those that are never tickers. */
  private static final Pattern TICKER =
      Pattern.compile(
          "(?!.*(VALUE|CLOS|PRICE|RETURN|VOLUME|IMAG)|(LAST|PRC|RET|HIGH)$)[A-Z\\d.^=/-]+");

  /** The most that a copy of the previous price is off, in steps; dividends and splits move it. */
  private static final double LAG_ERROR = 0.3;

  /** More prices of one rank are those of several series, and are not compared in pairs. */
  private static final int MOST_RIVALS = 20;

  private final FreeColumns free;
  private final @Nullable InputKind given;
  private final boolean keyed;
  private final boolean timed;
  private final Prices prices;
  private final Bar.Finder finder;

  /** The table's bar, if it has just one and its close is known. */
  private final @Nullable Bar bar;

  /** The columns that may be closes: none, one, or several between which the user must choose. */
  private final List<Column> closes = new ArrayList<>();

  ValueChoice(FreeColumns free, @Nullable InputKind given, @Nullable Column key, Timing timing) {
    this.free = free;
    this.given = given;
    keyed = key != null;
    timed = timing.hasTimes();
    int rows = free.layout.samples().size();
    List<Column> numbers = new ArrayList<>(free.layout.columns());
    finder = new Bar.Finder(numbers);
    numbers.removeIf(
        each -> each.type != NUMBER || each.equals(key) || timing.columns().contains(each));
    prices = new Prices(rows, key, timing.newestFirst());
    Bar named = new Bar.Finder(numbers).named("", "", null);
    List<Bar> bars = named == null ? new BarSearch(prices, numbers, rows).all() : List.of(named);
    for (Bar each : bars) {
      closes.add(each.close());
      if (each.evidence() == Bar.Evidence.NONE) {
        closes.add(requireNonNull(each.open()));
      }
    }
    closes.sort(Comparator.comparingInt(column -> column.index));
    bar = closes.size() == 1 ? bars.get(0) : null;
    if (given == InputKind.IQ) {
      closes.clear();
    }
  }

  /** Infers the columns that the user did not choose. */
  Values complete(List<Column> chosen, @Nullable Column chosenImag) {
    List<Column> numbers = free.all(ValueChoice::mayHoldValues);
    boolean wide = chosen.isEmpty() && !keyed && closes.isEmpty() && areTickers(numbers);
    Column imag = chosenImag != null || wide ? chosenImag : takeImag(chosen);
    List<Column> values = wide ? numbers : chosen.isEmpty() ? named(imag != null) : chosen;
    if (values.isEmpty() && closes.size() > 1) {
      throw free.refusal(
          "the table holds open, high, low and close, and any of the columns %s may be the close; choose one with --column"
              .formatted(Column.list(closes)));
    }
    if (values.isEmpty()) {
      values = closes.isEmpty() ? others() : closes;
      if (given == InputKind.IQ && imag == null && values.size() == 2) {
        imag = free.takeAll(values).get(1);
        values = values.subList(0, 1);
      } else if (values.size() > 1
          && (keyed || !free.layout.hasNames() || (!timed && values.size() == 2))) {
        throw ambiguous(values);
      }
    }
    check(values, imag);
    InputKind kind = values.equals(closes) ? InputKind.PRICES : kindOf(values);
    return new Values(free.takeAll(values), imag, kind, barsOf(values));
  }

  private void check(List<Column> values, @Nullable Column imag) {
    if (given == null
        && values.stream()
            .map(column -> column.name)
            .anyMatch(name -> name.has(LOG) && name.has(CLOSE) && !name.has(RETURN, CHANGE))) {
      throw free.refusal(
          "log prices are neither prices nor returns; give the prices, or the differences of their logs");
    }
    if (given == InputKind.IQ && imag == null) {
      throw free.askToChoose("input.kind is iq, but no column is named 'imag'", "--imag-column");
    }
    if ((imag != null || keyed) && values.size() > 1) {
      throw free.askToChoose(
          "beside keys or quadrature parts, one column must hold the values", FLAG);
    }
    values.stream()
        .collect(Collectors.groupingBy(Column::key))
        .values()
        .forEach(same -> free.only(same, FLAG));
  }

  /** In a table of several series, a label or the first word of a name tells whose a column is. */
  private Map<Column, Bar> barsOf(List<Column> values) {
    Map<Column, Bar> bars = new LinkedHashMap<>();
    for (Column value : values) {
      String label = value.heading.label();
      String start =
          label.isEmpty() ? value.name.words().replaceFirst(" ?(adj[a-z]* )?[^ ]+$", "") : "";
      boolean plain = values.size() == 1 && value.name.is("value", "price");
      Bar own = bar == null ? finder.named(label, start, plain ? value : null) : bar;
      if (own != null && own.isClosedBy(value)) {
        bars.put(value, own);
      }
    }
    return bars;
  }

  private static boolean mayHoldValues(Column column) {
    return !column.heading.partition()
        && (column.type == NUMBER || (column.type == GAP && !column.heading.name().isEmpty()));
  }

  /** Whether the names are tickers, so that LOW, R or Q among them has no special meaning. */
  private static boolean areTickers(List<Column> numbers) {
    long known =
        numbers.stream()
            .filter(each -> each.name.words().length() > 1 && each.name.isKnown())
            .count();
    return numbers.size() > 2 * Math.max(1, known)
        && numbers.stream()
            .map(column -> column.heading.name())
            .allMatch(TICKER.asMatchPredicate());
  }

  private @Nullable Column takeImag(List<Column> chosen) {
    boolean paired =
        given == InputKind.IQ
            || (given == null
                && chosen.isEmpty()
                && !free.all(each -> each.name.is(IN_PHASE)).isEmpty());
    return free.take(
        List.of(each -> each.name.is("imag"), each -> paired && each.name.is(QUADRATURE)));
  }

  /** The columns whose names say that they hold the values, or none. */
  private List<Column> named(boolean complex) {
    List<Column> plain =
        free.all(each -> each.name.is("value") || (complex && each.name.is(IN_PHASE)));
    List<Column> best = bestPrices();
    List<Column> returns = free.all(column -> mayHoldValues(column) && column.name.has(RETURN));
    if (!plain.isEmpty()
        && (complex
            || free.isClean()
            || (best.isEmpty() && returns.isEmpty() && closes.isEmpty()))) {
      return List.of(free.only(plain, FLAG));
    }
    if (given == InputKind.RETURNS && returns.isEmpty()) {
      returns = free.all(column -> column.name.has(CHANGE) && column.name.words().contains("%"));
    }
    // Beside a bar's prices, "value" is the turnover.
    boolean turnover = !closes.isEmpty() || (namesBars() && !best.isEmpty());
    List<Column> found = new ArrayList<>(turnover ? List.of() : plain);
    found.addAll(given == InputKind.RETURNS && !returns.isEmpty() ? List.of() : best);
    found.addAll(given == InputKind.PRICES && !best.isEmpty() ? List.of() : returns);
    if (!areOneField(found)) {
      throw ambiguous(found);
    }
    return found;
  }

  /** The prices with the best name; of several, those that are no open, high, low or lag. */
  private List<Column> bestPrices() {
    List<Column> all = free.all(column -> !column.type.isTime() && column.name.isPrice());
    // MetaTrader leaves LAST empty for currencies, and draws its own bars from the bid.
    Predicate<Column> used =
        each ->
            DoubleStream.of(each.numbers()).anyMatch(number -> Math.abs(number) > 0)
                && !each.isNamed("<ASK>");
    Predicate<Column> fit = all.stream().anyMatch(used) ? used : any -> true;
    int rank = all.stream().filter(fit).mapToInt(column -> column.name.priceRank()).min().orElse(0);
    List<Column> best =
        all.stream()
            .filter(column -> column.name.priceRank() == rank)
            .filter(fit.or(column -> !column.heading.label().isEmpty() || hasOwner(column)))
            .toList();
    if (areOneField(best) || best.size() > MOST_RIVALS) {
      return best;
    }
    List<Column> left = new ArrayList<>(best);
    left.removeIf(
        price -> price.name.has(DAY_BEFORE) || (bar != null && bar.hasBesideClose(price)));
    left.removeIf(
        copy ->
            best.stream()
                .anyMatch(
                    price -> prices.move(price, copy) < LAG_ERROR * prices.move(price, price)));
    return left.isEmpty() ? best : left;
  }

  /** Whether the columns are the same thing for several series, as AAPL.Close and IBM.Close are. */
  private static boolean areOneField(List<Column> columns) {
    return columns.stream().map(column -> column.heading.name()).distinct().count() <= 1
        || (columns.stream().allMatch(ValueChoice::hasOwner) && kindOf(columns) != null);
  }

  /** Whether the name holds a ticker, as AAPL.Close and ret_IBM do. */
  private static boolean hasOwner(Column column) {
    return column.heading.name().matches("(?=.*\\p{Ll})(.*[ ._])?[A-Z]+([ ._].*)?");
  }

  /** The only column of numbers, or those whose names do not say that they are something else. */
  private List<Column> others() {
    List<Column> numbers = free.all(ValueChoice::mayHoldValues);
    List<Column> others = new ArrayList<>(numbers);
    others.removeIf(column -> numbers.size() > 1 && isIndex(column));
    if (others.size() > 1) {
      others.removeIf(column -> column.name.has(AUXILIARY));
    }
    if (others.isEmpty() || namesBars()) {
      throw free.askToChoose(
          "no column is named like a value, a price or a return, or holds plain numbers", FLAG);
    }
    return others;
  }

  private boolean namesBars() {
    return free.all(column -> column.name.isBar()).size() > 1;
  }

  private boolean isIndex(Column column) {
    return column.isCounter() || (free.layout.hasNames() && column.heading.name().isEmpty());
  }

  private static @Nullable InputKind kindOf(List<Column> columns) {
    if (columns.stream().allMatch(each -> each.name.has(RETURN, CHANGE))) {
      return InputKind.RETURNS;
    }
    return columns.stream().allMatch(each -> each.name.isPrice() || each.name.isBar())
        ? InputKind.PRICES
        : null;
  }

  private InputException ambiguous(List<Column> columns) {
    boolean barePair =
        columns.size() == 2 && kindOf(columns) == null && !columns.get(0).name.isKnown();
    return free.refusal(
        "any of the columns %s may hold the values; choose one with --column, or several with commas between%s%s"
            .formatted(
                Column.list(columns),
                barePair ? ", or --set input.kind=iq if they are I and Q" : "",
                barePair && !free.layout.hasNames() && columns.get(1).matches(Column.WHOLE)
                    ? ", or --set file.decimal=comma if they are one number"
                    : ""));
  }
}
