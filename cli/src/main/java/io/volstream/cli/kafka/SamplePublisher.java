package io.volstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.FeedSettings.InputRecord;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.RegistrySettings;
import io.volstream.configuration.StreamSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.schema.Pulse;
import io.volstream.schema.Sample;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.registry.Endpoint;
import io.volstream.wire.registry.Subjects;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends samples to the samples topic, each under its key so that a series keeps its order. */
public final class SamplePublisher implements AutoCloseable {
  private final String topic;
  private final InputRecord record;
  private final RecordEncoder encoder;
  private long messages;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public SamplePublisher(Settings settings) {
    this(
        settings,
        samplesTopic(settings),
        FeedSettings.readsPulses(settings) ? Pulse.class : Sample.class);
  }

  private static String samplesTopic(Settings settings) {
    String topic = TopicSettings.from(settings).samples();
    if (FeedSettings.isMapped(settings)) {
      throw new SettingException(
          "the mapping.* settings describe a foreign feed, so the job would reject volstream's own records; leave them out");
    }
    return topic;
  }

  private SamplePublisher(Settings settings, String topic, Class<?> type) {
    this.topic = topic;
    record = settings.get(FeedSettings.RECORD);
    encoder = encoder(settings, topic, type);
    producer =
        new KafkaProducer<>(
            KafkaSettings.producer(settings, Side.INPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  /** Publishes a table's rows, each under a Kafka key that tells it from the others. */
  public static <T> void publish(
      Settings settings,
      String topic,
      Class<?> type,
      List<T> rows,
      Function<T, String> key,
      Function<T, GenericRecord> record)
      throws IOException {
    try (SamplePublisher publisher = new SamplePublisher(settings, topic, type)) {
      for (T row : rows) {
        publisher.send(key.apply(row), publisher.encoder.encode(type, record.apply(row)));
      }
      publisher.flush();
    }
  }

  private static RecordEncoder encoder(Settings settings, String topic, Class<?> record) {
    return switch (settings.get(StreamSettings.INPUT_FORMAT)) {
      case AUTO, AVRO -> new RecordEncoder(Format.AVRO);
      case JSON -> new RecordEncoder(Format.JSON);
      case CONFLUENT_AVRO -> {
        Endpoint registry =
            new Endpoint(
                RegistrySettings.required(settings, Side.INPUT), Endpoint.COMMAND_PATIENCE);
        yield new RecordEncoder(Map.of(record, Subjects.register(registry, topic, record)));
      }
    };
  }

  public void publish(Input sample) throws IOException {
    if (record != InputRecord.SAMPLE) {
      throw new SettingException(FeedSettings.RECORD.name(), "pulse", "sample, to publish samples");
    }
    send(sample.key(), encoder.sample(sample));
  }

  public void publishPulse(PulseInput pulse) throws IOException {
    send(pulse.key(), encoder.pulse(pulse));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback reports a failure.
  private void send(String key, byte[] message) throws IOException {
    throwIfFailed();
    messages++;
    producer.send(
        new ProducerRecord<>(topic, key.getBytes(UTF_8), message),
        (unused, error) -> {
          if (error != null) {
            failure.compareAndSet(null, error);
          }
        });
  }

  /** The number of messages so far. */
  public long messages() {
    return messages;
  }

  /** Returns once the brokers have every sample. */
  public void flush() throws IOException {
    producer.flush();
    throwIfFailed();
  }

  private void throwIfFailed() throws IOException {
    Exception error = failure.get();
    if (error != null) {
      throw new IOException("cannot publish to " + topic + ": " + error.getMessage());
    }
  }

  @Override
  public void close() {
    producer.close();
  }
}
