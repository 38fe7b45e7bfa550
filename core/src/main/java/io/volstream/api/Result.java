package io.volstream.api;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Pipeline} gives. The fields mean what those of the job's Avro records do, and a
 * figure that does not exist is null.
 */
public sealed interface Result {
  /** The series or the basket. */
  String key();

  /** The sample's time, or the end of its bar. */
  Instant time();

  /**
   * What the model expected of one sample, before it saw the value, and what it expects of the
   * next.
   *
   * @param sequence the sample's number within its key, from 1
   * @param value the return, the change of a level, a basket's profit, or the in-phase part
   * @param volatility the conditional standard deviation, in the unit of the value
   * @param extras figures that only some settings give, such as the price or a value at risk
   */
  record Forecast(
      String key,
      Instant time,
      long sequence,
      double value,
      double imag,
      @Nullable Double mean,
      @Nullable Double deviation,
      @Nullable Double volatility,
      @Nullable Double threshold,
      @Nullable Double pValue,
      boolean detected,
      @Nullable Double nextMean,
      @Nullable Double nextVolatility,
      @Nullable Double nextThreshold,
      long modelVersion,
      Map<String, Double> extras)
      implements Result {}

  /**
   * An alarm. It follows its sample's forecast.
   *
   * @param score the residual over the volatility
   * @param episode the sequence at which this run of alarms began
   */
  record Detection(
      String key,
      Instant time,
      long sequence,
      double value,
      double imag,
      double score,
      double volatility,
      double threshold,
      double pValue,
      long episode,
      long modelVersion,
      Map<String, Double> extras)
      implements Result {}

  /**
   * A refit or a warning.
   *
   * @param logLikelihood null if no new model was fitted, and the parameters stay as they were
   */
  record ModelUpdate(
      String key,
      Instant time,
      long sequence,
      long version,
      String model,
      Map<String, Double> parameters,
      @Nullable Double logLikelihood,
      int observations,
      int iterations,
      boolean converged,
      List<String> warnings,
      Map<String, Double> extras)
      implements Result {}

  /** Where a basket's risk comes from, after the sample with this sequence. */
  record Contributions(String key, Instant time, long sequence, List<Share> members)
      implements Result {}

  /**
   * One member's part in a basket.
   *
   * @param volatility its share; these add up to the basket's next volatility
   * @param correlation with the basket
   * @param hedge the amount of it to add that makes the basket's variance least
   */
  record Share(String key, double amount, double volatility, double correlation, double hedge) {}

  /**
   * A sample that could not be used.
   *
   * @param value null if it was not finite
   * @param reason a short code that stays the same in every release, such as {@code late}
   */
  record Reject(String key, Instant time, @Nullable Double value, String reason, String message)
      implements Result {}
}
