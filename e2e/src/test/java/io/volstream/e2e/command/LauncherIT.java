package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.e2e.rig.Launched;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged product, called as a user calls it, from a directory outside the checkout. */
@Timeout(180)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class LauncherIT {
  @TempDir Path directory;

  @Test
  void demoShowsForecastsAndDetectsWhatItPlanted() throws Exception {
    Outcome demo = launch("demo --duration 4s --scenario radar");

    assertDemoWorked(demo, "80,000 forecasts");
    assertThat(demo.out())
        .contains(
            "LINE on radar/0009: Doppler +",
            "Found the steady target in 8 of 8 dwells",
            "TRACK 1 started in cell 9, at 108 m, +");
  }

  static void assertDemoWorked(Outcome fourSeconds, String forecasts) {
    assertThat(fourSeconds.succeeded().out())
        .contains("forecast volatility", "(a planted ", forecasts, "Detected 2 of 2 planted");
  }

  @Test
  void backtestLoadsTheStoredClasses() throws Exception {
    Outcome.of("simulate --keys 1 --samples 50 --out", directory.resolve("in.csv")).succeeded();
    Map<String, String> environment = Map.of("JAVA_OPTS", "-Xlog:class+load:file=loaded.txt");
    try (Launched command =
        new Launched(environment, directory, Launched.launcher("backtest in.csv --out results"))) {
      command.await().succeeded();
    }

    assertThat(Files.readAllLines(directory.resolve("loaded.txt")))
        .anyMatch(line -> line.endsWith("io.volstream.engine.Engine source: shared objects file"));
  }

  @Test
  void oldJavaIsNamedAsTheCause() throws Exception {
    Path java = Files.createDirectories(directory.resolve("jdk/bin")).resolve("java");
    assertThat(Files.writeString(java, "#!/bin/sh\n").toFile().setExecutable(true)).isTrue();
    Files.writeString(directory.resolve("jdk/release"), "JAVA_VERSION=\"11.0.2\"\n");
    Map<String, String> environment = Map.of("JAVA_HOME", directory.resolve("jdk").toString());
    try (Launched command = new Launched(environment, directory, Launched.launcher("--help"))) {
      command.await().failed(1, "needs Java 17", "is older");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void usersOwnGarbageCollectorReplacesOurs(String variable) throws Exception {
    Map<String, String> environment = Map.of(variable, "-XX:+UseSerialGC");
    try (Launched command = new Launched(environment, directory, Launched.launcher("--version"))) {
      assertThat(command.await().succeeded().out()).contains("volstream");
    }
  }

  @Test
  void brokerThatDoesNotAnswerIsReportedInOneLine() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
      String address = "127.0.0.1:" + silent.getLocalPort();

      launch(
              "run --set kafka.properties.default.api.timeout.ms=2000",
              "--set kafka.bootstrap-servers=" + address)
          .failed(1, "cannot reach a Kafka broker at " + address);
      assertThat(Outcome.of("broker --port", silent.getLocalPort()).err())
          .contains("cannot listen on port");
    }
  }

  private Outcome launch(Object... arguments) throws Exception {
    try (Launched command = new Launched(directory, arguments)) {
      return command.await();
    }
  }
}
