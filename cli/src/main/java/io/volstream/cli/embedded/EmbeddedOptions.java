package io.volstream.cli.embedded;

import io.volstream.cli.embedded.StateDirectory.Origin;
import io.volstream.configuration.FlinkSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.jspecify.annotations.Nullable;

/**
 * The Flink options of a cluster inside this process. The user's own are laid over them, but for
 * those that say where the state is.
 */
final class EmbeddedOptions {
  static final String HOST = "127.0.0.1";
  private static final int PARALLELISM = 2;

  private EmbeddedOptions() {}

  static Configuration of(
      Settings settings, StateDirectory state, @Nullable Origin origin, Path work) {
    Configuration configuration =
        new Configuration()
            .set(PipelineOptions.NAME, settings.get(KafkaSettings.JOB_NAME))
            .set(CoreOptions.DEFAULT_PARALLELISM, PARALLELISM)
            .set(JobManagerOptions.BIND_HOST, HOST)
            .set(TaskManagerOptions.BIND_HOST, HOST)
            .set(TaskManagerOptions.HOST, HOST)
            .set(RestOptions.BIND_ADDRESS, HOST)
            .set(RestOptions.BIND_PORT, "0")
            .set(WebOptions.SUBMIT_ENABLE, false)
            .set(WebOptions.TMP_DIR, work.toString())
            .set(CoreOptions.TMP_DIRS, work.toString())
            // Buffers shrink to a second of work, since a savepoint must wait for what is in them.
            .set(TaskManagerOptions.BUFFER_DEBLOAT_ENABLED, true)
            .set(
                RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
                Duration.ofSeconds(10));
    // Only RocksDB uses these. With an embedded Flink's 128 MB it is five times slower.
    configuration.set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(512));
    configuration.setString("state.backend.rocksdb.use-bloom-filter", "true");
    configuration.addAll(FlinkSettings.given(settings));
    configuration
        .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, state.location())
        .set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, true)
        .set(
            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
            ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    if (origin != null) {
      configuration
          .set(StateRecoveryOptions.SAVEPOINT_PATH, "file://" + origin.state().directory())
          .set(
              StateRecoveryOptions.RESTORE_MODE,
              origin.disposable() ? RecoveryClaimMode.CLAIM : RecoveryClaimMode.NO_CLAIM);
    }
    return configuration;
  }

  /** The file that one of Flink's paths names. */
  static Path local(String path) throws IOException {
    return Path.of(path.replaceFirst("^file:", "")).toRealPath();
  }

  /** The folder of the savepoint that the settings name, by itself or by its metadata. */
  static @Nullable Path namedSavepoint(Settings settings) throws IOException {
    String text = FlinkSettings.given(settings).get(StateRecoveryOptions.SAVEPOINT_PATH);
    if (text == null) {
      return null;
    }
    Path named = local(text);
    return named.endsWith(SavedState.METADATA) ? named.getParent() : named;
  }
}
