package io.volstream.kafka;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TableTopics;
import io.volstream.configuration.TopicSettings;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure that the brokers answer and that topics exist. */
public final class Topics {
  private static final Logger LOG = LoggerFactory.getLogger(Topics.class);

  /**
   * A broker never compacts the segment that it is writing, so these are kept short. Confluent
   * Cloud allows no smaller ones, and keeps tombstones no longer than this. A tombstone must last,
   * since it may stand against a forecast in another partition, which compaction never removes.
   */
  private static final Map<String, String> COMPACTED =
      Map.of(
          "cleanup.policy",
          "compact",
          "segment.ms",
          "600000",
          "segment.bytes",
          "52428800",
          "delete.retention.ms",
          String.valueOf(Duration.ofDays(700).toMillis()));

  private Topics() {}

  /** Creates those of the job's topics that do not exist. */
  public static void createMissing(Settings settings)
      throws ClusterException, InterruptedException {
    TopicSettings topics = TopicSettings.from(settings);
    createMissing(
        settings, Side.INPUT, topics.inputPattern().isEmpty() ? topics.inputs() : List.of());
    if (!TableTopics.names(settings).isEmpty()) {
      createMissing(settings, Side.INPUT, TableTopics.names(settings));
    }
    createMissing(settings, Side.OUTPUT, topics.written());
  }

  /** A warning if the topic of the newest forecasts exists, and is known not to be compacted. */
  public static Optional<String> warning(Settings settings)
      throws ClusterException, InterruptedException {
    Optional<String> latest = TopicSettings.from(settings).latest();
    return latest.isEmpty()
        ? latest
        : ask(settings, Side.OUTPUT, admin -> policyWarning(admin, latest.get()));
  }

  private static Optional<String> policyWarning(Admin admin, String topic)
      throws InterruptedException {
    try {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      return admin.describeConfigs(List.of(resource)).all().get().values().stream()
          .map(config -> config.get("cleanup.policy"))
          .filter(policy -> policy != null && !"compact".equals(policy.value()))
          .map(
              policy ->
                  "the topic %s has cleanup.policy=%s, so quiet keys' newest forecasts will be deleted from it; set cleanup.policy=compact"
                      .formatted(topic, policy.value()))
          .findAny();
    } catch (ExecutionException e) {
      // The job needs no permission to read a topic's configuration.
      return Optional.empty();
    }
  }

  /** New topics get the brokers' default number of partitions and replicas. */
  public static void createMissing(Settings settings, Side side, Collection<String> topics)
      throws ClusterException, InterruptedException {
    Optional<String> latest = TopicSettings.from(settings).latest();
    ask(
        settings,
        side,
        admin -> {
          Set<String> existing = admin.listTopics().names().get();
          for (String topic : topics) {
            boolean compacted =
                latest.equals(Optional.of(topic)) || TableTopics.names(settings).contains(topic);
            if (!existing.contains(topic)) {
              create(admin, topic, compacted);
            }
          }
          return existing;
        });
  }

  /** Those of the job's input topics that exist, sorted. It creates none. */
  public static List<String> inputs(Settings settings)
      throws ClusterException, InterruptedException {
    return existing(settings, Side.INPUT).stream()
        .filter(TopicSettings.from(settings)::reads)
        .sorted()
        .toList();
  }

  /** The output topics that the settings name, and the optional ones that some job has made. */
  public static Map<OutputKind, String> toFollow(Settings settings)
      throws ClusterException, InterruptedException {
    Map<OutputKind, String> topics = new EnumMap<>(TopicSettings.from(settings).outputs());
    Set<String> existing = existing(settings, Side.OUTPUT);
    TopicSettings.optional(settings)
        .forEach(
            (kind, topic) -> {
              if (!topics.containsValue(topic) && existing.contains(topic)) {
                topics.put(kind, topic);
              }
            });
    return topics;
  }

  public static Set<String> existing(Settings settings, Side side)
      throws ClusterException, InterruptedException {
    return ask(settings, side, admin -> admin.listTopics().names().get());
  }

  public static String clusterId(Settings settings, Side side)
      throws ClusterException, InterruptedException {
    return ask(settings, side, admin -> String.valueOf(admin.describeCluster().clusterId().get()));
  }

  private interface Request<T> {
    T send(Admin admin) throws ExecutionException, InterruptedException;
  }

  private static <T> T ask(Settings settings, Side side, Request<T> request)
      throws ClusterException, InterruptedException {
    Properties properties = KafkaSettings.client(settings, side);
    Duration patience = KafkaSettings.patience(settings, side);
    properties.putIfAbsent(
        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, String.valueOf(patience.toMillis()));
    properties.putIfAbsent(
        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, String.valueOf(patience.toMillis()));
    try (Admin admin = Admin.create(properties)) {
      return request.send(admin);
    } catch (ExecutionException | KafkaException e) {
      throw explain(KafkaSettings.servers(settings, side), patience, e);
    }
  }

  private static void create(Admin admin, String topic, boolean compacted)
      throws ExecutionException, InterruptedException {
    try {
      create(admin, topic, compacted ? COMPACTED : Map.of());
    } catch (ExecutionException e) {
      boolean refused =
          e.getCause() instanceof PolicyViolationException
              || e.getCause() instanceof InvalidConfigurationException;
      if (!compacted || !refused) {
        throw e;
      }
      LOG.info(
          "Kafka refuses short segments for {}, so it gets the broker's own: {}",
          topic,
          e.getMessage());
      create(admin, topic, Map.of("cleanup.policy", "compact"));
    }
  }

  private static void create(Admin admin, String topic, Map<String, String> configuration)
      throws ExecutionException, InterruptedException {
    try {
      admin
          .createTopics(
              List.of(
                  new NewTopic(topic, Optional.empty(), Optional.empty()).configs(configuration)))
          .all()
          .get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
    // A broker learns of a topic a moment after the controller has confirmed it.
    for (int tries = 0; tries < 100 && !admin.listTopics().names().get().contains(topic); tries++) {
      Thread.sleep(50);
    }
  }

  private static ClusterException explain(String servers, Duration patience, Exception failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof SaslAuthenticationException)) {
      cause = cause.getCause();
    }
    if (Arrays.stream(cause.getStackTrace())
        .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
      // Kafka's message quotes the word at which it stopped, which may be part of the password.
      return new ClusterException(
          "sasl.jaas.config cannot be read; its form is: MODULE required username=\"NAME\" password=\"SECRET\";",
          null);
    }
    if (cause instanceof TimeoutException) {
      return new ClusterException(
          "cannot reach a Kafka broker at %s within %d seconds; check %s and any security.protocol, start one with 'volstream broker', or give a slow one longer with kafka.properties.default.api.timeout.ms"
              .formatted(servers, patience.toSeconds(), KafkaSettings.SERVERS.name()),
          cause);
    }
    return new ClusterException(
        "cannot use Kafka at " + servers + ": " + cause.getMessage(), cause);
  }
}
