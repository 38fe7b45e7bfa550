package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares columns of prices by their first positive numbers. A figure is NaN if no row has the
 * numbers for it.
 */
final class Prices {
  /** Returns and changes have about twice this share of negative numbers. */
  private static final double MOST_NEGATIVES = 0.25;

  private final Map<Column, double[]> positives = new HashMap<>();

  /** Each row's predecessor in time with the same key, or -1. */
  private final int[] previous;

  Prices(int rows, @Nullable Column key, boolean newestFirst) {
    previous = new int[rows];
    Map<Cell, Integer> last = new HashMap<>();
    for (int i = 0; i < rows; i++) {
      int row = newestFirst ? rows - 1 - i : i;
      previous[row] =
          requireNonNullElse(last.put(key == null ? Cell.Text.EMPTY : key.cells.get(row), row), -1);
    }
  }

  /** Days without trades have zeros, and gaps may have negative codes; those become NaN. */
  private double[] of(Column column) {
    return positives.computeIfAbsent(
        column,
        any -> {
          double[] all = column.numbers();
          boolean prices =
              mean(row -> all[row] < 0 ? 1 : 0) <= MOST_NEGATIVES && !isMostlyZero(column);
          return DoubleStream.of(all)
              .map(number -> prices && number > 0 && Double.isFinite(number) ? number : Double.NaN)
              .toArray();
        });
  }

  boolean isMostlyZero(Column column) {
    return mean(row -> column.numbers()[row] == 0 ? 1 : 0) > 0.5;
  }

  /** By how much of itself one column exceeds the other, in each row. */
  private double[] lead(Column one, Column other) {
    double[] above = of(one);
    double[] below = of(other);
    return IntStream.range(0, above.length)
        .mapToDouble(row -> above[row] / below[row] - 1)
        .toArray();
  }

  /** Whether a column in some row equals the second and not the third. */
  boolean isEverAt(Column one, Column equal, Column unequal) {
    return mean(row -> of(one)[row] == of(equal)[row] && of(one)[row] != of(unequal)[row] ? 1 : 0)
        > 0;
  }

  /** The share of rows in which the first column is below the second. */
  double shareBelow(Column one, Column other) {
    double[] lead = lead(one, other);
    return mean(row -> Math.max(0, -Math.signum(lead[row])));
  }

  /** The mean relative distance between two columns. */
  double distance(Column one, Column other) {
    return mean(row -> relative(of(one)[row], of(other)[row]));
  }

  /** The mean relative move from one column to another in the next row. */
  double move(Column from, Column to) {
    return mean(row -> relative(before(of(from), row), of(to)[row]));
  }

  /** The mean change of the relative difference between two columns from one row to the next. */
  double drift(Column one, Column other) {
    double[] lead = lead(one, other);
    return mean(row -> Math.abs(lead[row] - before(lead, row)));
  }

  /** The share of rows in which two columns have crossed since the row before; ties aside. */
  double turns(Column one, Column other) {
    double[] lead = lead(one, other);
    return mean(
        row -> {
          double product = lead[row] * before(lead, row);
          return product < 0 ? 1 : product > 0 ? 0 : Double.NaN;
        });
  }

  private double before(double[] numbers, int row) {
    return previous[row] < 0 ? Double.NaN : numbers[previous[row]];
  }

  private static double relative(double one, double other) {
    return Math.abs(one - other) / Math.max(one, other);
  }

  private double mean(IntToDoubleFunction ofRow) {
    return IntStream.range(0, previous.length)
        .mapToDouble(ofRow)
        .filter(term -> !Double.isNaN(term))
        .average()
        .orElse(Double.NaN);
  }
}
