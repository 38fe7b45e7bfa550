package io.volstream.benchmarks.job;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.embedded.ScratchDirectory;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.configuration.FlinkSettings;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.job.VolatilityJob;
import io.volstream.kafka.Topics;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import io.volstream.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** A real broker, and jobs on it at parallelism 2, all in this process and on loopback. */
final class Rig implements AutoCloseable {
  /** Adds a job's graph to an environment. */
  interface Graph {
    Graph REAL =
        (environment, settings) ->
            VolatilityJob.define(environment, settings, Boundedness.CONTINUOUS_UNBOUNDED);

    void define(StreamExecutionEnvironment environment, Settings settings);
  }

  /**
   * Per record, in microseconds: the wall clock's time, and that of all threads, the broker's too.
   */
  record Cost(double wall, double processor) {}

  static final long START_MICROS = 1_800_000_000_000_000L;

  private final ScratchDirectory scratch = new ScratchDirectory();
  private final EmbeddedKafka kafka;
  private final Admin admin;
  private int jobs;

  Rig() throws Exception {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
    kafka = EmbeddedKafka.start(scratch.resolve("kafka"), 0);
    admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServers()));
  }

  /** Simulated series on a topic of their own. */
  final class InputTopic implements AutoCloseable {
    final String topic;
    private final SamplePublisher publisher;
    private final String[] keys;
    private final double[] returns;
    private long sent;

    InputTopic(String topic, int keyCount) throws Exception {
      this.topic = topic;
      publisher = new SamplePublisher(settings(topic, Map.of()));
      keys = IntStream.range(0, keyCount).mapToObj("k%05d"::formatted).toArray(String[]::new);
      Simulator simulator = new Simulator(EngineSettings.of(Map.of()).model(), Map.of(), 0, 1);
      returns = DoubleStream.generate(simulator::next).limit(1 << 22).toArray();
    }

    /** Sends to each key in turn. Each reads one long series from a place of its own. */
    void send(long samples) throws IOException {
      for (long end = sent + samples; sent < end; sent++) {
        int key = (int) (sent % keys.length);
        long round = sent / keys.length;
        double value = returns[(int) ((key * 4099L + round) % returns.length)];
        publisher.publish(new Input(keys[key], START_MICROS + round * 1_000_000, value, 0));
      }
    }

    @Override
    public void close() throws IOException {
      publisher.flush();
      publisher.close();
    }
  }

  /** A running job with output topics of its own. */
  final class Job implements AutoCloseable {
    final Settings settings;
    private final JobClient client;
    private final CompletableFuture<JobExecutionResult> result;
    private boolean stopped;
    private final Map<TopicPartition, OffsetSpec> countedPartitions = new HashMap<>();

    Job(Graph graph, String topic, Map<String, String> changes) throws Exception {
      settings = settings(topic, changes);
      Map<OutputKind, String> outputs = TopicSettings.from(settings).outputs();
      String counted =
          outputs.getOrDefault(
              OutputKind.DWELLS,
              outputs.getOrDefault(OutputKind.FORECASTS, outputs.get(OutputKind.MODELS)));
      for (int partition = 0; partition < EmbeddedKafka.PARTITIONS; partition++) {
        countedPartitions.put(new TopicPartition(counted, partition), OffsetSpec.latest());
      }
      Configuration flink = FlinkSettings.given(settings);
      StreamExecutionEnvironment environment =
          StreamExecutionEnvironment.createLocalEnvironment(2, flink);
      graph.define(environment, settings);
      client = environment.executeAsync();
      result = client.getJobExecutionResult();
    }

    /**
     * Waits until about so many dwells, or else forecasts, or else models, are in Kafka, and
     * returns how many are.
     */
    long await(long count) throws InterruptedException, ExecutionException {
      while (true) {
        long written =
            admin.listOffsets(countedPartitions).all().get().values().stream()
                .mapToLong(end -> end.offset())
                .sum();
        if (written >= count) {
          return written;
        }
        if (result.isDone()) {
          throw new IllegalStateException("the job ended: " + result.get());
        }
        Thread.sleep(50);
      }
    }

    /**
     * The cost of each record between two counts of {@link #await}, while the job works off a
     * backlog.
     */
    Cost measure(long from, long to) throws InterruptedException, ExecutionException {
      long first = await(from);
      long wall = System.nanoTime();
      long processor = processorNanos();
      double thousandths = 1000.0 * (await(to) - first);
      return new Cost(
          (System.nanoTime() - wall) / thousandths, (processorNanos() - processor) / thousandths);
    }

    /** Stops with a savepoint in the backends' common format, and returns its place. */
    String stop() throws InterruptedException, ExecutionException {
      stopped = true;
      return client
          .stopWithSavepoint(
              false,
              scratch.resolve("savepoints").toUri().toString(),
              SavepointFormatType.CANONICAL)
          .get();
    }

    @Override
    public void close() {
      if (!stopped && !result.isDone()) {
        client.cancel().exceptionally(ended -> null).join();
      }
      result.exceptionally(cancelled -> null).join();
      if (!stopped) {
        // Gigabytes of old results would make later rounds pay for the page cache.
        admin
            .deleteTopics(TopicSettings.from(settings).written())
            .all()
            .toCompletionStage()
            .toCompletableFuture()
            .join();
      }
    }
  }

  Settings settings(String topic, Map<String, String> changes) throws Exception {
    String name = "job" + ++jobs;
    Map<String, String> values = new TreeMap<>(changes);
    values.put("job.name", name);
    values.put("kafka.bootstrap-servers", kafka.bootstrapServers());
    values.put("topics.samples", topic);
    if (!changes.containsKey("topics.forecasts")) {
      values.put("topics.latest", name + ".latest");
    }
    List.of("forecasts", "detections", "models", "rejects", "dwells", "tracks")
        .forEach(kind -> values.putIfAbsent("topics." + kind, name + "." + kind));
    List.of(
            "jobmanager.bind-host",
            "taskmanager.bind-host",
            "taskmanager.host",
            "rest.bind-address")
        .forEach(option -> values.put("flink." + option, "127.0.0.1"));
    values.put("flink.rest.bind-port", "0");
    // As the command run sets them.
    values.put("flink.taskmanager.memory.managed.size", "512m");
    values.put("flink.state.backend.rocksdb.use-bloom-filter", "true");
    values.put("flink.restart-strategy.type", "none");
    values.put(
        "flink.execution.checkpointing.dir", scratch.resolve("checkpoints").toUri().toString());
    values.put("flink.io.tmp.dirs", Files.createDirectories(scratch.resolve("flink")).toString());
    Settings settings = JobSettings.of(values);
    Topics.createMissing(settings);
    return settings;
  }

  private static long processorNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  @Override
  public void close() throws IOException {
    admin.close();
    kafka.close();
    scratch.close();
  }
}
