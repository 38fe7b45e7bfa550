package io.volstream.file.table;

import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.layout.Column;
import io.volstream.file.output.Numbers;
import io.volstream.file.source.FileSettings.Decimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells numbers that stand for no value, such as -99.99, from values.
 *
 * <p>Unless {@code file.missing} lists the codes, negative nines are gaps where they lie far from
 * their column's other numbers. Other usual codes could be real spikes, so they are kept and get a
 * warning.
 */
final class MissingCodes {
  /** In standard deviations. */
  private static final double FAR = 6;

  /** For small codes: a limit of -9.99% is a real return. */
  private static final double VERY_FAR = 20;

  /** A code that is not far out is still suspect if it makes more than this share of a column. */
  private static final double OFTEN = 0.02;

  private static final int SELDOM = 5;
  private static final int EXTREMES = 2;
  private static final double SMALLEST_USUAL = 0.99;
  private static final double SMALLEST_GAP = 99;

  /** 0.99 to 999999999.999999999 in both signs, and the limits and habits of some formats. */
  private static final double[] USUAL =
      DoubleStream.concat(
              nines(),
              DoubleStream.of(
                  66, 77, 88, 777, 888, 7777, 8888, 999.25, 32_767, 32_768, 65_535, 1e20, 1e30))
          .flatMap(code -> DoubleStream.of(code, -code))
          .sorted()
          .toArray();

  private static final double[] GAPS =
      nines().filter(code -> code >= SMALLEST_GAP).map(code -> -code).sorted().toArray();

  /** A column's ordinary numbers, and the usual codes that were kept. */
  private static final class Seen {
    final Map<Double, Omissions> kept = new TreeMap<>();
    long count;
    double mean;
    double squares;
    double least = Double.POSITIVE_INFINITY;
    long rows;
    boolean hasHead;

    void add(double number) {
      if (Double.isFinite(number)) {
        double change = number - mean;
        mean += change / ++count;
        squares += change * (number - mean);
        least = Math.min(least, number);
      }
    }

    boolean isFar(double code) {
      double limit = Math.abs(code) < SMALLEST_GAP ? VERY_FAR : FAR;
      return Math.abs(code - mean) > limit * Math.sqrt(squares / count);
    }
  }

  private final @Nullable List<Double> given;
  private final Decimal decimal;
  private final List<Column> columns;
  private final Seen[] seen;
  private final Map<Double, Omissions> gaps = new TreeMap<>();

  /** {@code given} is null if the codes are to be guessed. */
  MissingCodes(@Nullable List<Double> given, List<Column> columns, Decimal decimal) {
    this.given = given;
    this.decimal = decimal;
    this.columns = columns;
    seen = Stream.generate(Seen::new).limit(columns.size()).toArray(Seen[]::new);
  }

  private static DoubleStream nines() {
    return IntStream.range(0, 100)
        .mapToObj(digits -> "9".repeat(digits / 10) + "." + "9".repeat(digits % 10))
        .filter(text -> text.length() > 2)
        .mapToDouble(Double::parseDouble);
  }

  /** Whether the number in this cell is a gap. Each cell is to be asked for once. */
  boolean isGap(double number, Column column, Row row) {
    boolean gap = given == null ? guess(number, column, row) : given.contains(number);
    if (gap) {
      gaps.computeIfAbsent(
              number, code -> new Omissions("gap", "where a cell has " + Numbers.format(code)))
          .add(row);
    }
    return gap;
  }

  private boolean guess(double number, Column column, Row row) {
    Seen others = seen[column.index()];
    others.rows++;
    if (!isUsual(number)) {
      others.add(number);
      return false;
    }
    if (Arrays.binarySearch(GAPS, number) >= 0) {
      addHead(column, others);
      // A series that begins later has only codes so far.
      if (others.least >= 0 || others.isFar(number)) {
        return true;
      }
    }
    others.kept.computeIfAbsent(number, code -> new Omissions("cell", "")).add(row);
    return false;
  }

  /**
   * A code in the first row is judged by the rows below it, less the extremes, which may be totals.
   */
  private void addHead(Column column, Seen others) {
    if (!others.hasHead) {
      others.hasHead = true;
      double[] head =
          column.cells().stream()
              .map(cell -> NumberText.parse(cell, decimal))
              .mapToDouble(number -> number == null ? Double.NaN : number)
              .filter(number -> Double.isFinite(number) && !isUsual(number))
              .sorted()
              .toArray();
      int extremes = head.length > 4 * EXTREMES ? EXTREMES : 0;
      Arrays.stream(head, extremes, head.length - extremes).forEach(others::add);
    }
  }

  private static boolean isUsual(double number) {
    return Math.abs(number) >= SMALLEST_USUAL && Arrays.binarySearch(USUAL, number) >= 0;
  }

  List<String> remarks(String unit) {
    Stream<String> left = gaps.values().stream().flatMap(each -> each.describe(unit).stream());
    return Stream.concat(
            given == null
                ? left.map(
                    line ->
                        "warning: " + line + "; if that is a value, add --set file.missing=none")
                : left,
            columns.stream().flatMap(column -> suspects(column, unit)).limit(1))
        .toList();
  }

  private Stream<String> suspects(Column column, String unit) {
    Seen others = seen[column.index()];
    return others.kept.entrySet().stream()
        .filter(code -> isSuspect(code.getKey(), code.getValue().count(), others))
        .map(
            code ->
                "warning: %s has %2$s in %3$s; if that stands for no value, add --set file.missing=%2$s"
                    .formatted(
                        column.describe(),
                        Numbers.format(code.getKey()),
                        code.getValue().extent(unit)));
  }

  private static boolean isSuspect(double code, long count, Seen others) {
    return (others.count > SELDOM && others.isFar(code))
        || (code <= -SMALLEST_GAP && count > Math.max(SELDOM, OFTEN * others.rows));
  }
}
