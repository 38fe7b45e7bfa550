package io.volstream.benchmarks.job;

import io.volstream.benchmarks.RealData;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.configuration.SettingsSource;
import io.volstream.job.StandIns;
import io.volstream.radar.PulseInput;
import io.volstream.settings.Settings;
import io.volstream.simulate.SeaClutter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One radar's pulses through the line detector, Kafka to Kafka, against the same job without it.
 */
public final class RadarSpeed {
  private static final int PULSES = 1024;
  private static final int ROUNDS = 3;

  /** The dwells before the measurement. */
  private static final int FIRST_DWELL = 3;

  private RadarSpeed() {}

  /**
   * The arguments are the cells and the measured dwells, by default 2,000 and 16. Any further one,
   * such as {@code flink.state.backend.type=rocksdb}, changes a setting.
   */
  public static void main(String[] args) throws Exception {
    int cells = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
    int lastDwell = FIRST_DWELL + (args.length > 1 ? Integer.parseInt(args[1]) : 16);
    Map<String, String> values =
        SettingsSource.read(
            RealData.root().resolve("config/radar-targets.yaml"),
            Stream.of(args).skip(2).toList(),
            Map.of());
    try (Rig rig = new Rig()) {
      publish(rig.settings("pulses", values), cells, (lastDwell + 1) * PULSES);
      List<Rig.Cost> with = new ArrayList<>();
      List<Rig.Cost> without = new ArrayList<>();
      for (int round = 0; round <= ROUNDS; round++) {
        with.add(cost(rig, Rig.Graph.REAL, values, cells, lastDwell));
        without.add(cost(rig, StandIns::withoutLineDetector, values, cells, lastDwell));
      }
      // The first round is for the JIT compiler.
      Rig.Cost real = JobSpeed.median(with.subList(1, with.size()));
      Rig.Cost bare = JobSpeed.median(without.subList(1, without.size()));
      System.out.printf(
          Locale.ROOT,
          "| Cells | Heap, MB | Samples/s | Times a 1 kHz radar's | Without the detector | Ratio | Processor ns a sample | without |%n"
              + "|--:|--:|--:|--:|--:|--:|--:|--:|%n| %,d | %,d | %,.0f | %.2f | %,.0f | %.2f | %.0f | %.0f |%n",
          cells,
          Runtime.getRuntime().maxMemory() >> 20,
          1e6 / real.wall(),
          1e3 / real.wall() / cells,
          1e6 / bare.wall(),
          bare.wall() / real.wall(),
          1000 * real.processor(),
          1000 * bare.processor());
    }
  }

  /** Each cell reads one long series from a place of its own. */
  private static void publish(Settings settings, int cells, int pulses) throws IOException {
    int length = 1 << 20;
    double[] sea = new SeaClutter(1).next(length);
    try (SamplePublisher publisher = new SamplePublisher(settings)) {
      for (int pulse = 0; pulse < pulses; pulse++) {
        double[] real = new double[cells];
        double[] imag = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
          real[cell] = sea[2 * ((cell * 2053 + pulse) % length)];
          imag[cell] = sea[2 * ((cell * 2053 + pulse) % length) + 1];
        }
        publisher.publishPulse(
            new PulseInput("radar", Rig.START_MICROS + 1000L * pulse, 0, real, imag, Map.of()));
      }
      publisher.flush();
    }
  }

  /**
   * The counts end halfway through a dwell's records, so that transaction markers do not move them
   * to another dwell.
   */
  private static Rig.Cost cost(
      Rig rig, Rig.Graph graph, Map<String, String> values, long cells, int lastDwell)
      throws Exception {
    try (Rig.Job job = rig.new Job(graph, "pulses", values)) {
      Rig.Cost dwell = job.measure(FIRST_DWELL * cells - cells / 2, lastDwell * cells - cells / 2);
      return new Rig.Cost(dwell.wall() / PULSES, dwell.processor() / PULSES);
    }
  }
}
