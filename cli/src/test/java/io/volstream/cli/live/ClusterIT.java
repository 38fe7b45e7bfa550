package io.volstream.cli.live;

import static io.volstream.cli.testing.FlinkCluster.JOB_JAR;
import static io.volstream.cli.testing.SecuredBroker.PASSWORD;
import static io.volstream.cli.testing.SecuredBroker.SECRETS;
import static io.volstream.cli.testing.SecuredBroker.WRONG_PASSWORD;
import static io.volstream.cli.testing.SecuredBroker.environment;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.FlinkCluster;
import io.volstream.cli.testing.FlinkCluster.Release;
import io.volstream.cli.testing.Launched;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.SecuredBroker;
import io.volstream.cli.testing.Traffic;
import io.volstream.cli.testing.Wait;
import io.volstream.engine.sampling.Input;
import io.volstream.testing.SharedData;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The job jar on a Flink cluster that has none of our classes, with SASL and TLS to Kafka. */
@Timeout(900)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class ClusterIT {
  private static Path keyStore;

  @TempDir Path directory;
  private SecuredBroker broker;

  @BeforeAll
  static void makeKeys(@TempDir Path place) throws Exception {
    keyStore = SecuredBroker.newKeyStore(place);
  }

  @BeforeEach
  void startBroker() throws Exception {
    broker = new SecuredBroker(directory, keyStore);
  }

  @AfterEach
  void stopBroker() {
    broker.close();
  }

  @ParameterizedTest
  @EnumSource
  void jobGivesTheSameBytesAcrossASavepointAnotherParallelismAndRocksDb(Release release)
      throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 12 --samples 1200 --out", file).succeeded();
    try (FlinkCluster flink = new FlinkCluster(release, directory.resolve("flink"));
        Traffic traffic = new Traffic(file, directory, broker.plainAddress())) {
      flink.startSession();
      flink.startTaskManager();
      flink.startTaskManager();
      traffic.publishUpTo(traffic.size() / 2);

      assertThat(refusal(submit(flink, WRONG_PASSWORD, "-p 2")))
          .contains("cannot use Kafka at", "Invalid username or password");

      String first = find("JobID (\\w+)", submit(flink, PASSWORD, "-p 2"));
      traffic.awaitForecasts(traffic.size() / 2, flink.processes());
      String savepoint = stop(flink, first);
      traffic.publishUpTo(traffic.size());
      Object[] restore = {"-p 3 -Dstate.backend.type=rocksdb -s", savepoint};
      String second = find("JobID (\\w+)", submit(flink, PASSWORD, restore));
      traffic.awaitForecasts(traffic.size(), flink.processes());

      assertThat(flink.page("/jobs/" + second + "/checkpoints/config"))
          .contains("RocksDB", "\"unaligned_checkpoints\":true");
      assertThat(flink.page("/jobs/" + second + "/plan")).contains("\"parallelism\":3");
      assertThat(flink.page("/overview"))
          .contains("\"taskmanagers\":2", "\"flink-version\":\"" + release.versionPrefix());
      assertThat(flink.metric("failedCommittables", second)).containsExactly(0, 0, 0);
      assertNoSecretShows(flink, second);
      stop(flink, second);
      traffic.assertSameAsBacktest();
      assertThat(traffic.rejects()).isEmpty();
      assertThat(flink.logs()).contains("Fitting with").doesNotContain("Cannot commit");
    }
  }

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
      assertNoSecretShows(flink, onlyJob(flink));
      assertAlertsUseReportedMetrics(flink);
    }
  }

  @Test
  void jobWithoutArgumentsTakesRuntimePropertiesAndFilesFromItsJar() throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 2 --samples 1000 --out", file).succeeded();
    Path properties = directory.resolve("application_properties.json");
    Path jar = Files.copy(JOB_JAR, directory.resolve("managed.jar"));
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
    try (FlinkCluster flink =
            new FlinkCluster(
                Release.LONG_TERM,
                directory.resolve("flink"),
                "execution.program-config.enabled: false",
                "execution.program-config.wildcards: [pipeline.cached-files]",
                "execution.checkpointing.interval: 500 ms");
        Traffic traffic = new Traffic(file, directory, broker.plainAddress())) {
      writeGroup(properties, Map.of("window.size", "many"));
      assertThat(refusal(flink.client(environment(WRONG_PASSWORD), "run -d", jar)))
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
      assertNoSecretShows(flink, onlyJob(flink));
    }
  }

  @Test
  void commandLineReportsAWrongOrBrokenPasswordInOneLineAndLogsNone() throws Exception {
    Outcome wrong = run(WRONG_PASSWORD);
    Outcome broken = run("a\" " + WRONG_PASSWORD + " \"b");

    wrong.failed(1, "cannot use Kafka at", "Invalid username or password");
    broken.failed(1, "sasl.jaas.config cannot be read");
    assertThat(wrong.err() + broken.err() + run(WRONG_PASSWORD, "--verbose").err())
        .contains("sasl.jaas.config = [hidden]")
        .doesNotContain(SECRETS);
  }

  private Outcome run(String password, Object... options) throws Exception {
    List<String> command = Launched.launcher("run --settings", broker.settings(), options);
    try (Launched job = new Launched(environment(password), directory, command)) {
      return job.await();
    }
  }

  private Outcome submit(FlinkCluster flink, String password, Object... options) throws Exception {
    return flink.client(
        environment(password), "run -d", options, JOB_JAR, "--settings", broker.settings());
  }

  private String stop(FlinkCluster flink, String job) throws Exception {
    return find(
        "Path: (\\S+)", flink.client(Map.of(), "stop -p", directory.resolve("savepoints"), job));
  }

  private static void writeGroup(Path file, Map<String, String> properties) throws Exception {
    new ObjectMapper()
        .writeValue(
            file.toFile(),
            List.of(Map.of("PropertyGroupId", "volstream", "PropertyMap", properties)));
  }

  /** The one line that Flink's client prints within its own frame. */
  private static String refusal(Outcome outcome) {
    List<String> lines =
        outcome
            .err()
            .lines()
            .filter(line -> !line.isBlank() && !line.matches("-+| The program finished.*"))
            .toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  private static String onlyJob(FlinkCluster flink) throws Exception {
    return new ObjectMapper()
        .readTree(flink.page("/jobs/overview"))
        .requiredAt("/jobs/0/jid")
        .asText();
  }

  private static String find(String pattern, Outcome outcome) {
    Matcher found = Pattern.compile(pattern).matcher(outcome.succeeded().out());
    assertThat(found.find()).as(outcome.out()).isTrue();
    return found.group(1);
  }

  private static double sum(FlinkCluster flink, String name, String... labels) {
    return DoubleStream.of(flink.metric("volstream_" + name, labels)).sum();
  }

  private static void assertNoSecretShows(FlinkCluster flink, String job) throws Exception {
    StringBuilder shown = new StringBuilder(flink.logs());
    for (String page : List.of("", "/config", "/plan", "/exceptions", "/jobmanager/config")) {
      shown.append(flink.page("/jobs/" + job + page));
    }
    shown.append(flink.page("/jobmanager/config")).append(flink.page("/jobmanager/environment"));
    assertThat(shown.indexOf("sasl.jaas.config = [hidden]")).isPositive();
    assertThat(SECRETS).noneMatch(secret -> shown.indexOf(secret) >= 0);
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
