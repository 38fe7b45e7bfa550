package io.volstream.file.layout;

import io.volstream.engine.sampling.InputKind;
import io.volstream.file.cell.CellType;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of values: one, or one for each key.
 *
 * @param imag null if there is none
 * @param kind what the names or a bar say that the values are, if they do
 * @param bar null unless the table has just one, whichever column holds the values
 */
public record ValueColumns(
    List<Column> columns,
    @Nullable Column imag,
    @Nullable InputKind kind,
    @Nullable BarColumns bar) {
  private static final String FLAG = "--column";
  private static final String[] IN_PHASE = {"i", "re", "real", "in phase", "inphase"};
  private static final String[] QUADRATURE = {"imag", "q", "im", "imaginary", "quadrature"};

  /** Names that are never tickers. */
  private static final Pattern PLAIN =
      Pattern.compile("(?i).*(value|clos|price|return|volume|imag).*|last|prc|ret|high");

  /** Takes the columns that the user chose, before any other role can. */
  static ValueColumns takeGiven(FreeColumns free, ColumnChoice given) {
    return new ValueColumns(
        given.value() == null ? List.of() : free.takeSeveral(given.value(), FLAG),
        given.imag() == null ? null : free.takeOne(given.imag(), "--imag-column"),
        null,
        null);
  }

  /** Infers the columns that the user did not choose. */
  ValueColumns complete(
      FreeColumns free,
      @Nullable InputKind given,
      PriceChoice prices,
      boolean keyed,
      boolean timed) {
    List<Column> numbers = free.all(ValueColumns::mayHoldValues);
    List<Column> closes = given == InputKind.IQ ? List.of() : prices.closes();
    boolean wide = columns.isEmpty() && !keyed && closes.isEmpty() && areTickers(numbers);
    Column quadrature = imag != null || wide ? imag : takeImag(free, given);
    List<Column> values = columns;
    if (values.isEmpty()) {
      values = wide ? numbers : named(free, given, prices, quadrature != null);
    }
    if (values.isEmpty() && closes.size() > 1) {
      throw free.refusal(
          "the table holds open, high, low and close, and any of the columns %s may be the close; choose one with --column"
              .formatted(Column.list(closes)));
    }
    if (values.isEmpty()) {
      values = closes;
    }
    if (values.isEmpty()) {
      values = others(free);
      if (given == InputKind.IQ && quadrature == null && values.size() == 2) {
        quadrature = free.takeAll(values).get(1);
        values = values.subList(0, 1);
      } else if (values.size() > 1
          && (keyed || !free.hasHeader() || (!timed && values.size() == 2))) {
        throw ambiguous(free, values);
      }
    }
    if (given == null && values.stream().anyMatch(column -> Names.isLogPrice(column.name()))) {
      throw free.refusal(
          "log prices are neither prices nor returns; give the prices, or the differences of their logs");
    }
    if (given == InputKind.IQ && quadrature == null) {
      throw free.askToChoose("input.kind is iq, but no column is named 'imag'", "--imag-column");
    }
    if (quadrature != null && values.size() > 1) {
      throw ambiguous(free, values);
    }
    values.stream()
        .collect(Collectors.groupingBy(ValueColumns::keyOf))
        .values()
        .forEach(same -> free.only(same, FLAG));
    InputKind kind = values.equals(closes) ? InputKind.PRICES : kindOf(values);
    return new ValueColumns(free.takeAll(values), quadrature, kind, prices.bar());
  }

  /** The bar, if the values are its close and no name says so. */
  public Optional<BarColumns> unnamedBar() {
    return Optional.ofNullable(bar)
        .filter(found -> columns.equals(List.of(found.close())))
        .filter(found -> !Names.isPrice(found.close().name()));
  }

  /** The key of a column in a file with a column for each. */
  public static String keyOf(Column column) {
    return column.label().isEmpty() ? column.name() : column.label();
  }

  private static boolean mayHoldValues(Column column) {
    return column.type() == CellType.NUMBER
        || (column.type() == CellType.GAP && !column.name().isEmpty());
  }

  /** Whether the names are tickers, so that LOW, R or Q among them has no special meaning. */
  private static boolean areTickers(List<Column> numbers) {
    long known =
        numbers.stream()
            .filter(column -> column.name().length() > 1 && Names.isKnown(column.name()))
            .count();
    return numbers.size() > 2 * Math.max(1, known)
        && numbers.stream()
            .map(Column::name)
            .allMatch(name -> name.matches("[A-Z\\d.^=/-]+") && !PLAIN.matcher(name).matches());
  }

  private @Nullable Column takeImag(FreeColumns free, @Nullable InputKind given) {
    boolean paired =
        given == InputKind.IQ
            || (given == null
                && columns.isEmpty()
                && !free.all(column -> Names.is(column.name(), IN_PHASE)).isEmpty());
    return free.take(
        List.of(
            column -> Names.is(column.name(), "imag"),
            column -> paired && Names.is(column.name(), QUADRATURE)));
  }

  /** The columns whose names say that they hold the values, or none. */
  private static List<Column> named(
      FreeColumns free, @Nullable InputKind given, PriceChoice choice, boolean complex) {
    List<Column> plain =
        free.all(
            column ->
                Names.is(column.name(), "value") || (complex && Names.is(column.name(), IN_PHASE)));
    List<Column> prices = bestPrices(free);
    List<Column> returns =
        free.all(column -> mayHoldValues(column) && Names.isReturn(column.name()));
    boolean barred = !choice.closes().isEmpty();
    if (!plain.isEmpty()
        && (complex || free.isClean() || (prices.isEmpty() && returns.isEmpty() && !barred))) {
      return List.of(free.only(plain, FLAG));
    }
    if (given == InputKind.RETURNS && returns.isEmpty()) {
      returns = free.all(column -> Names.isChange(column.name()) && column.name().contains("%"));
    }
    if (prices.size() > 1 && !areOneField(prices)) {
      prices = choice.narrow(prices);
    }
    // Beside a bar's prices, "value" is the turnover.
    List<Column> found =
        new ArrayList<>(barred || (hasBars(free) && !prices.isEmpty()) ? List.of() : plain);
    found.addAll(given == InputKind.RETURNS && !returns.isEmpty() ? List.of() : prices);
    found.addAll(given == InputKind.PRICES && !prices.isEmpty() ? List.of() : returns);
    if (found.size() > 1 && !areOneField(found)) {
      throw ambiguous(free, found);
    }
    return found;
  }

  private static List<Column> bestPrices(FreeColumns free) {
    List<Column> all = free.all(column -> !column.type().isTime() && Names.isPrice(column.name()));
    // MetaTrader leaves LAST empty for currencies, and draws its own bars from the bid.
    List<Column> used =
        all.stream().filter(column -> column.isInUse() && !column.name().equals("<ASK>")).toList();
    int best =
        (used.isEmpty() ? all : used)
            .stream().mapToInt(column -> Names.priceRank(column.name())).min().orElse(0);
    return all.stream()
        .filter(column -> Names.priceRank(column.name()) == best)
        .filter(
            column ->
                used.isEmpty()
                    || used.contains(column)
                    || !column.label().isEmpty()
                    || ownerOf(column).isPresent())
        .toList();
  }

  /** Whether the columns are the same thing for several series, as AAPL.Close and IBM.Close are. */
  private static boolean areOneField(List<Column> columns) {
    return columns.stream().map(Column::name).distinct().count() == 1
        || (columns.stream().allMatch(column -> ownerOf(column).isPresent())
            && kindOf(columns) != null);
  }

  /** The ticker in a name such as AAPL.Close or ret_IBM. */
  private static Optional<String> ownerOf(Column column) {
    return column.name().equals(column.name().toUpperCase(Locale.ROOT))
        ? Optional.empty()
        : Stream.of(column.name().split("[ ._]"))
            .filter(word -> word.matches("[A-Z]+"))
            .findFirst();
  }

  /** The columns of numbers whose names do not say that they are something else. */
  private static List<Column> others(FreeColumns free) {
    List<Column> numbers = free.all(ValueColumns::mayHoldValues);
    List<Column> others =
        numbers.stream()
            .filter(column -> !Names.isAuxiliary(column.name()))
            .filter(column -> numbers.size() == 1 || !isIndex(column, free))
            .toList();
    if (others.isEmpty() && numbers.size() == 1 && Names.is(numbers.get(0).name(), "index")) {
      return numbers;
    }
    if (others.isEmpty() || hasBars(free)) {
      throw free.askToChoose(
          "no column is named like a value, a price or a return, or holds plain numbers", FLAG);
    }
    return others;
  }

  private static boolean hasBars(FreeColumns free) {
    return free.all(column -> Names.isBar(column.name())).size() > 1;
  }

  private static boolean isIndex(Column column, FreeColumns free) {
    return column.isCounter() || (free.hasHeader() && column.name().isEmpty());
  }

  private static @Nullable InputKind kindOf(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    if (names.stream()
        .allMatch(
            name -> Names.is(name, "value") || Names.isReturn(name) || Names.isChange(name))) {
      return InputKind.RETURNS;
    }
    return names.stream().allMatch(name -> Names.isPrice(name) || Names.isBar(name))
        ? InputKind.PRICES
        : null;
  }

  private static InputException ambiguous(FreeColumns free, List<Column> columns) {
    boolean barePair =
        columns.size() == 2 && kindOf(columns) == null && !Names.isKnown(columns.get(0).name());
    return free.refusal(
        "any of the columns %s may hold the values; choose one with --column, or several with commas between%s%s"
            .formatted(
                Column.list(columns),
                barePair ? ", or --set input.kind=iq if they are I and Q" : "",
                barePair && !free.hasHeader() && columns.get(1).matches(Vendors.WHOLE)
                    ? ", or --set file.decimal=comma if they are one number"
                    : ""));
  }
}
