package io.volstream.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.CharsetDetector;
import io.volstream.testing.SharedData;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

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
              "io/volstream/engine/SeriesEngine.class",
              "io/volstream/model/garch/kernel/VectorGarchKernel.class",
              "io/volstream/schema/Sample.class",
              "io/volstream/shaded/connector/kafka/sink/KafkaSink.class",
              "org/apache/kafka/clients/producer/KafkaProducer.class");
      assertThat(classes)
          .filteredOn(
              name ->
                  name.matches(
                      "(kafka|scala|picocli|org/apache/flink|org/slf4j|org/rocksdb|io/volstream/cli)/.*"))
          .isEmpty();
      assertThat(jar.stream().map(JarEntry::getName))
          .noneMatch(name -> name.contains("services/org.apache.flink"));
    }
  }

  @Test
  void partOfIcuInTheJarIsEnoughToDetectAnEncoding() throws Exception {
    URL jar =
        SharedData.projectRoot().resolve("flink-job/target/volstream-job.jar").toUri().toURL();
    try (URLClassLoader alone = new URLClassLoader(new URL[] {jar}, null)) {
      Class<?> type = alone.loadClass(CharsetDetector.class.getName());
      Object detector = type.getConstructor().newInstance();
      type.getMethod("setText", byte[].class).invoke(detector, "Société".getBytes(UTF_8));
      Object match = type.getMethod("detect").invoke(detector);

      assertThat(match.getClass().getMethod("getName").invoke(match)).isEqualTo("UTF-8");
    }
  }
}
