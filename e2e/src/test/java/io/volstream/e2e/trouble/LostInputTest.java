package io.volstream.e2e.trouble;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.REJECTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.kafka.ClusterException;
import io.volstream.kafka.Topics;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that Kafka or the settings take away must not go without a word. */
@Timeout(180)
class LostInputTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"latest", "2020-01-01T00:00:00Z", "committed"})
  void restoredJobReadsAllThatIsLeftAndReportsTheRest(String start) throws Exception {
    try (LiveJob job = new LiveJob(directory, "input.start=" + start, Counters.SETTING)) {
      stopOnceReading(job);
      send(job, 0, 1000);
      deleteBefore(job, 10);
      job.start();
      job.await(FORECASTS, 990);
      job.restart();
      job.stop();

      assertThat(values(job)).isEqualTo(IntStream.range(10, 1000).boxed().toList());
      assertThat(job.await(REJECTS, 1))
          .singleElement()
          .satisfies(
              reject -> {
                assertThat(reject.get("reason").asText()).isEqualTo("input-lost");
                assertThat(reject.get("topic").asText()).isEqualTo(topic(job));
                assertThat(reject.get("extras").toString())
                    .isEqualTo("{\"firstOffset\":\"0\",\"lastOffset\":\"9\"}");
              });
      assertThat(Counters.of(job.name(), "volstream_lostOffsets")).containsEntry("", 10L);
    }
  }

  @Test
  void withoutAnOffsetResetTheJobStopsAndKeepsItsState() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "kafka.properties.auto.offset.reset=none",
            "flink.restart-strategy.type=exponential-delay")) {
      send(job, 0, 5);
      job.await(FORECASTS, 5);
      job.stop();
      send(job, 5, 20);
      deleteBefore(job, 10);
      job.start();

      assertThatThrownBy(job::awaitFailure)
          .isInstanceOf(ClusterException.class)
          .hasMessageContainingAll("auto.offset.reset", "offsets 5 to 9");
      job.start("kafka.properties.auto.offset.reset=latest");
      assertThat(job.await(FORECASTS, 15).get(5).get("value").asInt()).isEqualTo(10);
    }
  }

  @Test
  void transactionMarkersThatExpireAreNoLoss() throws Exception {
    try (LiveJob job = new LiveJob(directory);
        Admin admin = LiveJob.admin();
        KafkaProducer<byte[], byte[]> producer =
            new KafkaProducer<>(
                Map.of(
                    "bootstrap.servers",
                    LiveJob.broker().bootstrapServers(),
                    "transactional.id",
                    "upstream"),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(
          new ProducerRecord<>(
              topic(job), 0, null, new RecordEncoder(Format.AVRO).sample(new Input("A", 0, 0, 0))));
      producer.commitTransaction();
      Wait.forEvent("a checkpoint past the marker").until(() -> committed(admin, job) == 2);
      job.stop();
      deleteBefore(job, 2);
      send(job, 1, 2);
      job.start();
      job.await(FORECASTS, 2);
      job.stop();

      assertThat(job.await(REJECTS, 0)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void topicThatIsMadeAgainIsReadFromItsBeginning(boolean whileDown) throws Exception {
    try (LiveJob job = new LiveJob(directory, "flink.restart-strategy.type=exponential-delay");
        Admin admin = LiveJob.admin()) {
      send(job, 0, 100);
      job.await(FORECASTS, 100);
      if (whileDown) {
        job.stop();
      }
      admin.deleteTopics(List.of(topic(job))).all().get();
      Wait.forEvent("the new topic")
          .ignoreExceptions()
          .until(
              () -> {
                Topics.createMissing(job.settings());
                return end(admin, job) == 0;
              });
      // A running job that missed the gap would read on at offset 100, and go back within seconds.
      int count = whileDown ? 300 : 50;
      try (SamplePublisher publisher = new SamplePublisher(job.settings())) {
        for (int t = 100; t < 100 + count; t++) {
          publisher.publish(new Input(keyOfPartitionZero(), t, t, 0));
        }
      }
      if (whileDown) {
        job.start();
      }
      job.await(FORECASTS, 100 + count);

      assertThat(values(job)).isEqualTo(IntStream.range(0, 100 + count).boxed().toList());
      assertThat(job.await(REJECTS, EmbeddedKafka.PARTITIONS))
          .allMatch(reject -> reject.get("message").asText().contains("made again"))
          .filteredOn(reject -> reject.get("partition").asInt() == 0)
          .singleElement()
          .returns(100, reject -> reject.get("offset").asInt());
    }
  }

  @Test
  void topicThatIsTakenOutRestsUntilItIsNamedAgain() throws Exception {
    try (LiveJob job = new LiveJob(directory, "topics.samples=kept,resting")) {
      job.send("resting", new Input("B", 0, 0, 0));
      job.await(FORECASTS, 1);
      job.stop();
      job.send("resting", new Input("B", 1, 3, 0));
      job.send("kept", new Input("A", 0, 1, 0));
      job.start("topics.samples=kept");
      job.await(FORECASTS, 2);
      job.send("kept", new Input("A", 1, 2, 0));
      job.await(FORECASTS, 3);
      job.stop();
      assertThat(values(job)).containsExactly(0, 1, 2);

      job.start("topics.samples=kept,resting");
      job.await(FORECASTS, 4);
      job.stop();
      assertThat(values(job)).containsExactly(0, 1, 2, 3);
      assertThat(job.await(REJECTS, 0)).isEmpty();
    }
  }

  @Test
  void rejectedSampleCanBeCorrectedAndSentAgainUnderItsId() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "mapping.key=k",
            "mapping.time=t",
            "mapping.time-unit=s",
            "mapping.value=v",
            "mapping.id=id")) {
      job.sendJson(
          "{'k':'A','t':1700000000,'v':1e200,'id':7}",
          "{'k':'A','t':1700000000,'v':1,'id':7}",
          "{'k':'A','t':1700000000,'v':1,'id':7}",
          "{'k':'A','t':1700000001,'v':2,'id':8}");
      job.await(FORECASTS, 2);

      assertThat(values(job)).containsExactly(1, 2);
    }
  }

  @Test
  void historyWarmsAKeyUpOnceAndNotForARejectedSample() throws Exception {
    Path history =
        Files.writeString(
            directory.resolve("history.csv"), "key,time,value\nA,2024-01-01,1\nA,2024-01-02,2\n");
    long now = Times.parse("2024-02-01");
    try (LiveJob job =
        new LiveJob(
            directory,
            List.of("input.history=" + history, "input.idle-expiry=1s", Counters.SETTING))) {
      job.send(0, new Input("A", 0, Double.NaN, 0));
      job.send(0, new Input("A", now, 3, 0));
      job.start();
      Wait.forEvent("the key's expiry")
          .until(() -> Counters.of(job.name(), "volstream_expiredKeys").getOrDefault("", 0L) == 1);
      job.restart();
      job.send(0, new Input("A", now + 1, 4, 0));

      assertThat(job.await(FORECASTS, 2))
          .map(forecast -> forecast.get("sequence").asInt())
          .containsExactly(3, 1);
    }
  }

  @Test
  void lateSampleOfAKeyInTwoPartitionsNamesCauseAndCure() throws Exception {
    try (LiveJob job = new LiveJob(directory)) {
      job.send(0, new Input("A", 5, 1, 0));
      job.send(0, new Input("A", 4, 2, 0));
      job.await(REJECTS, 1);
      job.send(1, new Input("A", 3, 3, 0));

      List<JsonNode> rejects = job.await(REJECTS, 2);
      assertThat(rejects).allMatch(reject -> reject.get("reason").asText().equals("late"));
      assertThat(rejects.get(0).get("message").asText()).doesNotContain("partition");
      assertThat(rejects.get(1).get("message").asText())
          .contains(
              topic(job) + "-0 and " + topic(job) + "-1", "murmur2_random", "message.key.columns");
    }
  }

  /** The job has found where to start once it has committed an offset. */
  private static void stopOnceReading(LiveJob job) throws Exception {
    try (Admin admin = LiveJob.admin()) {
      Wait.forEvent("a first checkpoint").until(() -> committed(admin, job) == 0);
    }
    job.stop();
  }

  private static long committed(Admin admin, LiveJob job) throws Exception {
    OffsetAndMetadata offset =
        admin
            .listConsumerGroupOffsets(job.name())
            .partitionsToOffsetAndMetadata()
            .get()
            .get(first(job));
    return offset == null ? -1 : offset.offset();
  }

  private static long end(Admin admin, LiveJob job) throws Exception {
    return admin
        .listOffsets(Map.of(first(job), OffsetSpec.latest()))
        .partitionResult(first(job))
        .get()
        .offset();
  }

  private static void send(LiveJob job, int from, int to) throws IOException {
    for (int t = from; t < to; t++) {
      job.send(0, new Input(keyOfPartitionZero(), t, t, 0));
    }
    job.flush();
  }

  private static String keyOfPartitionZero() {
    return IntStream.range(0, 99)
        .mapToObj(i -> "K" + i)
        .filter(
            key ->
                Utils.toPositive(Utils.murmur2(key.getBytes(StandardCharsets.UTF_8)))
                        % EmbeddedKafka.PARTITIONS
                    == 0)
        .findFirst()
        .orElseThrow();
  }

  private static void deleteBefore(LiveJob job, long offset) throws Exception {
    try (Admin admin = LiveJob.admin()) {
      admin.deleteRecords(Map.of(first(job), RecordsToDelete.beforeOffset(offset))).all().get();
    }
  }

  private static List<Integer> values(LiveJob job) throws Exception {
    return job.await(FORECASTS, 0).stream().map(forecast -> forecast.get("value").asInt()).toList();
  }

  private static String topic(LiveJob job) {
    return TopicSettings.from(job.settings()).samples();
  }

  private static TopicPartition first(LiveJob job) {
    return new TopicPartition(topic(job), 0);
  }
}
