package io.volstream.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.settings.Texts;
import java.io.PrintStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How much of Kafka's and Flink's logs goes to standard error. */
public enum Logs {
  NONE("off"),
  ERRORS("error"),
  /**
   * Also the job's own notes, a checkpoint that failed, a commit that was lost, a broker that has
   * gone.
   */
  JOB_TROUBLE("error"),
  ALL("info");

  private static final String SINK = "org.apache.flink.connector.kafka.sink";
  private static final List<String> TROUBLE_LOGGERS =
      List.of(
          "org.apache.flink.runtime.checkpoint.CheckpointFailureManager",
          SINK,
          "org.apache.kafka.clients.NetworkClient");

  private final String level;

  Logs(String level) {
    this.level = level;
  }

  /** SLF4J's simple logger reads these when the first logger is made. The user's own win. */
  public void configure() {
    byDefault("showDateTime", "true");
    byDefault("dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    byDefault("showThreadName", "false");
    byDefault("showShortLogName", "true");
    byDefault("defaultLogLevel", level);
    if (this == JOB_TROUBLE) {
      TROUBLE_LOGGERS.forEach(logger -> byDefault("log." + logger, "warn"));
      byDefault("log.io.volstream", "info");
      // This class warns at every start, even when it has nothing to abort.
      byDefault("log." + SINK + ".internal.TransactionAbortStrategyImpl", "error");
    }
  }

  /** Keeps logins out of all that libraries print to standard error. Kafka hides only passwords. */
  public static void hideLogins() {
    Pattern oauthClient = Pattern.compile("(?<=\\.credentials\\.client\\.id = ).*");
    System.setErr(
        new PrintStream(System.err, true, UTF_8) {
          @Override
          public void print(@Nullable String text) {
            super.print(
                oauthClient
                    .matcher(Texts.withoutLogins(String.valueOf(text)))
                    .replaceAll("[hidden]"));
          }
        });
  }

  private static void byDefault(String name, String value) {
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value);
  }
}
