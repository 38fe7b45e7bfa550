package io.volstream.file.layout;

import io.volstream.file.layout.BarColumns.Evidence;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses among a table's prices where their names do not. */
final class PriceChoice {
  /** The most that a copy of the previous price is off, in steps; dividends and splits move it. */
  private static final double LAG_ERROR = 0.3;

  private final @Nullable Column key;
  private final boolean newestFirst;
  private final List<BarColumns> bars;

  /** The numbers are all columns that may hold prices, those that the user chose too. */
  PriceChoice(List<Column> numbers, @Nullable Column key, boolean newestFirst) {
    this.key = key;
    this.newestFirst = newestFirst;
    bars = BarColumns.find(numbers, key, newestFirst);
  }

  /** The bar, if there is just one and its close is known. */
  @Nullable BarColumns bar() {
    return bars.size() == 1 && bars.get(0).evidence() != Evidence.NONE ? bars.get(0) : null;
  }

  /** The columns that may be closes: none, one, or several between which the user must choose. */
  List<Column> closes() {
    return bars.stream()
        .flatMap(
            bar ->
                Stream.concat(
                    Stream.ofNullable(bar.evidence() == Evidence.NONE ? bar.open() : null),
                    Stream.of(bar.close())))
        .sorted(Comparator.comparingInt(Column::index))
        .toList();
  }

  /** Of prices with equally good names, those that are no open, high, low or previous close. */
  List<Column> narrow(List<Column> prices) {
    BarColumns bar = bar();
    List<Column> left =
        prices.stream()
            .filter(price -> bar == null || !bar.hasBesideClose(price))
            .filter(price -> !Names.isOfDayBefore(price.name()))
            .filter(price -> prices.stream().noneMatch(other -> lags(price, other)))
            .toList();
    return left.isEmpty() ? prices : left;
  }

  private boolean lags(Column copy, Column price) {
    Prices pair = new Prices(List.of(copy, price), key, newestFirst);
    return pair.move(1, 0) < LAG_ERROR * pair.move(1, 1);
  }
}
