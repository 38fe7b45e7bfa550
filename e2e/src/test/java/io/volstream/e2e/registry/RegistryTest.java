package io.volstream.e2e.registry;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.REJECTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.e2e.rig.StandInRegistry;
import io.volstream.e2e.rig.StandInRegistry.Answer;
import io.volstream.testing.SharedData;
import io.volstream.wire.RegistryFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What {@link ApicurioTest} cannot show: logins, outages, contexts and GUIDs. */
@Timeout(120)
class RegistryTest {
  /** A sample as another program might declare it. */
  static final String OTHER_SAMPLE =
      """
      {"type":"record","name":"row","fields":[{"name":"value","type":["null","float"]},
       {"name":"note","type":"string"},{"name":"key","type":"string"},
       {"name":"time","type":{"type":"long","logicalType":"timestamp-millis"}}]}""";

  private static final List<Answer> OUTAGE =
      List.of(
          Answer.error(500, 50001, "Error in the backend data store"),
          new Answer(0, ""),
          Answer.error(500, 50003, "Error while forwarding the request to the primary"),
          new Answer(503, "<html>Service Unavailable</html>"),
          Answer.error(429, 42901, "Too many requests"));

  @TempDir Path directory;

  /** Encodes a value that is given in Avro's JSON encoding. */
  static byte[] message(int id, Schema schema, String singleQuoted) throws IOException {
    Object value =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, singleQuoted.replace('\'', '"')));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(header(id));
    new GenericDatumWriter<>(schema)
        .write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  static byte[] header(int id) {
    return ByteBuffer.allocate(5).putInt(1, id).array();
  }

  @Test
  void jobUsesTwoRegistriesThroughOutagesWithAContextAndIdsInKafkaHeaders() throws Exception {
    try (StandInRegistry registry = new StandInRegistry();
        StandInRegistry out = new StandInRegistry();
        LiveJob job =
            new LiveJob(
                directory,
                List.of(
                    "job.name=cloud",
                    "output.registry.url=" + out.url(),
                    "output.registry.token=t0ken",
                    "output.registry.context=results",
                    "registry.login=ann:pass:word",
                    "output.format=confluent-avro",
                    "registry.url=" + registry.url(),
                    "registry.context=prod",
                    "registry.headers.target-sr-cluster=lsrc-1"));
        KafkaProducer<byte[], byte[]> producer =
            new KafkaProducer<>(
                KafkaSettings.producer(job.settings(), Side.INPUT),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
      String subject = ":.prod:cloud.samples-value";
      registry.authorization = "Basic YW5uOnBhc3M6d29yZA==";
      out.authorization = "Bearer t0ken";
      registry.troubles.addAll(OUTAGE);
      out.troubles.addAll(OUTAGE);
      registry.headers.put("target-sr-cluster", "lsrc-1");
      registry.add("decoy-value", "\"long\"", "");
      int ofAvro = registry.add(subject, OTHER_SAMPLE, "");
      int ofJson = registry.add(subject, "{}", "'schemaType':'JSON'");
      byte[] framed =
          message(
              ofAvro,
              new Schema.Parser().parse(OTHER_SAMPLE),
              "{'value':{'float':1},'note':'','key':'avro','time':1}");
      job.send(0, framed);
      job.send(
          0,
          RegistryFrame.around(
              ofJson, "{\"key\":\"json\",\"time\":0,\"value\":2}".getBytes(UTF_8)));
      job.flush();
      byte[] body =
          message(
              ofAvro,
              new Schema.Parser().parse(OTHER_SAMPLE),
              "{'value':{'float':3},'note':'','key':'header','time':1}");
      for (byte[] header : List.of(registry.guidHeader(subject, 1), header(7))) {
        ProducerRecord<byte[], byte[]> record =
            new ProducerRecord<>("cloud.samples", Arrays.copyOfRange(body, 5, body.length));
        record.headers().add("__value_schema_id", header);
        producer.send(record).get();
      }

      job.runToEnd(directory.resolve("out"));

      assertThat(job.await(FORECASTS, 0))
          .map(row -> row.get("key").asText() + " " + row.get("value"))
          .containsExactlyInAnyOrder("avro 1.0", "json 2.0", "header 3.0");
      assertThat(job.await(REJECTS, 0))
          .map(reject -> reject.get("reason").asText() + ": " + reject.get("message").asText())
          .containsExactly(
              "unknown-schema: the header __value_schema_id names the schema: the registry does not have the schema with the id 7, or the login lacks a permission");
      assertThat(out.subjects).containsKey(":.results:cloud.forecasts-value");
      assertThat(registry.troubles).isEmpty();
      assertThat(out.troubles).isEmpty();
    }
  }

  @Test
  void filesAreRunWithoutTheFeedAndItsRegistry() throws Exception {
    Path file =
        Files.write(
            directory.resolve("in.csv"),
            List.of("key,time,value", "A,2024-05-01,1", "A,2024-05-02,2"));
    try (StandInRegistry registry = new StandInRegistry()) {
      Object[] options = {
        "--settings",
        SharedData.projectRoot().resolve("config/feeds/debezium.yaml"),
        "--set registry.headers.Pool=p",
        "--set input.format=confluent-avro --set output.format=confluent-avro --set registry.url="
            + registry.url()
      };

      Results backtest = Results.of("backtest", file, directory.resolve("backtest"), options);
      Results replay = Results.of("replay", file, directory.resolve("replay"), options);

      assertThat(replay.lines("forecasts.csv"))
          .hasSize(2)
          .isEqualTo(backtest.lines("forecasts.csv"));
      assertThat(registry.requests).isEmpty();
    }
  }

  @Test
  void commandSaysInOneLineWhatTheRegistryOrItsSettingsLack() throws Exception {
    Path file = Files.write(directory.resolve("in.csv"), List.of("value", "1"));
    try (StandInRegistry registry = new StandInRegistry();
        LiveJob job = new LiveJob(directory, List.of("input.format=confluent-avro"))) {
      registry.authorization = "Bearer other";

      Outcome.of("produce", file, job.options(), "--set registry.url=" + registry.url())
          .failed(1, "volstream: the schema registry at", "HTTP 401");
      Outcome.of("run", job.options()).failed(2, "volstream: input.format is confluent-avro");
    }
  }

  @Test
  void refusedTokenRestartsTheJobUntilItIsRenewedAndLosesNothing() throws Exception {
    String row =
        """
        {"type":"record","name":"Value","namespace":"db","fields":[{"name":"id","type":"int"},
         {"name":"symbol","type":"string"},
         {"name":"time","type":{"type":"long","connect.name":"io.debezium.time.Timestamp"}},
         {"name":"price","type":{"type":"bytes","logicalType":"decimal","precision":6,"scale":2}}]}""";
    String envelope =
        """
        {"type":"record","name":"Envelope","fields":[{"name":"after","type":["null","db.Value"]},
         {"name":"op","type":"string"}]}""";
    Path secrets = Files.writeString(directory.resolve("secrets"), "token=old-secret");
    try (StandInRegistry registry = new StandInRegistry();
        LiveJob job =
            new LiveJob(
                directory,
                LiveJob.ready(
                    "debezium",
                    "input.kind=returns",
                    "input.max-delay=0s",
                    "bars.interval=none",
                    "flink.restart-strategy.type=fixed-delay",
                    "flink.restart-strategy.fixed-delay.attempts=1000",
                    "flink.restart-strategy.fixed-delay.delay=200ms",
                    "kafka.properties.config.providers=file",
                    "kafka.properties.config.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider",
                    "registry.url=" + registry.url(),
                    "registry.token=${file:" + secrets + ":token}"))) {
      registry.authorization = "Bearer new-secret";
      registry.add("the row", row, "");
      int id =
          registry.add(
              "trades-value",
              envelope,
              "'references':[{'name':'db.Value','subject':'the row','version':1}]");
      Schema.Parser parser = new Schema.Parser();
      parser.parse(row);
      job.send(
          0,
          message(
              id,
              parser.parse(envelope),
              "{'after':{'db.Value':{'id':1,'symbol':'A','time':1500,'price':'\\u0001\\u0001'}},'op':'c'}"));
      job.start();

      assertThat(job.awaitCauseOfRestart()).contains("HTTP 401").doesNotContain("secret");
      Files.move(
          Files.writeString(directory.resolve("new"), "token=new-secret"),
          secrets,
          StandardCopyOption.ATOMIC_MOVE);

      JsonNode forecast = job.await(FORECASTS, 1).get(0);
      assertThat(forecast.get("time").asText()).isEqualTo("1970-01-01T00:00:01.500Z");
      assertThat(forecast.get("value").asDouble()).isEqualTo(2.57);
      job.stop();
      assertThat(job.messages(REJECTS)).isEmpty();
    }
  }
}
