package io.volstream.cli.embedded;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.StreamSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.kafka.Topics;
import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.util.IOUtils;

/** A broker and a job that last for one command, and leave nothing behind. */
public final class Sandbox implements Closeable {
  /** Prefixes of the settings that concern only a live feed or a deployment's state. */
  private static final List<String> IGNORED =
      List.of(
          TopicSettings.SAMPLES_PATTERN.name(),
          StreamSettings.START.name(),
          IdleSettings.FLUSH.name(),
          IdleSettings.EXPIRY.name(),
          "job.flink-defaults",
          "flink.metrics",
          "flink.restart-strategy",
          "flink.high-availability",
          "flink.execution.state-recovery",
          "flink.execution.savepoint.",
          "flink.execution.checkpointing.savepoint-dir",
          "flink.state.savepoints.dir");

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final ScratchDirectory scratch;
  private final Settings settings;

  /** Starts the broker and creates the topics. Whatever cluster the values name is left alone. */
  public Sandbox(Map<String, String> values, boolean pulses) throws Exception {
    scratch = keep(new ScratchDirectory());
    try {
      EmbeddedKafka kafka = keep(EmbeddedKafka.start(scratch.resolve("kafka"), 0));
      Map<String, String> local = new TreeMap<>(values);
      local
          .keySet()
          .removeIf(
              name ->
                  KafkaSettings.describesCluster(name)
                      || IGNORED.stream().anyMatch(name::startsWith));
      FeedSettings.detach(local);
      local.put(FeedSettings.RECORD.name(), pulses ? "pulse" : "sample");
      local.put(KafkaSettings.SERVERS.name(), kafka.bootstrapServers());
      local.put("flink.restart-strategy.type", "none");
      settings = JobSettings.of(local);
      Topics.createMissing(settings);
    } catch (Exception e) {
      IOUtils.closeAllQuietly(parts);
      throw e;
    }
  }

  /** The settings that lead to this broker. */
  public Settings settings() {
    return settings;
  }

  public EmbeddedFlink startJob(Boundedness boundedness) throws Exception {
    StateDirectory state = keep(new StateDirectory(scratch.resolve("state")));
    return keep(EmbeddedFlink.start(settings, boundedness, state, scratch.resolve("flink")));
  }

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.closeAll(parts);
    } catch (Exception e) {
      throw new IOException("cannot shut down the embedded Kafka and Flink", e);
    }
  }
}
