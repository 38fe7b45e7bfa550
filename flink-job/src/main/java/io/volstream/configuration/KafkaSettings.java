package io.volstream.configuration;

import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Which Kafka clusters the job uses, under what name, and with what guarantee. */
public final class KafkaSettings {
  /** What a crash may do to the output. */
  public enum Delivery {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
  }

  /** The cluster that holds the samples, or the one that takes the results. */
  public enum Side {
    INPUT,
    OUTPUT;

    private String prefix() {
      return Setting.word(this) + ".";
    }

    private Setting<Optional<String>> servers() {
      return serverList(
              prefix() + SERVERS.name(),
              "same",
              "The brokers of the " + Setting.word(this) + ", where it has a cluster of its own.")
          .or("same");
    }
  }

  private static final String PROPERTIES = "kafka.properties.";
  private static final Pattern SERVER = Pattern.compile("[^\\s,@]+:(\\d{1,5})");

  public static final Setting<String> JOB_NAME =
      TopicSettings.name(
          "job.name",
          "volstream",
          "Also the consumer group and the transaction prefix: give each job its own.");

  public static final Setting<String> SERVERS =
      serverList("kafka.bootstrap-servers", "localhost:9092", "The Kafka brokers.");

  public static final Setting<Delivery> DELIVERY =
      Setting.choice(
          "kafka.delivery",
          Delivery.EXACTLY_ONCE,
          "`at-least-once` shows results before a checkpoint, and may repeat them after a crash.");

  static final List<Setting<?>> DECLARED =
      List.of(JOB_NAME, SERVERS, Side.INPUT.servers(), Side.OUTPUT.servers(), DELIVERY);

  static final List<String> OPEN_PREFIXES =
      List.of(PROPERTIES, Side.INPUT.prefix() + PROPERTIES, Side.OUTPUT.prefix() + PROPERTIES);

  private KafkaSettings() {}

  public static String servers(Settings settings, Side side) {
    return settings.get(side.servers()).orElse(settings.get(SERVERS));
  }

  /** The properties for any client of one side. They may hold secrets, so never log them. */
  public static Properties client(Settings settings, Side side) {
    Properties properties = new Properties();
    settings.under(PROPERTIES).forEach(properties::setProperty);
    settings.under(side.prefix() + PROPERTIES).forEach(properties::setProperty);
    properties.setProperty(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers(settings, side));
    return properties;
  }

  public static Properties consumer(Settings settings, Side side) {
    Properties properties = client(settings, side);
    // By default a consumer would also deliver the records of aborted transactions.
    properties.putIfAbsent(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5000");
    return properties;
  }

  public static Properties producer(Settings settings, Side side) {
    Properties properties = client(settings, side);
    properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, String.valueOf(128 * 1024));
    return properties;
  }

  /** How long a command waits for the brokers: as long as the user's timeouts say, or else 15 s. */
  public static Duration patience(Settings settings, Side side) {
    Properties properties = client(settings, side);
    for (String name :
        List.of(
            CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG,
            CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG)) {
      if (properties.containsKey(name)) {
        return Duration.ofMillis(
            Setting.integer(PROPERTIES + name, 0, 0, Integer.MAX_VALUE, "")
                .parse(properties.getProperty(name)));
      }
    }
    return Duration.ofSeconds(15);
  }

  /**
   * Whether some properties come from config providers, which only a client's own machine can ask.
   */
  public static boolean usesConfigProviders(Settings settings) {
    return Stream.of(Side.values())
        .anyMatch(side -> client(settings, side).containsKey("config.providers"));
  }

  /** Whether a setting tells where a cluster is or how to talk to it. */
  public static boolean describesCluster(String name) {
    return name.endsWith(SERVERS.name()) || OPEN_PREFIXES.stream().anyMatch(name::startsWith);
  }

  private static Setting<String> serverList(String name, String byDefault, String help) {
    return new Setting<>(
        name,
        byDefault,
        "host:port, or several with commas between",
        help,
        text -> {
          for (String server : text.split(",", -1)) {
            Matcher parts = SERVER.matcher(server.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65_535) {
              throw new IllegalArgumentException("not a server");
            }
          }
          return text;
        });
  }
}
