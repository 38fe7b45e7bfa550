package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.row.DwellRow;
import io.volstream.row.Extras;
import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flink SQL, with nothing of ours but the definitions that {@code schema --sql} prints. */
@Timeout(180)
class FlinkSqlTest {
  private static final List<String> TIMES =
      List.of(
          "1927-12-30T16:00:00.000001", "1969-12-31T23:59:59.999999", "2041-05-01T13:30:00.123456");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"avro", "json"})
  void writesSamplesAndQueriesResultsToTheMicrosecond(String format) throws Exception {
    String name = "sql-" + format;
    List<String> settings =
        new ArrayList<>(
            List.of(
                "job.name=" + name,
                "input.format=" + format,
                "output.format=" + format,
                "window.size=50",
                "kafka.bootstrap-servers=" + LiveJob.broker().bootstrapServers()));
    Stream.of("samples", "forecasts", "detections", "models", "rejects", "dwells", "latest")
        .forEach(topic -> settings.add("topics." + topic + "=" + name + "." + topic));
    boolean json = format.equals("json");
    try (LiveJob job = new LiveJob(directory, settings.toArray(String[]::new))) {
      TableEnvironment sql = environment(json ? "UTC" : "America/New_York");
      sendDwell(job, json);
      String definitions =
          Outcome.of(
                  "schema --sql --set dwell.pulses=256 --set " + String.join(" --set ", settings))
              .succeeded()
              .out();
      Stream.of(definitions.split(";\n")).forEach(sql::executeSql);

      sql.executeSql(
              "INSERT INTO samples SELECT 'A', %s, 0.5, 0, MAP['volume', CAST(7 AS DOUBLE)] FROM (VALUES %s) AS ticks(ts)"
                  .formatted(
                      json ? "CAST(ts AS TIMESTAMP_LTZ(6))" : microsInTheManual(),
                      TIMES.stream()
                          .map(time -> "(TIMESTAMP '" + time.replace('T', ' ') + "')")
                          .collect(Collectors.joining(","))))
          .await();
      assertThat(job.await(OutputKind.FORECASTS, 3))
          .extracting(forecast -> forecast.get("time").asText().replace("Z", ""))
          .isEqualTo(TIMES);
      for (int t = 0; t < 60; t++) {
        job.send(
            0,
            new RecordEncoder(json ? Format.JSON : Format.AVRO)
                .sample(new Input("B", t, t == 59 ? 1000 : Math.sin(t * t), 0)));
      }
      job.send(0, new byte[] {'x'});
      JsonNode last = job.await(OutputKind.FORECASTS, 63).get(62);
      JsonNode model = job.await(OutputKind.MODELS, 1).get(0);
      job.await(OutputKind.REJECTS, 1);

      String time = json ? "CAST(`time` AS TIMESTAMP(6))" : "utcTime";
      assertThat(
              rows(
                  sql,
                  9,
                  "SELECT `key`, doppler / extras['pulseRate'] FROM dwells WHERE detected",
                  "SELECT CAST("
                      + time
                      + " AS STRING), volatility FROM forecasts WHERE `key` = 'A'",
                  "SELECT 'forecast', nextVolatility FROM forecasts WHERE detected AND `sequence` = 60",
                  "SELECT 'detection', `value` FROM detections WHERE `sequence` = 60",
                  "SELECT `model`, `parameters`['omega'] FROM `models`",
                  "SELECT CAST(original AS STRING), CAST(originalLength AS DOUBLE) FROM rejects",
                  "SELECT 'latest', nextVolatility FROM latest WHERE `sequence` = 60"))
          .containsExactlyInAnyOrder(
              Row.of(TIMES.get(0).replace('T', ' '), null),
              Row.of(TIMES.get(1).replace('T', ' '), null),
              Row.of(TIMES.get(2).replace('T', ' '), null),
              Row.of("forecast", last.get("nextVolatility").asDouble()),
              Row.of("detection", 1000.0),
              Row.of(model.get("model").asText(), model.at("/parameters/omega").asDouble()),
              Row.of("x", 1.0),
              Row.of("radar/0007", -0.125),
              Row.of("latest", last.get("nextVolatility").asDouble()));
    }
  }

  @Test
  void viewOfTheManualGivesTheNewestForecastWhicheverPartitionIsReadLast() throws Exception {
    String topic = "sql-moved";
    try (LiveJob job = new LiveJob(directory, List.of("topics.latest=" + topic));
        KafkaProducer<byte[], byte[]> producer =
            new KafkaProducer<>(
                KafkaSettings.producer(job.settings(), KafkaSettings.Side.OUTPUT),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
      job.sendJson(
          "{'key':'A','time':0,'value':1}",
          "{'key':'A','time':1,'value':2}",
          "{'key':'B','time':0,'value':3}");
      job.runToEnd(directory.resolve("results"));
      List<byte[]> forecasts = job.messages(OutputKind.FORECASTS);
      Map<Integer, byte[]> byValue = new TreeMap<>();
      for (int i = 0; i < forecasts.size(); i++) {
        byValue.put(
            job.await(OutputKind.FORECASTS, 3).get(i).get("value").asInt(), forecasts.get(i));
      }
      TableEnvironment sql = environment("UTC");
      sql.executeSql(Outcome.of("schema forecasts --sql", job.options()).succeeded().out());
      String manual = Files.readString(SharedData.projectRoot().resolve("docs/clients.md"));
      String view =
          manual.substring(manual.indexOf("CREATE TABLE latest_log"), manual.lastIndexOf(';'));
      Stream.of(view.replace("volstream.latest", topic).split(";")).forEach(sql::executeSql);

      producer.send(new ProducerRecord<>(topic, 0, 2000L, new byte[] {'A'}, byValue.get(2)));
      try (CloseableIterator<Row> rows =
          sql.executeSql("SELECT `key`, `value` FROM newest").collect()) {
        assertThat(rows.next()).isEqualTo(Row.of("A", 2.0));
        producer.send(new ProducerRecord<>(topic, 1, 1000L, new byte[] {'A'}, byValue.get(1)));
        producer.send(new ProducerRecord<>(topic, 1, 1000L, new byte[] {'B'}, byValue.get(3)));
        assertThat(rows.next()).isEqualTo(Row.of("B", 3.0));
      }
    }
  }

  @Test
  void definitionsLeaveSecretsOut() {
    assertThat(
            Outcome.of(
                    "schema forecasts --sql --set kafka.properties.security.protocol=SASL_SSL",
                    "--set kafka.properties.sasl.jaas.config=hunter2 --set kafka.properties.plugin.token=hunter2")
                .succeeded()
                .out())
        .contains("'properties.security.protocol' = 'SASL_SSL'", "'properties.sasl.jaas.config'")
        .doesNotContain("hunter2");
  }

  /** The job of this test has no I/Q samples, so the record comes from the sink's encoder. */
  private static void sendDwell(LiveJob job, boolean json) throws Exception {
    Extras extras = new Extras(List.of(DwellRow.PULSE_RATE), new double[] {1000});
    byte[] dwell =
        new RecordEncoder(json ? Format.JSON : Format.AVRO)
            .row(new DwellRow("radar/0007", 1, 1, 4, 3, true, -125, extras));
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            KafkaSettings.producer(job.settings(), KafkaSettings.Side.OUTPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      String topic = job.settings().get(TopicSettings.DWELLS);
      Topics.createMissing(job.settings(), KafkaSettings.Side.OUTPUT, List.of(topic));
      producer.send(new ProducerRecord<>(topic, dwell)).get();
    }
  }

  private static String microsInTheManual() throws IOException {
    return Files.readAllLines(SharedData.projectRoot().resolve("docs/clients.md")).stream()
        .filter(line -> line.contains("EXTRACT(EPOCH"))
        .findFirst()
        .orElseThrow()
        .strip()
        .replaceAll(",$", "");
  }

  private static TableEnvironment environment(String zone) {
    Map<String, String> options =
        new TreeMap<>(
            Map.of(
                "parallelism.default", "1", "rest.bind-port", "0", "table.local-time-zone", zone));
    Stream.of(
            "jobmanager.bind-host",
            "taskmanager.bind-host",
            "taskmanager.host",
            "rest.bind-address")
        .forEach(option -> options.put(option, "127.0.0.1"));
    return TableEnvironment.create(
        EnvironmentSettings.newInstance()
            .withConfiguration(Configuration.fromMap(options))
            .build());
  }

  /** The first rows of several endless queries. */
  private static List<Row> rows(TableEnvironment sql, int count, String... queries)
      throws Exception {
    List<Row> rows = new ArrayList<>();
    try (CloseableIterator<Row> results =
        sql.executeSql(String.join(" UNION ALL ", queries)).collect()) {
      while (rows.size() < count) {
        rows.add(results.next());
      }
    }
    return rows;
  }
}
