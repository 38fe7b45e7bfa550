package io.volstream.e2e.registry;

import static io.volstream.e2e.registry.RegistryTest.OTHER_SAMPLE;
import static io.volstream.e2e.registry.RegistryTest.header;
import static io.volstream.e2e.registry.RegistryTest.message;
import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.REJECTS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.Apicurio;
import io.volstream.e2e.rig.LiveJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job and the commands with a real registry. Avro's own library is the other party. */
@Timeout(300)
class ApicurioTest {
  private static final String PRICE =
      """
      {"type":"fixed","name":"Price","size":2,"logicalType":"decimal","precision":4,"scale":2}""";
  private static final String REFERRING_SAMPLE = OTHER_SAMPLE.replace("\"float\"", "\"Price\"");

  private static Apicurio registry;
  @TempDir static Path home;
  @TempDir Path directory;

  /** A skip in {@code BeforeAll} would not be counted as one. */
  @BeforeEach
  void startOnce() throws IOException {
    if (registry == null) {
      registry = new Apicurio(home);
    }
    registry.awaitStart();
  }

  @AfterAll
  static void stop() {
    if (registry != null) {
      registry.close();
    }
  }

  @Test
  void jobReadsAndWritesThroughTheRegistry() throws Exception {
    List<String> settings =
        List.of(
            "job.name=framed",
            "output.format=confluent-avro",
            "topics.latest=framed.latest",
            "registry.url=" + registry.url());
    try (LiveJob job = new LiveJob(directory, settings)) {
      Outcome.of("produce", file(), job.options(), "--set input.format=confluent-avro").succeeded();
      int other = registry.add("other-value", OTHER_SAMPLE, "");
      job.send(
          0,
          message(
              other,
              new Schema.Parser().parse(OTHER_SAMPLE),
              "{'value':{'float':2},'note':'','key':'other','time':3}"));
      job.send(0, messageWithAReference());
      job.sendJson("{'key':'json','time':'2024-05-02T00:00:00Z','value':3}");
      job.send(0, header(7777));
      job.send(0, header(-1));
      job.send(0, header(other));
      int protobuf =
          registry.add("proto", "syntax = \"proto3\"; message A {}", "'schemaType':'PROTOBUF'");
      job.send(0, header(protobuf));

      job.runToEnd(directory.resolve("out"));

      assertThat(job.await(FORECASTS, 0))
          .map(
              row ->
                  row.get("key").asText() + " " + row.get("time").asText() + " " + row.get("value"))
          .containsExactlyInAnyOrder(
              "ours 2024-05-01T00:00:00Z 1.5",
              "other 1970-01-01T00:00:00.003Z 2.0",
              "referring 1970-01-01T00:00:00.004Z 2.57",
              "json 2024-05-02T00:00:00Z 3.0");
      assertThat(job.await(REJECTS, 0))
          .map(reject -> reject.get("reason").asText() + ": " + reject.get("message").asText())
          .containsExactly(
              "unknown-schema: the registry does not have the schema with the id 7777",
              "unknown-schema: the registry does not have the schema with the id -1",
              "undecodable: not an Avro row: it ends too early",
              "undecodable: the schema with the id " + protobuf + " is PROTOBUF, not Avro");
      assertThat(registry.get("/subjects"))
          .map(JsonNode::asText)
          .containsAll(
              TopicSettings.from(job.settings()).written().stream()
                  .map(topic -> topic + "-value")
                  .toList());
      byte[] forecast = job.messages(FORECASTS).get(0);
      assertThat(consume("framed.forecasts", forecast).get("sequence")).isEqualTo(1L);
      assertThat(consume("framed.latest", forecast).get("sequence")).isEqualTo(1L);
      assertThat(consume("framed.rejects", job.messages(REJECTS).get(0)).get("originalLength"))
          .isEqualTo(5);
      assertThat(
              Outcome.of("tail forecasts --from-beginning --idle-exit 1s", job.options())
                  .out()
                  .lines())
          .containsExactlyInAnyOrderElementsOf(job.awaitLines(FORECASTS, 0));
    }
  }

  @Test
  void incompatibleSchemaIsRefusedWithItsSubject() throws Exception {
    registry.add("taken.samples-value", "\"long\"", "");
    registry.send("PUT", "/config/taken.samples-value", "{\"compatibility\":\"BACKWARD\"}");
    List<String> settings =
        List.of("job.name=taken", "input.format=confluent-avro", "registry.url=" + registry.url());

    try (LiveJob job = new LiveJob(directory, settings)) {
      Outcome.of("produce", file(), job.options())
          .failed(1, "refuses to register Sample under taken.samples-value", "Incompatible");
    }
  }

  private Path file() throws IOException {
    return Files.writeString(directory.resolve("in.csv"), "key,time,value\nours,2024-05-01,1.5\n");
  }

  private static byte[] messageWithAReference() throws Exception {
    registry.add("the%20price", PRICE, "");
    int id =
        registry.add(
            "referring-value",
            REFERRING_SAMPLE,
            "'references':[{'name':'Price','subject':'the price','version':1}]");
    Schema.Parser parser = new Schema.Parser();
    parser.parse(PRICE);
    return message(
        id,
        parser.parse(REFERRING_SAMPLE),
        "{'value':{'Price':'\\u0001\\u0001'},'note':'','key':'referring','time':4}");
  }

  /** Reads a message with the schema of a topic's subject, whose id it must name. */
  private static GenericRecord consume(String topic, byte[] message) throws Exception {
    JsonNode version = registry.get("/subjects/" + topic + "-value/versions/latest");
    assertThat(message).startsWith(header(version.get("id").asInt()));
    return new GenericDatumReader<GenericRecord>(
            new Schema.Parser().parse(version.get("schema").asText()))
        .read(null, DecoderFactory.get().binaryDecoder(message, 5, message.length - 5, null));
  }
}
