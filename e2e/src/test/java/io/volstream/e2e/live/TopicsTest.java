package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Where the job reads and writes: several topics, two clusters, and the newest forecasts. */
@Timeout(120)
class TopicsTest {
  @TempDir Path directory;

  @Test
  void readsEveryListedTopic() throws Exception {
    try (LiveJob job = new LiveJob(directory, "topics.samples=left, right")) {
      publish("left", "A");
      publish("right", "B");

      assertThat(keys(job.await(OutputKind.FORECASTS, 2))).containsExactlyInAnyOrder("A", "B");
    }
  }

  @Test
  void patternTakesUpATopicThatIsCreatedLater() throws Exception {
    publish("desk.old", "A");
    publish("mydesk.old", "X");
    try (LiveJob job =
        new LiveJob(
            directory,
            "topics.samples-pattern=desk\\..*",
            "input.kafka.properties.partition.discovery.interval.ms=200")) {
      job.await(OutputKind.FORECASTS, 1);
      publish("desk.new", "B");

      assertThat(keys(job.await(OutputKind.FORECASTS, 2))).containsExactlyInAnyOrder("A", "B");
    }
  }

  @Test
  void patternMayNotMatchWhatTheJobWrites() {
    Outcome.of("run --set topics.samples-pattern=volstream.*")
        .failed(2, "topics.samples-pattern", "volstream.forecasts");
  }

  @Test
  void inputAndOutputCanBeOnTwoClusters() throws Exception {
    try (EmbeddedKafka other = EmbeddedKafka.start(directory.resolve("kafka"), 0);
        LiveJob job =
            new LiveJob(
                directory,
                "job.name=two",
                "input.kafka.bootstrap-servers=" + other.bootstrapServers())) {
      job.send(0, new Input("A", 0, 1, 0));

      assertThat(keys(job.await(OutputKind.FORECASTS, 1))).containsExactly("A");
      assertThat(
              Topics.existing(
                  JobSettings.of(Map.of("kafka.bootstrap-servers", other.bootstrapServers())),
                  Side.INPUT))
          .containsExactly("two.samples");
    }
  }

  @Test
  void getPrintsEachKeysNewestForecastFromACompactedTopicOfFewRecords() throws Exception {
    String topic = "newest";
    try (LiveJob job = new LiveJob(directory, List.of("topics.latest=" + topic))) {
      for (int t = 0; t < 2000; t++) {
        job.send(0, new Input(t % 2 == 0 ? "A" : "B", t, Math.sin(t * t), 0));
      }
      job.start();
      List<String> forecasts = job.awaitLines(OutputKind.FORECASTS, 2000);
      job.stop();

      List<String> newest =
          Stream.of("\"B\"", "\"A\"")
              .map(
                  key ->
                      forecasts.stream()
                          .filter(line -> line.contains(key))
                          .reduce((a, b) -> b)
                          .orElseThrow())
              .toList();
      assertThat(command("get B A", topic).succeeded().out().lines())
          .containsExactlyElementsOf(newest);
      assertThat(command("get", topic).succeeded().out()).hasLineCount(2);
      command("get C", topic).failed(2, "no forecast for C");
      command("get A", "absent").failed(2, "does not exist");
      assertThat(
              command(
                      "tail forecasts --from-beginning --idle-exit 1s --set topics.forecasts="
                          + topic,
                      "none")
                  .succeeded()
                  .out()
                  .lines())
          .hasSizeBetween(2, 200);
    }
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers()))) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      assertThat(
              admin
                  .describeConfigs(List.of(resource))
                  .all()
                  .get()
                  .get(resource)
                  .get("cleanup.policy")
                  .value())
          .isEqualTo("compact");
    }
  }

  @Test
  void latestWorksWithoutForecastsAndLosesAKeyThatExpires() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "topics.forecasts=none",
            "topics.latest=alone",
            "input.idle-expiry=1500ms")) {
      // Each sample puts the expiry off.
      AtomicLong time = new AtomicLong();
      Wait.forEvent("the key's forecast")
          .until(
              () -> {
                job.send(0, new Input("A", time.getAndIncrement(), 1, 0));
                return command("get A", "alone").status() == 0;
              });

      Outcome later =
          Wait.forEvent("the key's expiry")
              .until(() -> command("get A", "alone"), get -> get.status() != 0);
      later.failed(2, "no forecast for A");
    }
  }

  private static Outcome command(String words, String latest) throws Exception {
    return Outcome.of(
        words, "--set kafka.bootstrap-servers=" + servers(), "--set topics.latest=" + latest);
  }

  private static String servers() throws Exception {
    return LiveJob.broker().bootstrapServers();
  }

  private static void publish(String topic, String key) throws Exception {
    Settings settings =
        JobSettings.of(Map.of("kafka.bootstrap-servers", servers(), "topics.samples", topic));
    Topics.createMissing(settings, Side.INPUT, List.of(topic));
    try (SamplePublisher publisher = new SamplePublisher(settings)) {
      publisher.publish(new Input(key, 0, 1, 0));
      publisher.flush();
    }
  }

  private static List<String> keys(List<JsonNode> records) {
    return records.stream().map(record -> record.get("key").asText()).toList();
  }
}
