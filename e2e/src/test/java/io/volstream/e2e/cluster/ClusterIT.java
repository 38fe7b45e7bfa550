package io.volstream.e2e.cluster;

import static io.volstream.e2e.rig.FlinkCluster.JOB_JAR;
import static io.volstream.e2e.rig.Releases.RELEASES;
import static io.volstream.e2e.rig.Releases.fixturesWith;
import static io.volstream.e2e.rig.SecuredBroker.PASSWORD;
import static io.volstream.e2e.rig.SecuredBroker.WRONG_PASSWORD;
import static io.volstream.e2e.rig.SecuredBroker.environment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.FlinkCluster;
import io.volstream.e2e.rig.FlinkCluster.Release;
import io.volstream.e2e.rig.SecuredBroker;
import io.volstream.e2e.rig.Traffic;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Our jars in a session cluster of each release of Flink, which the tests share. */
@Timeout(900)
class ClusterIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final Map<Release, FlinkCluster> SESSIONS = new EnumMap<>(Release.class);

  @TempDir static Path homes;
  @TempDir Path directory;

  private static FlinkCluster session(Release release) throws IOException {
    if (!SESSIONS.containsKey(release)) {
      FlinkCluster flink =
          new FlinkCluster(release, homes.resolve(release.version()), "parallelism.default: 2");
      SESSIONS.put(release, flink);
      flink.startSession();
      flink.startTaskManager();
      flink.startTaskManager();
    }
    return SESSIONS.get(release);
  }

  @AfterAll
  static void stopSessions() {
    SESSIONS.values().forEach(FlinkCluster::close);
  }

  @ParameterizedTest
  @EnumSource
  void securedJobGivesTheSameBytesAcrossASavepointAnotherParallelismAndRocksDb(Release release)
      throws Exception {
    FlinkCluster flink = session(release);
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 12 --samples 1200 --out", file).succeeded();
    try (SecuredBroker broker = new SecuredBroker(directory);
        Traffic traffic = new Traffic(file, directory, broker.plainAddress())) {
      Object[] job = {JOB_JAR, "--settings", broker.settings()};
      traffic.publishUpTo(traffic.size() / 2);
      assertThat(FlinkCluster.refusal(flink.client(environment(WRONG_PASSWORD), "run -d", job)))
          .contains("cannot use Kafka at", "Invalid username or password");

      String first = submit(flink, job);
      traffic.awaitForecasts(traffic.size() / 2, flink.processes());
      String savepoint = stop(flink, first);

      traffic.publishUpTo(traffic.size());
      String second =
          submit(flink, "-p 3 -Dstate.backend.type=rocksdb -s", savepoint, job, configProvider());
      traffic.awaitForecasts(traffic.size(), flink.processes());

      assertThat(flink.page("/jobs/" + second + "/checkpoints/config"))
          .contains("RocksDB", "\"unaligned_checkpoints\":true");
      assertThat(flink.page("/jobs/" + second + "/plan")).contains("\"parallelism\":3");
      assertThat(flink.page("/overview"))
          .contains("\"taskmanagers\":2", "\"flink-version\":\"" + release.version());
      Wait.forEvent("the metrics of all subtasks")
          .until(() -> flink.metric("failedCommittables", second).length == 3);
      assertThat(flink.metric("failedCommittables", second)).containsOnly(0);
      flink.assertNoSecretShows(second);
      stop(flink, second);
      traffic.assertSameAsBacktest();
      assertThat(traffic.rejects()).isEmpty();
      assertThat(flink.logs())
          .contains("Fitting with")
          .doesNotContainPattern("Cannot commit.* volstream:");
    }
  }

  /** Options that name a class of Kafka's, as the login module in the settings file does. */
  private Object[] configProvider() throws IOException {
    Path file = Files.writeString(directory.resolve("provided"), "mechanism=PLAIN");
    return new Object[] {
      "--set kafka.properties.config.providers=file",
      "--set kafka.properties.config.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider",
      "--set kafka.properties.sasl.mechanism=${file:" + file + ":mechanism}"
    };
  }

  /** One of each stored form; {@code ReleaseFixturesTest} checks the whole of each result. */
  static List<String> fixtures() throws IOException {
    if (System.getProperty("long") == null) {
      return List.of("0.1.0/feed", "format-2/bars-basket");
    }
    return fixturesWith("run.json").stream()
        // State format 2 gave a night no record, so these two have other sequences now.
        .filter(name -> !name.matches("format-2.*/(basket-night|trading-day)"))
        // This one has no forecasts.
        .filter(name -> !name.endsWith("pulses-track"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void savepointOfAReleaseGoesOn(String name) throws Exception {
    FlinkCluster flink = session(Release.CURRENT);
    JsonNode run = JSON.readTree(RELEASES.resolve(name).resolve("run.json").toFile());
    List<JsonNode> stored = byKey(run.get("FORECASTS").valueStream().map(row -> row.get("record")));
    try (EmbeddedKafka broker = EmbeddedKafka.start(directory.resolve("kafka"), 0)) {
      List<String> values = new ArrayList<>(List.of("input.kind=returns"));
      if (name.matches("(0.1.0|format-2).*")) {
        values.addAll(List.of("model.cap=none", "profile.interval=none"));
      }
      run.get("settings").forEach(value -> values.add(value.asText()));
      Path calendar = RELEASES.resolve(name).resolve("events.csv");
      if (Files.exists(calendar)) {
        values.add("events.file=" + calendar);
      }
      values.add("kafka.bootstrap-servers=" + broker.bootstrapServers());
      Settings settings = JobSettings.of(SettingsSource.read(null, values, Map.of()));
      // The first release did not store its topic's id, and so goes on at its offset.
      publish(settings, name.startsWith("0.1.0") ? run.get("offset").asInt() : 0, run.get("input"));

      Object[] options = values.stream().map(value -> "--set " + value).toArray();
      String job =
          submit(flink, "-s", RELEASES.resolve(name).resolve("savepoint"), JOB_JAR, options);
      List<JsonNode> made = awaitForecasts(flink, job, settings, stored.size());
      flink.client(Map.of(), "cancel", job).succeeded();

      assertThat(made).isNotEmpty().hasSameSizeAs(stored);
      for (int i = 0; i < stored.size(); i++) {
        for (String field : List.of("key", "time", "sequence", "modelVersion")) {
          assertThat(made.get(i).get(field)).isEqualTo(stored.get(i).get(field));
        }
        assertThat(made.get(i).get("volatility").asDouble())
            .isCloseTo(stored.get(i).get("volatility").asDouble(), withinPercentage(0.1));
      }
    }
  }

  private static void publish(Settings settings, int firstOffset, JsonNode messages)
      throws Exception {
    Topics.createMissing(settings);
    String topic = TopicSettings.from(settings).samples();
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            KafkaSettings.producer(settings, KafkaSettings.Side.INPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      for (int i = 0; i < firstOffset; i++) {
        producer.send(new ProducerRecord<>(topic, 0, null, new byte[0]));
      }
      for (JsonNode message : messages) {
        producer.send(new ProducerRecord<>(topic, 0, null, message.binaryValue()));
      }
    }
  }

  private static List<JsonNode> awaitForecasts(
      FlinkCluster flink, String job, Settings settings, int count) throws Exception {
    List<JsonNode> forecasts = new ArrayList<>();
    Map<OutputKind, String> topic =
        Map.of(
            OutputKind.FORECASTS, TopicSettings.from(settings).outputs().get(OutputKind.FORECASTS));
    try (OutputFollower follower = new OutputFollower(settings, topic, true)) {
      while (forecasts.size() < count) {
        assertThat(flink.page("/jobs/" + job + "/exceptions")).doesNotContain("exceptionName");
        follower.poll(
            (kind, message) ->
                forecasts.add(
                    JSON.readTree(Records.jsonLine(RecordReader.read(kind, message.value())))));
      }
    }
    return byKey(forecasts.stream());
  }

  private static List<JsonNode> byKey(Stream<JsonNode> rows) {
    return rows.sorted(Comparator.comparing(row -> row.get("key").asText())).toList();
  }

  @Test
  void manualsSqlExampleRunsInTheSqlClient() throws Exception {
    FlinkCluster flink = session(Release.CURRENT);
    Path samples = ManualExample.samples(directory);
    Path script =
        Files.writeString(
            directory.resolve("example.sql"),
            ManualExample.text("sql").replace("/tmp/samples.csv", samples.toString()));

    String printed = flink.sqlClient("-j", ManualExample.JAR, "-f", script).succeeded().out();

    List<String[]> rows =
        printed
            .lines()
            .filter(line -> line.startsWith("| +I |"))
            .map(line -> line.split(" *\\| *"))
            .toList();
    assertThat(rows).as(printed).filteredOn(row -> row[6].equals("missing-field")).hasSize(1);
    assertThat(rows)
        .filteredOn(row -> !row[6].equals("missing-field"))
        .map(row -> ManualExample.detection(row[2], row[3].replace(' ', 'T') + "Z", row[5]))
        .containsExactlyInAnyOrderElementsOf(
            ManualExample.detections(
                Results.of("backtest", samples, directory.resolve("out"), ManualExample.SETTINGS)));
  }

  private static String submit(FlinkCluster flink, Object... arguments) throws Exception {
    return find("JobID (\\w+)", flink.client(environment(PASSWORD), "run -d", arguments));
  }

  private String stop(FlinkCluster flink, String job) throws Exception {
    return find(
        "Path: (\\S+)", flink.client(Map.of(), "stop -p", directory.resolve("savepoints"), job));
  }

  private static String find(String pattern, Outcome outcome) {
    Matcher found = Pattern.compile(pattern).matcher(outcome.succeeded().out());
    assertThat(found.find()).as(outcome.out()).isTrue();
    return found.group(1);
  }
}
