package io.volstream.e2e.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.Walk;
import io.volstream.testing.SharedData;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout and called through a link. */
@Timeout(180)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class ArchiveIT {
  @TempDir static Path directory;
  private static Path home;
  private static Path launcher;

  @BeforeAll
  static void unpack() throws Exception {
    String name = "volstream-" + System.getProperty("volstream.version");
    Path place = Files.createDirectory(directory.resolve("a name with blanks"));
    run(
        "tar -xzf",
        SharedData.projectRoot().resolve("cli/target/" + name + ".tar.gz"),
        "-C",
        place);
    home = place.resolve(name);
    launcher = Files.createSymbolicLink(directory.resolve("volstream"), home.resolve("volstream"));
  }

  @Test
  void demoRunsAndServesItsDashboard() throws Exception {
    List<String> command = Outcome.words(launcher, "demo --duration 4s");
    try (Launched demo =
        new Launched(Map.of("JAVA_OPTS", Launched.AS_USERS_RUN_IT), directory, command)) {
      String address = demo.awaitNote("running").lines().findFirst().orElseThrow().split(" ")[1];
      URI state = URI.create(address + "state");
      Wait.forEvent("a key on the dashboard")
          .until(() -> IOUtils.toString(state, UTF_8).contains("\"AMBER\""));
      assertThat(IOUtils.toString(state, UTF_8)).contains("\"demo\":true");
      Outcome outcome = demo.await();
      LauncherIT.assertDemoWorked(outcome, "6,480 forecasts");
      assertThat(outcome.out())
          .contains("BOOK volatility", "EARNINGS of EMBER", "2.4 times (no alarm)");
    }
  }

  @Test
  void backtestGivesTheCheckoutsResults() throws Exception {
    Path samples = directory.resolve("samples.csv");
    Path settings = home.resolve("config/daily.yaml");
    Outcome.of("simulate --samples 400 --out", samples).succeeded();
    run(launcher, "backtest samples.csv --out unpacked --settings", settings);
    Results unpacked = new Results(directory.resolve("unpacked"));
    Results checkout =
        Results.of("backtest", samples, directory.resolve("out"), "--settings", settings);
    unpacked.assertSameBytesForEachKey(checkout);
    assertThat(unpacked.report()).hasSameBinaryContentAs(checkout.report());
  }

  @Test
  void quantsWalkGivesWhatItPromises() throws Exception {
    Walk.follow(home, "docs/walk-quant.md", directory);

    assertThat(home.resolve("walk-quant/results/report.html")).isNotEmptyFile();
  }

  @Test
  void radarWalkFindsItsTwoTargetsAndNothingElse() throws Exception {
    Walk.follow(home, "docs/walk-radar.md", directory);

    assertThat(Files.readAllLines(home.resolve("walk-radar/flashes/detections.csv"))).hasSize(2);
  }

  @Test
  void operatorsWalkEndsWithTheBacktestsForecastToTheLastDigit() throws Exception {
    String output = Walk.follow(home, "docs/walk-operator.md", directory);

    String live = output.replaceFirst("(?s).*\"nextVolatility\":([^,]+),.*", "$1");
    assertThat(output).contains("S1,1000," + live + "\n");
  }

  @Test
  void bashCompletesCommandsAndFlags() throws Exception {
    Path script =
        Files.writeString(
            directory.resolve("complete.bash"),
            """
            source "$1"
            shift
            COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
            _complete_volstream
            echo "${COMPREPLY[*]}"
            """);
    Path completion = home.resolve("volstream-completion.bash");
    assertThat(run("bash", script, completion, "volstream dash")).isEqualTo("dashboard\n");
    assertThat(run("bash", script, completion, "volstream demo --sc")).isEqualTo("--scenario\n");
  }

  @Test
  void jobManualAndLicenceAreInIt() throws Exception {
    try (JarFile job = new JarFile(home.resolve("volstream-job.jar").toFile())) {
      assertThat(job.getManifest().getMainAttributes().getValue("Main-Class"))
          .isEqualTo("io.volstream.job.JobMain");
    }
    for (String file :
        new String[] {
          "volstream-flink.jar",
          "LICENSE",
          "README.md",
          "docs/report.png",
          "schemas/src/main/avro/Sample.avsc"
        }) {
      assertThat(home.resolve(file)).isNotEmptyFile();
    }
  }

  @Test
  void everyRelativeLinkOfTheManualLeadsToAFileOfTheArchive() throws Exception {
    Pattern link = Pattern.compile("]\\((?![a-z]+:|#)([^)#]+)");
    List<Path> targets = new ArrayList<>();
    for (File page : FileUtils.listFiles(home.toFile(), new String[] {"md"}, true)) {
      link.matcher(Files.readString(page.toPath()))
          .results()
          .forEach(found -> targets.add(page.toPath().resolveSibling(found.group(1)).normalize()));
    }

    assertThat(targets)
        .contains(home.resolve("docker/alerts.yaml"))
        .allSatisfy(target -> assertThat(target).exists().startsWith(home));
  }

  @Test
  void dockerfileCopiesOnlyWhatTheArchiveHasAndItsIgnoreFileAdmits() throws Exception {
    List<String> admitted = Files.readAllLines(home.resolve("docker/Dockerfile.dockerignore"));
    Pattern copy = Pattern.compile("(?m)^COPY (?:--from=build /volstream/)?(\\w\\S*)");

    assertThat(home.resolve("pom.xml"))
        .as("with it, the Dockerfile would run Maven")
        .doesNotExist();
    assertThat(copy.matcher(Files.readString(home.resolve("docker/Dockerfile"))).results())
        .map(found -> found.group(1))
        .contains("volstream-job.jar", "volstream-cli.jar")
        .allSatisfy(
            source -> {
              assertThat(home.resolve(source)).exists();
              assertThat(admitted).contains("!" + source);
            });
  }

  private static String run(Object... command) throws Exception {
    try (Launched process = new Launched(Map.of(), directory, Outcome.words(command))) {
      return process.await().succeeded().out();
    }
  }
}
