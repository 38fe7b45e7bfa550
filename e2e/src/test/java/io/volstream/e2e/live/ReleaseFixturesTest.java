package io.volstream.e2e.live;

import static io.volstream.e2e.live.FixtureScenarios.AFTER;
import static io.volstream.e2e.live.FixtureScenarios.BEFORE;
import static io.volstream.e2e.live.FixtureScenarios.SCENARIOS;
import static io.volstream.e2e.live.StoredResults.FILTERED;
import static io.volstream.e2e.live.StoredResults.REFITTED;
import static io.volstream.e2e.rig.Releases.RELEASES;
import static io.volstream.e2e.rig.Releases.fixturesWith;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.radar.PulseInput;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every release's savepoints must restore, and its records must read with today's schemas alone. A
 * fixture is a savepoint, the messages that followed it, and what the release made of those without
 * the restore. {@code -Dwrite-fixtures=FOLDER} writes a new folder of them, and {@code
 * -Dscenarios=a,b} limits it to some.
 */
@Timeout(300)
class ReleaseFixturesTest {

  private static final String WRITE = System.getProperty("write-fixtures");
  private static final StoredResults OLD = new StoredResults(true);
  private static final String CALENDAR = "events.csv";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The fixtures whose input topic has its messages. */
  private static final Set<Path> FILLED = new HashSet<>();

  /** As the changelog gives them. */
  private static final List<String> OLD_DEFAULTS =
      List.of("model.cap=none", "risk.method=model", "profile.interval=none");

  @TempDir Path directory;

  static Stream<String> fixtures() throws IOException {
    if (WRITE != null) {
      List<String> asked = List.of(System.getProperty("scenarios", "").split(","));
      return SCENARIOS.keySet().stream()
          .filter(name -> asked.contains("") || asked.contains(name))
          .sorted()
          .map(name -> WRITE + "/" + name);
    }
    return fixturesWith("run.json").stream();
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void savepointGoesOnAsItsReleaseDid(String name) throws Exception {
    Path fixture = RELEASES.resolve(name);
    if (WRITE != null) {
      write(fixture);
    }
    JsonNode run = JSON.readTree(fixture.resolve("run.json").toFile());
    try (LiveJob job = restore(fixture, WRITE == null ? "" : "-again")) {
      List<JsonNode> forecasts = byKey(job.await(OutputKind.FORECASTS, 0).stream(), "");
      if (isOld(fixture) && forecasts.stream().anyMatch(row -> row.get("extras").has("gap"))) {
        assertSameBetweenGaps(forecasts, byKey(run.get("FORECASTS").valueStream(), "/record"));
        return;
      }
      long storedModel = run.at("/FORECASTS/0/record/modelVersion").asLong();
      for (OutputKind kind : TopicSettings.from(job.settings()).outputs().keySet()) {
        if (!run.has(kind.name())) {
          continue;
        }
        List<JsonNode> made = byKey(job.await(kind, 0).stream(), "");

        if (kind == OutputKind.REJECTS && meetsANewTopic(fixture)) {
          made = asFromTheOldTopic(made, run.get("offset").asInt());
        }
        List<JsonNode> expected = byKey(run.get(kind.name()).valueStream(), "/record");

        // The outlier's threshold also decides what is detected and censored after it.
        boolean censors = isOld(fixture) && run.get("settings").toString().contains("censor=true");
        if (!censors || kind != OutputKind.DETECTIONS) {
          assertThat(made).as(kind.name()).hasSameSizeAs(expected);
        }
        int compared =
            censors
                ? Math.min(made.size(), kind == OutputKind.FORECASTS ? AFTER - 8 : 1)
                : made.size();
        for (int i = 0; i < compared; i++) {
          JsonNode stored = expected.get(i);
          JsonNode record = stored.get("record");
          assertThat(decode(kind, stored.get("avro").binaryValue())).isEqualTo(record);
          boolean filtered = record.path("modelVersion").asLong() == storedModel;
          new StoredResults(isOld(fixture))
              .assertClose(kind + " " + i, made.get(i), record, filtered ? FILTERED : REFITTED);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0/returns", "0.1.0/bars"})
  void newDefaultsKeepTheWindowTheSequenceAndTheModel(String name) throws Exception {
    Path fixture = RELEASES.resolve(name);
    JsonNode run = JSON.readTree(fixture.resolve("run.json").toFile());
    try (LiveJob job =
        restore(
            fixture,
            "-defaults",
            name.endsWith("bars") ? "input.kind=prices" : "input.kind=auto")) {
      JsonNode first = job.await(OutputKind.FORECASTS, 0).get(0);
      for (String field : List.of("sequence", "value", "volatility")) {
        OLD.assertClose(field, first.get(field), run.at("/FORECASTS/0/record/" + field), FILTERED);
      }
      assertThat(job.await(OutputKind.MODELS, 0))
          .isNotEmpty()
          .allMatch(model -> model.get("observations").asInt() >= 299);
    }
  }

  @Test
  void modelOfTheReleaseOutlivesNewDetectorAndRiskSettings() throws Exception {
    Path fixture = RELEASES.resolve("0.1.0-more/small-once");
    JsonNode stored = JSON.readTree(fixture.resolve("run.json").toFile()).at("/FORECASTS/0/record");
    try (LiveJob job =
        restore(
            fixture,
            "-detector",
            "detector.pfa=0.0001",
            "detector.censor=true",
            "risk.levels=0.01")) {
      JsonNode first = job.await(OutputKind.FORECASTS, 0).get(0);

      assertThat(job.await(OutputKind.MODELS, 0)).isEmpty();
      OLD.assertClose("volatility", first.get("volatility"), stored.get("volatility"), FILTERED);
      assertThat(first.get("threshold").asDouble())
          .isGreaterThan(1.2 * stored.get("threshold").asDouble());
      assertThat(first.get("extras").has("valueAtRisk_0.01")).isTrue();
    }
  }

  @Test
  void pulsesOfTheReleaseGoOnWithTheLineDetectorTurnedOn() throws Exception {
    Path fixture = RELEASES.resolve("0.1.0-more/pulses");
    JsonNode stored = JSON.readTree(fixture.resolve("run.json").toFile()).get("FORECASTS");
    try (LiveJob job = restore(fixture, "-dwells", "dwell.pulses=256")) {
      List<JsonNode> made = byKey(job.await(OutputKind.FORECASTS, 0).stream(), "");
      assertThat(made).hasSameSizeAs(stored);
      OLD.assertClose(
          "first",
          made.get(0),
          byKey(stored.valueStream(), "/record").get(0).get("record"),
          FILTERED);
      // The last pulse is from before the line detector's first, so only further ones refute it.
      // They get a topic of their own, since other tests read the fixture's.
      try (Admin admin = LiveJob.admin()) {
        admin.createTopics(List.of(new NewTopic("further-pulses", 1, (short) 1))).all().get();
      }
      job.start("topics.samples=further-pulses");
      double[] cells = {1, 2};
      for (long second : List.of(BEFORE + AFTER, BEFORE + AFTER + 1)) {
        PulseInput further = new PulseInput("A", second * 1_000_000, 0, cells, cells, Map.of());
        job.send(0, new RecordEncoder(Format.AVRO).pulse(further));
      }
      assertThat(job.awaitLines(OutputKind.REJECTS, 2))
          .filteredOn(line -> line.contains("line detector"))
          .hasSize(1);
    }
  }

  @Test
  void windowOfTheReleaseServesAFamilyWithMoreColumns() throws Exception {
    Path fixture = RELEASES.resolve("0.1.0/returns");
    try (LiveJob job = restore(fixture, "-relaxed", "model.variance=relaxed-garch")) {
      JsonNode model = job.await(OutputKind.MODELS, 0).get(0);

      assertThat(model.get("model").asText()).startsWith("relaxed-garch");
      assertThat(model.get("sequence").asInt()).isEqualTo(BEFORE);
      assertThat(model.get("observations").asInt()).isEqualTo(300);
      assertThat(model.at("/parameters/alpha1").asDouble()).isBetween(0.1, 0.4);
    }
  }

  @Test
  void savepointOfTheReleaseTakesABasket() throws Exception {
    try (LiveJob job =
        restore(RELEASES.resolve("0.1.0-more/small"), "-basket", "baskets.X.weights.A=1")) {
      Map<String, List<JsonNode>> byKey =
          job.await(OutputKind.FORECASTS, 0).stream()
              .collect(Collectors.groupingBy(row -> row.get("key").asText()));
      assertThat(byKey.get("A").get(0).get("sequence").asInt()).isEqualTo(BEFORE + 1);
      assertThat(byKey.get("X")).hasSize(AFTER);
      OLD.assertClose(
          "value",
          byKey.get("X").get(0).get("value"),
          byKey.get("A").get(0).get("value"),
          FILTERED);
    }
  }

  /** Runs a fixture's input from its savepoint to the end. The suffix names the output topics. */
  private LiveJob restore(Path fixture, String suffix, String... changes) throws Exception {
    JsonNode run = JSON.readTree(fixture.resolve("run.json").toFile());
    FileUtils.copyDirectory(
        fixture.resolve("savepoint").toFile(), directory.resolve("state/savepoint").toFile());
    List<String> settings =
        new ArrayList<>(isOld(fixture) && !suffix.equals("-defaults") ? OLD_DEFAULTS : List.of());
    run.get("settings").valueStream().map(JsonNode::asText).forEach(settings::add);
    settings.add("job.name=" + topicPrefix(fixture) + suffix);
    settings.addAll(calendarOf(fixture));
    settings.addAll(List.of(changes));
    LiveJob job = jobAsReleased(directory, settings);
    if (FILLED.add(fixture)) {
      // Were the savepoint's offset lost, these would be rejects.
      for (int i = 0; i < run.get("offset").asInt() && !meetsANewTopic(fixture); i++) {
        job.send(0, new byte[0]);
      }
      for (JsonNode message : run.get("input")) {
        job.send(0, message.binaryValue());
      }
    }
    job.start();
    job.awaitLines(OutputKind.REJECTS, meetsANewTopic(fixture) ? 1 + EmbeddedKafka.PARTITIONS : 1);
    job.stop();
    return job;
  }

  /** The setting for the fixture's calendar, if it has one. Its path differs between machines. */
  private static List<String> calendarOf(Path fixture) {
    Path file = fixture.resolve(CALENDAR);
    return Files.exists(file) ? List.of("events.file=" + file) : List.of();
  }

  /** A savepoint fixes the number of key groups, so these jobs have the product's own. */
  private static LiveJob jobAsReleased(Path directory, List<String> settings) throws Exception {
    LiveJob job = new LiveJob(directory, settings);
    job.withoutSettings("flink.pipeline.max-parallelism");
    return job;
  }

  /** From format 2 on a savepoint knows its topic's id, which no other broker can give a topic. */
  private static boolean meetsANewTopic(Path fixture) {
    return WRITE == null && !topicPrefix(fixture).startsWith("0.1.0");
  }

  /** Releases gave a gap no record and no sequence, and left it out of a basket. */
  private static void assertSameBetweenGaps(List<JsonNode> made, List<JsonNode> expected) {
    List<JsonNode> ordinary = made.stream().filter(row -> !row.get("extras").has("gap")).toList();
    assertThat(ordinary).hasSameSizeAs(expected);
    for (int i = 0; i < ordinary.size(); i++) {
      for (String field : List.of("key", "time", "value", "volatility", "modelVersion")) {
        OLD.assertClose(
            field + " " + i,
            ordinary.get(i).get(field),
            expected.get(i).at("/record/" + field),
            REFITTED);
      }
    }
  }

  private static boolean isOld(Path fixture) {
    return topicPrefix(fixture).matches("(0.1.0|format-2).*");
  }

  /** The job reports the stored offset as lost, and reads the new topic from its beginning. */
  private static List<JsonNode> asFromTheOldTopic(List<JsonNode> rejects, int offset) {
    Map<Boolean, List<JsonNode>> lost =
        rejects.stream()
            .collect(
                Collectors.partitioningBy(row -> row.get("reason").asText().equals("input-lost")));
    assertThat(lost.get(true))
        .filteredOn(row -> row.get("partition").asInt() == 0)
        .extracting(row -> row.get("offset").asInt())
        .containsExactly(offset);
    lost.get(false)
        .forEach(row -> ((ObjectNode) row).put("offset", offset + row.get("offset").asInt()));
    return lost.get(false);
  }

  /** Only each key's records have an order. A reject has its key among its extras. */
  private static List<JsonNode> byKey(Stream<JsonNode> rows, String record) {
    return rows.sorted(
            Comparator.comparing((JsonNode row) -> row.at(record + "/key").asText())
                .thenComparing(row -> row.at(record + "/extras/key").asText()))
        .toList();
  }

  private void write(Path fixture) throws Exception {
    assertThat(fixture).as("a fixture is written once").doesNotExist();
    String scenario = fixture.getFileName().toString();
    List<String> settings =
        new ArrayList<>(
            List.of(
                "window.size=300",
                "refit.every=10",
                "detector.pfa=0.01",
                "job.name=" + topicPrefix(fixture),
                "topics.samples=" + topicPrefix(fixture) + ".samples"));
    settings.addAll(List.of(SCENARIOS.get(scenario).split(" ")));
    List<byte[]> messages = FixtureScenarios.messages(scenario);
    FILLED.add(fixture);
    ObjectNode run = JSON.createObjectNode().put("offset", BEFORE + 1);
    settings.forEach(run.putArray("settings")::add);
    messages.subList(BEFORE + 1, messages.size()).forEach(run.putArray("input")::add);

    Optional<String> calendar = FixtureScenarios.calendar(scenario);
    if (calendar.isPresent()) {
      Files.writeString(Files.createDirectories(fixture).resolve(CALENDAR), calendar.get());
    }
    settings.addAll(calendarOf(fixture));

    Set<ByteBuffer> before = new HashSet<>();
    try (LiveJob job = jobAsReleased(directory.resolve("writer"), settings)) {
      messages.subList(0, BEFORE + 1).forEach(message -> job.send(0, message));
      job.start();
      job.awaitLines(OutputKind.REJECTS, 1);
      Path savepoint = job.stop();

      FileUtils.copyDirectory(savepoint.toFile(), fixture.resolve("savepoint").toFile());
      for (OutputKind kind : TopicSettings.from(job.settings()).outputs().keySet()) {
        job.messages(kind).forEach(avro -> before.add(ByteBuffer.wrap(avro)));
      }
      messages.subList(BEFORE + 1, messages.size()).forEach(message -> job.send(0, message));
    }
    settings.add("job.name=" + topicPrefix(fixture) + "-unbroken");
    try (LiveJob job = jobAsReleased(directory.resolve("unbroken"), settings)) {
      job.start();
      job.awaitLines(OutputKind.REJECTS, 2);
      job.stop();
      for (OutputKind kind : TopicSettings.from(job.settings()).outputs().keySet()) {

        ArrayNode records = run.putArray(kind.name());
        for (byte[] avro : job.messages(kind)) {
          if (!before.contains(ByteBuffer.wrap(avro))) {
            records.addObject().put("avro", avro).set("record", decode(kind, avro));
          }
        }
      }
    }
    Files.writeString(
        fixture.resolve("run.json"), run.toString().replace("{\"avro\"", "\n{\"avro\"") + "\n");
  }

  private static String topicPrefix(Path fixture) {
    return fixture.getParent().getFileName() + "-" + fixture.getFileName();
  }

  private static JsonNode decode(OutputKind kind, byte[] avro) throws IOException {
    return JSON.readTree(Records.jsonLine(RecordReader.read(kind, avro)));
  }
}
