package io.volstream.backtest.compare;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.Words;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.pipeline.sample.SessionHours;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One key's realised variances or ranges, made by the engine's own sampler, for HAR. */
final class MeasureTrack {
  private record Entry(long time, double measure) {}

  private final SeriesState state = new SeriesState();
  private final SeriesStore store = new ArrayStore();
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private final @Nullable Sampler sampler;
  private final String source;

  /**
   * Takes a column if there is one, else a bar's ticks, else the range.
   *
   * @param settings those that make the samples
   * @param column the extra with a realised variance, or empty
   * @param ranges whether the file has highs and lows
   */
  MeasureTrack(Settings settings, String column, boolean ranges) {
    Map<String, String> values = new TreeMap<>();
    for (Setting<?> setting : Setting.all(SamplingSettings.DECLARED, List.of(SessionHours.ZONE))) {
      values.put(setting.name(), settings.text(setting));
    }
    SamplingSettings plain = EngineSettings.of(values).sampling();
    String measure = "";
    if (plain.kind() == InputKind.IQ) {
      source = "";
    } else if (!column.isEmpty()) {
      measure = column;
      source =
          column.equals(ColumnChoice.REALISED)
              ? "the file's realised variance"
              : "the column " + Words.quoted(column);
    } else if (plain.barInterval() > 0) {
      measure = MeasureSettings.TICKS;
      source = "the realised variance of each bar's ticks";
    } else if (ranges && plain.kind() == InputKind.PRICES) {
      measure = MeasureSettings.RANGE;
      source = "the range of the highs and lows";
    } else {
      source = "";
    }
    values.put(MeasureSettings.MEASURE.name(), measure);
    sampler = measure.isEmpty() ? null : sampler(EngineSettings.of(values));
  }

  private Sampler sampler(EngineSettings settings) {
    return new Sampler(
        settings.sampling(),
        settings.model().layout(),
        new Sampler.Receiver() {
          @Override
          public void sample(double[] row, SampleFacts facts) {
            while (!waiting.isEmpty() && waiting.getLast().time > facts.time) {
              waiting.removeLast();
            }
            waiting.add(new Entry(facts.time, row[row.length - 1]));
            if (waiting.size() > 2 * Sampler.MAX_WAITING) {
              waiting.remove();
            }
          }

          @Override
          public void warn(long time, String warning) {}

          @Override
          public void gap(double[] row, SampleFacts facts) {}
        },
        (why, origin, late) -> {});
  }

  /** What the measure is, in words; empty if there is none. */
  String source() {
    return source;
  }

  void add(Input input) {
    if (sampler != null) {
      if (sampler.resets(input)) {
        flush();
        state.restart(store);
      }
      sampler.accept(state, store, input, Origin.UNKNOWN);
    }
  }

  void flush() {
    if (sampler != null) {
      sampler.flush("", state, store, Long.MAX_VALUE);
    }
  }

  /** The measure of the next sample of this time, or 0 if it has none. */
  double take(long time) {
    while (!waiting.isEmpty() && waiting.getFirst().time < time) {
      waiting.remove();
    }
    return !waiting.isEmpty() && waiting.getFirst().time == time ? waiting.remove().measure : 0;
  }
}
