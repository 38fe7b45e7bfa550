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
final class Progress extends ConsumerRecord<byte[], byte[]> {
  final Uuid topicId;
  final @Nullable RejectRow loss;

  /** All that the reader's partitions held at this wall-clock time has been read; 0 if unknown. */
  long caughtUp;

  Progress(TopicPartition partition, long offset, Uuid topicId, @Nullable RejectRow loss) {
    super(partition.topic(), partition.partition(), offset, null, null);
    this.topicId = topicId;
    this.loss = loss;
  }
}
