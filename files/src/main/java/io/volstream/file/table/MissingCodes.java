package io.volstream.file.table;

import io.volstream.file.cell.Row;
import io.volstream.file.layout.Column;
import io.volstream.file.output.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.jspecify.annotations.Nullable;

/**
 * Tells numbers that stand for no value, such as -99.99, from values.
 *
 * <p>Unless {@code file.missing} lists the codes, negative nines are gaps where they lie far from
 * their column's other numbers. Other usual codes could be real spikes, so they are kept and get a
 * warning.
 */
final class MissingCodes {
  /**
   * In standard deviations. A small code must be further out: a limit of -9.99% is a real return.
   */
  private static final double FAR = 6;

  private static final double VERY_FAR = 20;

  /** A code that is not far out is still suspect if it makes more than this share of a column. */
  private static final double OFTEN = 0.02;

  private static final int SELDOM = 5;
  private static final int EXTREMES = 2;
  private static final double SMALLEST_GAP = 99;

  /** From 0.99 to 999999999.999999999. */
  private static final double[] NINES =
      IntStream.range(2, 100)
          .mapToDouble(
              digits -> Double.parseDouble("9".repeat(digits / 10) + "." + "9".repeat(digits % 10)))
          .filter(code -> code != 9)
          .sorted()
          .toArray();

  /** Sizes of the other common codes: those of surveys and instruments, and integer limits. */
  private static final double[] OTHER_CODES = {
    66, 77, 88, 777, 888, 999.25, 7777, 8888, 32_767, 32_768, 65_535, 1e20, 1e30
  };

  /** A column's ordinary numbers, and the usual codes that were kept. */
  private static final class Seen {
    final Map<Double, Omissions> kept = new TreeMap<>();
    final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    final StandardDeviation spread = new StandardDeviation(false);
    long rows;
    boolean hasHead;

    void add(double number) {
      if (Double.isFinite(number)) {
        numbers.accept(number);
        spread.increment(number);
      }
    }

    boolean isFar(double code) {
      double limit = Math.abs(code) < SMALLEST_GAP ? VERY_FAR : FAR;
      return Math.abs(code - numbers.getAverage()) > limit * spread.getResult();
    }

    boolean isSuspect(double code, long count) {
      return (numbers.getCount() > SELDOM && isFar(code))
          || (code <= -SMALLEST_GAP && count > Math.max(SELDOM, OFTEN * rows));
    }
  }

  private final @Nullable List<Double> given;
  private final Map<Column, Seen> seen = new LinkedHashMap<>();
  private final Map<Double, Omissions> gaps = new TreeMap<>();

  /** {@code given} is null if the codes are to be guessed. */
  MissingCodes(@Nullable List<Double> given) {
    this.given = given;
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
    Seen others = seen.computeIfAbsent(column, any -> new Seen());
    others.rows++;
    if (!isCommonCode(number)) {
      others.add(number);
      return false;
    }
    if (number <= -SMALLEST_GAP && Arrays.binarySearch(NINES, -number) >= 0) {
      if (!others.hasHead) {
        // A code in the first row is judged by those below, less the extremes, which may be totals.
        others.hasHead = true;
        double[] head =
            DoubleStream.of(column.numbers())
                .filter(each -> Double.isFinite(each) && !isCommonCode(each))
                .sorted()
                .toArray();
        int extremes = head.length > 4 * EXTREMES ? EXTREMES : 0;
        Arrays.stream(head, extremes, head.length - extremes).forEach(others::add);
      }
      // A series that begins later has only codes so far.
      if (others.numbers.getMin() >= 0 || others.isFar(number)) {
        return true;
      }
    }
    others.kept.computeIfAbsent(number, code -> new Omissions("cell", "")).add(row);
    return false;
  }

  private static boolean isCommonCode(double number) {
    double size = Math.abs(number);
    return size >= NINES[0]
        && (Arrays.binarySearch(NINES, size) >= 0 || Arrays.binarySearch(OTHER_CODES, size) >= 0);
  }

  /** The gaps, and the first code that may be one too. */
  List<String> remarks(String unit) {
    List<String> lines = new ArrayList<>();
    gaps.values().forEach(each -> each.describe(unit).ifPresent(lines::add));
    if (given == null) {
      lines.replaceAll(
          line -> "warning: " + line + "; if that is a value, add --set file.missing=none");
    }
    for (Map.Entry<Column, Seen> column : seen.entrySet()) {
      for (Map.Entry<Double, Omissions> code : column.getValue().kept.entrySet()) {
        if (column.getValue().isSuspect(code.getKey(), code.getValue().count())) {
          lines.add(
              "warning: %s has %2$s in %3$s; if that stands for no value, add --set file.missing=%2$s"
                  .formatted(
                      column.getKey().describe(),
                      Numbers.format(code.getKey()),
                      code.getValue().extent(unit)));
          return lines;
        }
      }
    }
    return lines;
  }
}
