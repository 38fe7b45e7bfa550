package io.volstream.e2e.cluster;

import static io.volstream.e2e.rig.FlinkCluster.JOB_JAR;
import static io.volstream.e2e.rig.SecuredBroker.PASSWORD;
import static io.volstream.e2e.rig.SecuredBroker.WRONG_PASSWORD;
import static io.volstream.e2e.rig.SecuredBroker.environment;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.FlinkCluster;
import io.volstream.e2e.rig.FlinkCluster.Release;
import io.volstream.e2e.rig.SecuredBroker;
import io.volstream.e2e.rig.Traffic;
import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job's jar in Flink's application mode, with SASL and TLS to Kafka. */
@Timeout(600)
class ApplicationModeIT {
  @TempDir Path directory;

  @Test
  void applicationModeTakesItsSettingsSetsNoFlinkOptionAndReportsMetrics() throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 2 --samples 2000 --out", file).succeeded();
    try (FlinkCluster flink =
            new FlinkCluster(
                Release.CURRENT,
                directory.resolve("flink"),
                "execution.program-config.enabled: false",
                "execution.checkpointing.interval: 500 ms");
        SecuredBroker broker = new SecuredBroker(directory);
        Traffic traffic = new Traffic(file, directory, broker.plainAddress());
        SamplePublisher others = new SamplePublisher(traffic.settings())) {
      flink.startApplication(
          JOB_JAR,
          environment(PASSWORD),
          "--host 127.0.0.1 --settings",
          broker.settings(),
          "--set job.name=application");
      flink.startTaskManager();
      others.publish(new Input("", 0, 1, 0));
      others.publish(new Input("S1", 0, Double.NaN, 0));
      others.publish(new Input("S2", 0, Double.NaN, 0));
      others.flush();
      traffic.publishUpTo(traffic.size());
      traffic.awaitForecasts(traffic.size(), flink.processes());
      Wait.forEvent("metrics of all messages")
          .until(() -> sum(flink, "samples") + sum(flink, "rejects") >= traffic.size() + 3);

      Results expected = traffic.assertSameAsBacktest();
      assertThat(sum(flink, "samples")).isEqualTo(traffic.size());
      assertThat(sum(flink, "reason_rejects", "reason=\"empty_key\"")).isEqualTo(1);
      assertThat(sum(flink, "reason_rejects", "reason=\"not_finite\"")).isEqualTo(2);
      assertThat(sum(flink, "detections")).isEqualTo(expected.lines("detections.csv").size() - 1);
      assertThat(sum(flink, "refits")).isEqualTo(expected.lines("models.jsonl").size());
      assertThat(sum(flink, "refitNanos")).isPositive();
      assertThat(sum(flink, "eventTimeLagMillis")).isPositive();
      assertThat(flink.metric("volstream_failedRefits", "application")).containsExactly(0);
      flink.assertNoSecretShows(onlyJob(flink));
      assertAlertsUseReportedMetrics(flink);
    }
  }

  @Test
  void jobWithoutArgumentsTakesRuntimePropertiesAndFilesFromItsJar() throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 2 --samples 1000 --out", file).succeeded();
    Path properties = directory.resolve("application_properties.json");
    Path jar = Files.copy(JOB_JAR, directory.resolve("managed.jar"));
    try (FlinkCluster flink =
            new FlinkCluster(
                Release.LONG_TERM,
                directory.resolve("flink"),
                "execution.program-config.enabled: false",
                "execution.program-config.wildcards: [pipeline.cached-files]",
                "execution.checkpointing.interval: 500 ms");
        SecuredBroker broker = new SecuredBroker(directory);
        Traffic traffic = new Traffic(file, directory, broker.plainAddress())) {
      try (FileSystem entries = FileSystems.newFileSystem(jar)) {
        // Amazon's library looks here for the place of the service's file, which is under /etc.
        assertThat(entries.getPath("config.properties"))
            .content()
            .contains("application_properties_file");
        Files.writeString(
            entries.getPath("config.properties"), "application_properties_file=" + properties);
        Files.writeString(
            entries.getPath("volstream.yaml"),
            Files.readString(broker.settings()) + "job.name: packed\ninput.history: history.csv");
        Files.writeString(
            entries.getPath("history.csv"), "key,time,value\nS1,2000-01-01T00:00:00Z,NaN\n");
      }
      writeGroup(properties, Map.of("window.size", "many"));
      assertThat(FlinkCluster.refusal(flink.client(environment(WRONG_PASSWORD), "run -d", jar)))
          .contains("volstream: window.size", "many");

      String login =
          "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"volstream\" password=\"%s\";";
      writeGroup(
          properties,
          Map.of(
              "job.name",
              "managed",
              "kafka.properties.sasl.jaas.config",
              login.formatted(PASSWORD)));
      flink.startApplication(jar, environment(WRONG_PASSWORD));
      flink.startTaskManager();
      traffic.publishUpTo(traffic.size());
      traffic.awaitForecasts(traffic.size(), flink.processes());

      traffic.assertSameAsBacktest();
      assertThat(traffic.rejects())
          .singleElement()
          .satisfies(reject -> assertThat(new String(reject, UTF_8)).contains("history.csv"));
      assertThat(flink.page("/jobs/overview")).contains("\"name\":\"managed\"");
      Wait.forEvent("metrics of all samples").until(() -> sum(flink, "samples") >= traffic.size());
      assertAlertsUseReportedMetrics(flink);
      flink.assertNoSecretShows(onlyJob(flink));
    }
  }

  private static void writeGroup(Path file, Map<String, String> properties) throws Exception {
    new ObjectMapper()
        .writeValue(
            file.toFile(),
            List.of(Map.of("PropertyGroupId", "volstream", "PropertyMap", properties)));
  }

  private static String onlyJob(FlinkCluster flink) throws Exception {
    return new ObjectMapper()
        .readTree(flink.page("/jobs/overview"))
        .requiredAt("/jobs/0/jid")
        .asText();
  }

  private static double sum(FlinkCluster flink, String name, String... labels) {
    return DoubleStream.of(flink.metric("volstream_" + name, labels)).sum();
  }

  /** A job without baskets has none of their metrics. */
  private static void assertAlertsUseReportedMetrics(FlinkCluster flink) throws Exception {
    String alerts = Files.readString(SharedData.projectRoot().resolve("docker/alerts.yaml"));
    assertThat(
            Pattern.compile("task_operator_(?!volstream_basket)(\\w+)").matcher(alerts).results())
        .isNotEmpty()
        .allSatisfy(name -> assertThat(flink.metric(name.group(1))).as(name.group()).isNotEmpty());
  }
}
