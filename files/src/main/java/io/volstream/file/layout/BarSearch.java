package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.layout.BarColumns.Evidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns of open, high, low and close by their numbers, in any order.
 *
 * <p>Two columns lie between two others in nearly every row. Four different shares could do that
 * too, so the range must also be of the size of a step from one row to the next. Of the inner two,
 * the open is the one that stays near the other's previous value.
 */
final class BarSearch {
  /** The four stand among so many neighbouring columns of numbers. */
  private static final int SPAN = 8;

  /** In steps; a random walk's mean range is twice its mean step. */
  private static final double WIDEST_BAR = 8;

  /** Vendors' closes sometimes come from another source than their highs and lows. */
  private static final double FEW_OUTSIDE = 0.05;

  /** More are allowed where the inner columns touch the high and the low. */
  private static final double MOST_OUTSIDE = 0.25;

  /**
   * The most that the move from a close to the next open may be of that from an open to the next
   * close. A random walk gives √(v / (v + 2)), where v is the variance of a night over that of a
   * day.
   */
  private static final double CLEAR_CONTINUITY = 0.85;

  /** Over n rows of unrelated columns, chance alone seldom gives less than exp(-this / √n). */
  private static final double CHANCE = 3;

  /** Half of all bars go the other way than the one before, while two shares seldom cross. */
  private static final double FEWEST_TURNS = 0.3;

  /** In steps: inner columns whose distance changes less than this are made from one price. */
  private static final double RIGID = 0.1;

  private static final int FEWEST_ROWS = 3;

  /** Over fewer rows, shares of like prices often pass for a bar by one sign alone. */
  private static final int ENOUGH_ROWS = 30;

  /** Among more columns of numbers, only continuity shows a bar. */
  private static final int MOST_FOR_WEAK_EVIDENCE = 12;

  private record Found(BarColumns bar, double outside, double range, double continuity) {}

  private final List<Column> columns;
  private final @Nullable Column key;
  private final boolean newestFirst;
  private final int rows;

  BarSearch(List<Column> numbers, @Nullable Column key, boolean newestFirst) {
    this.columns = numbers;
    this.key = key;
    this.newestFirst = newestFirst;
    rows = numbers.isEmpty() ? 0 : numbers.get(0).cells().size();
  }

  /** A bar for each series, those with the best evidence first. */
  List<BarColumns> all() {
    // Among many columns and few rows, some four would pass by chance.
    if (columns.size() < 4 || rows < (columns.size() > SPAN ? 2 * columns.size() : FEWEST_ROWS)) {
      return List.of();
    }
    Prices prices = new Prices(columns, key, newestFirst);
    List<Found> found = new ArrayList<>();
    for (int one = 0; one < columns.size(); one++) {
      for (int other = one + 1; other < Math.min(columns.size(), one + SPAN); other++) {
        around(prices, one, other, found);
      }
    }
    // Old data may have zeros for the opens.
    if (found.isEmpty() && rows >= ENOUGH_ROWS && prices.haveColumnOfZeros()) {
      IntStream.range(0, columns.size()).forEach(close -> around(prices, close, close, found));
    }
    found.sort(
        Comparator.comparingDouble((Found each) -> Math.max(each.outside, FEW_OUTSIDE))
            .thenComparing(each -> each.bar.evidence())
            .thenComparingDouble(Found::range)
            .thenComparingDouble(Found::continuity));
    List<BarColumns> bars = new ArrayList<>();
    for (Found each : found) {
      if (bars.stream().noneMatch(bar -> areOneSeries(prices, bar, each.bar))) {
        bars.add(each.bar);
      }
    }
    return bars;
  }

  /** Averages and limits of the price can make further bars around the same trades. */
  private boolean areOneSeries(Prices prices, BarColumns one, BarColumns other) {
    return Stream.of(other.open(), other.high(), other.low(), other.close())
        .anyMatch(
            part ->
                part != null
                    && (one.hasBesideClose(part)
                        || (isAbove(prices, columns.indexOf(one.high()), columns.indexOf(part))
                            && isAbove(
                                prices, columns.indexOf(part), columns.indexOf(one.low())))));
  }

  /** Adds the bars in which these two are the inner columns. */
  private void around(Prices prices, int left, int right, List<Found> found) {
    int[] near =
        IntStream.range(Math.max(0, right - SPAN + 1), Math.min(columns.size(), left + SPAN))
            .filter(column -> column != left && column != right)
            .toArray();
    int[] highs =
        IntStream.of(near)
            .filter(c -> isAbove(prices, c, left) && isAbove(prices, c, right))
            .toArray();
    int[] lows =
        IntStream.of(near)
            .filter(c -> isAbove(prices, left, c) && isAbove(prices, right, c))
            .toArray();
    for (int high : highs) {
      for (int low : lows) {
        if (high != low && isNarrow(prices, high, low, right)) {
          judge(prices, left, right, high, low).ifPresent(found::add);
        }
      }
    }
  }

  private static boolean isAbove(Prices prices, int upper, int lower) {
    return prices.shareBelow(upper, lower) <= MOST_OUTSIDE;
  }

  /** The first rows of a table with many keys may hold no two of one key, and so no step. */
  private static boolean isNarrow(Prices prices, int high, int low, int close) {
    double step = prices.move(close, close);
    return Double.isNaN(step) || (step > 0 && prices.distance(high, low) <= WIDEST_BAR * step);
  }

  private Optional<Found> judge(Prices prices, int left, int right, int high, int low) {
    // Below 1 if the left column is the open.
    double ratio = prices.move(right, left) / prices.move(left, right);
    double continuity = Math.min(ratio, 1 / ratio);
    double chance = 1 / Math.sqrt(rows);
    boolean crosses = crosses(prices, left, right);
    // The maturities of a curve have their highest and their lowest at the two ends.
    boolean curve = Math.min(high, low) < left && Math.max(high, low) > right;
    boolean touches = touches(prices, left, high, low) && touches(prices, right, high, low);
    double outside = outside(prices, left, right, high, low);
    if (outside > FEW_OUTSIDE && !touches) {
      return Optional.empty();
    }
    boolean twins = prices.distance(left, right) == 0 && prices.distance(high, low) > 0;
    boolean rigid = prices.drift(left, right) < RIGID * prices.move(right, right);
    boolean placed = Math.abs(high - low) == 1 || (!curve && rows >= ENOUGH_ROWS);
    boolean likely =
        columns.size() <= MOST_FOR_WEAK_EVIDENCE
            && (twins
                || (touches && (outside == 0 || !curve))
                || (!curve && rigid)
                || (crosses && placed));
    double clear = Math.min(CLEAR_CONTINUITY, Math.exp(-(touches ? 1 : CHANCE) * chance));
    Evidence evidence;
    if ((crosses || (touches && likely)) && continuity < clear) {
      evidence = Evidence.NUMBERS;
    } else if (!likely) {
      return Optional.empty();
    } else {
      boolean usual = left < Math.min(high, low) && right > Math.max(high, low);
      boolean contradicted = ratio > Math.exp(chance / 2);
      evidence = twins || (usual && !rigid && !contradicted) ? Evidence.PLACE : Evidence.NONE;
    }
    boolean closeFirst = evidence == Evidence.NUMBERS && ratio > 1;
    BarColumns bar =
        new BarColumns(
            left == right ? null : columns.get(closeFirst ? right : left),
            columns.get(high),
            columns.get(low),
            columns.get(closeFirst ? left : right),
            left == right ? Evidence.NUMBERS : evidence);
    return Optional.of(new Found(bar, outside, prices.distance(high, low), continuity));
  }

  /** The greatest share of rows in which an inner column is beyond the high, or the low. */
  private static double outside(Prices prices, int left, int right, int high, int low) {
    return IntStream.of(left, right)
        .mapToDouble(
            inner -> Math.max(prices.shareBelow(high, inner), prices.shareBelow(inner, low)))
        .max()
        .orElseThrow();
  }

  private static boolean crosses(Prices prices, int left, int right) {
    return Double.isNaN(prices.move(right, right))
        ? prices.shareBelow(left, right) > 0 && prices.shareBelow(right, left) > 0
        : prices.turns(left, right) >= FEWEST_TURNS;
  }

  /** Whether a column is sometimes the high itself and sometimes the low, as no other share is. */
  private static boolean touches(Prices prices, int inner, int high, int low) {
    return prices.shareAt(inner, high, low) > 0 && prices.shareAt(inner, low, high) > 0;
  }

  /** Whether four columns may be open, high, low and close, in this order. */
  static boolean isInUsualOrder(List<Column> four) {
    Prices prices = new Prices(four, null, false);
    return four.stream().allMatch(column -> column.type() == CellType.NUMBER)
        && !(outside(prices, 0, 3, 1, 2) > FEW_OUTSIDE)
        && !(prices.distance(1, 2) > WIDEST_BAR * prices.move(3, 3));
  }
}
