package io.volstream.benchmarks.job;

import io.volstream.basket.Baskets;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.engine.Engine;
import io.volstream.engine.Schedule;
import io.volstream.file.History;
import io.volstream.file.TableFiles;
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
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The processor time for an input sample whose key is in 0, 10 and 100 baskets of the same 30
 * members. Each round runs all three, and the figures are the medians of the rounds. With the
 * argument {@code job} they run from Kafka to Kafka, and otherwise without Flink. Any further
 * argument, such as {@code flink.state.backend.type=rocksdb}, changes a setting of the job. With
 * the arguments {@code book 500} it is the cost of one book of so many members, in money.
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
    if (args.length > 0 && args[0].equals("book")) {
      measureBook(Integer.parseInt(args[1]), args.length > 2 ? Integer.parseInt(args[2]) : 5);
      return;
    }
    System.out.println(
        "| Case | µs a sample, no basket | 10 baskets | 100 baskets | 100 over 10 | The same, less no basket's |\n|---|--:|--:|--:|--:|--:|");
    if (args.length > 0 && args[0].equals("job")) {
      Map<String, String> given =
          SettingsSource.read(null, Stream.of(args).skip(1).toList(), Map.of());
      try (Rig rig = new Rig()) {
        try (Rig.InputTopic feed = rig.new InputTopic("backlog", MEMBERS)) {
          feed.send(MEMBERS * BACKLOG_STEPS);
        }
        measure(
            "the job",
            Integer.getInteger("rounds", 3),
            baskets -> microsInTheJob(rig, given, baskets));
      }
    } else {
      List<Input> together = inputs(MEMBERS, 1500);
      measure("without Flink", 5, baskets -> micros(weights(baskets), MEMBERS, together));
    }
  }

  private static void measureBook(int members, int count) {
    List<Input> inputs = inputs(members, 1500);
    Map<String, String> book = new HashMap<>();
    IntStream.range(0, members)
        .forEach(member -> book.put("baskets.book.amounts." + key(member), "1000"));
    List<double[]> rounds = new ArrayList<>();
    while (rounds.size() < count) {
      rounds.add(new double[] {micros(Map.of(), members, inputs), micros(book, members, inputs)});
    }
    System.out.printf(
        Locale.ROOT,
        "%.1f µs a sample for the members alone, and %.2f times that with their book%n",
        median(rounds, cost -> cost[0]),
        median(rounds, cost -> cost[1] / cost[0]));
  }

  /** The samples are made as they are read, so that they take no memory. */
  private static List<Input> inputs(int members, int steps) {
    Simulator simulator = new Simulator(EngineSettings.of(Map.of()).model(), Map.of(), 0, 1);
    double[] market = DoubleStream.generate(simulator::next).limit(steps).toArray();
    double[] own = DoubleStream.generate(simulator::next).limit(100_003).toArray();
    String[] keys = IntStream.range(0, members).mapToObj(BasketCost::key).toArray(String[]::new);
    return new AbstractList<>() {
      @Override
      public Input get(int i) {
        int step = i / members;
        return new Input(
            keys[i % members],
            step * 1_000_000L,
            market[step] + own[(i % members * 4099 + step) % own.length],
            0);
      }

      @Override
      public int size() {
        return members * steps;
      }
    };
  }

  private static void measure(String name, int count, Trial trial) throws Exception {
    // Once unmeasured, for the JIT compiler.
    trial.micros(10);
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

  private static double micros(Map<String, String> holdings, int members, List<Input> inputs) {
    Settings settings = JobSettings.of(holdings);
    History none = History.read(settings);
    SeriesOutput nowhere = row -> {};
    Schedule schedule = TableFiles.schedule(settings);
    Baskets books =
        new Engine(settings, none, schedule, RejectRow::of, nowhere, move -> {}).basketsInMemory();
    Engine engine =
        new Engine(settings, none, schedule, RejectRow::of, nowhere, move -> books.accept(move, 0));
    List<SeriesState> states = Stream.generate(SeriesState::new).limit(members).toList();
    List<ArrayStore> stores = Stream.generate(ArrayStore::new).limit(members).toList();
    Origin origin = new Origin("", 0, 0);
    long began = THREAD.getCurrentThreadCpuTime();
    for (int i = 0; i < inputs.size(); i++) {
      engine.accept(states.get(i % members), stores.get(i % members), inputs.get(i), origin);
    }
    return (THREAD.getCurrentThreadCpuTime() - began) / 1e3 / inputs.size();
  }
}
