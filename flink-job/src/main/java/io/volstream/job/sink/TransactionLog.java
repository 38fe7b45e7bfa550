package io.volstream.job.sink;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads one transaction's records from Kafka's log, which keeps them even if it was aborted. */
final class TransactionLog implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  /** What the log shows of the transaction. */
  enum Evidence {
    COMMITTED,
    ABORTED,
    /** The records are gone, or consumers cannot reach them yet. */
    NONE
  }

  private final Receipt receipt;
  private final KafkaConsumer<byte[], byte[]> everything;
  private final KafkaConsumer<byte[], byte[]> committed;

  TransactionLog(Settings settings, Receipt receipt) {
    this.receipt = receipt;
    everything = consumer(settings, "read_uncommitted");
    committed = consumer(settings, "read_committed");
  }

  private static KafkaConsumer<byte[], byte[]> consumer(Settings settings, String isolation) {
    Properties properties = KafkaSettings.consumer(settings, Side.OUTPUT);
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation);
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "20");
    return new KafkaConsumer<>(
        properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /**
   * Looks whether consumers see one of the records that are left.
   *
   * @param patient waits while earlier open transactions hide all of them
   */
  Evidence evidence(boolean patient) throws InterruptedException {
    while (true) {
      boolean hidden = false;
      for (TopicPartition partition : receipt.runs.keySet()) {
        Optional<Long> left = firstOffset(everything, partition);
        if (left.isPresent() && left.get() < end(committed, partition)) {
          return firstOffset(committed, partition).isPresent()
              ? Evidence.COMMITTED
              : Evidence.ABORTED;
        }
        hidden |= left.isPresent();
      }
      if (!hidden || !patient) {
        return Evidence.NONE;
      }
      Thread.sleep(POLL.toMillis());
    }
  }

  /** Gives the records that are left in a partition to a reader, for as long as it returns true. */
  void read(TopicPartition partition, Predicate<ConsumerRecord<byte[], byte[]>> reader) {
    read(everything, partition, reader);
  }

  private boolean exists(TopicPartition partition) {
    return partition.partition() < everything.partitionsFor(partition.topic()).size();
  }

  private Optional<Long> firstOffset(
      KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition) {
    AtomicReference<Long> first = new AtomicReference<>();
    read(consumer, partition, record -> !first.compareAndSet(null, record.offset()));
    return Optional.ofNullable(first.get());
  }

  private void read(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      Predicate<ConsumerRecord<byte[], byte[]>> reader) {
    Deque<Receipt.Run> runs = new ArrayDeque<>(receipt.runs.getOrDefault(partition, List.of()));
    long end = exists(partition) ? Math.min(runs.getLast().end, end(consumer, partition)) : 0;
    if (runs.getFirst().first >= end) {
      return;
    }
    consumer.assign(List.of(partition));
    consumer.seek(partition, runs.getFirst().first);
    while (consumer.position(partition) < end) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        while (!runs.isEmpty() && runs.getFirst().end <= record.offset()) {
          runs.remove();
        }
        boolean ours =
            !runs.isEmpty()
                && runs.getFirst().first <= record.offset()
                && record.timestamp() >= receipt.earliest
                && record.timestamp() <= receipt.latest;
        if (ours && !reader.test(record)) {
          return;
        }
      }
    }
  }

  private static long end(KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition) {
    return consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
  }

  @Override
  public void close() {
    everything.close();
    committed.close();
  }
}
