package io.volstream.benchmarks.job;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.engine.Engine;
import io.volstream.engine.MemoryBaskets;
import io.volstream.file.History;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import io.volstream.simulate.Simulator;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The processor time for an input sample whose key is in 0, 10 and 100 baskets of the same 30
 * members. Each round runs all three, and the figures are the medians of the rounds. With the
 * argument {@code job} they run from Kafka to Kafka, and otherwise without Flink. Any further
 * argument, such as {@code flink.state.backend.type=rocksdb}, changes a setting of the job.
 */
public final class BasketCost {
  private static final int MEMBERS = 30;
  private static final long BACKLOG_STEPS = 10_000;
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();

  private interface Trial {
    double micros(int baskets) throws Exception;
  }

  private BasketCost() {}

  public static void main(String[] args) throws Exception {
    System.out.println(
        "| Case | µs a sample, no basket | 10 baskets | 100 baskets | 100 over 10 | The same, less no basket's |\n|---|--:|--:|--:|--:|--:|");
    if (args.length > 0 && args[0].equals("job")) {
      Map<String, String> given =
          SettingsSource.read(null, Stream.of(args).skip(1).toList(), Map.of());
      try (Rig rig = new Rig()) {
        try (Rig.InputTopic feed = rig.new InputTopic("backlog", MEMBERS)) {
          feed.send(MEMBERS * BACKLOG_STEPS);
        }
        measure("the job", 3, baskets -> microsInTheJob(rig, given, baskets));
      }
    } else {
      List<Input> together = inputs(1500, 0);
      List<Input> apart = inputs(50, 1);
      measure("members with the same times", 5, baskets -> micros(baskets, together));
      measure("no two with the same time", 5, baskets -> micros(baskets, apart));
    }
  }

  private static List<Input> inputs(int steps, int apart) {
    Simulator simulator = new Simulator(EngineSettings.of(Map.of()).model(), Map.of(), 0, 1);
    Random random = new Random(1);
    List<Input> inputs = new ArrayList<>();
    for (long step = 0; step < steps; step++) {
      double market = simulator.next();
      for (int member = 0; member < MEMBERS; member++) {
        inputs.add(
            new Input(
                key(member),
                step * 1_000_000 + (long) member * apart,
                0.01 * (market + 0.3 * random.nextGaussian()),
                0));
      }
    }
    return inputs;
  }

  private static void measure(String name, int count, Trial trial) throws Exception {
    // Once unmeasured, for the JIT compiler.
    trial.micros(100);
    List<double[]> rounds = new ArrayList<>();
    while (rounds.size() < count) {
      rounds.add(new double[] {trial.micros(0), trial.micros(10), trial.micros(100)});
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
        name,
        median(rounds, cost -> cost[0]),
        median(rounds, cost -> cost[1]),
        median(rounds, cost -> cost[2]),
        median(rounds, cost -> cost[2] / cost[1]),
        median(rounds, cost -> (cost[2] - cost[0]) / (cost[1] - cost[0])));
  }

  private static double median(List<double[]> rounds, ToDoubleFunction<double[]> figure) {
    return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
  }

  private static Map<String, String> weights(int baskets) {
    Random random = new Random(2);
    Map<String, String> weights = new HashMap<>();
    for (int i = 0; i < baskets * MEMBERS; i++) {
      weights.put(
          "baskets.B" + i / MEMBERS + ".weights." + key(i % MEMBERS),
          String.valueOf((0.5 + random.nextDouble()) / MEMBERS));
    }
    return weights;
  }

  /** As the rig names its keys. */
  private static String key(int member) {
    return "k%05d".formatted(member);
  }

  /**
   * All threads' time, the broker's too. The rig counts forecasts, of which the baskets make some.
   * Only the whole backlog has a known share of those, because the partitions are read unevenly and
   * a basket waits for its slowest member.
   */
  private static double microsInTheJob(Rig rig, Map<String, String> given, int baskets)
      throws Exception {
    Map<String, String> changes = weights(baskets);
    changes.putAll(given);
    int forecastsPerStep = MEMBERS + baskets;
    try (Rig.Job job = rig.new Job(Rig.Graph.REAL, "backlog", changes)) {
      long steps = BACKLOG_STEPS - EngineSettings.of(Map.of()).windowMin();
      return job.measure(1, steps * forecastsPerStep).processor() * forecastsPerStep / MEMBERS;
    }
  }

  private static double micros(int baskets, List<Input> inputs) {
    Settings settings = JobSettings.of(weights(baskets));
    History none = History.read(settings);
    SeriesOutput nowhere = row -> {};
    MemoryBaskets books =
        new MemoryBaskets(settings, new Engine(settings, none, RejectRow::of, nowhere));
    Engine engine = new Engine(settings, none, RejectRow::of, nowhere, books::accept);
    List<SeriesState> states = Stream.generate(SeriesState::new).limit(MEMBERS).toList();
    List<ArrayStore> stores = Stream.generate(ArrayStore::new).limit(MEMBERS).toList();
    Origin origin = new Origin("", 0, 0);
    long began = THREAD.getCurrentThreadCpuTime();
    for (int i = 0; i < inputs.size(); i++) {
      engine.accept(states.get(i % MEMBERS), stores.get(i % MEMBERS), inputs.get(i), origin);
    }
    return (THREAD.getCurrentThreadCpuTime() - began) / 1e3 / inputs.size();
  }
}
