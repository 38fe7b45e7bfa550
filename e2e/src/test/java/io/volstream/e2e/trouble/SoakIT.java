package io.volstream.e2e.trouble;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.Breakpoint;
import io.volstream.e2e.rig.Launched;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills, broker pauses, retention, wrong clocks, more partitions and restores with other settings,
 * in a seeded order. At the end every sample must be on the committed topics exactly once. {@code
 * -Dlong} is the long form.
 */
@Timeout(3600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class SoakIT {
  private static final boolean LONG = Boolean.getBoolean("long");
  private static final int BATCH = LONG ? 10_000 : 2000;
  private static final int KEYS = 12;
  private static final long SECOND = 1_000_000;
  private static final long YEAR = 365 * 86_400 * SECOND;

  /**
   * The short form shortens Kafka's timeouts, so that its pause too makes the job's clients fail.
   */
  private static final List<String> TIMEOUTS =
      LONG
          ? List.of()
          : List.of(
              "kafka.properties.request.timeout.ms=3000",
              "kafka.properties.delivery.timeout.ms=4000",
              "kafka.properties.max.block.ms=5000");

  private static final List<String> CHANGES =
      List.of(
          "model.variance=gjr",
          "detector.pfa=0.01",
          "risk.levels=0.01",
          "window.size=400",
          "flink.state.backend.type=rocksdb",
          "input.start=latest",
          "model.variance=garch");

  private enum Trouble {
    JOB_KILL,
    BROKER_KILL,
    BROKER_PAUSE,
    RETENTION,
    RESTORE,
    LOST_COMMIT,
    WRONG_CLOCKS,
    MORE_PARTITIONS
  }

  /** The short form leaves the plain kills to {@code CrashIT}. Retention kills the job too. */
  private static final List<Trouble> ROUND =
      LONG
          ? List.of(Trouble.values())
          : List.of(Trouble.values())
              .subList(Trouble.BROKER_PAUSE.ordinal(), Trouble.values().length);

  private record Place(int partition, long offset) {}

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Map<Double, Future<RecordMetadata>> sent = new LinkedHashMap<>();
  private final List<Double> forecasts = new ArrayList<>();
  private final Map<String, Long> sequences = new HashMap<>();
  private final Map<String, Double> newest = new HashMap<>();
  private final List<RejectRow> rejects = new ArrayList<>();
  private final List<String> changes = new ArrayList<>();
  private final Deque<Integer> pauses = new ArrayDeque<>(LONG ? List.of(180, 20, 70) : List.of(12));

  @TempDir Path directory;

  private String address = "127.0.0.1:0";
  private int parallelism = 2;
  private int partitions = EmbeddedKafka.PARTITIONS;
  private Launched broker;
  private Launched job;
  private KafkaProducer<byte[], byte[]> producer;
  private OutputFollower follower;

  @Test
  void everySampleIsAccountedForExactlyOnce() throws Exception {
    List<Trouble> troubles = new ArrayList<>();
    for (int round = 0; round < pauses.size(); round++) {
      troubles.addAll(ROUND);
    }
    Collections.shuffle(troubles, random);
    startBroker();
    Settings settings = JobSettings.of(Map.of("kafka.bootstrap-servers", address));
    Topics.createMissing(settings);
    producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", address, "delivery.timeout.ms", "900000"),
            new ByteArraySerializer(),
            new ByteArraySerializer());
    follower = new OutputFollower(settings, TopicSettings.from(settings).outputs(), true);
    startJob();
    for (Trouble trouble : troubles) {
      // First the job shows that it commits again. Then the trouble finds it at work.
      awaitForecastOf(publish());
      publish();
      cause(trouble);
      System.out.printf("%s: %d sent, %d forecasts%n", trouble, sent.size(), forecasts.size());
    }
    publish();
    Wait.forEvent("every sample").until(() -> poll() && accounted().size() >= sent.size());
    job.stop().succeeded();
    follower.drain(this::receive);

    assertThat(accounted().stream().sorted().toList())
        .isEqualTo(sent.keySet().stream().sorted().toList());
    assertThat(rejects).map(RejectRow::reason).containsOnly("late", "input-lost");
    assertThat(rejects)
        .as("no sample with a right time is rejected")
        .filteredOn(reject -> reject.reason().equals("late"))
        .allMatch(reject -> reject.extras().get("time").equals("1970-01-01T00:00:00Z"));
    newest.forEach(
        (key, value) ->
            assertThat(
                    Outcome.of("get", key, "--set kafka.bootstrap-servers=" + address)
                        .succeeded()
                        .out())
                .contains("\"value\":" + value));
    System.out.printf(
        "%d samples: %d forecasts, %d rejects%n", sent.size(), forecasts.size(), rejects.size());
  }

  private void cause(Trouble trouble) throws Exception {
    switch (trouble) {
      case JOB_KILL -> {
        killAndRescale();
        startJob();
      }
      case BROKER_KILL -> {
        broker.close();
        startBroker();
      }
      case BROKER_PAUSE -> {
        broker.signal("STOP");
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(pauses.remove());
        Wait.forEvent("the end of the pause")
            .failFast(job::assertAlive)
            .until(() -> System.nanoTime() > end);
        broker.signal("CONT");
      }
      case RETENTION -> {
        killAndRescale();
        publish();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
          RecordMetadata cut =
              new ArrayList<>(sent.values()).get(sent.size() - 1 - random.nextInt(BATCH / 2)).get();
          admin
              .deleteRecords(
                  Map.of(
                      new TopicPartition(cut.topic(), cut.partition()),
                      RecordsToDelete.beforeOffset(cut.offset())))
              .all()
              .get();
        }
        startJob();
      }
      case LOST_COMMIT -> loseACommit();
      // Every key has a long burst of times a year ahead, and then single ones.
      case WRONG_CLOCKS -> publish(i -> i < BATCH / 2 || i / KEYS % 7 == 0 ? YEAR : 0);
      case MORE_PARTITIONS -> {
        partitions += 2;
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
          admin
              .createPartitions(Map.of("volstream.latest", NewPartitions.increaseTo(partitions)))
              .all()
              .get();
        }
      }
      default -> {
        job.stop().succeeded();
        for (int i = 0; i < 3; i++) {
          changes.add(CHANGES.get(random.nextInt(CHANGES.size())));
        }
        startJob();
      }
    }
  }

  /** Kills the job between a checkpoint and its commit, and waits until Kafka has aborted that. */
  private void loseACommit() throws Exception {
    job.stop().succeeded();
    try (Breakpoint breakpoint = new Breakpoint();
        Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
      publish();
      job = launch(breakpoint.javaOption(), "kafka.properties.transaction.timeout.ms=10000");
      breakpoint.await(KafkaProducer.class, "commitTransaction");
      killAndRescale();
      ListTransactionsOptions open =
          new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
      Wait.forEvent("the timeout").until(() -> admin.listTransactions(open).all().get().isEmpty());
    }
    publish();
    startJob();
    job.awaitNote("written again");
  }

  /** The next start gets another parallelism. */
  private void killAndRescale() {
    job.close();
    parallelism = 1 + (parallelism + random.nextInt(2)) % 3;
    changes.add("flink.parallelism.default=" + parallelism);
  }

  /** Sends a batch in which one sample in a hundred is late, and returns its last value. */
  private double publish() {
    return publish(i -> 0);
  }

  private double publish(IntToLongFunction clockError) {
    RecordEncoder encoder = new RecordEncoder(Format.AVRO);
    double value = 0;
    for (int i = 0; i < BATCH; i++) {
      String key = "K" + i % KEYS;
      value = random.nextGaussian();
      Input sample =
          new Input(
              key,
              i % 100 == 50 ? 0 : SECOND / 2 + sent.size() + clockError.applyAsLong(i),
              value,
              0);
      assertThat(
              sent.put(
                  value,
                  producer.send(
                      new ProducerRecord<>(
                          "volstream.samples",
                          key.getBytes(StandardCharsets.UTF_8),
                          encoder.sample(sample)))))
          .isNull();
    }
    producer.flush();
    return value;
  }

  private void awaitForecastOf(double value) {
    Wait.forEvent("the forecast of " + value).until(() -> poll() && forecasts.contains(value));
  }

  /** The values of the forecasts, of the rejected samples, and of those within a lost range. */
  private List<Double> accounted() throws Exception {
    Map<Place, Double> byPlace = new HashMap<>();
    for (Map.Entry<Double, Future<RecordMetadata>> sample : sent.entrySet()) {
      RecordMetadata place = sample.getValue().get();
      byPlace.put(new Place(place.partition(), place.offset()), sample.getKey());
    }
    List<Double> values = new ArrayList<>(forecasts);
    for (RejectRow reject : rejects) {
      long last =
          Long.parseLong(
              reject.extras().getOrDefault("lastOffset", String.valueOf(reject.offset())));
      LongStream.rangeClosed(reject.offset(), last)
          .forEach(offset -> values.add(byPlace.get(new Place(reject.partition(), offset))));
    }
    return values;
  }

  private boolean poll() throws IOException {
    job.assertAlive();
    while (follower.poll(this::receive) > 0) {
      broker.assertAlive();
    }
    return true;
  }

  private void receive(OutputKind kind, ConsumerRecord<byte[], byte[]> message) throws IOException {
    OutputRow row = RecordReader.read(kind, message.value());
    if (row instanceof ForecastRow forecast) {
      forecasts.add(forecast.value());
      newest.put(forecast.key(), forecast.value());
      assertThat(forecast.sequence())
          .as("a key's forecasts come in order")
          .isEqualTo(sequences.merge(forecast.key(), 1L, Long::sum));
    } else if (row instanceof RejectRow reject) {
      rejects.add(reject);
    }
  }

  private void startBroker() throws Exception {
    broker = new Launched(directory, "broker --data-dir kafka --port", address.split(":")[1]);
    address = broker.awaitNote("Kafka is ready").strip();
  }

  private void startJob() throws Exception {
    job = launch("");
    job.awaitNote("running on");
  }

  private Launched launch(String javaOption, String... settings) throws Exception {
    return new Launched(
        Map.of("JAVA_OPTS", javaOption),
        directory,
        Launched.launcher(
            "run --state-dir state --set kafka.bootstrap-servers=" + address,
            "--set kafka.properties.default.api.timeout.ms=60000",
            "--set kafka.properties.metadata.max.age.ms=1000",
            Stream.of(TIMEOUTS, changes, List.of(settings))
                .flatMap(List::stream)
                .map(change -> "--set " + change)
                .toArray()));
  }

  @AfterEach
  void endProcesses() {
    Stream.of(job, broker).filter(Objects::nonNull).forEach(Launched::close);
    Optional.ofNullable(producer).ifPresent(open -> open.close(Duration.ZERO));
    Optional.ofNullable(follower).ifPresent(OutputFollower::close);
  }
}
