package io.volstream.benchmarks.job;

import io.volstream.configuration.SettingsSource;
import io.volstream.job.StandIns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The job beside its baseline, Kafka to Kafka, with 1,000 keys whose windows are full. Arguments
 * choose among {@code throughput}, {@code daily}, {@code rocksdb}, {@code every-tick} and {@code
 * latency}.
 */
public final class JobSpeed {
  static final int KEYS = 1000;
  static final long FULL_WINDOWS = 1000L * KEYS;
  private static final long SAMPLES = 5 * FULL_WINDOWS;
  private static final int ROUNDS = 3;
  private static final String BACKLOG = "backlog";

  private JobSpeed() {}

  public static void main(String[] args) throws Exception {
    List<String> parts =
        args.length == 0
            ? List.of("throughput", "daily", "rocksdb", "every-tick", "latency")
            : List.of(args);
    try (Rig rig = new Rig()) {
      try (Rig.InputTopic feed = rig.new InputTopic(BACKLOG, KEYS)) {
        feed.send(SAMPLES);
      }
      // Once unmeasured, for the JIT compiler.
      cost(rig, Rig.Graph.REAL, Map.of(), 4 * FULL_WINDOWS);
      cost(rig, StandIns::baseline, Map.of(), 4 * FULL_WINDOWS);
      System.out.println(
          "| Settings | Baseline, samples/s | Job, samples/s | Job over baseline | Range | Processor µs a sample, baseline | job |");
      System.out.println("|---|--:|--:|--:|--:|--:|--:|");
      double rate =
          compare(
              rig,
              "default",
              Map.of(),
              SAMPLES * 9 / 10,
              parts.contains("throughput") ? ROUNDS : 1);
      if (parts.contains("daily")) {
        Map<String, String> daily =
            SettingsSource.read(
                Path.of(System.getProperty("volstream.root"), "config/daily.yaml"),
                List.of("window.size=1000"),
                Map.of());
        compare(rig, "the preset `daily`", daily, 3 * FULL_WINDOWS, ROUNDS);
      }
      if (parts.contains("rocksdb")) {
        compare(
            rig,
            "default, on RocksDB",
            Map.of("flink.state.backend.type", "rocksdb"),
            4 * FULL_WINDOWS,
            ROUNDS);
      }
      if (parts.contains("every-tick")) {
        compare(rig, "`refit.every: 1`", Map.of("refit.every", "1"), 2 * FULL_WINDOWS, ROUNDS);
      }
      if (parts.contains("latency")) {
        Latency.compare(rig, rate / 2);
      }
    }
  }

  /** Prints the medians of rounds that take turns, and returns the job's samples a second. */
  private static double compare(
      Rig rig, String label, Map<String, String> changes, long until, int rounds) throws Exception {
    List<Rig.Cost> baselines = new ArrayList<>();
    List<Rig.Cost> jobs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      baselines.add(cost(rig, StandIns::baseline, changes, until));
      jobs.add(cost(rig, Rig.Graph.REAL, changes, until));
    }
    Rig.Cost baseline = median(baselines);
    Rig.Cost job = median(jobs);
    // The machine's speed drifts, so each job is held against the baseline that ran just before it.
    double[] shares =
        IntStream.range(0, rounds)
            .mapToDouble(round -> 100 * baselines.get(round).wall() / jobs.get(round).wall())
            .sorted()
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.0f | %.0f%% | %.0f%% to %.0f%% | %.2f | %.2f |%n",
        label,
        1e6 / baseline.wall(),
        1e6 / job.wall(),
        shares[rounds / 2],
        shares[0],
        shares[rounds - 1],
        baseline.processor(),
        job.processor());
    return 1e6 / job.wall();
  }

  private static Rig.Cost cost(Rig rig, Rig.Graph graph, Map<String, String> changes, long until)
      throws Exception {
    try (Rig.Job job = rig.new Job(graph, BACKLOG, changes)) {
      return job.measure(FULL_WINDOWS * 6 / 5, until);
    }
  }

  static Rig.Cost median(List<Rig.Cost> costs) {
    return costs.stream()
        .sorted(Comparator.comparingDouble(Rig.Cost::wall))
        .toList()
        .get(costs.size() / 2);
  }
}
