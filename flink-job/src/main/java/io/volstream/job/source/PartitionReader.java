package io.volstream.job.source;

import io.volstream.kafka.ClusterException;
import io.volstream.record.RejectRow;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsAddition;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connector's reader, made to report any input that it has to skip. Its consumer may not reset
 * an offset by itself. Where an offset is gone, or belongs to an earlier topic of the same name,
 * this class resumes with all that is left, and reports the rest as lost.
 */
@SuppressWarnings("try") // Flink declares close() as throwing any exception.
final class PartitionReader extends KafkaPartitionSplitReader {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionReader.class);
  private static final long REPORT_INTERVAL_NANOS = Duration.ofSeconds(1).toNanos();

  private final KafkaConsumer<?, ?> consumer;
  private final TopicIds topics;
  private final boolean stopOnLoss;
  private final Map<TopicPartition, Uuid> ids = new HashMap<>();
  private final List<Progress> pending = new ArrayList<>();

  /**
   * Where the partitions ended at {@link #endsTime}, until the consumer has passed all of those.
   */
  private final Map<TopicPartition, Long> ends = new HashMap<>();

  private long endsTime;
  private boolean woken;
  private long reportedAt = System.nanoTime();

  PartitionReader(
      Properties properties,
      SourceReaderContext context,
      KafkaSourceReaderMetrics metrics,
      boolean stopOnLoss) {
    super(properties, context, metrics);
    this.stopOnLoss = stopOnLoss;
    topics = new TopicIds(properties);
    try {
      // The connector has no other way to its consumer. The job's jar holds this very connector.
      Field field = KafkaPartitionSplitReader.class.getDeclaredField("consumer");
      field.setAccessible(true);
      consumer = (KafkaConsumer<?, ?>) field.get(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the Kafka connector that volstream was built with", e);
    }
  }

  /**
   * Resolves markers such as "earliest" to offsets, so that even the loss of a partition's first
   * messages is noticed.
   */
  @Override
  public void handleSplitsChanges(SplitsChange<KafkaPartitionSplit> change) {
    Map<String, Optional<TopicDescription>> described = new HashMap<>();
    List<KafkaPartitionSplit> placed = new ArrayList<>();
    for (KafkaPartitionSplit split : change.splits()) {
      TopicPartition partition = split.getTopicPartition();
      ids.put(partition, PartitionSplit.topicIdOf(split));
      long offset =
          locate(
              partition,
              split.getStartingOffset(),
              described.computeIfAbsent(partition.topic(), topics::describe),
              false);
      placed.add(
          new KafkaPartitionSplit(
              partition,
              offset,
              split.getStoppingOffset().orElse(KafkaPartitionSplit.NO_STOPPING_OFFSET)));
    }
    super.handleSplitsChanges(new SplitsAddition<>(placed));
  }

  @Override
  public RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetch() throws IOException {
    if (System.nanoTime() - reportedAt > REPORT_INTERVAL_NANOS) {
      reportedAt = System.nanoTime();
      reportPositions();
    }
    if (pending.isEmpty() && !woken) {
      try {
        return super.fetch();
      } catch (OffsetOutOfRangeException e) {
        e.offsetOutOfRangePartitions()
            .forEach((partition, offset) -> recover(partition, offset, e));
      }
    }
    RecordsBySplits.Builder<ConsumerRecord<byte[], byte[]>> batch = new RecordsBySplits.Builder<>();
    for (Progress position : pending) {
      batch.add(
          KafkaPartitionSplit.toSplitId(new TopicPartition(position.topic(), position.partition())),
          position);
    }
    pending.clear();
    woken = false;
    return batch.build();
  }

  /**
   * Each commit's metadata is its time in milliseconds since 1970. So a job whose feed is quiet can
   * be told from one that has stopped.
   */
  @Override
  public void notifyCheckpointComplete(
      Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback callback) {
    String now = String.valueOf(System.currentTimeMillis());
    Map<TopicPartition, OffsetAndMetadata> dated = new HashMap<>(offsets);
    dated.replaceAll((partition, offset) -> new OffsetAndMetadata(offset.offset(), now));
    super.notifyCheckpointComplete(dated, callback);
  }

  /**
   * The consumer also moves over transaction markers and aborted messages. Unless the checkpoints
   * follow it there, those would later be reported as lost.
   */
  private void reportPositions() {
    long caughtUp = caughtUp();
    Map<String, Uuid> currentIds = topics.poll(consumer.assignment());
    for (TopicPartition partition : consumer.assignment()) {
      long offset = despiteWakeUps(() -> consumer.position(partition));
      if (currentIds.getOrDefault(partition.topic(), idOf(partition)).equals(idOf(partition))) {
        Progress progress = new Progress(partition, offset, idOf(partition), null);
        progress.caughtUp = caughtUp;
        pending.add(progress);
      } else {
        consumer.seek(
            partition, locate(partition, offset, topics.describe(partition.topic()), false));
      }
    }
  }

  /** The time whose ends the consumer has passed since the last call, or 0. */
  private long caughtUp() {
    ends.keySet().retainAll(consumer.assignment());
    ends.entrySet()
        .removeIf(end -> despiteWakeUps(() -> consumer.position(end.getKey())) >= end.getValue());
    if (!ends.isEmpty()) {
      return 0;
    }
    long passed = endsTime;
    endsTime = System.currentTimeMillis();
    for (TopicPartition partition : consumer.assignment()) {
      OptionalLong lag = consumer.currentLag(partition);
      endsTime = lag.isPresent() ? endsTime : 0;
      ends.put(partition, despiteWakeUps(() -> consumer.position(partition)) + lag.orElse(0));
    }
    return passed;
  }

  private void recover(TopicPartition partition, long offset, OffsetOutOfRangeException cause) {
    OffsetAndMetadata lastShared =
        cause instanceof LogTruncationException cut ? cut.divergentOffsets().get(partition) : null;
    Optional<TopicDescription> topic = topics.describe(partition.topic());
    if (lastShared != null && topic.isPresent() && topic.get().topicId().equals(idOf(partition))) {
      consumer.seek(
          partition,
          resumeAt(
              partition,
              lastShared.offset(),
              InputLoss.cutShort(partition, offset, lastShared.offset())));
    } else {
      consumer.seek(partition, locate(partition, offset, topic, true));
    }
  }

  /**
   * Finds where a partition resumes, and queues that position for the source task.
   *
   * @param offset where the job stands, or one of the connector's negative markers
   * @param refused whether the broker has refused to read from there
   */
  private long locate(
      TopicPartition partition, long offset, Optional<TopicDescription> topic, boolean refused) {
    Uuid before = idOf(partition);
    Uuid now = topic.map(TopicDescription::topicId).orElse(before);
    ids.put(partition, now);
    boolean exists = topic.isPresent() && partition.partition() < topic.get().partitions().size();
    if (!before.equals(Uuid.ZERO_UUID) && !before.equals(now)) {
      return resumeAt(
          partition, exists ? oldest(partition) : 0, InputLoss.replaced(partition, offset));
    }
    if (!exists) {
      return resumeAt(partition, Math.max(0, offset), null);
    }
    if (offset < 0) {
      return resumeAt(partition, resolve(partition, offset), null);
    }
    if (!refused) {
      return resumeAt(partition, offset, null);
    }
    long oldest = oldest(partition);
    return resumeAt(
        partition,
        oldest,
        offset < oldest
            ? InputLoss.expired(partition, offset, oldest)
            : InputLoss.cutShort(partition, offset, oldest));
  }

  private long resumeAt(TopicPartition partition, long offset, @Nullable RejectRow loss) {
    if (loss != null && stopOnLoss) {
      throw new SuppressRestartsException(
          new ClusterException(
              "input is lost, and auto.offset.reset is none, so the job stops. Without that property: "
                  + loss.message(),
              null));
    }
    if (loss != null) {
      LOG.warn("Input is lost: {}", loss.message());
    }
    pending.add(new Progress(partition, offset, idOf(partition), loss));
    return offset;
  }

  private long resolve(TopicPartition partition, long marker) {
    OffsetAndMetadata committed =
        marker == KafkaPartitionSplit.COMMITTED_OFFSET
            ? despiteWakeUps(() -> consumer.committed(Set.of(partition))).get(partition)
            : null;
    return committed == null ? oldest(partition) : committed.offset();
  }

  private long oldest(TopicPartition partition) {
    return despiteWakeUps(() -> consumer.beginningOffsets(List.of(partition)))
        .getOrDefault(partition, 0L);
  }

  private Uuid idOf(TopicPartition partition) {
    return ids.getOrDefault(partition, Uuid.ZERO_UUID);
  }

  /**
   * Flink wakes the consumer whenever it has another task for this thread. The call is finished
   * first, and {@link #fetch} then returns at once.
   */
  private <T> T despiteWakeUps(Supplier<T> call) {
    while (true) {
      try {
        return call.get();
      } catch (WakeupException e) {
        woken = true;
      }
    }
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(topics, super::close);
  }
}
