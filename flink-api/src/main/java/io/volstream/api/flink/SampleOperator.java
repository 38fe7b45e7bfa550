package io.volstream.api.flink;

import static io.volstream.row.PlainValues.instant;
import static io.volstream.row.PlainValues.orNull;

import io.volstream.api.flink.Volatility.Detection;
import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.ModelUpdate;
import io.volstream.api.flink.Volatility.Reject;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.row.DetectionRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.Input;
import io.volstream.row.PlainRefusal;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.TreeMap;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Turns the engine's rows into the public records, and gives each the Flink timestamp of the task's
 * latest sample. Flink's own collector would give what the end of the input releases the timestamp
 * {@code Long.MAX_VALUE}, which overflows a window and which Kafka refuses.
 */
final class SampleOperator extends KeyedProcessOperator<String, Sample, Forecast> {
  static final OutputTag<Detection> DETECTIONS =
      new OutputTag<>("detections", TypeInformation.of(Detection.class));
  static final OutputTag<ModelUpdate> MODELS =
      new OutputTag<>("models", TypeInformation.of(ModelUpdate.class));
  static final OutputTag<Reject> REJECTS =
      new OutputTag<>("rejects", TypeInformation.of(Reject.class));

  private static final long serialVersionUID = 1;

  /** What {@link StreamRecord#getTimestamp} gives for a record without one. */
  private static final long NO_TIMESTAMP = Long.MIN_VALUE;

  private transient Sample current;
  private transient long timestamp;

  @SuppressWarnings("NullAway.Init") // It is read only while a sample is at hand.
  SampleOperator(Settings settings) {
    super(new SampleFunction(settings));
  }

  @Override
  public void open() throws Exception {
    timestamp = NO_TIMESTAMP;
    ((SampleFunction) userFunction).sendTo(this::emit);
    super.open();
  }

  @Override
  public void processElement(StreamRecord<Sample> element) throws Exception {
    current = element.getValue();
    timestamp = element.getTimestamp();
    super.processElement(element);
  }

  private void emit(OutputRow row) {
    if (row instanceof ForecastRow forecast) {
      output.collect(stamped(forecast(forecast)));
    } else if (row instanceof DetectionRow detection) {
      output.collect(DETECTIONS, stamped(detection(detection)));
    } else if (row instanceof ModelRow model) {
      output.collect(MODELS, stamped(model(model)));
    } else if (row instanceof PlainRefusal refusal) {
      Input late = refusal.late();
      Sample sample =
          late == null
              ? current
              : new Sample(
                  late.key(), instant(late.time()), late.value(), late.imag(), late.extras());
      output.collect(REJECTS, stamped(new Reject(refusal.reason(), refusal.message(), sample)));
    }
  }

  private <T> StreamRecord<T> stamped(T result) {
    return timestamp == NO_TIMESTAMP
        ? new StreamRecord<>(result)
        : new StreamRecord<>(result, timestamp);
  }

  private static Forecast forecast(ForecastRow row) {
    return new Forecast(
        row.key(),
        instant(row.time()),
        row.sequence(),
        row.value(),
        row.imag(),
        orNull(row.mean()),
        orNull(row.deviation()),
        orNull(row.volatility()),
        orNull(row.threshold()),
        orNull(row.pValue()),
        row.detected(),
        orNull(row.nextMean()),
        orNull(row.nextVolatility()),
        orNull(row.nextThreshold()),
        row.modelVersion(),
        row.extras().toMap());
  }

  private static Detection detection(DetectionRow row) {
    return new Detection(
        row.key(),
        instant(row.time()),
        row.sequence(),
        row.value(),
        row.imag(),
        row.score(),
        row.volatility(),
        row.threshold(),
        row.pValue(),
        row.episode(),
        row.modelVersion(),
        row.extras().toMap());
  }

  private static ModelUpdate model(ModelRow row) {
    return new ModelUpdate(
        row.key(),
        instant(row.time()),
        row.sequence(),
        row.version(),
        row.model(),
        new TreeMap<>(row.parameters()),
        row.logLikelihood(),
        row.observations(),
        row.iterations(),
        row.converged(),
        new ArrayList<>(row.warnings()),
        new TreeMap<>(row.extras()));
  }
}
