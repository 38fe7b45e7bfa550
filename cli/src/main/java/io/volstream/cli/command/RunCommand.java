package io.volstream.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.embedded.EmbeddedFlink;
import io.volstream.cli.embedded.ScratchDirectory;
import io.volstream.cli.embedded.StateDirectory;
import io.volstream.cli.embedded.StateHome;
import io.volstream.cli.terminal.Logs;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.kafka.ClusterException;
import io.volstream.kafka.Topics;
import io.volstream.settings.Settings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The job against the user's Kafka. */
@Command(
    name = "run",
    description =
        "Runs the job against kafka.bootstrap-servers on an embedded Flink, until Ctrl-C.",
    footer = "  volstream run --set kafka.bootstrap-servers=kafka:9092")
public final class RunCommand extends BaseCommand {
  /** Short, since a kill before a checkpoint is sealed leaves that one without checksums. */
  private static final Duration PAUSE = Duration.ofMillis(20);

  private static final int PAUSES_BETWEEN_CHECKS = 10;

  @Mixin private SettingsOptions options;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Keep the state here, and resume from it. Default: a folder for the Kafka cluster and job.name in $XDG_STATE_HOME/volstream, or in the platform's usual place.")
  private @Nullable Path stateDirectory;

  @Option(
      names = "--from-savepoint",
      paramLabel = "PATH",
      description =
          "Go back to this savepoint, which stays as it is. Later starts go on from where this one ends.")
  private @Nullable Path savepoint;

  @Override
  void run() throws Exception {
    Map<String, String> values = options.values(Map.of());
    if (savepoint != null) {
      values.put(
          "flink." + StateRecoveryOptions.SAVEPOINT_PATH.key(), savepoint.toRealPath().toString());
    }
    Settings settings = JobSettings.of(values);
    createTopics(settings);
    Path folder = stateDirectory == null ? StateHome.of(settings) : stateDirectory;
    try (StopSignal stop = new StopSignal();
        ScratchDirectory scratch = new ScratchDirectory();
        StateDirectory state = new StateDirectory(folder);
        EmbeddedFlink job =
            EmbeddedFlink.start(
                settings, Boundedness.CONTINUOUS_UNBOUNDED, state, scratch.resolve("flink"))) {
      note("the state is kept in " + folder.toAbsolutePath());
      job.origin().ifPresent(origin -> note("resuming from " + origin));
      watch(job, stop, TopicSettings.from(settings).describeInput());
    }
  }

  /** Hides the Kafka client's log of each failed attempt, since the final error says the same. */
  private void createTopics(Settings settings) throws ClusterException, InterruptedException {
    PrintStream log = System.err;
    try {
      if (!isVerbose()) {
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      }
      Topics.createMissing(settings);
      Topics.warning(settings).ifPresent(warning -> note("warning: " + warning));
    } finally {
      System.setErr(log);
    }
  }

  private void watch(EmbeddedFlink job, StopSignal stop, String topic) throws Exception {
    boolean running = false;
    for (long pauses = 1; !stop.await(PAUSE) && !job.hasFinished(); pauses++) {
      job.sealCheckpoint();
      if (pauses % PAUSES_BETWEEN_CHECKS != 0) {
        continue;
      }
      job.replaceLostTaskManager();
      job.newFailure().ifPresent(cause -> note("a task failed: " + cause));
      if (running != job.isRunning()) {
        running = !running;
        note(running ? "running on " + topic + "; Ctrl-C stops" : "the job is restarting");
      }
    }
    if (!job.hasFinished()) {
      note("stopping after a last commit");
      job.stop();
    }
  }

  @Override
  Logs logs() {
    return Logs.JOB_TROUBLE;
  }
}
