package io.volstream.job;

import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.operator.HeadSerializer;
import io.volstream.operator.KeyedStore;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import io.volstream.simulate.Simulator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The job with something else in the engine's place. It is in the job's package to reach its parts.
 */
public final class StandIns {
  private StandIns() {}

  /** The job without the engine and its state: the same source, keying, sink and output records. */
  public static void baseline(StreamExecutionEnvironment environment, Settings settings) {
    VolatilityJob.define(
        environment, settings, Boundedness.CONTINUOUS_UNBOUNDED, new Baseline(settings));
  }

  /**
   * A job that gives the key of each sample the state of a full window, and answers with a
   * forecast.
   */
  public static void filler(StreamExecutionEnvironment environment, Settings settings) {
    VolatilityJob.define(
        environment, settings, Boundedness.CONTINUOUS_UNBOUNDED, new Filler(settings));
  }

  /**
   * The job without the line detector and its state: the same pulses come in, and as many dwells go
   * out.
   */
  public static void withoutLineDetector(
      StreamExecutionEnvironment environment, Settings settings) {
    VolatilityJob.define(
        environment,
        settings,
        Boundedness.CONTINUOUS_UNBOUNDED,
        new EmptyDwells(settings.get(DwellSettings.PULSES).orElseThrow()));
  }

  /** For one radar, whose pulses come whole. */
  private static final class EmptyDwells
      extends KeyedProcessFunction<String, Arrival, OutputRecord> {
    private static final long serialVersionUID = 1;

    private final int length;
    private long pulses;

    EmptyDwells(int length) {
      this.length = length;
    }

    @Override
    public void processElement(Arrival arrival, Context context, Collector<OutputRecord> out) {
      if (arrival instanceof Arrival.Whole pulse && ++pulses % length == 0) {
        Extras extras = new Extras(List.of(DwellRow.PULSE_RATE), new double[] {1000});
        for (int cell = 0; cell < pulse.echoes().size(); cell++) {
          out.collect(
              OutputRecord.of(
                  new DwellRow(
                      new CellKey(pulse.key(), cell).text(),
                      pulse.echoes().time(),
                      pulses / length,
                      2,
                      3,
                      false,
                      0,
                      extras)));
        }
      }
    }
  }

  /** Runs the real engine through one window when it opens, and keeps what that leaves. */
  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  private abstract static class Rehearsed
      extends KeyedProcessFunction<String, Arrival, OutputRecord> implements SeriesOutput {
    private static final long serialVersionUID = 1;
    private static final int ROWS = 1000;

    final Settings settings;

    transient SeriesState state;
    transient ArrayStore store;
    transient ForecastRow forecast;
    transient ModelRow model;

    /** The samples between the engine's last two refits. */
    transient long refitEvery;

    Rehearsed(Settings settings) {
      this.settings = settings;
    }

    @Override
    public void open(OpenContext context) {
      state = new SeriesState();
      store = new ArrayStore();
      EngineSettings engineSettings = EngineSettings.from(settings).reading(InputKind.RETURNS);
      SeriesEngine engine = new SeriesEngine(engineSettings);
      Simulator simulator = new Simulator(engineSettings.model(), Map.of(), ROWS, 1);
      for (int t = 0; t < ROWS; t++) {
        engine.accept(
            state,
            store,
            new Input("k00000", 1_700_000_000_000_000L + t, simulator.next(), 0),
            this);
      }
    }

    @Override
    public void accept(OutputRow any) {
      if (any instanceof ForecastRow row) {
        forecast = row;
      } else if (any instanceof ModelRow update) {
        refitEvery = model == null ? Long.MAX_VALUE : update.sequence() - model.sequence();
        model = update;
      }
    }
  }

  /**
   * Sends the rehearsal's last rows to the sink for each sample, as often as the engine would make
   * them.
   */
  private static final class Baseline extends Rehearsed {
    private static final long serialVersionUID = 1;
    private static final int SAMPLES_PER_DETECTION = 1000;

    private transient long samples;

    Baseline(Settings settings) {
      super(settings);
    }

    @Override
    public void processElement(Arrival arrival, Context context, Collector<OutputRecord> out)
        throws IOException {
      out.collect(new OutputRecord(arrival.key(), forecast, false));
      if (++samples % refitEvery == 0) {
        out.collect(new OutputRecord(arrival.key(), model, false));
      }
      if (samples % SAMPLES_PER_DETECTION == 0) {
        out.collect(new OutputRecord(arrival.key(), DetectionRow.of(forecast, 4, 1), false));
      }
    }
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  private static final class Filler extends Rehearsed {
    private static final long serialVersionUID = 1;

    private transient ValueState<SeriesState> head;
    private transient SeriesStore keyed;

    Filler(Settings settings) {
      super(settings);
    }

    @Override
    public void open(OpenContext context) {
      super.open(context);
      head = getRuntimeContext().getState(new ValueStateDescriptor<>("head", new HeadSerializer()));
      keyed = new KeyedStore(getRuntimeContext());
    }

    @Override
    public void processElement(Arrival arrival, Context context, Collector<OutputRecord> out)
        throws IOException {
      head.update(state.copy());
      for (long chunk = 0; chunk < Rehearsed.ROWS / 64; chunk++) {
        // Noise that differs from key to key, so that RocksDB cannot compress one against another.
        double factor = 1 + 1e-9 * (arrival.key().hashCode() % 1_000_000);
        keyed.putChunk(
            chunk, Arrays.stream(store.chunk(chunk)).map(value -> value * factor).toArray());
      }
      out.collect(new OutputRecord(arrival.key(), forecast, false));
    }
  }
}
