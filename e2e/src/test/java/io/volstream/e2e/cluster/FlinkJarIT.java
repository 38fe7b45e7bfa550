package io.volstream.e2e.cluster;

import static io.volstream.e2e.cluster.ManualExample.JAR;
import static io.volstream.e2e.cluster.ManualExample.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.FlinkCluster;
import io.volstream.e2e.rig.FlinkCluster.Release;
import io.volstream.e2e.rig.Launched;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The small jar. The manual's example in SQL needs a cluster, and is in {@link ClusterIT}. */
@Timeout(600)
class FlinkJarIT {
  @TempDir Path directory;

  @Test
  void jarIsSmallAndHoldsOnlyClassesUnderOurName() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .contains("io/volstream/model/garch/kernel/VectorGarchKernel.class")
          .allMatch(
              name ->
                  name.matches(
                      "io/volstream/.*|META-INF/(MANIFEST.MF|LICENSE|LICENSE.txt|NOTICE.txt)"))
          .noneMatch(name -> name.matches("io/volstream/(job|wire|kafka|schema)/.*"));
    }
    assertThat(Files.size(JAR)).isLessThan(2_000_000);
  }

  @Test
  void operatorExampleRunsOnTheLongTermReleaseWithVectorsAndWithoutKryo() throws Exception {
    String classPath =
        Stream.concat(Stream.of(JAR), Release.LONG_TERM.jars().stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Path samples = ManualExample.samples(directory);
    Path source = Files.writeString(directory.resolve("Example.java"), ManualExample.text("java"));
    Path jar = Files.copy(JAR, directory.resolve("example.jar"));
    tool("javac", "-proc:none", "-cp", classPath, source.toString());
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
          .map(row -> ManualExample.detection(row[0], row[1], row[2]))
          .containsExactlyInAnyOrderElementsOf(
              ManualExample.detections(new Results(directory.resolve("vector"))));
    }
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
