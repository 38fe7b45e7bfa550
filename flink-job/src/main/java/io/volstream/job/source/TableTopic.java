package io.volstream.job.source;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.configuration.StreamSettings;
import io.volstream.configuration.TableTopics;
import io.volstream.position.Position;
import io.volstream.record.RejectRow;
import io.volstream.row.Origin;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.InputFormat;
import io.volstream.wire.read.MessageDecoder;
import io.volstream.wire.read.TableDecoder;
import io.volstream.wire.read.WriterSchemas;
import io.volstream.wire.registry.Endpoint;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A topic whose rows every task needs, such as the calendar. It is no part of the job's state: each
 * start reads it whole, before the first sample. Only the rejects must not be repeated, so the
 * first task stores how far it has come. For one thread.
 */
public final class TableTopic<T> implements AutoCloseable {
  private final TopicFollower follower;
  private final MessageDecoder<T> decoder;
  private final UnaryOperator<T> removal;

  /** The last row under each Kafka key, for its tombstone. */
  private final Map<ByteBuffer, T> byKafkaKey = new HashMap<>();

  /** The offset of the last reject, by topic and partition. */
  private final Map<String, Long> rejected;

  private TableTopic(
      Settings settings,
      String topic,
      MessageDecoder<T> decoder,
      UnaryOperator<T> removal,
      Map<String, Long> rejected) {
    this.decoder = decoder;
    this.removal = removal;
    this.rejected = rejected;
    follower = new TopicFollower(settings, topic);
  }

  /** The map is kept up to date, for the caller to store. */
  public static Optional<TableTopic<ScheduledEvent>> ofEvents(
      Settings settings, Map<String, Long> rejected) {
    return of(
        settings,
        TableTopics.EVENTS,
        TableDecoder::ofEvents,
        ScheduledEvent::asCancelled,
        rejected);
  }

  public static Optional<TableTopic<Position>> ofPositions(
      Settings settings, Map<String, Long> rejected) {
    return of(
        settings, TableTopics.POSITIONS, TableDecoder::ofPositions, Position::removed, rejected);
  }

  private static <T> Optional<TableTopic<T>> of(
      Settings settings,
      Setting<Optional<String>> name,
      BiFunction<InputFormat, @Nullable WriterSchemas, MessageDecoder<T>> decoders,
      UnaryOperator<T> removal,
      Map<String, Long> rejected) {
    Optional<String> topic = settings.get(name);
    if (topic.isEmpty()) {
      return Optional.empty();
    }
    boolean confluent = settings.get(StreamSettings.INPUT_FORMAT) == InputFormat.CONFLUENT_AVRO;
    MessageDecoder<T> decoder =
        decoders.apply(
            confluent ? InputFormat.CONFLUENT_AVRO : InputFormat.AUTO,
            MessageReaders.schemas(settings, Endpoint.COMMAND_PATIENCE));
    return Optional.of(new TableTopic<>(settings, topic.get(), decoder, removal, rejected));
  }

  /**
   * Gives the rows that have come since the last call, and the rejects that have not been given
   * before. The taker may refuse a position that does not go with the others.
   */
  public void drain(Consumer<T> rows, Consumer<RejectRow> rejects) {
    for (ConsumerRecord<byte[], byte[]> message; (message = follower.next()) != null; ) {
      ByteBuffer key = ByteBuffer.wrap(Objects.requireNonNullElse(message.key(), new byte[0]));
      if (message.value() == null) {
        Optional.ofNullable(byKafkaKey.remove(key)).map(removal).ifPresent(rows);
        continue;
      }
      try {
        T row = decoder.decode(message);
        try {
          rows.accept(row);
        } catch (IllegalArgumentException e) {
          throw TableDecoder.badPosition(e);
        }
        byKafkaKey.put(key, row);
      } catch (BadMessage e) {
        String partition = message.topic() + "-" + message.partition();
        if (message.offset() > rejected.getOrDefault(partition, -1L)) {
          rejected.put(partition, message.offset());
          Origin origin = new Origin(message.topic(), message.partition(), message.offset());
          rejects.accept(RejectRow.of(e.rejection(), origin, message.value(), true, e.details()));
        }
      }
    }
  }

  @Override
  public void close() {
    follower.close();
  }
}
