package io.volstream.e2e.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.Main;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.StandInRegistry;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** No command prints or writes a secret of its settings, whether it succeeds or fails. */
@Timeout(900)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class SecretsIT {
  /** Every secret here has this in it, the users' names too. */
  private static final String MARK = "hush";

  private static final String SECRETS =
      """
      window.size: 100
      output.format: confluent-avro
      kafka:
        bootstrap-servers: %s
        properties:
          sasl.jaas.config: org.apache.kafka.common.security.plain.PlainLoginModule required username="hush1" password="hush2";
          ssl.key.password: hush3
          ssl.truststore.password: ${STORE_PASSWORD}
          basic.auth.user.info: hush4:hush5
          sasl.oauthbearer.client.credentials.client.id: hush6
          sasl.oauthbearer.client.credentials.client.secret: hush7
          sasl.oauthbearer.token.endpoint.url: https://hush8:hush9@127.0.0.1/token?key=hush10
      input.kafka.properties.ssl.keystore.password: hush11
      output.kafka.properties.plugin.licence: hush12
      registry:
        url: %s
        login: hush13:hush14
        headers.X-Api-Key: hush15
      output.registry:
        url: %<s
        token: hush16
        headers.X-Tenant: hush17
      flink:
        state.backend.type: hashmap
        s3.access-key: hush18
        s3.secret-key: hush19
        metrics.reporter.influx.username: hush20
        security.ssl.internal.key-password: hush21
        env.java.opts.all: -Dproxy.pass=hush22
      """;

  /** What a command needs beside the settings, if anything. */
  private static final Map<String, List<String>> CALLS =
      Map.ofEntries(
          entry("demo", List.of("--duration 1s")),
          entry("broker", List.of("--port 0")),
          entry("dashboard", List.of("--port 0")),
          entry("produce", List.of("returns.csv")),
          entry("tail", List.of("forecasts --from-beginning --idle-exit 1s")),
          entry("replay", List.of("returns.csv --out replayed")),
          entry("backtest", List.of("returns.csv --out tested")),
          entry("compare", List.of("returns.csv", "returns.csv --json --out best.yaml")),
          entry("fit", List.of("returns.csv --json")),
          entry("roc", List.of("noise.csv --targets 10 --set detector.pfa=0.01 --out roc")),
          entry("simulate", List.of("--samples 10 --out simulated.csv")),
          entry("schema", List.of("--sql")));

  /** The commands that run until they are stopped, by the words that say that they are at work. */
  private static final Map<String, String> READY =
      Map.of(
          "run",
          "running on",
          "broker",
          "Kafka is ready",
          "dashboard",
          "dashboard is ready",
          "notify",
          "passing alarms");

  @TempDir Path directory;
  @TempDir Path elsewhere;

  @Test
  void everyCommandKeepsThemOutOfItsOutputItsLogAndItsFiles() throws Exception {
    Outcome.of("simulate --keys 1 --samples 400 --out", directory.resolve("returns.csv"))
        .succeeded();
    Random random = new Random(1);
    Files.writeString(
        directory.resolve("noise.csv"),
        Stream.generate(() -> random.nextGaussian() + "," + random.nextGaussian())
            .limit(3000)
            .collect(Collectors.joining("\n", "value,imag\n", "\n")));
    try (EmbeddedKafka kafka = EmbeddedKafka.start(elsewhere.resolve("kafka"), 0);
        StandInRegistry registry = new StandInRegistry()) {
      Path settings =
          Files.writeString(
              elsewhere.resolve("secrets.yaml"),
              SECRETS.formatted(kafka.bootstrapServers(), registry.url()));
      for (Map.Entry<String, CommandLine> command : commands().entrySet()) {
        Object[] options =
            takesSettings(command.getValue())
                ? new Object[] {"--settings", settings}
                : new Object[0];
        for (String call : CALLS.getOrDefault(command.getKey(), List.of(""))) {
          // Any server will do that is no Alertmanager, since its refusals must hold no secret.
          String server =
              command.getKey().equals("notify") ? "--alertmanager " + registry.url() : "";
          launch(command.getKey(), call + server, options);
        }
      }
    }

    Collection<File> written = FileUtils.listFiles(directory.toFile(), null, true);
    assertThat(written)
        .map(File::getName)
        .contains("best.yaml", "report.html", "_metadata", "page");
    List<String> lines = new ArrayList<>();
    for (File file : written) {
      lines.addAll(Files.readAllLines(file.toPath(), ISO_8859_1));
    }
    assertThat(lines).filteredOn(Pattern.compile(MARK + "\\d").asPredicate()).isEmpty();
    assertThat(directory.resolve("best.yaml"))
        .content()
        .contains(
            "window.size: 100",
            "flink.state.backend.type: hashmap",
            "${STORE_PASSWORD}",
            "secret: registry.login");
    launch("backtest", "returns.csv --out again --settings best.yaml");
  }

  private void launch(String command, String call, Object... options) throws Exception {
    List<String> words = Launched.launcher((command + " --verbose " + call).strip(), options);
    try (Launched process = new Launched(Map.of("STORE_PASSWORD", MARK + "0"), directory, words)) {
      if (!READY.containsKey(command)) {
        process.await().succeeded();
        return;
      }
      String address = process.awaitNote(READY.get(command)).strip();
      if (address.startsWith("http")) {
        for (String route : List.of("", "state", "api/health")) {
          try (InputStream page = URI.create(address + route).toURL().openStream()) {
            Files.write(
                directory.resolve("page"),
                page.readAllBytes(),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
          }
        }
      }
      process.stop().succeeded();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "registry.login: \"hush:hush",
        "registry.login: hush: hush",
        "registry.login: *hush",
        "registry.logn: hush",
        "registry: {login:hush}",
        "kafka.properties: {ssl.key.password:hush}",
        "registry.url: https://hush:hush@127.0.0.1",
        "kafka.bootstrap-servers: hush:hush@127.0.0.1:9092",
        "kafka.bootstrap-servers: SASL_SSL://hush:hu/s@hush@127.0.0.1",
        "{registry.url: 'http://127.0.0.1', registry.token: hush hush}"
      })
  void mistakeInTheFileIsRefusedWithoutThem(String line) throws IOException {
    Path settings = Files.writeString(elsewhere.resolve("wrong.yaml"), line);
    commands()
        .forEach(
            (name, command) -> {
              if (takesSettings(command)) {
                assertRefused(
                    name,
                    CALLS.getOrDefault(name, List.of("--set window.size=100")).get(0),
                    "--settings",
                    settings);
              }
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --set registry.login hush",
        "run --sett registry.token=hush",
        "run --set=kafka.properties.sasl.jaas.config=Module required password=hush",
        "tail --set registry.token hush",
        "compare returns.csv --vary registry.token=hush1,hush2"
      })
  void mistakeInTheCallIsRefusedWithoutThem(String call) {
    assertRefused(call);
  }

  private static void assertRefused(Object... call) {
    Outcome outcome = Outcome.of(call);
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.out() + outcome.err()).doesNotContain(MARK, "no such file");
  }

  private static Map<String, CommandLine> commands() {
    return Main.parserOf().getSubcommands();
  }

  private static boolean takesSettings(CommandLine command) {
    return command.getCommandSpec().findOption("--settings") != null;
  }
}
