package io.volstream.configuration;

import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;

/**
 * Which settings may hold a password, a login, a token or a header. Where a name is free, as for a
 * plugin of Kafka or Flink, a setting counts as secret unless it is known to be harmless.
 */
public final class Secrets {
  private static final Pattern OF_KAFKA =
      Pattern.compile("(?:(?:in|out)put\\.)?kafka\\.properties\\.(.*)", Pattern.DOTALL);
  private static final Pattern OF_REGISTRY =
      Pattern.compile("(output\\.)?registry\\.(login|token|headers\\..*)");
  private static final Pattern HARMLESS_OF_FLINK =
      Pattern.compile(
          "flink\\.((execution|state|parallelism|restart-strategy|taskmanager|jobmanager)\\..*|pipeline\\.max-parallelism|metrics\\..*\\.(class|port))");

  private Secrets() {}

  /** Whether a setting's value must not be shown. */
  public static boolean mayHold(String name, String value) {
    if (!Texts.withoutLogins(value).equals(value)) {
      return isOfKafkaOrFlink(name) || name.contains("registry.");
    }
    Matcher kafka = OF_KAFKA.matcher(name);
    if (kafka.matches()) {
      return !isHarmlessOfKafka(kafka.group(1));
    }
    if (name.startsWith(FlinkSettings.PREFIX)) {
      return !HARMLESS_OF_FLINK.matcher(name).matches() || GlobalConfiguration.isSensitive(name);
    }
    return OF_REGISTRY.matcher(name).matches();
  }

  private static boolean isOfKafkaOrFlink(String name) {
    return OF_KAFKA.matcher(name).matches() || name.startsWith(FlinkSettings.PREFIX);
  }

  private static boolean isHarmlessOfKafka(String property) {
    return !property.contains("credentials")
        && Stream.of(ConsumerConfig.configDef(), ProducerConfig.configDef())
            .map(declared -> declared.configKeys().get(property))
            .anyMatch(key -> key != null && key.type() != ConfigDef.Type.PASSWORD);
  }

  /**
   * Refuses a Kafka or Flink name that a slip such as {@code name:value} has joined to its value.
   */
  static void checkName(String name) {
    String start = Texts.leadingName(name);
    if (isOfKafkaOrFlink(name) && !start.equals(name)) {
      throw new SettingException(
          "the name "
              + start
              + " runs on into its value; write 'name: value' in a file, and name=value after --set");
    }
  }
}
