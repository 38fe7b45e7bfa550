package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.e2e.rig.Browser;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ContributionsRow.Share;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import io.volstream.testing.Fits;
import io.volstream.testing.Keys;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard's own process, between a real broker and a browser or an HTTP client. */
@Timeout(180)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class DashboardIT {
  private static final List<String> KEYS = Browser.AWKWARD_KEYS;
  private static final String FORECASTS = "volstream.forecasts";
  private static final String LATEST = "volstream.latest";
  private static final RecordEncoder ENCODER = new RecordEncoder(Format.AVRO);
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  @TempDir Path directory;

  @Test
  void showsWhatCameBeforeItAndThenFollowsTheJob() throws Exception {
    try (Browser browser = new Browser();
        LiveJob job =
            new LiveJob(
                directory,
                "job.name=board",
                "topics.latest=board.latest",
                "topics.events=board.events")) {
      double[] values = Fits.simulate("", 300, 1);
      values[290] = 0.1;
      for (String key : KEYS) {
        for (int t = 0; t < values.length; t++) {
          job.send(0, new Input(key, t * 1_000_000L, values[t], 0));
        }
      }
      job.awaitLines(OutputKind.FORECASTS, KEYS.size() * values.length);

      Path calendar =
          Files.writeString(directory.resolve("events.csv"), "time,event\n2030-01-01,split\n");
      Outcome.of("produce", calendar, "--as events", job.options()).succeeded();
      try (Launched dashboard =
          new Launched(directory, "dashboard --port 0 --patience 1s", job.options())) {
        String address = dashboard.awaitNote("ready").strip();
        assertThat(address).startsWith("http://127.0.0.1:");
        browser.open(address);
        browser.await("#totals", "Forecasts1,800");
        browser.await("#models", "alpha1");
        assertThat(browser.texts("nav a")).containsExactlyInAnyOrderElementsOf(KEYS);

        job.send(0, "{\"key\": \"<b>\", \"time\": \"<img src=x>\", \"value\": 1}".getBytes(UTF_8));
        job.send(0, new Input("__proto__", 300_000_000, -0.4, 0));
        browser.await("#rejects", "<img src=x>");
        browser.await("#detections", "00:05:00");
        assertThat(browser.texts("nav a")).startsWith("__proto__");
        for (String key : KEYS) {
          browser.choose(key);
          assertThat(browser.texts("#series-hint").get(0)).startsWith("The last 30");
        }
        assertThat(browser.texts("img, b")).isEmpty();
        browser.assertFitsEveryScreen("dashboard");
        browser.assertNoMessages();

        browser.await("#totals", "Jobalive");
        browser.await("#key-figures", "Next eventsplit");
        long checkpoint = ask(address, "state", 200).get("checkpoint").asLong();
        Wait.forEvent("a checkpoint of the quiet job")
            .until(() -> ask(address, "state", 200).get("checkpoint").asLong() > checkpoint);
        job.stop();

        browser.expectServerToFail();
        dashboard.signal("STOP");
        browser.await("#problems", "does not answer. The figures are the last that it sent. Since");
        dashboard.signal("CONT");

        String awkward = KEYS.get(KEYS.size() - 1);
        List<String> printed = List.of(printedByGet(job, "__proto__"), printedByGet(job, awkward));
        browser.await(".fault", "The job board has stopped or is stuck");
        browser.await("#totals", "Jobstopped");
        assertThat(ask(address, "api/health", 503).at("/problems/0/kind").asText())
            .isEqualTo("job");
        JsonNode answer = ask(address, lookup("__proto__", awkward), 200);
        assertThat(answer.get("healthy").asBoolean()).isFalse();
        assertThat(answer.findValues("forecast").stream().map(JsonNode::toString))
            .isEqualTo(printed);

        assertThat(
                Outcome.of("dashboard --port", URI.create(address).getPort(), job.options()).err())
            .contains("cannot listen on port");
        dashboard.stop().succeeded();
      }
    }
  }

  @Test
  void knowsEveryKeyOfTheCompactedTopicAndTellsOfAnOutage() throws Exception {
    Path data = directory.resolve("kafka");
    try (Browser browser = new Browser()) {
      EmbeddedKafka kafka = EmbeddedKafka.start(data, 0);
      String servers = kafka.bootstrapServers();
      Settings settings = JobSettings.of(Map.of("kafka.bootstrap-servers", servers));
      Topics.createMissing(settings);
      long anHourAgo = System.currentTimeMillis() - 3_600_000;
      publishCrowd(settings, anHourAgo);

      try (Launched dashboard =
          new Launched(
              directory,
              "dashboard --port 0 --set topics.contributions=none --set kafka.bootstrap-servers="
                  + servers)) {
        String address = dashboard.awaitNote("ready").strip();
        JsonNode quiet = ask(address, lookup("quiet"), 200).at("/forecasts/0");
        assertThat(quiet.get("written").asText())
            .isEqualTo(Instant.ofEpochMilli(anHourAgo).toString());
        assertThat(quiet.get("ageSeconds").asDouble()).isBetween(3600.0, 3800.0);
        assertThat(quiet.get("sampleAgeSeconds").asDouble())
            .isCloseTo(Instant.now().getEpochSecond() - Forecasts.micros(0) / 1e6, within(60.0));
        JsonNode partly = ask(address, lookup("expired", "k1499", "AAPL"), 404);
        assertThat(partly.get("unknown")).hasToString("[\"expired\",\"AAPL\"]");
        assertThat(partly.at("/forecasts/0/forecast/key").asText()).isEqualTo("k1499");
        assertThat(ask(address, "api/health", 200).get("keys").asInt()).isEqualTo(1502);
        ask(address, "api/contributions?key=quiet", 501);

        browser.open(address + "#key=quiet");
        browser.await("#key-figures dd + dd", " min ago");
        assertThat(browser.texts("#key-figures dd")).startsWith("0.0123");
        assertThat(browser.pixels("#series", "series")).isPositive();
        browser.await("#notice", "too many keys");
        browser.find("#filter").sendKeys("K999");
        browser.await("nav tbody tr:only-child", "k999");
        browser.choose("k999");
        browser.await("#key-figures", "Next volatility0.0123");

        Instant before = Instant.now();
        kafka.close();
        browser.await("#problems", "Kafka at " + servers + " cannot be reached. Since 20");
        browser.photograph("dashboard-outage");
        JsonNode stale = ask(address, lookup("quiet", "AAPL"), 503);
        assertThat(stale.at("/problems/0/kind").asText()).isEqualTo("broker");
        assertThat(Instant.parse(stale.at("/problems/0/since").asText()))
            .isBetween(before.minusSeconds(5), Instant.now().minusSeconds(5));
        assertThat(stale.at("/forecasts/0/forecast")).isEqualTo(quiet.get("forecast"));
        ask(address, "api/health", 503);

        kafka = EmbeddedKafka.start(data, Integer.parseInt(servers.split(":")[1]));
        try (KafkaProducer<byte[], byte[]> producer = producer(settings)) {
          send(producer, LATEST, Forecasts.of("k999", 77, false), System.currentTimeMillis());
        }
        browser.await("#key-figures", "2024-01-01 00:01:17");
        Wait.forEvent("the end of the outage").until(() -> browser.texts(".fault").isEmpty());
        assertThat(ask(address, lookup("k999"), 200).at("/forecasts/0/forecast/sequence").asInt())
            .isEqualTo(78);
        dashboard.awaitNote("the trouble is over");
        assertThat(dashboard.log()).containsOnlyOnce("cannot be reached");
        kafka.close();
        dashboard.stop().succeeded();
      } finally {
        kafka.close();
      }
    }
  }

  @Test
  void givesABasketsNewestContributionsFromItsFirstAnswerUntilTheBasketEnds() throws Exception {
    try (LiveJob job =
            new LiveJob(
                directory,
                "job.name=desk",
                "topics.latest=desk.latest",
                "topics.positions=desk.positions");
        KafkaProducer<byte[], byte[]> producer = producer(job.settings())) {
      byte[] position =
          "{\"time\":\"1970-01-01\",\"basket\":\"X\",\"key\":\"A\",\"amount\":1000}"
              .getBytes(UTF_8);
      producer.send(new ProducerRecord<>("desk.positions", position, position)).get();
      // A start reads the positions before any sample.
      job.restart();
      double[] returns = Fits.simulate("", 50, 1);
      for (int day = 0; day < returns.length; day++) {
        job.send(0, new Input("A", Keys.weekday(day), returns[day], 0));
      }
      String newest =
          Wait.forEvent("the last contributions")
              .until(
                  () ->
                      job.poll(OutputKind.CONTRIBUTIONS).stream()
                          .filter(line -> line.contains("\"sequence\":50,"))
                          .findAny(),
                  Optional::isPresent)
              .orElseThrow();
      publishOldContributions(producer, "desk.contributions");

      try (Launched dashboard = new Launched(directory, "dashboard --port 0", job.options())) {
        String address = dashboard.awaitNote("ready").strip();
        String route = "api/contributions?key=X";
        HttpResponse<String> first =
            Wait.forEvent("an answer that is vouched for")
                .until(() -> get(address, route), answer -> answer.statusCode() != 503);
        assertThat(first.statusCode()).isEqualTo(200);
        assertThat(first.body()).contains("\"contributions\":[" + newest + "]");
        JsonNode partly = ask(address, route + "&key=A", 404);
        assertThat(partly.get("unknown")).hasToString("[\"A\"]");
        assertThat(partly.at("/contributions/0/members/0/amount").asDouble()).isEqualTo(1000);

        producer.send(new ProducerRecord<>("desk.positions", position, null));
        Wait.forEvent("the basket's end")
            .until(() -> get(address, lookup("X")).statusCode() == 404);
        assertThat(ask(address, route, 404).get("contributions")).isEmpty();
        dashboard.stop().succeeded();
      }
    }
  }

  /** They take a while to read, and lie in every partition, as after a topic has got more. */
  private static void publishOldContributions(
      KafkaProducer<byte[], byte[]> producer, String topic) {
    long anHourAgo = System.currentTimeMillis() - 3_600_000;
    List<Share> members = Collections.nCopies(20, new Share("A", 1, 1, 1, -1));
    byte[] row = ENCODER.row(new ContributionsRow("X", 0, 1, new TreeMap<>(), members));
    for (int i = 0; i < 40_000; i++) {
      producer.send(
          new ProducerRecord<>(
              topic, i % EmbeddedKafka.PARTITIONS, anHourAgo, "X".getBytes(UTF_8), row));
    }
    producer.flush();
  }

  /** One quiet key behind a busy one, and more keys than the dashboard has charts. */
  private static void publishCrowd(Settings settings, long written) {
    try (KafkaProducer<byte[], byte[]> producer = producer(settings)) {
      send(producer, FORECASTS, Forecasts.of("quiet", 0, false), written);
      for (int second = 0; second < 27_000; second++) {
        send(producer, FORECASTS, Forecasts.of("busy", second, false), written);
      }
      for (int key = 0; key < 1500; key++) {
        send(producer, FORECASTS, Forecasts.of("k" + key, 0, false), written);
        send(producer, LATEST, Forecasts.of("k" + key, 0, false), written);
      }
      for (String key : List.of("quiet", "busy", "expired")) {
        send(producer, LATEST, Forecasts.of(key, 0, false), written);
      }
      producer.send(new ProducerRecord<>(LATEST, 0, "expired".getBytes(UTF_8), null));
      producer.send(new ProducerRecord<>(LATEST, 0, "quiet".getBytes(UTF_8), new byte[] {1}));
    }
  }

  private static KafkaProducer<byte[], byte[]> producer(Settings settings) {
    return new KafkaProducer<>(
        KafkaSettings.producer(settings, KafkaSettings.Side.OUTPUT),
        new ByteArraySerializer(),
        new ByteArraySerializer());
  }

  private static void send(
      KafkaProducer<byte[], byte[]> producer, String topic, ForecastRow row, long written) {
    producer.send(
        new ProducerRecord<>(topic, 0, written, row.key().getBytes(UTF_8), ENCODER.row(row)));
  }

  private static String printedByGet(LiveJob job, String key) throws IOException {
    return Outcome.of("get", job.options(), new StringBuilder(key)).json().toString();
  }

  private static String lookup(String... keys) {
    return Stream.of(keys)
        .map(key -> "key=" + URLEncoder.encode(key, UTF_8))
        .collect(Collectors.joining("&", "api/forecasts?", ""));
  }

  private static HttpResponse<String> get(String address, String route) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(address + route)).build(), BodyHandlers.ofString());
  }

  private static JsonNode ask(String address, String route, int status) throws Exception {
    HttpResponse<String> response = get(address, route);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return new ObjectMapper().readTree(response.body());
  }
}
