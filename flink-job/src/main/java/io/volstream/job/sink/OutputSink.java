package io.volstream.job.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.RegistrySettings;
import io.volstream.configuration.StreamSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.registry.Endpoint;
import io.volstream.wire.registry.Subjects;
import io.volstream.wire.write.RecordEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the results and routes them to all output topics, so that a forecast and its detection
 * commit together.
 */
final class OutputSink
    implements KafkaRecordSerializationSchema<OutputRecord>, KafkaDatasetFacetProvider {
  private static final long serialVersionUID = 1;

  /** The most that a broker allows unless told otherwise; the connector's default is above it. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  private final EnumMap<OutputKind, String> topics;
  private final @Nullable String latest;
  private final ArrayList<String> written;

  private final Settings settings;
  private transient RecordEncoder encoder;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  private OutputSink(Settings settings) {
    this.settings = settings;
    TopicSettings names = TopicSettings.from(settings);
    topics = new EnumMap<>(names.outputs());
    latest = names.latest().orElse(null);
    written = new ArrayList<>(names.written());
  }

  static Properties producer(Settings settings) {
    Properties producer = KafkaSettings.producer(settings, Side.OUTPUT);
    producer.putIfAbsent(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, String.valueOf(TRANSACTION_TIMEOUT.toMillis()));
    return producer;
  }

  /** Transactions are aborted by their prefix, so ours ends in a character that no job name has. */
  static String transactionPrefix(Settings settings) {
    return settings.get(KafkaSettings.JOB_NAME) + ":";
  }

  static KafkaSink<OutputRecord> create(Settings settings, DeliveryGuarantee delivery) {
    return KafkaSink.<OutputRecord>builder()
        .setKafkaProducerConfig(producer(settings))
        .setRecordSerializer(new OutputSink(settings))
        .setDeliveryGuarantee(delivery)
        // Pooling reuses transaction ids. The default leaves one on the broker for each checkpoint.
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .setTransactionalIdPrefix(transactionPrefix(settings))
        .build();
  }

  @Override
  public void open(SerializationSchema.InitializationContext context, KafkaSinkContext sink) {
    encoder = encoder(settings);
  }

  /** A format that needs a registry registers each topic's schema, and waits until it can. */
  static RecordEncoder encoder(Settings settings) {
    Format format = settings.get(StreamSettings.OUTPUT_FORMAT);
    return format == Format.CONFLUENT_AVRO
        ? new RecordEncoder(new OutputSink(settings).register())
        : new RecordEncoder(format);
  }

  /**
   * One id for each record class is enough: a registry gives a schema the same id in every subject.
   */
  private Map<Class<?>, Integer> register() {
    Endpoint registry =
        new Endpoint(RegistrySettings.required(settings, Side.OUTPUT), Endpoint.JOB_PATIENCE);
    Map<Class<?>, Integer> ids = new HashMap<>();
    BiConsumer<OutputKind, String> register =
        (kind, topic) -> ids.put(kind.record(), Subjects.register(registry, topic, kind.record()));
    if (latest != null) {
      register.accept(OutputKind.FORECASTS, latest);
    }
    topics.forEach(register);
    return ids;
  }

  /**
   * The message gets the producer's timestamp, because a broker would refuse many samples' times.
   */
  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      OutputRecord record, KafkaSinkContext context, @Nullable Long timestamp) {
    OutputRow row = record.row();
    byte[] key = record.key().isEmpty() ? null : record.key().getBytes(UTF_8);
    return new ProducerRecord<>(
        record.latest() ? latest : topics.get(record.kind()),
        key,
        row == null ? null : encoder.row(row));
  }

  /** Pooling looks on these topics for transactions that a crash left open. */
  @Override
  public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
    return Optional.of(
        new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(written)));
  }
}
