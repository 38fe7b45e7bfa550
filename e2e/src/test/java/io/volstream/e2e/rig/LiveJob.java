package io.volstream.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.backtest.ResultFiles;
import io.volstream.cli.embedded.EmbeddedFlink;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.embedded.StateDirectory;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.configuration.TopicSettings;
import io.volstream.kafka.ClusterException;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import io.volstream.testing.SharedData;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The unbounded job on topics of its own, on one broker that all tests of this JVM share. */
public final class LiveJob implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final AtomicInteger JOBS = new AtomicInteger();
  private static EmbeddedKafka broker;

  private final Map<String, String> values;
  private Settings settings;
  private final Path work;
  private final StateDirectory state;
  private final KafkaProducer<byte[], byte[]> producer;
  private final OutputFollower follower;
  private final Map<OutputKind, List<String>> lines = new EnumMap<>(OutputKind.class);
  private final Map<OutputKind, List<byte[]>> messages = new EnumMap<>(OutputKind.class);

  private final Map<Settings, String> inputTopics = new IdentityHashMap<>();
  private final RecordEncoder encoder = new RecordEncoder(Format.AVRO);
  private EmbeddedFlink flink;

  /** Each override is {@code key=value}. */
  public LiveJob(Path directory, String... overrides) throws Exception {
    this(directory, List.of(overrides));
    start();
  }

  /** Creates the topics, and leaves the job to {@link #start}. */
  public LiveJob(Path directory, List<String> overrides) throws Exception {
    String name = "job" + JOBS.incrementAndGet();
    values = SettingsSource.read(null, overrides, Map.of());
    values.putIfAbsent("job.name", name);
    values.put("kafka.bootstrap-servers", broker().bootstrapServers());
    values.put("flink.execution.checkpointing.interval", "200ms");
    // Each of the many checkpoints visits every key group.
    values.putIfAbsent("flink.pipeline.max-parallelism", "12");
    values.putIfAbsent("flink.restart-strategy.type", "none");
    // Most tests send too few samples for their kind to be found.
    if (values.keySet().stream().noneMatch(key -> key.endsWith("input.kind"))) {
      values.put("input.kind", "returns");
    }
    for (String topic :
        List.of("samples", "forecasts", "detections", "models", "rejects", "dwells", "tracks")) {
      values.putIfAbsent("topics." + topic, values.get("job.name") + "." + topic);
    }
    if (values.keySet().stream()
        .anyMatch(key -> key.matches("topics.positions|baskets.*(amounts|quantities).*"))) {
      values.put("topics.contributions", values.get("job.name") + ".contributions");
    }
    settings = JobSettings.of(values);
    Topics.createMissing(settings);
    producer =
        new KafkaProducer<>(
            KafkaSettings.producer(settings, KafkaSettings.Side.INPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer());
    follower = new OutputFollower(settings, TopicSettings.from(settings).outputs(), true);
    work = directory.resolve("flink");
    state = new StateDirectory(directory.resolve("state"));
  }

  /** Starts from the newest checkpoint, with these changes to the settings. */
  public void start(String... changes) throws Exception {
    values.putAll(SettingsSource.read(null, List.of(changes), Map.of()));
    settings = JobSettings.of(values);
    producer.flush();
    flink = EmbeddedFlink.start(settings, Boundedness.CONTINUOUS_UNBOUNDED, state, work);
  }

  /** The settings of a file in {@code config/feeds}, and then changes to them. */
  public static List<String> ready(String feed, String... changes) {
    Path file = SharedData.projectRoot().resolve("config/feeds/" + feed + ".yaml");
    List<String> overrides = new ArrayList<>();
    SettingsSource.read(file, List.of(changes), Map.of())
        .forEach((name, value) -> overrides.add(name + "=" + value));
    return overrides;
  }

  /** Leaves the settings under a prefix out of the next start. */
  public void withoutSettings(String prefix) {
    values.keySet().removeIf(name -> name.startsWith(prefix));
  }

  public Settings settings() {
    return settings;
  }

  public String name() {
    return settings.get(KafkaSettings.JOB_NAME);
  }

  /** The settings, as the options of a command. */
  public Object[] options() {
    return values.entrySet().stream().map(value -> "--set " + value).toArray();
  }

  /** Runs a bounded job over what has been sent, and writes the files that a replay would. */
  public Results runToEnd(Path directory) throws Exception {
    producer.flush();
    flink = EmbeddedFlink.start(settings, Boundedness.BOUNDED, state, work);
    while (!flink.hasFinished()) {
      follower.poll(this::receive);
    }
    return writeResults(directory, settings, 0);
  }

  /** Writes the files that a replay would, once the job that had these settings has ended. */
  public Results writeResults(Path directory, Settings ofJob, long samples) throws Exception {
    follower.drain(this::receive);
    try (ResultFiles files = new ResultFiles(directory, ofJob)) {
      for (OutputKind kind : OutputKind.values()) {
        for (byte[] message : messages(kind)) {
          files.add(RecordReader.read(kind, message));
        }
      }
      files.finish(samples, List.of());
    }
    return new Results(directory);
  }

  /** Stops with a savepoint, and returns its directory. */
  public Path stop() throws Exception {
    Wait.forEvent("all tasks running").until(flink::isRunning);
    flink.stop();
    flink.close();
    follower.drain(this::receive);
    return state.newest().orElseThrow();
  }

  /** Waits for the job to fail for good, and throws the reason. */
  public void awaitFailure() {
    try (EmbeddedFlink failing = flink) {
      Wait.forEvent("the end of the job").until(failing::hasFinished);
    }
  }

  public String awaitCauseOfRestart() {
    return Wait.forEvent("a restart").until(flink::newFailure, Optional::isPresent).orElseThrow();
  }

  public static synchronized EmbeddedKafka broker() throws Exception {
    if (broker == null) {
      // It runs until the JVM ends, so its files go where the build's other leftovers are.
      broker = EmbeddedKafka.start(Files.createTempDirectory(Path.of("target"), "kafka"), 0);
    }
    return broker;
  }

  public void send(int partition, Input sample) throws IOException {
    send(partition, encoder.sample(sample));
  }

  public void send(int partition, byte[] message) {
    String topic = inputTopics.computeIfAbsent(settings, own -> TopicSettings.from(own).samples());
    producer.send(new ProducerRecord<>(topic, partition, null, message));
  }

  public void send(String topic, String singleQuoted) {
    producer.send(
        new ProducerRecord<>(
            topic,
            0,
            singleQuoted.getBytes(UTF_8),
            singleQuoted.replace('\'', '"').getBytes(UTF_8)));
  }

  public void send(String topic, Input sample) {
    producer.send(new ProducerRecord<>(topic, 0, null, encoder.sample(sample)));
  }

  public static Admin admin() throws Exception {
    return Admin.create(Map.of("bootstrap.servers", broker().bootstrapServers()));
  }

  /** Starts the job anew if it has been fenced. */
  public void startAgainIfEnded() throws Exception {
    try {
      flink.hasFinished();
    } catch (ClusterException e) {
      flink.close();
      start();
    }
  }

  /** The committed records so far, whoever runs the job. */
  public List<String> poll(OutputKind kind) throws IOException {
    follower.poll(this::receive);
    return linesOf(kind);
  }

  public void sendJson(String... singleQuoted) {
    for (String message : singleQuoted) {
      send(0, message.replace('\'', '"').getBytes(UTF_8));
    }
  }

  public void flush() {
    producer.flush();
  }

  /** Stops with a savepoint, and starts again from it. */
  public void restart(String... changes) throws Exception {
    stop();
    start(changes);
  }

  /** Ends Flink without a savepoint, and starts again from the last checkpoint. */
  public void restoreFromCheckpoint() throws Exception {
    flink.close();
    assertThat(state.newest()).get().asString().contains("chk-");
    start();
  }

  /** The committed records as JSON lines, once there are at least so many. */
  public List<String> awaitLines(OutputKind kind, int count) throws Exception {
    while (linesOf(kind).size() < count) {
      assertThat(flink.hasFinished()).isFalse();
      follower.poll(this::receive);
    }
    return linesOf(kind);
  }

  private void receive(OutputKind kind, ConsumerRecord<byte[], byte[]> message) throws IOException {
    OutputRow record = RecordReader.read(kind, message.value());
    if (kind != OutputKind.REJECTS) {
      assertThat(new String(message.key(), UTF_8)).isEqualTo(record.key());
    }
    linesOf(kind).add(Records.jsonLine(record));
    messages(kind).add(message.value());
  }

  /** The records read so far, as they were on their topic. */
  public List<byte[]> messages(OutputKind kind) {
    return messages.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  public List<JsonNode> await(OutputKind kind, int count) throws Exception {
    List<JsonNode> records = new ArrayList<>();
    for (String line : awaitLines(kind, count)) {
      records.add(JSON.readTree(line));
    }
    return records;
  }

  private List<String> linesOf(OutputKind kind) {
    return lines.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  @Override
  public void close() throws IOException {
    if (flink != null) {
      flink.close();
    }
    producer.close();
    follower.close();
    state.close();
  }
}
