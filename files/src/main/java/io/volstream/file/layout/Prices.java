package io.volstream.file.layout;

import io.volstream.file.cell.NumberText;
import io.volstream.file.source.FileSettings.Decimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first positive numbers of some columns, for comparing the columns with each other. A column
 * is given by its index in the list, and a figure is NaN if no row has the numbers for it.
 */
final class Prices {
  private static final double MOST_ZEROS = 0.5;

  /** Returns and changes have about twice this share. */
  private static final double MOST_NEGATIVES = 0.25;

  private final double[][] columns;
  private final boolean zeros;

  /** Each row's predecessor in time with the same key, or -1. */
  private final int[] previous;

  Prices(List<Column> numbers, @Nullable Column key, boolean newestFirst) {
    Decimal mark =
        readable(numbers, Decimal.COMMA) > readable(numbers, Decimal.POINT)
            ? Decimal.COMMA
            : Decimal.POINT;
    columns = numbers.stream().map(column -> parse(column, mark)).toArray(double[][]::new);
    zeros =
        Stream.of(columns).anyMatch(column -> share(column, number -> number == 0) > MOST_ZEROS);
    Arrays.setAll(columns, column -> positive(columns[column]));
    previous = new int[columns[0].length];
    Map<String, Integer> lastOfKey = new HashMap<>();
    for (int i = 0; i < previous.length; i++) {
      int row = newestFirst ? previous.length - 1 - i : i;
      previous[row] =
          Objects.requireNonNullElse(
              lastOfKey.put(key == null ? "" : key.cells().get(row), row), -1);
    }
  }

  private static long readable(List<Column> numbers, Decimal mark) {
    return numbers.stream()
        .flatMap(column -> column.filled().limit(100))
        .filter(cell -> NumberText.parse(cell, mark) != null)
        .count();
  }

  private static double[] parse(Column column, Decimal mark) {
    return column.cells().stream()
        .map(cell -> NumberText.parse(cell, mark))
        .mapToDouble(number -> number == null ? Double.NaN : number)
        .toArray();
  }

  /** Days without trades have zeros, and gaps may have negative codes. */
  private static double[] positive(double[] numbers) {
    boolean prices =
        share(numbers, number -> number < 0) <= MOST_NEGATIVES
            && share(numbers, number -> number == 0) <= MOST_ZEROS;
    return DoubleStream.of(numbers)
        .map(number -> prices && number > 0 && Double.isFinite(number) ? number : Double.NaN)
        .toArray();
  }

  private static double share(double[] numbers, DoublePredicate test) {
    return (double) DoubleStream.of(numbers).filter(test).count() / numbers.length;
  }

  boolean haveColumnOfZeros() {
    return zeros;
  }

  /** The share of rows in which a column equals the second and not the third. */
  double shareAt(int one, int equal, int unequal) {
    return mean(
        row ->
            columns[one][row] == columns[equal][row] && columns[one][row] != columns[unequal][row]
                ? 1
                : 0);
  }

  /** The share of rows in which the first column is below the second. */
  double shareBelow(int one, int other) {
    return mean(
        row -> {
          double difference = columns[one][row] - columns[other][row];
          return Double.isNaN(difference) ? difference : difference < 0 ? 1 : 0;
        });
  }

  /** The mean relative distance between two columns. */
  double distance(int one, int other) {
    return mean(row -> relative(columns[one][row], columns[other][row]));
  }

  /** The mean relative move from one column to another in the next row. */
  double move(int from, int to) {
    return mean(
        row ->
            previous[row] < 0
                ? Double.NaN
                : relative(columns[from][previous[row]], columns[to][row]));
  }

  /** The mean change of the relative difference between two columns from one row to the next. */
  double drift(int one, int other) {
    return mean(row -> Math.abs(lead(one, other, row) - lead(one, other, previous[row])));
  }

  /** The share of rows in which two columns have crossed since the row before. */
  double turns(int one, int other) {
    return mean(
        row -> {
          double product = lead(one, other, row) * lead(one, other, previous[row]);
          return product < 0 ? 1 : product > 0 ? 0 : Double.NaN;
        });
  }

  private double lead(int one, int other, int row) {
    return row < 0 ? Double.NaN : columns[one][row] / columns[other][row] - 1;
  }

  private static double relative(double one, double other) {
    return Math.abs(one - other) / Math.max(one, other);
  }

  private double mean(IntToDoubleFunction ofRow) {
    double sum = 0;
    int count = 0;
    for (int row = 0; row < previous.length; row++) {
      double term = ofRow.applyAsDouble(row);
      if (!Double.isNaN(term)) {
        sum += term;
        count++;
      }
    }
    return sum / count;
  }
}
