package io.volstream.benchmarks.job;

import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.configuration.SettingsSource;
import io.volstream.model.Window;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The same I/Q samples as pulses of 1,000 cells and as single messages, Kafka to Kafka. */
public final class PulseSpeed {
  private static final int CELLS = 1000;
  private static final int REFIT_EVERY = 256;
  private static final int ROUNDS = 3;

  /** Refits of each cell before the measurement, and by its end. */
  private static final int FIRST_REFIT = 4;

  private static final int LAST_REFIT = 24;

  private PulseSpeed() {}

  /** Each argument, such as {@code model.mean=ar}, changes a setting. */
  public static void main(String[] args) throws Exception {
    Map<String, String> single = SettingsSource.read(null, List.of(args), Map.of());
    single.putAll(
        Map.of(
            "input.kind", "iq",
            "topics.forecasts", "none",
            "window.size", "1024",
            "window.min", "512",
            "refit.every", String.valueOf(REFIT_EVERY)));
    Map<String, String> pulsed = new TreeMap<>(single);
    pulsed.put("input.record", "pulse");
    try (Rig rig = new Rig()) {
      publish(rig, single);
      List<Rig.Cost> messages = new ArrayList<>();
      List<Rig.Cost> pulses = new ArrayList<>();
      for (int round = 0; round <= ROUNDS; round++) {
        messages.add(cost(rig, "single", single));
        pulses.add(cost(rig, "pulses", pulsed));
      }
      // The first round is for the JIT compiler.
      Rig.Cost message = JobSpeed.median(messages.subList(1, messages.size()));
      Rig.Cost pulse = JobSpeed.median(pulses.subList(1, pulses.size()));
      System.out.printf(
          Locale.ROOT,
          "| Single messages, samples/s | Pulses, samples/s | Ratio | Processor µs a sample, single | pulses |%n"
              + "|--:|--:|--:|--:|--:|%n| %,.0f | %,.0f | %.2f | %.2f | %.2f |%n",
          1e6 / message.wall(),
          1e6 / pulse.wall(),
          message.wall() / pulse.wall(),
          message.processor(),
          pulse.processor());
    }
  }

  /** Each cell reads one long series from a place of its own. */
  private static void publish(Rig rig, Map<String, String> values) throws Exception {
    int length = 1 << 21;
    Window series =
        new Simulator(EngineSettings.of(Map.of("input.kind", "iq")).model(), Map.of(), 0, 1)
            .window(length);
    String[] keys =
        IntStream.range(0, CELLS).mapToObj("radar/%04d"::formatted).toArray(String[]::new);
    try (SamplePublisher single = new SamplePublisher(rig.settings("single", values));
        SamplePublisher pulses = new SamplePublisher(rig.settings("pulses", values))) {
      for (int pulse = 0; pulse < (LAST_REFIT + 3) * REFIT_EVERY; pulse++) {
        long time = Rig.START_MICROS + 1000L * pulse;
        double[] real = new double[CELLS];
        double[] imag = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
          real[cell] = series.column(0)[(cell * 2053 + pulse) % length];
          imag[cell] = series.column(1)[(cell * 2053 + pulse) % length];
          single.publish(new Input(keys[cell], time, real[cell], imag[cell]));
        }
        pulses.publishPulse(new PulseInput("radar", time, 0, real, imag, Map.of()));
      }
      single.flush();
      pulses.flush();
    }
  }

  /** Without forecasts, the models tell how far the job is. */
  private static Rig.Cost cost(Rig rig, String topic, Map<String, String> values) throws Exception {
    try (Rig.Job job = rig.new Job(Rig.Graph.REAL, topic, values)) {
      Rig.Cost model = job.measure(FIRST_REFIT * CELLS, LAST_REFIT * CELLS);
      return new Rig.Cost(model.wall() / REFIT_EVERY, model.processor() / REFIT_EVERY);
    }
  }
}
