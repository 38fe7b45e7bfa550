package io.volstream.benchmarks.job;

import io.volstream.job.StandIns;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;

/**
 * The job on RocksDB: a sample's cost against the window's size, the state of a key, and 100,000
 * keys. Run it with {@code JAVA_OPTS=-Xmx1g}, which the broker then has to share.
 */
public final class StateCost {
  private static final int KEYS = 100;
  private static final int MANY_KEYS = 100_000;
  private static final int ROUNDS = 3;
  private static final Map<String, String> ROCKSDB =
      Map.of(
          "flink.state.backend.type",
          "rocksdb",
          "flink.execution.checkpointing.incremental",
          "true");

  private StateCost() {}

  /** Arguments choose among {@code windows} and {@code keys}. */
  public static void main(String[] args) throws Exception {
    List<String> parts = args.length == 0 ? List.of("windows", "keys") : List.of(args);
    try (Rig rig = new Rig()) {
      if (parts.contains("windows")) {
        windows(rig);
      }
      if (parts.contains("keys")) {
        manyKeys(rig);
      }
    }
  }

  private static void windows(Rig rig) throws Exception {
    try (Rig.InputTopic feed = rig.new InputTopic("few", KEYS)) {
      feed.send(22_000L * KEYS);
    }
    Map<Integer, List<Rig.Cost>> costs = new TreeMap<>();
    Map<Integer, Long> bytes = new TreeMap<>();
    for (int round = 0; round < 2 * ROUNDS; round++) {
      int window = round % 2 == 0 ? 1000 : 10_000;
      try (Rig.Job job =
          rig
          .new Job(
              Rig.Graph.REAL,
              "few",
              with("refit.every", "0", "window.size", String.valueOf(window)))) {
        costs
            .computeIfAbsent(window, unused -> new ArrayList<>())
            .add(job.measure(11_000L * KEYS, 21_000L * KEYS));
        bytes.put(window, size(job.stop()) / KEYS);
      }
    }
    System.out.println(
        "| Window | µs a sample between refits | Over the first | Bytes a key | Bound: 1.25 × raw + 1 KB |\n|--:|--:|--:|--:|--:|");
    double first = JobSpeed.median(costs.getOrDefault(1000, List.of())).wall();
    costs.forEach(
        (window, each) ->
            System.out.printf(
                Locale.ROOT,
                "| %,d | %.2f | %.2f | %,d | %,d |%n",
                window,
                JobSpeed.median(each).wall(),
                JobSpeed.median(each).wall() / first,
                bytes.get(window),
                10 * window + 1024));
  }

  /**
   * Filling so many windows through Kafka would take 100 million samples, so a stand-in stores
   * them.
   */
  private static void manyKeys(Rig rig) throws Exception {
    // The first round of refits is not measured, since it mostly waits for the JIT compiler.
    int warmUp = 21;
    int rounds = warmUp + 20;
    try (Rig.InputTopic feed = rig.new InputTopic("many", MANY_KEYS)) {
      feed.send(MANY_KEYS);
      String savepoint;
      try (Rig.Job filler = rig.new Job(StandIns::filler, "many", ROCKSDB)) {
        filler.await(MANY_KEYS);
        savepoint = filler.stop();
      }
      long bytes = size(savepoint);
      feed.send((long) rounds * MANY_KEYS);
      try (Rig.Job job =
          rig
          .new Job(
              Rig.Graph.REAL,
              "many",
              with(
                  "flink.execution.state-recovery.path",
                  savepoint,
                  "flink.execution.checkpointing.interval",
                  "10s"))) {
        Rig.Cost cost = job.measure((long) warmUp * MANY_KEYS, (long) rounds * MANY_KEYS);
        System.gc();
        System.out.printf(
            Locale.ROOT,
            "%n%,d keys with full windows (%,d bytes each), %d more samples each with refits: %,.0f samples/s; heap in use %d MB of %d%n",
            MANY_KEYS,
            bytes / MANY_KEYS,
            rounds - warmUp,
            1e6 / cost.wall(),
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
            Runtime.getRuntime().maxMemory() >> 20);
      }
    }
  }

  private static long size(String savepoint) throws IOException {
    return PathUtils.sizeOfDirectory(Path.of(URI.create(savepoint)));
  }

  private static Map<String, String> with(String... pairs) {
    Map<String, String> values = new TreeMap<>(ROCKSDB);
    for (int i = 0; i < pairs.length; i += 2) {
      values.put(pairs[i], pairs[i + 1]);
    }
    return values;
  }
}
