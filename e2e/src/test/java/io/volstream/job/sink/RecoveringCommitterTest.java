package io.volstream.job.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.apache.flink.api.connector.sink2.Committer.CommitRequest;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each state in which a restore can find its checkpoint's transaction, on a real broker. */
@Timeout(300)
class RecoveringCommitterTest {
  private static final int LONG = 900_000;
  private static final int SHORT = 1500;

  private static EmbeddedKafka broker;
  private static Admin admin;

  @BeforeAll
  static void startBroker(@TempDir Path directory) throws Exception {
    broker =
        EmbeddedKafka.start(
            directory,
            0,
            config ->
                config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200"));
    admin = Admin.create(client(LONG));
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  @Test
  void openTransactionIsCommitted() throws Exception {
    assertThat(restore(transaction("open", LONG, false, "a"))).isEqualTo("no objection");
    assertThat(visible("open.forecasts")).containsExactly("a");
  }

  @Test
  void committedTransactionIsNoFailure() throws Exception {
    assertThat(restore(transaction("done", LONG, true, "a"))).isEqualTo("committed already");
    assertThat(visible("done.forecasts")).containsExactly("a");
  }

  @Test
  void laterTransactionUnderTheSameIdIsAbortedAndNothingIsRepeated() throws Exception {
    KafkaCommittable stored = transaction("reused", LONG, true, "a");
    transaction("reused", LONG, false, "b");
    assertThat(restore(stored)).isEqualTo("committed already");
    assertThat(restore(stored)).isEqualTo("committed already");
    assertThat(visible("reused.forecasts")).containsExactly("a");
  }

  @Test
  void transactionThatTimedOutIsWrittenAgainOnceAndBeforeALaterOne() throws Exception {
    KafkaCommittable expired = transaction("expired", SHORT, false, "a", "b", "c");
    KafkaCommittable later = transaction("expired", "-0-1", LONG, false, "d");
    awaitState("expired:-0-0", TransactionState.COMPLETE_ABORT);

    assertThat(restore(expired, later)).isEqualTo("no objection");
    assertThat(restore(expired, later)).isEqualTo("committed already");
    assertThat(visible("expired.forecasts")).containsExactly("a", "b", "c", "d");
    assertThat(visible("expired.rejects")).isEmpty();
  }

  @Test
  void transactionThatAnotherJobAbortedIsWrittenAgain() throws Exception {
    KafkaCommittable stored = transaction("fenced", LONG, false, "a");
    transaction("fenced", LONG, true, "other");
    restore(stored);
    assertThat(visible("fenced.forecasts")).containsExactly("other", "a");
  }

  @Test
  void forecastsStandInForCompactedOnesAndRejectSaysWhatElseIsGone() throws Exception {
    KafkaCommittable stored = transaction("gone", SHORT, false, "a", "b", "c");
    awaitState("gone:-0-0", TransactionState.COMPLETE_ABORT);
    for (String topic : List.of("gone.latest", "gone.models")) {
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(2)))
          .all()
          .get();
    }

    assertThat(restore(stored)).startsWith("2 results that were written to gone.models-0");
    assertThat(visible("gone.latest")).containsExactly("c");
    assertThat(visible("gone.models")).containsExactly("c");
    assertThat(visible("gone.rejects"))
        .singleElement()
        .asString()
        .contains("results-lost", "offsets 0 to 2", "are missing", "\"count\":\"2\"");
  }

  @Test
  void forgottenIdIsSettledByTheLog() throws Exception {
    for (boolean committed : List.of(true, false)) {
      String job = "forgotten-" + committed;
      Transaction stored = (Transaction) transaction(job, SHORT, committed, "a");
      restore(
          new Transaction(
              new KafkaCommittable(77, (short) 3, job + ":-7-7", null), stored.receipt));
      assertThat(visible(job + ".forecasts")).containsExactly("a");
    }
  }

  @Test
  void abortedTransactionOfAReleaseWithoutReceiptsGivesAReject() throws Exception {
    KafkaCommittable stored = transaction("release", SHORT, false, "a");
    awaitState("release:-0-0", TransactionState.COMPLETE_ABORT);
    Transaction.Serializer serializer = serializer("release");
    restore(serializer.deserialize(1, serializer.connector().serialize(stored)));
    assertThat(visible("release.rejects")).singleElement().asString().contains("results-lost");
  }

  private static KafkaCommittable transaction(
      String job, int timeout, boolean commit, String... values) throws Exception {
    return transaction(job, "-0-0", timeout, commit, values);
  }

  /**
   * Leaves a transaction as a job that dies would, and returns what its checkpoint holds. Each
   * value is a forecast and a model update of one key, and the last is also the newest forecast.
   */
  private static KafkaCommittable transaction(
      String job, String number, int timeout, boolean commit, String... values) throws Exception {
    try (FlinkKafkaInternalProducer<byte[], byte[]> producer =
        new FlinkKafkaInternalProducer<>(client(timeout), job + ":" + number)) {
      producer.initTransactions();
      List.of("forecasts", "models", "latest", "rejects")
          .forEach(topic -> producer.partitionsFor(job + "." + topic));
      producer.beginTransaction();
      Receipt.Collector receipts = new Receipt.Collector();
      BiConsumer<String, String> send =
          (topic, value) ->
              producer.send(
                  new ProducerRecord<>(job + topic, 0, new byte[1], value.getBytes(UTF_8)),
                  (place, failure) -> receipts.accept(place));
      for (String value : values) {
        send.accept(".forecasts", value);
        send.accept(".models", value);
      }
      send.accept(".latest", values[values.length - 1]);
      producer.flush();
      byte[] stored =
          serializer(job)
              .serialize(new Transaction(KafkaCommittable.of(producer), receipts.take()));
      if (commit) {
        producer.commitTransaction();
      }
      return serializer(job).deserialize(2, stored);
    }
  }

  private static Transaction.Serializer serializer(String job) {
    return (Transaction.Serializer) new RecoveringSink(settings(job)).getCommittableSerializer();
  }

  private static Settings settings(String job) {
    Map<String, String> values = new HashMap<>();
    values.put("kafka.bootstrap-servers", broker.bootstrapServers());
    values.put("output.format", "json");
    List.of("forecasts", "models", "latest", "rejects")
        .forEach(topic -> values.put("topics." + topic, job + "." + topic));
    return JobSettings.of(values);
  }

  /** Returns the answer for the last of a checkpoint's transactions. */
  private static String restore(KafkaCommittable... stored) throws Exception {
    String job = stored[0].getTransactionalId().split(":")[0];
    KafkaCommitter connector =
        new KafkaCommitter(client(LONG), "test", 0, 0, true, FlinkKafkaInternalProducer::new);
    RecordingRequest request = null;
    try (RecoveringCommitter committer = new RecoveringCommitter(connector, settings(job))) {
      for (KafkaCommittable transaction : stored) {
        request = new RecordingRequest(transaction);
        committer.commit(List.of(request));
      }
    }
    return request.answer;
  }

  /** What a consumer sees of a topic, once no transaction is open in it. */
  private static List<String> visible(String topic) throws Exception {
    Properties properties = client(LONG);
    properties.put("isolation.level", "read_committed");
    properties.put("fetch.max.wait.ms", "10");
    properties.put("auto.offset.reset", "earliest");
    List<String> values = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
      for (PartitionInfo each : consumer.partitionsFor(topic)) {
        TopicPartition partition = new TopicPartition(topic, each.partition());
        long end =
            admin
                .listOffsets(Map.of(partition, OffsetSpec.latest()))
                .partitionResult(partition)
                .get()
                .offset();
        consumer.assign(List.of(partition));
        while (consumer.position(partition) < end) {
          consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(record.value()));
        }
      }
    }
    return values;
  }

  private static void awaitState(String id, TransactionState state) {
    Wait.forEvent("the state of " + id)
        .until(
            () -> admin.describeTransactions(List.of(id)).description(id).get().state(),
            state::equals);
  }

  private static Properties client(int timeout) {
    Properties properties = new Properties();
    properties.put("bootstrap.servers", broker.bootstrapServers());
    properties.put("transaction.timeout.ms", String.valueOf(timeout));
    properties.put("key.serializer", ByteArraySerializer.class.getName());
    properties.put("value.serializer", ByteArraySerializer.class.getName());
    return properties;
  }

  private static final class RecordingRequest implements CommitRequest<KafkaCommittable> {
    private final KafkaCommittable stored;
    private String answer = "no objection";

    RecordingRequest(KafkaCommittable stored) {
      this.stored = stored;
    }

    @Override
    public KafkaCommittable getCommittable() {
      return stored;
    }

    @Override
    public int getNumberOfRetries() {
      return 0;
    }

    @Override
    public void signalFailedWithKnownReason(Throwable reason) {
      answer = reason.getMessage();
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable reason) {
      throw new AssertionError("the job would restart", reason);
    }

    @Override
    public void retryLater() {
      answer = "later";
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable changed) {
      retryLater();
    }

    @Override
    public void signalAlreadyCommitted() {
      answer = "committed already";
    }
  }
}
