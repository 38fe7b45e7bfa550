package io.volstream.api.flink;

import io.volstream.operator.CalendarCsv;
import io.volstream.operator.FieldTypes;
import io.volstream.pipeline.plan.OperatorSettings;
import io.volstream.settings.Settings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * The operator that keeps a model for each key of a stream, and forecasts its volatility.
 *
 * <pre>{@code
 * Volatility.Streams results = Volatility.of(Map.of("input.kind", "prices")).apply(samples);
 * results.detections().print();
 * }</pre>
 *
 * <p>A key's samples must reach it in the order of their times, but for {@code input.max-delay}.
 * Watermarks play no part. The records' fields mean what those of the job's Avro records do.
 */
public final class Volatility {
  private final Settings settings;

  private Volatility(Settings settings) {
    this.settings = settings;
  }

  /**
   * An operator with these settings, by their dotted names.
   *
   * @throws IllegalArgumentException if a setting is unknown or wrong
   */
  public static Volatility of(Map<String, String> settings) {
    Settings checked = OperatorSettings.of(settings);
    CalendarCsv.read(checked);
    return new Volatility(checked);
  }

  /** Adds the operator to the stream's job, with the uid {@code volatility}. */
  public Streams apply(DataStream<Sample> samples) {
    return apply(samples, "volatility");
  }

  /**
   * Adds the operator to the stream's job.
   *
   * @param uid by which a savepoint finds the state; each operator of a job needs its own
   */
  public Streams apply(DataStream<Sample> samples, String uid) {
    return new Streams(
        samples
            .keyBy(sample -> Objects.requireNonNullElse(sample.key(), ""), Types.STRING)
            .transform(uid, TypeInformation.of(Forecast.class), new SampleOperator(settings))
            .uid(uid));
  }

  /** The results of one operator. A stream that nothing reads is dropped. */
  public static final class Streams {
    private final SingleOutputStreamOperator<Forecast> operator;

    private Streams(SingleOutputStreamOperator<Forecast> operator) {
      this.operator = operator;
    }

    /** One for each return, bar or I/Q sample. Set the operator's parallelism on this stream. */
    public SingleOutputStreamOperator<Forecast> forecasts() {
      return operator;
    }

    /** One for each sample beyond its threshold. */
    public DataStream<Detection> detections() {
      return operator.getSideOutput(SampleOperator.DETECTIONS);
    }

    /** One for each refit, failed refit or warning. */
    public DataStream<ModelUpdate> models() {
      return operator.getSideOutput(SampleOperator.MODELS);
    }

    /** One for each sample that could not be used. */
    public DataStream<Reject> rejects() {
      return operator.getSideOutput(SampleOperator.REJECTS);
    }
  }

  /**
   * One observation of one series. One without a key or a time is rejected.
   *
   * @param time digits beyond the microsecond are dropped
   * @param value a return, a price or the in-phase part, as {@code input.kind} says
   * @param imag the quadrature part of an I/Q sample, and otherwise 0
   * @param extras further numbers, each of which counts only if a setting names it
   */
  public record Sample(
      String key,
      Instant time,
      double value,
      double imag,
      @TypeInfo(FieldTypes.NumberMap.class) Map<String, Double> extras) {
    /** A return or a price, without extras. */
    public Sample(String key, Instant time, double value) {
      this(key, time, value, 0, Map.of());
    }
  }

  /**
   * What the model expected of one sample, before it saw the value, and what it expects of the
   * next. The figures that need a model are null for a key's first nine samples, and for I/Q data
   * until its first fit.
   *
   * @param time the sample's, or the end of its bar
   * @param sequence the sample's number within its key, from 1
   * @param value the return, the log return of a price, or the in-phase part
   * @param deviation the sample's distance from the mean
   * @param volatility the conditional standard deviation, per sample and in the unit of the value
   * @param threshold the deviation that a detection must pass
   * @param pValue the model's probability of a deviation at least this large
   * @param modelVersion 0 before the first fit
   * @param extras figures that only some settings give, such as the price or a value at risk
   */
  public record Forecast(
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
      @TypeInfo(FieldTypes.NumberMap.class) Map<String, Double> extras) {}

  /**
   * A sample that lay beyond its threshold.
   *
   * @param score the residual over the volatility: signed, or for I/Q its modulus
   * @param episode the sequence at which this run of detections began
   */
  public record Detection(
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
      @TypeInfo(FieldTypes.NumberMap.class) Map<String, Double> extras) {}

  /**
   * The outcome of one fit. After a failed fit, and for a warning between fits, it repeats the
   * version and the parameters that stay in force.
   *
   * @param time that of the window's last sample
   * @param parameters the estimates by name, in the data's own unit
   * @param logLikelihood null if no new model was fitted
   * @param observations the samples in the window
   */
  public record ModelUpdate(
      String key,
      Instant time,
      long sequence,
      long version,
      String model,
      @TypeInfo(FieldTypes.NumberMap.class) Map<String, Double> parameters,
      @Nullable Double logLikelihood,
      int observations,
      int iterations,
      boolean converged,
      @TypeInfo(FieldTypes.TextList.class) List<String> warnings,
      @TypeInfo(FieldTypes.NumberMap.class) Map<String, Double> extras) {}

  /**
   * A sample that could not be used.
   *
   * @param reason a short code that stays the same in every release, such as {@code late}
   * @param message the fault in words
   * @param sample as it came
   */
  public record Reject(String reason, String message, Sample sample) {}
}
