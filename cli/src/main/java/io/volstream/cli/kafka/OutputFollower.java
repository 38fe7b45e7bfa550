package io.volstream.cli.kafka;

import static java.util.Objects.requireNonNull;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed records of output topics, and of partitions that are added to them. It stores
 * no offsets unless it is asked to.
 */
public final class OutputFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration COMMIT = Duration.ofSeconds(5);

  /** How much longer than the settings' patience a partition may give nothing before its end. */
  private static final Duration STALL = Duration.ofMinutes(1);

  /** Takes the messages, each partition's in order. */
  public interface Receiver {
    void accept(OutputKind kind, ConsumerRecord<byte[], byte[]> message) throws IOException;
  }

  private final Settings settings;
  private final Map<String, OutputKind> kinds = new HashMap<>();
  private final Map<TopicPartition, Long> rewoundFrom = new HashMap<>();
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Follows topics that exist, from their first record or from their present end. */
  public OutputFollower(Settings settings, Map<OutputKind, String> topics, boolean fromBeginning) {
    this(settings, topics, null, fromBeginning ? "earliest" : "latest");
  }

  /** Goes on from a group's committed offsets or, in a topic without any, from so long ago. */
  public static OutputFollower resuming(
      Settings settings, Map<OutputKind, String> topics, String group, Duration ago) {
    OutputFollower follower = new OutputFollower(settings, topics, group, "earliest");
    topics.values().forEach(topic -> follower.seekIfNeverRead(topic, Instant.now().minus(ago)));
    return follower;
  }

  /** Kafka's own reset {@code by_duration} blocks while a partition has no message that new. */
  private void seekIfNeverRead(String topic, Instant from) {
    Map<TopicPartition, Long> times = new HashMap<>();
    consumer.assignment().stream()
        .filter(partition -> partition.topic().equals(topic))
        .forEach(partition -> times.put(partition, from.toEpochMilli()));
    if (consumer.committed(times.keySet()).values().stream().anyMatch(Objects::nonNull)) {
      return;
    }
    consumer.endOffsets(times.keySet()).forEach(consumer::seek);
    consumer
        .offsetsForTimes(times)
        .forEach(
            (partition, first) -> {
              if (first != null) {
                consumer.seek(partition, first.offset());
              }
            });
  }

  private OutputFollower(
      Settings settings, Map<OutputKind, String> topics, @Nullable String group, String start) {
    this.settings = settings;
    topics.forEach((kind, topic) -> kinds.put(topic, kind));
    Properties properties = KafkaSettings.consumer(settings, Side.OUTPUT);
    properties.compute(ConsumerConfig.GROUP_ID_CONFIG, (name, given) -> group);
    properties.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, start);
    // New partitions show in the metadata, which is otherwise renewed every five minutes.
    properties.setProperty(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "1000");
    properties.putIfAbsent(
        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, String.valueOf(POLL.toMillis()));
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(partitions(consumer::partitionsFor));
    consumer.assignment().forEach(consumer::position);
  }

  private Set<TopicPartition> partitions(Function<String, List<PartitionInfo>> ofTopic) {
    return kinds.keySet().stream()
        .flatMap(topic -> ofTopic.apply(topic).stream())
        .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private void followNewPartitions() {
    Set<TopicPartition> added;
    try {
      added = partitions(topic -> consumer.partitionsFor(topic, Duration.ZERO));
    } catch (TimeoutException e) {
      // During an outage the consumer has no metadata. The next poll looks again.
      return;
    }
    Set<TopicPartition> all = new HashSet<>(consumer.assignment());
    added.removeAll(all);
    if (all.addAll(added)) {
      consumer.assign(all);
      consumer.seekToBeginning(added);
    }
  }

  /** Moves the position back by about so many messages in each topic. */
  public void rewind(long messages) {
    consumer
        .beginningOffsets(consumer.assignment())
        .forEach(
            (partition, first) -> {
              long share = messages / consumer.partitionsFor(partition.topic()).size();
              long end = consumer.position(partition);
              rewoundFrom.put(partition, end);
              consumer.seek(partition, Math.max(first, end - share));
            });
  }

  /** Whether some of a topic's messages that {@link #rewind} went back over are still unread. */
  public boolean isRereading(OutputKind kind) {
    return rewoundFrom.entrySet().stream()
        .filter(end -> kinds.get(end.getKey().topic()) == kind)
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue());
  }

  /**
   * Stores the group's offsets: the given ones, and the position in every other partition. During
   * an outage it stores nothing, and leaves that to the next call.
   */
  public void commit(Map<TopicPartition, Long> earlier) {
    try {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      for (TopicPartition partition : consumer.assignment()) {
        long offset = earlier.getOrDefault(partition, consumer.position(partition, COMMIT));
        offsets.put(partition, new OffsetAndMetadata(offset));
      }
      consumer.commitSync(offsets, COMMIT);
    } catch (TimeoutException e) {
      // Older offsets only make the next start read more.
    }
  }

  /** Waits a moment for messages, and returns how many came. */
  public int poll(Receiver receiver) throws IOException {
    if (kinds.isEmpty()) {
      return 0;
    }
    followNewPartitions();
    ConsumerRecords<byte[], byte[]> messages = consumer.poll(POLL);
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      receiver.accept(requireNonNull(kinds.get(message.topic())), message);
    }
    return messages.count();
  }

  /**
   * Reads all that a job which has ended wrote. A commit returns before its markers are in the log,
   * so the goal is the log's end, not the last committed offset.
   */
  public void drain(Receiver receiver)
      throws IOException, ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    consumer.assignment().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    try (Admin admin = Admin.create(KafkaSettings.client(settings, Side.OUTPUT))) {
      for (var end : admin.listOffsets(latest).all().get().entrySet()) {
        readUpTo(end.getKey(), end.getValue().offset(), receiver);
      }
    }
  }

  /** Reads what is committed now, and waits for no open transaction. */
  public void catchUp(Receiver receiver) throws IOException {
    for (var end : consumer.endOffsets(consumer.assignment()).entrySet()) {
      readUpTo(end.getKey(), end.getValue(), receiver);
    }
  }

  private void readUpTo(TopicPartition partition, long end, Receiver receiver) throws IOException {
    Duration patience = KafkaSettings.patience(settings, Side.OUTPUT);
    long lastProgress = System.nanoTime();
    for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
      if (poll(receiver) > 0 || consumer.position(partition) > at) {
        lastProgress = System.nanoTime();
      } else if (System.nanoTime() - lastProgress > patience.plus(STALL).toNanos()) {
        throw new IOException("the broker of " + partition + " has stopped giving its messages");
      }
    }
  }

  @Override
  public void close() {
    consumer.close();
  }
}
