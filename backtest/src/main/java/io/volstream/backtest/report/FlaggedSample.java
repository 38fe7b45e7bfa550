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
record FlaggedSample(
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
  static final Comparator<FlaggedSample> BY_STRENGTH =
      Comparator.<FlaggedSample>comparingDouble(
              mark -> Math.abs(mark.value - mark.mean) / mark.volatility)
          .thenComparingLong(mark -> -mark.sample);

  /** Writes the marks by column, in the order of their samples. */
  static void write(Strongest<FlaggedSample> kept, ObjectNode node) {
    List<FlaggedSample> marks =
        kept.strongestFirst().stream()
            .sorted(Comparator.comparingLong(FlaggedSample::sample))
            .toList();
    node.put("count", kept.count());
    marks.stream().map(FlaggedSample::sample).forEach(node.putArray("samples")::add);
    node.putRawValue("times", JsonNumbers.millis(marks.size(), i -> marks.get(i).time));
    column(marks, "value", FlaggedSample::value, node);
    column(marks, "mean", FlaggedSample::mean, node);
    column(marks, "volatility", FlaggedSample::volatility, node);
    column(marks, "lowerThreshold", FlaggedSample::lowerThreshold, node);
    column(marks, "upperThreshold", FlaggedSample::upperThreshold, node);
    column(marks, "valueAtRisk", FlaggedSample::valueAtRisk, node);
  }

  private static void column(
      List<FlaggedSample> marks,
      String name,
      ToDoubleFunction<FlaggedSample> figure,
      ObjectNode node) {
    node.putRawValue(
        name, JsonNumbers.rounded(marks.stream().mapToDouble(figure).toArray(), DIGITS));
  }
}
