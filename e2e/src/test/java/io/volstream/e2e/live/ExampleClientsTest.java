package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.settings.Setting;
import io.volstream.testing.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The manual's producers and consumers, which use Avro's and Kafka's own libraries. */
@Timeout(120)
class ExampleClientsTest {
  private static final Path EXAMPLES = SharedData.projectRoot().resolve("schemas/src/examples");

  /** Debian's packages are for Debian's interpreter, which need not be first on the path. */
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path directory;

  @Test
  void pythonWritesSamplesAndReadsEveryRecordToTheMicrosecond() throws Exception {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && run(PYTHON, "-c", "import avro, confluent_kafka").status() == 0,
        "needs Debian's python3-avro and python3-confluent-kafka");
    try (LiveJob job = new LiveJob(directory, "job.name=python", "window.size=50")) {
      python("producer.py", "samples");
      for (int t = 0; t < 60; t++) {
        job.send(
            0, new Input("old", -1_000_000_000_000_001L + t, t == 59 ? 1000 : Math.sin(t * t), 0));
      }
      job.send(0, new byte[] {'x'});

      assertThat(job.await(OutputKind.FORECASTS, 63))
          .filteredOn(forecast -> forecast.get("key").asText().equals("AAPL"))
          .extracting(forecast -> forecast.get("time").asText() + " " + forecast.get("value"))
          .containsExactly(
              "2024-05-01T13:30:00.123456Z 0.0012",
              "2024-05-01T13:30:00.123457Z -0.0031",
              "2024-05-01T13:30:00.123458Z 7.0E-4");
      job.stop();
      for (OutputKind kind : TopicSettings.from(job.settings()).outputs().keySet()) {
        List<JsonNode> read = new ArrayList<>();
        for (String line : python("consumer.py", Setting.word(kind))) {
          read.add(asOurs((ObjectNode) new ObjectMapper().readTree(line)));
        }
        assertThat(read).isNotEmpty().containsExactlyInAnyOrderElementsOf(job.await(kind, 0));
      }
    }
  }

  @Test
  void javaWritesASampleAndReadsItsForecast() throws Exception {
    try (LiveJob job = new LiveJob(directory, "job.name=java")) {
      java("Producer.java", "java.samples");
      job.await(OutputKind.FORECASTS, 1);

      assertThat(java("Consumer.java", "java.forecasts"))
          .containsExactly("MSFT 2024-05-01T13:30:00.654321Z null");
    }
  }

  /** Python prints times and bytes in its own way. */
  private static JsonNode asOurs(ObjectNode record) {
    if (record.has("time")) {
      record.put(
          "time",
          OffsetDateTime.parse(record.get("time").asText().replace(' ', 'T'))
              .toInstant()
              .toString());
    } else if (record.get("original").asText().equals("b'x'")) {
      record.put("original", "eA==");
    }
    return record;
  }

  private List<String> python(String script, String topic) throws Exception {
    Path schema =
        Files.writeString(
            directory.resolve(topic + ".avsc"), Outcome.of("schema", topic).succeeded().out());
    return run(
            PYTHON,
            EXAMPLES.resolve(script),
            LiveJob.broker().bootstrapServers(),
            "python." + topic,
            schema)
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  private List<String> java(String source, String topic) throws Exception {
    return run(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            EXAMPLES.resolve(source),
            LiveJob.broker().bootstrapServers(),
            topic)
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  private Outcome run(Object... words) throws Exception {
    try (Launched process =
        new Launched(Map.of(), directory, Stream.of(words).map(Object::toString).toList())) {
      return process.await();
    }
  }
}
