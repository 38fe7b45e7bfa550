package io.volstream.cli.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.FlinkCluster;
import io.volstream.cli.testing.FlinkCluster.Release;
import io.volstream.cli.testing.Launched;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The manual's examples, from the small jar, on a Flink that has none of our other classes. */
@Timeout(600)
class FlinkJarIT {
  private static final Path JAR =
      SharedData.projectRoot().resolve("flink-api/target/volstream-flink.jar");

  private static final String SETTINGS = "--set model.variance=gjr --set window.size=500";

  @TempDir static Path directory;
  private static Path samples;

  @BeforeAll
  static void simulate() {
    samples = directory.resolve("samples.csv");
    Outcome.of("simulate --samples 2000 --out", samples).succeeded();
  }

  private static List<String> detections(Results backtest) throws IOException {
    List<String> keys = backtest.column("detections.csv", "key");
    List<String> times = backtest.column("detections.csv", "time");
    List<String> volatilities = backtest.column("detections.csv", "volatility");
    assertThat(keys).isNotEmpty();
    return IntStream.range(0, keys.size())
        .mapToObj(i -> line(keys.get(i), times.get(i), volatilities.get(i)))
        .toList();
  }

  @Test
  void jarIsSmallAndHoldsOnlyClassesUnderOurName() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .contains("io/volstream/model/garch/kernel/VectorGarchKernel.class")
          .allMatch(
              name -> name.matches("io/volstream/.*|META-INF/(MANIFEST.MF|LICENSE.txt|NOTICE.txt)"))
          .noneMatch(name -> name.matches("io/volstream/(job|wire|kafka|schema)/.*"));
    }
    assertThat(Files.size(JAR)).isLessThan(2_000_000);
  }

  @Test
  void sqlExampleRunsInFlinksClientOnACluster() throws Exception {
    Path script =
        Files.writeString(
            directory.resolve("example.sql"),
            example("sql").replace("/tmp/samples.csv", samples.toString()));
    try (FlinkCluster flink =
        new FlinkCluster(Release.CURRENT, directory.resolve("sql"), "parallelism.default: 2")) {
      flink.startSession();
      flink.startTaskManager();
      String printed = flink.sqlClient("-j", JAR, "-f", script).succeeded().out();

      List<String[]> rows =
          printed
              .lines()
              .filter(line -> line.startsWith("| +I |"))
              .map(line -> line.split(" *\\| *"))
              .toList();
      assertThat(rows).as(printed).filteredOn(row -> row[6].equals("missing-field")).hasSize(1);
      assertThat(rows)
          .filteredOn(row -> !row[6].equals("missing-field"))
          .map(row -> line(row[2], row[3].replace(' ', 'T') + "Z", row[5]))
          .containsExactlyInAnyOrderElementsOf(
              detections(Results.of("backtest", samples, directory.resolve("scalar"), SETTINGS)));
      assertThat(flink.page("/jobs/overview")).contains("FINISHED");
    }
  }

  @Test
  void operatorExampleRunsOnTheLongTermReleaseWithVectorsAndWithoutKryo() throws Exception {
    Path source = Files.writeString(directory.resolve("Example.java"), example("java"));
    Path jar = Files.copy(JAR, directory.resolve("example.jar"));
    tool(
        "javac",
        "-proc:none",
        "-cp",
        JAR + File.pathSeparator + Release.LONG_TERM.classPath(),
        source.toString());
    tool("jar", "uf", jar.toString(), "-C", directory.toString(), "Example.class");
    Map<String, String> vectors =
        Map.of("JAVA_OPTS", Launched.AS_USERS_RUN_IT + " --add-modules=jdk.incubator.vector");
    List<String> command = Launched.launcher("backtest --out vector", samples, SETTINGS);
    try (Launched backtest = new Launched(vectors, directory, command)) {
      backtest.await().succeeded();
    }
    try (FlinkCluster flink =
        new FlinkCluster(
            Release.LONG_TERM, directory.resolve("operator"), "pipeline.generic-types: false")) {
      Outcome run = flink.client(vectors, "run -t local -p 2 -c Example", jar, samples).succeeded();

      assertThat(
              run.out()
                  .lines()
                  .filter(line -> line.matches("S\\d .*"))
                  .map(line -> line.split(" ")))
          .map(row -> line(row[0], row[1], row[2]))
          .containsExactlyInAnyOrderElementsOf(
              detections(new Results(directory.resolve("vector"))));
    }
  }

  private static String line(String key, String time, String volatility) {
    return key + " " + Instant.parse(time) + " " + Double.valueOf(volatility);
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static String example(String language) throws IOException {
    String manual = Files.readString(SharedData.projectRoot().resolve("docs/flink.md"));
    return manual.split("```" + language + "\n")[1].split("```")[0];
  }
}
