package io.volstream.e2e.trouble;

import static io.volstream.record.OutputKind.FORECASTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.kafka.Topics;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the job finds on a broker: rules for topics, open transactions, slow answers. */
@Timeout(180)
class BrokerRulesTest {
  @TempDir Path directory;

  /** Refuses small segments, as Confluent Cloud does. */
  public static final class LargeSegments implements CreateTopicPolicy {
    private long least;

    @Override
    public void configure(Map<String, ?> configuration) {
      least = Long.parseLong(String.valueOf(configuration.get("least.segment")));
    }

    @Override
    public void validate(RequestMetadata topic) {
      if (Long.parseLong(topic.configs().getOrDefault("segment.bytes", "1073741824")) < least) {
        throw new PolicyViolationException("segment.bytes is too small");
      }
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @CsvSource({"52428800, 52428800", "99999999, 1073741824"})
  void latestTopicIsCompactedWhateverSegmentsTheBrokerAllows(String least, String segment)
      throws Exception {
    try (EmbeddedKafka broker =
            EmbeddedKafka.start(
                directory,
                0,
                config ->
                    config.putAll(
                        Map.of(
                            "create.topic.policy.class.name",
                            LargeSegments.class.getName(),
                            "least.segment",
                            least)));
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
      Settings settings =
          JobSettings.of(Map.of("kafka.bootstrap-servers", broker.bootstrapServers()));
      Topics.createMissing(settings);

      ConfigResource latest = new ConfigResource(ConfigResource.Type.TOPIC, "volstream.latest");
      assertThat(
              admin
                  .describeConfigs(List.of(latest))
                  .all()
                  .get()
                  .get(latest)
                  .get("segment.bytes")
                  .value())
          .isEqualTo(segment);
      assertThat(Topics.warning(settings)).isEmpty();
      Settings plain =
          JobSettings.of(
              Map.of(
                  "kafka.bootstrap-servers",
                  broker.bootstrapServers(),
                  "topics.latest",
                  "volstream.models",
                  "topics.models",
                  "none"));
      assertThat(Topics.warning(plain))
          .get()
          .asString()
          .contains("volstream.models", "cleanup.policy=compact");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void startWithoutTransactionsAbortsThoseThatACrashLeftOpen(boolean withState) throws Exception {
    try (LiveJob job = new LiveJob(directory, List.of());
        KafkaProducer<byte[], byte[]> crashed = transactional(job.name() + ":-1-7");
        KafkaProducer<byte[], byte[]> other = transactional(job.name() + "0:-1-7")) {
      if (withState) {
        job.start();
        job.stop();
      }
      String forecasts = TopicSettings.from(job.settings()).outputs().get(FORECASTS);
      for (int partition = 0; partition < EmbeddedKafka.PARTITIONS; partition++) {
        crashed.send(new ProducerRecord<>(forecasts, partition, null, new byte[1])).get();
      }
      other.send(new ProducerRecord<>("another-jobs", new byte[1])).get();
      job.send(0, new Input("A", 0, 1, 0));
      job.start("kafka.delivery=at-least-once");

      assertThat(job.await(FORECASTS, 1)).hasSize(1);
      other.commitTransaction();
    }
  }

  @ParameterizedTest
  @CsvSource({"get, default.api.timeout.ms", "dashboard --port 0, request.timeout.ms"})
  void commandsWaitAsLongAsTheUserSays(String command, String property) throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Outcome.of(
              command,
              "--set kafka.bootstrap-servers=127.0.0.1:" + silent.getLocalPort(),
              "--set kafka.properties." + property + "=1000")
          .failed(1, "within 1 seconds");
    }
  }

  private static KafkaProducer<byte[], byte[]> transactional(String id) throws Exception {
    KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            Map.of(
                "bootstrap.servers",
                LiveJob.broker().bootstrapServers(),
                "transactional.id",
                id,
                "transaction.timeout.ms",
                "900000"),
            new ByteArraySerializer(),
            new ByteArraySerializer());
    producer.initTransactions();
    producer.beginTransaction();
    return producer;
  }
}
