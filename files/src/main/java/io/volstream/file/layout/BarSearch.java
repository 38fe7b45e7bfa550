package io.volstream.file.layout;

import io.volstream.file.cell.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns of open, high, low and close by their numbers, in any order.
 *
 * <p>Two columns lie between two others in nearly every row. Four different shares could do that
 * too, so the range must also be of the size of a step from one row to the next, and the inner two
 * must behave as one price does. Of those, the open stays near the other's previous value.
 *
 * @param columns all that may hold prices
 */
record BarSearch(Prices prices, List<Column> columns, int rows) {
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

  /** Half of all bars go the other way than the one before, while two shares seldom cross. */
  private static final double FEWEST_TURNS = 0.3;

  /** In steps: inner columns whose distance changes less than this are made from one price. */
  private static final double RIGID = 0.1;

  /** Over fewer rows, shares of like prices often pass for a bar by one sign alone. */
  private static final int ENOUGH_ROWS = 30;

  /** Among more columns of numbers, only continuity shows a bar. */
  private static final int MOST_FOR_WEAK_EVIDENCE = 12;

  private record Found(Bar bar, double outside, double range, double continuity) {}

  /** A bar for each series, those with the best evidence first. */
  List<Bar> all() {
    // Among many columns and few rows, some four would pass by chance.
    if (columns.size() < 4 || rows < (columns.size() > SPAN ? 2 * columns.size() : 3)) {
      return List.of();
    }
    List<Found> found = new ArrayList<>();
    for (int one = 0; one < columns.size(); one++) {
      for (int other = one + 1; other < Math.min(columns.size(), one + SPAN); other++) {
        around(one, other, found);
      }
    }
    // Old data may have zeros for the opens.
    if (found.isEmpty() && rows >= ENOUGH_ROWS && columns.stream().anyMatch(prices::isMostlyZero)) {
      IntStream.range(0, columns.size()).forEach(close -> around(close, close, found));
    }
    found.sort(
        Comparator.comparingDouble((Found each) -> Math.max(each.outside, FEW_OUTSIDE))
            .thenComparing(each -> each.bar.evidence())
            .thenComparingDouble(Found::range)
            .thenComparingDouble(Found::continuity));
    List<Bar> bars = new ArrayList<>();
    for (Found each : found) {
      if (bars.stream().noneMatch(bar -> areOneSeries(bar, each.bar))) {
        bars.add(each.bar);
      }
    }
    return bars;
  }

  /** Averages and limits of the price can make further bars around the same trades. */
  private boolean areOneSeries(Bar one, Bar other) {
    return Stream.of(other.open(), other.high(), other.low(), other.close())
        .filter(Objects::nonNull)
        .anyMatch(
            part ->
                one.hasBesideClose(part)
                    || (isAbove(one.high(), part) && isAbove(part, one.low())));
  }

  /** Adds the bars in which the columns at these two places are the inner ones. */
  private void around(int first, int second, List<Found> found) {
    Column left = columns.get(first);
    Column right = columns.get(second);
    List<Column> near =
        new ArrayList<>(
            columns.subList(
                Math.max(0, second - SPAN + 1), Math.min(columns.size(), first + SPAN)));
    near.removeAll(List.of(left, right));
    List<Column> lows =
        near.stream().filter(low -> isAbove(left, low) && isAbove(right, low)).toList();
    // The first rows of a table with many keys may hold no two of one key, and so no step.
    double step = prices.move(right, right);
    for (Column high :
        near.stream().filter(each -> isAbove(each, left) && isAbove(each, right)).toList()) {
      for (Column low : lows) {
        if (!high.equals(low) && step != 0 && !(prices.distance(high, low) > WIDEST_BAR * step)) {
          judge(left, right, high, low).ifPresent(found::add);
        }
      }
    }
  }

  private boolean isAbove(Column upper, Column lower) {
    return prices.shareBelow(upper, lower) <= MOST_OUTSIDE;
  }

  private Optional<Found> judge(Column left, Column right, Column high, Column low) {
    double step = prices.move(right, right);
    double outside = outside(left, right, high, low);
    // No other share is sometimes the high itself and sometimes the low.
    boolean touches =
        Stream.of(left, right)
            .allMatch(each -> prices.isEverAt(each, high, low) && prices.isEverAt(each, low, high));
    boolean crosses =
        Double.isNaN(step)
            ? prices.shareBelow(left, right) > 0 && prices.shareBelow(right, left) > 0
            : prices.turns(left, right) >= FEWEST_TURNS;
    boolean twins = prices.distance(left, right) == 0 && prices.distance(high, low) > 0;
    boolean rigid = prices.drift(left, right) < RIGID * step;
    // The maturities of a curve have their highest and their lowest at the two ends.
    int first = Math.min(high.index, low.index);
    int last = Math.max(high.index, low.index);
    boolean curve = first < left.index && last > right.index;
    boolean likely =
        columns.size() <= MOST_FOR_WEAK_EVIDENCE
            && (twins
                || (touches && outside == 0)
                || (!curve
                    && (touches
                        || rigid
                        || (crosses && (last - first == 1 || rows >= ENOUGH_ROWS)))));
    // Below 1 if the left column is the open. Chance seldom takes it beyond exp(±3 / √rows).
    double ratio = prices.move(right, left) / prices.move(left, right);
    double continuity = Math.min(ratio, 1 / ratio);
    double chance = 1 / Math.sqrt(rows);
    boolean continues =
        (crosses || (touches && likely))
            && continuity < Math.min(CLEAR_CONTINUITY, Math.exp(-(touches ? 1 : 3) * chance));
    if ((outside > FEW_OUTSIDE && !touches) || !(continues || likely)) {
      return Optional.empty();
    }
    boolean usual =
        left.index < first && right.index > last && !rigid && !(ratio > Math.exp(chance / 2));
    Bar.Evidence evidence =
        continues || left.equals(right)
            ? Bar.Evidence.NUMBERS
            : twins || usual ? Bar.Evidence.PLACE : Bar.Evidence.NONE;
    Bar bar =
        continues && ratio > 1
            ? new Bar(right, high, low, left, evidence)
            : new Bar(left.equals(right) ? null : left, high, low, right, evidence);
    return Optional.of(new Found(bar, outside, prices.distance(high, low), continuity));
  }

  /** The greatest share of rows in which an inner column is beyond the high, or the low. */
  private double outside(Column left, Column right, Column high, Column low) {
    return Math.max(
        Math.max(prices.shareBelow(high, left), prices.shareBelow(left, low)),
        Math.max(prices.shareBelow(high, right), prices.shareBelow(right, low)));
  }

  /** Whether four columns may be open, high, low and close, in this order. */
  static boolean isInUsualOrder(List<Column> four) {
    Column close = four.get(3);
    Prices prices = new Prices(close.cells.size(), null, false);
    return four.stream().allMatch(column -> column.type == Cell.Type.NUMBER)
        && !(new BarSearch(prices, four, 0).outside(four.get(0), close, four.get(1), four.get(2))
            > FEW_OUTSIDE)
        && !(prices.distance(four.get(1), four.get(2)) > WIDEST_BAR * prices.move(close, close));
  }
}
