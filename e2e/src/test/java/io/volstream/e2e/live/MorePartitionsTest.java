package io.volstream.e2e.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.dashboard.ClusterWatch;
import io.volstream.cli.dashboard.Dashboard;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.KafkaSettings;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The readers of the results, when their topics get more partitions. */
@Timeout(180)
class MorePartitionsTest {
  private static final int KEYS = 24;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  @TempDir Path directory;

  @Test
  @SuppressWarnings("try") // The watch works by itself until it is closed.
  void newestForecastWinsWithoutARestartOfAnything() throws Exception {
    String forecasts = "grown.forecasts";
    try (LiveJob job =
            new LiveJob(
                directory,
                "job.name=grown",
                "topics.latest=grown.latest",
                "input.reset=again",
                "kafka.properties.metadata.max.age.ms=100");
        Dashboard running = new Dashboard(Dashboard.LOOPBACK, 0);
        ClusterWatch watch = running.watch(job.settings());
        OutputFollower tail =
            new OutputFollower(job.settings(), Map.of(OutputKind.FORECASTS, forecasts), false)) {
      sendToAllKeys(job, 1000, 1, Map.of());
      sendToAllKeys(job, 1001, 2, Map.of());
      awaitValues(running, 2);
      addPartitions("grown.latest", forecasts);

      // The job's producers learn of the partitions in their own time.
      Set<Integer> partitions = new HashSet<>();
      List<String> followed = new ArrayList<>();
      OutputFollower.Receiver receiver =
          (kind, message) -> {
            partitions.add(message.partition());
            followed.add(new String(message.key(), UTF_8));
          };
      int rounds = 2;
      while (partitions.stream().allMatch(partition -> partition < EmbeddedKafka.PARTITIONS)) {
        sendToAllKeys(job, 1000 + rounds++, 2, Map.of());
        job.awaitLines(OutputKind.FORECASTS, rounds * KEYS);
        tail.catchUp(receiver);
      }
      // These have an earlier time than those before.
      sendToAllKeys(job, 5, 3, Map.of("again", 1.0));
      awaitValues(running, 3);

      tail.drain(receiver);
      assertThat(followed).hasSize((rounds + 1) * KEYS);
      assertThat(Outcome.of("get", job.options()).succeeded().out().lines())
          .hasSize(KEYS)
          .allMatch(line -> line.contains("\"value\":3.0"));
    }
  }

  @Test
  @SuppressWarnings("try") // The watch works by itself until it is closed.
  void tombstoneAndForecastCountByTheirAgeInWhicheverPartition() throws Exception {
    String topic = "moved.latest";
    try (LiveJob job = new LiveJob(directory, List.of("topics.latest=" + topic));
        KafkaProducer<byte[], byte[]> producer =
            new KafkaProducer<>(
                KafkaSettings.producer(job.settings(), KafkaSettings.Side.OUTPUT),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        Dashboard dashboard = new Dashboard(Dashboard.LOOPBACK, 0)) {
      job.send(0, new Input("K", 0, 7, 0));
      job.runToEnd(directory.resolve("results"));
      byte[] forecast = job.messages(OutputKind.FORECASTS).get(0);
      // Half of the keys move to a lower partition, and half to a higher one.
      for (int key = 0; key < 4; key++) {
        byte[] name = ("K" + key).getBytes(UTF_8);
        boolean expires = key >= 2;
        producer.send(new ProducerRecord<>(topic, key % 2, 1000L, name, expires ? forecast : null));
        producer.send(
            new ProducerRecord<>(topic, 1 - key % 2, 2000L, name, expires ? null : forecast));
      }
      producer.flush();

      Outcome get = Outcome.of("get K0 K1 K2 K3", job.options());
      assertThat(get.out()).hasLineCount(2);
      assertThat(get.err()).contains("no forecast for K2, K3");
      try (ClusterWatch watch = dashboard.watch(job.settings())) {
        JsonNode answer =
            Wait.forEvent("the first reading")
                .until(() -> lookUp(dashboard, 4), body -> body.hasNonNull("asOf"));
        assertThat(answer.get("unknown")).hasToString("[\"K2\",\"K3\"]");
      }
    }
    try (Admin admin = LiveJob.admin()) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      String kept =
          admin
              .describeConfigs(List.of(resource))
              .all()
              .get()
              .get(resource)
              .get("delete.retention.ms")
              .value();
      assertThat(Duration.ofMillis(Long.parseLong(kept))).hasDays(700);
    }
  }

  private static void sendToAllKeys(LiveJob job, long time, int value, Map<String, Double> extras)
      throws IOException {
    for (int key = 0; key < KEYS; key++) {
      job.send(0, new Input("K" + key, time, value, 0, extras));
    }
  }

  private static void addPartitions(String... topics) throws Exception {
    try (Admin admin = LiveJob.admin()) {
      for (String topic : topics) {
        admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(7))).all().get();
      }
    }
  }

  private static void awaitValues(Dashboard dashboard, int value) {
    Wait.forEvent("forecasts of the value " + value)
        .until(
            () -> lookUp(dashboard, KEYS).findValues("value"),
            found -> found.stream().filter(each -> each.asInt() == value).count() == KEYS);
  }

  private static JsonNode lookUp(Dashboard dashboard, int keys) throws Exception {
    String query =
        IntStream.range(0, keys).mapToObj(key -> "key=K" + key).collect(Collectors.joining("&"));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(dashboard.address() + "api/forecasts?" + query)).build();
    return JSON.readTree(HTTP.send(request, BodyHandlers.ofString()).body());
  }
}
