package io.volstream.job.source;

import io.volstream.record.RejectRow;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Tells the source task at which offset a partition resumes. It travels in order with the
 * partition's messages, so that a checkpoint holds the new offset exactly when it holds the reject
 * for what was passed over.
 */
final class Position extends ConsumerRecord<byte[], byte[]> {
  final Uuid topicId;
  final @Nullable RejectRow loss;

  Position(TopicPartition partition, long offset, Uuid topicId, @Nullable RejectRow loss) {
    super(partition.topic(), partition.partition(), offset, null, null);
    this.topicId = topicId;
    this.loss = loss;
  }
}
