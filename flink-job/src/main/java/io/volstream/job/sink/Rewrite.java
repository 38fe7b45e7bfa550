package io.volstream.job.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.configuration.TopicSettings;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes an aborted transaction's records again, and a reject for those that Kafka no longer has.
 * It does so in one transaction, whose id follows from the aborted one's. Kafka's record of that id
 * therefore tells a later restore that the work is done.
 */
final class Rewrite implements AutoCloseable {
  private static final String REASON = "results-lost";

  private final Settings settings;
  private final TopicSettings topics;
  private final Transaction aborted;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Map<TopicPartition, Long> written = new HashMap<>();

  /** Each key's last forecast in the transaction. */
  private final Map<String, byte[]> newest = new HashMap<>();

  /** The keys whose records the topic of newest forecasts still had. */
  private final Set<String> inLatest = new HashSet<>();

  Rewrite(Settings settings, Transaction aborted) {
    this.settings = settings;
    this.aborted = aborted;
    topics = TopicSettings.from(settings);
    Properties properties = OutputSink.producer(settings);
    properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, idFor(aborted));
    producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** The rewrite's id, with the job's prefix and the ending that the connector expects. */
  static String idFor(Transaction aborted) {
    return aborted
        .getTransactionalId()
        .replaceFirst(":", ":again." + aborted.getProducerId() + "." + aborted.getEpoch());
  }

  /**
   * Returns the messages of the rejects.
   *
   * @param certain false if nothing shows whether the transaction was aborted or committed
   */
  List<String> run(TransactionLog log, boolean certain) {
    producer.initTransactions();
    producer.beginTransaction();
    for (TopicPartition partition : aborted.receipt.runs.keySet()) {
      log.read(partition, record -> copy(partition, record));
    }
    List<RejectRow> rejects = rejects(refillLatest(), certain);
    String topic = Objects.requireNonNull(topics.outputs().get(OutputKind.REJECTS));
    if (!rejects.isEmpty()) {
      rejects.stream()
          .map(OutputSink.encoder(settings)::row)
          .forEach(reject -> send(topic, null, null, reject));
    }
    producer.commitTransaction();
    return rejects.stream().map(RejectRow::message).toList();
  }

  private boolean copy(TopicPartition partition, ConsumerRecord<byte[], byte[]> record) {
    send(record.topic(), record.partition(), record.key(), record.value());
    written.merge(partition, 1L, Long::sum);
    if (isLatest(partition)) {
      inLatest.add(new String(record.key(), UTF_8));
    } else if (record.topic().equals(topics.outputs().get(OutputKind.FORECASTS))) {
      newest.put(new String(record.key(), UTF_8), record.value());
    }
    return true;
  }

  /**
   * Compaction soon removes aborted records from the topic of newest forecasts, so the forecasts
   * stand in for them. Returns whether that has made up for all.
   */
  private boolean refillLatest() {
    long missing =
        aborted.receipt.runs.keySet().stream()
            .filter(this::isLatest)
            .mapToLong(this::missing)
            .sum();
    newest.keySet().removeAll(inLatest);
    if (missing > 0) {
      newest.forEach(
          (key, value) -> send(topics.latest().orElseThrow(), null, key.getBytes(UTF_8), value));
    }
    return newest.size() >= missing;
  }

  private boolean isLatest(TopicPartition partition) {
    return topics.latest().filter(partition.topic()::equals).isPresent();
  }

  private long missing(TopicPartition partition) {
    return aborted.receipt.runs.getOrDefault(partition, List.of()).stream()
            .mapToLong(run -> run.end - run.first)
            .sum()
        - written.getOrDefault(partition, 0L);
  }

  private List<RejectRow> rejects(boolean latestIsWhole, boolean certain) {
    String cause =
        certain
            ? "are missing: Kafka aborted their transaction while the job was down, and no longer has them"
            : "may be missing, unless the job was stopped with this savepoint: Kafka no longer has them, nor knows whether their transaction was committed";
    Receipt receipt = aborted.receipt;
    List<RejectRow> rejects = new ArrayList<>();
    if (receipt.runs.isEmpty()) {
      String id = aborted.getTransactionalId();
      String message =
          "the results just before the restored checkpoint are missing: Kafka aborted their transaction %s, and the release that wrote the checkpoint did not note where they were"
              .formatted(id);
      rejects.add(reject(message, new Origin(id, 0, 0), Map.of()));
    }
    receipt.runs.forEach(
        (partition, runs) -> {
          long count = missing(partition);
          if (count > 0 && !(latestIsWhole && isLatest(partition))) {
            long first = runs.get(0).first;
            long last = runs.get(runs.size() - 1).end - 1;
            String message =
                "%d results that were written to %s at offsets %d to %d, from %s to %s, %s"
                    .formatted(
                        count,
                        partition,
                        first,
                        last,
                        Instant.ofEpochMilli(receipt.earliest),
                        Instant.ofEpochMilli(receipt.latest),
                        cause);
            rejects.add(
                reject(
                    message,
                    new Origin(partition.topic(), partition.partition(), first),
                    Map.of(
                        "firstOffset", "" + first, "lastOffset", "" + last, "count", "" + count)));
          }
        });
    return rejects;
  }

  private static RejectRow reject(String message, Origin origin, Map<String, String> extras) {
    return RejectRow.of(new Rejection(REASON, message), origin, null, false, new TreeMap<>(extras));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any record did.
  private void send(
      String topic, @Nullable Integer partition, byte @Nullable [] key, byte @Nullable [] value) {
    producer.send(new ProducerRecord<>(topic, partition, key, value));
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
