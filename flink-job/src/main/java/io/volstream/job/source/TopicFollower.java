package io.volstream.job.source;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads a small topic to its end, and then follows it on a thread of its own. */
final class TopicFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PARTITIONS_EVERY = Duration.ofSeconds(10);

  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Queue<ConsumerRecord<byte[], byte[]>> unread = new ConcurrentLinkedQueue<>();
  private final Thread thread;
  private volatile @Nullable RuntimeException failure;

  TopicFollower(Settings settings, String topic) {
    this.topic = topic;
    Properties properties = KafkaSettings.consumer(settings, Side.INPUT);
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.remove(ConsumerConfig.CLIENT_ID_CONFIG);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.FETCH_MIN_BYTES_CONFIG, "1");
    properties.putIfAbsent(
        ConsumerConfig.METADATA_MAX_AGE_CONFIG, String.valueOf(PARTITIONS_EVERY.toMillis()));
    properties.putIfAbsent(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      catchUp();
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
    thread = new Thread(this::follow, "follower of " + topic);
    thread.setDaemon(true);
    thread.start();
  }

  private void catchUp() {
    assign();
    if (consumer.assignment().isEmpty()) {
      throw new UnknownTopicOrPartitionException(
          "the topic " + topic + " does not exist; create it, compacted");
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    List<ConsumerRecord<byte[], byte[]>> all = new ArrayList<>();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      consumer.poll(POLL).forEach(all::add);
    }
    // A row and its change may be in two partitions, so merge those by their timestamps. Each
    // message counts at its partition's latest timestamp so far, which keeps the partition's order.
    Map<Integer, Long> latest = new HashMap<>();
    all.stream()
        .map(
            message ->
                Map.entry(
                    latest.merge(message.partition(), message.timestamp(), Math::max), message))
        .toList()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(entry -> unread.add(entry.getValue()));
  }

  private void assign() {
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(each -> new TopicPartition(topic, each.partition()))
            .toList());
  }

  private void follow() {
    try (consumer) {
      while (true) {
        if (consumer.partitionsFor(topic).size() > consumer.assignment().size()) {
          assign();
        }
        consumer.poll(PARTITIONS_EVERY).forEach(unread::add);
      }
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  /** The next message that has come, or null. */
  @Nullable ConsumerRecord<byte[], byte[]> next() {
    if (failure != null) {
      throw new KafkaException("cannot read the topic " + topic, failure);
    }
    return unread.poll();
  }

  @Override
  public void close() {
    consumer.wakeup();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
