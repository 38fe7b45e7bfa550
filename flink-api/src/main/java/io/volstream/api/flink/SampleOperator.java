package io.volstream.api.flink;

import static io.volstream.row.PlainValues.instant;

import io.volstream.api.flink.Volatility.Detection;
import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.ModelUpdate;
import io.volstream.api.flink.Volatility.Reject;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.row.DetectionRow;
import io.volstream.row.Field;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.settings.Settings;
import java.util.List;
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
  private static final List<Field> FORECAST = Field.of(ForecastRow.class);
  private static final List<Field> DETECTION = Field.of(DetectionRow.class);
  private static final List<Field> MODEL = Field.of(ModelRow.class);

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
      output.collect(stamped(convert(forecast, FORECAST, Forecast.class)));
    } else if (row instanceof DetectionRow detection) {
      output.collect(DETECTIONS, stamped(convert(detection, DETECTION, Detection.class)));
    } else if (row instanceof ModelRow model) {
      output.collect(MODELS, stamped(convert(model, MODEL, ModelUpdate.class)));
    } else if (row instanceof PlainRefusal refusal) {
      Input held = refusal.held();
      Sample sample =
          held == null
              ? current
              : new Sample(
                  held.key(), instant(held.time()), held.value(), held.imag(), held.extras());
      output.collect(REJECTS, stamped(new Reject(refusal.reason(), refusal.message(), sample)));
    }
  }

  private <T> StreamRecord<T> stamped(T result) {
    return timestamp == NO_TIMESTAMP
        ? new StreamRecord<>(result)
        : new StreamRecord<>(result, timestamp);
  }

  /** The public records have the rows' fields, in the same order. */
  private static <R> R convert(OutputRow row, List<Field> fields, Class<R> type) {
    Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      Field field = fields.get(i);
      values[i] = field.type() == Field.Type.TIME ? instant(field.whole(row)) : field.value(row);
    }
    return Field.record(type, values);
  }
}
