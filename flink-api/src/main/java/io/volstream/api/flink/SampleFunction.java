package io.volstream.api.flink;

import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.calendar.Calendar;
import io.volstream.engine.Engine;
import io.volstream.engine.Warmup;
import io.volstream.operator.CalendarCsv;
import io.volstream.operator.SeriesFunction;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.row.PlainValues;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.util.Collector;

/** The keyed step for a user's own samples. Its results go to {@link SampleOperator}. */
final class SampleFunction extends SeriesFunction<Sample, Forecast> {
  private static final long serialVersionUID = 1;

  private transient Consumer<OutputRow> results;

  @SuppressWarnings("NullAway.Init") // The operator calls sendTo() first.
  SampleFunction(Settings settings) {
    super(settings, CalendarCsv.read(settings));
  }

  void sendTo(Consumer<OutputRow> consumer) {
    results = consumer;
  }

  @Override
  protected Engine engine(Calendar known, SeriesOutput out) {
    return new Engine(settings, Warmup.NONE, known, PlainRefusal::of, out);
  }

  @Override
  public void processElement(Sample sample, Context context, Collector<Forecast> unused)
      throws IOException {
    if (sample.key() == null || sample.time() == null) {
      output().accept(PlainRefusal.missing(sample.key() == null ? "key" : "time"));
      return;
    }
    Input input =
        new Input(
            sample.key(),
            PlainValues.micros(sample.time()),
            sample.value(),
            sample.imag(),
            extras(sample));
    take(input, Origin.UNKNOWN, context.timerService());
  }

  /** An extra that is null is one that the sample lacks. */
  private static Map<String, Double> extras(Sample sample) {
    if (sample.extras() == null || sample.extras().isEmpty()) {
      return Map.of();
    }
    Map<String, Double> present = new HashMap<>(sample.extras());
    present.values().removeIf(Objects::isNull);
    return present;
  }

  @Override
  protected void emit(OutputRow row) {
    results.accept(row);
  }
}
