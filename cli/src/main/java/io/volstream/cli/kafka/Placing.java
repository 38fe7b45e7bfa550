package io.volstream.cli.kafka;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a key's message was written. A key moves when its topic gets more partitions, and
 * leaves its older messages behind. A forecast's own time and sequence can both go back, so they do
 * not tell which is newer.
 *
 * @param written the Kafka timestamp, in milliseconds
 */
public record Placing(int partition, long written) {
  public static Placing of(ConsumerRecord<?, ?> message) {
    return new Placing(message.partition(), message.timestamp());
  }

  /** Whether this message is newer than one of the same key that was read before it. */
  public boolean supersedes(@Nullable Placing before) {
    return before == null || partition == before.partition || written >= before.written;
  }
}
