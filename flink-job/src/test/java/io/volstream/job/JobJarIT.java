package io.volstream.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.configuration.JobSettings;
import io.volstream.file.History;
import io.volstream.file.parquet.ParquetOutput;
import io.volstream.testing.SharedData;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobJarIT {
  @Test
  void jarHoldsTheJobAndNothingThatAClusterOrTheCommandLineBrings() throws Exception {
    Path path = SharedData.projectRoot().resolve("flink-job/target/volstream-job.jar");
    try (JarFile jar = new JarFile(path.toFile())) {
      List<String> classes =
          jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();

      assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
          .isEqualTo(JobMain.class.getName());
      assertThat(classes)
          .contains(
              "io/volstream/job/JobMain.class",
              "io/volstream/engine/Engine.class",
              "io/volstream/model/garch/kernel/VectorGarchKernel.class",
              "io/volstream/schema/Sample.class",
              "io/volstream/shaded/connector/kafka/sink/KafkaSink.class",
              "org/apache/kafka/clients/producer/KafkaProducer.class");
      assertThat(classes)
          .filteredOn(
              name ->
                  name.matches(
                      "(kafka|scala|picocli|org/apache/(flink|hadoop|parquet)|org/slf4j|org/rocksdb|io/volstream/cli)/.*"))
          .isEmpty();
      assertThat(jar.stream().map(JarEntry::getName))
          .noneMatch(name -> name.matches(".*services/(org.apache.flink|javax).*"));
    }
  }

  @Test
  void jarAloneReadsAHistoryInEachFormat(@TempDir Path directory) throws Exception {
    Path parquet = directory.resolve("history.parquet");
    try (ParquetOutput out =
        new ParquetOutput(
            Files.newOutputStream(parquet),
            MessageTypeParser.parseMessageType(
                "message m { required binary key (STRING); required double value; }"))) {
      out.text("Société").number(0.5).endRow();
    }
    Path sheet = directory.resolve("history.xlsx");
    try (OutputStream out = Files.newOutputStream(sheet);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet rows = workbook.newWorksheet("Rows");
      rows.value(0, 0, "key");
      rows.value(0, 1, "value");
      rows.value(1, 0, "Société");
      rows.value(1, 1, 0.5);
    }
    Path text =
        Files.writeString(directory.resolve("history.csv"), "key,value\nSociété,0.5\n", ISO_8859_1);
    URL jar =
        SharedData.projectRoot().resolve("flink-job/target/volstream-job.jar").toUri().toURL();

    try (URLClassLoader job = new URLClassLoader(new URL[] {jar}, new Cluster())) {
      for (Path file : List.of(parquet, sheet, text)) {
        Object settings =
            MethodUtils.invokeStaticMethod(
                job.loadClass(JobSettings.class.getName()),
                "of",
                Map.of("input.history", file.toString()));
        Object history =
            MethodUtils.invokeStaticMethod(
                job.loadClass(History.class.getName()), "read", settings);

        assertThat(MethodUtils.invokeMethod(history, "before", "Société", 1L))
            .asString()
            .contains("value=0.5");
      }
    }
  }

  /** What a cluster gives to a job: the JDK, Flink and its logger. */
  private static final class Cluster extends ClassLoader {
    Cluster() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.matches("org\\.(slf4j|apache\\.flink)\\..*")
          ? Class.forName(name)
          : super.findClass(name);
    }
  }
}
