package io.volstream.backtest.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.page.JsonNumbers;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A detection or a breach, with the figures of its own sample. It stays exact in a thinned chart.
 *
 * @param sample its place in the key's series, from 0
 * @param valueAtRisk as the value below which the sample is a breach; NaN if none was published
 */
record Mark(
    long sample,
    long time,
    double value,
    double mean,
    double volatility,
    double lowerThreshold,
    double upperThreshold,
    double valueAtRisk) {
  private static final int DIGITS = 9;

  /** By the volatilities from the mean; of equal ones the earlier is the greater. */
  static final Comparator<Mark> BY_STRENGTH =
      Comparator.<Mark>comparingDouble(mark -> Math.abs(mark.value - mark.mean) / mark.volatility)
          .thenComparingLong(mark -> -mark.sample);

  /** Writes the marks by column, in the order of their samples. */
  static void write(Strongest<Mark> kept, ObjectNode node) {
    List<Mark> marks =
        kept.strongestFirst().stream().sorted(Comparator.comparingLong(Mark::sample)).toList();
    node.put("count", kept.count());
    marks.stream().map(Mark::sample).forEach(node.putArray("samples")::add);
    node.putRawValue("times", JsonNumbers.millis(marks.size(), i -> marks.get(i).time));
    column(marks, "value", Mark::value, node);
    column(marks, "mean", Mark::mean, node);
    column(marks, "volatility", Mark::volatility, node);
    column(marks, "lowerThreshold", Mark::lowerThreshold, node);
    column(marks, "upperThreshold", Mark::upperThreshold, node);
    column(marks, "valueAtRisk", Mark::valueAtRisk, node);
  }

  private static void column(
      List<Mark> marks, String name, ToDoubleFunction<Mark> figure, ObjectNode node) {
    node.putRawValue(
        name, JsonNumbers.rounded(marks.stream().mapToDouble(figure).toArray(), DIGITS));
  }
}
