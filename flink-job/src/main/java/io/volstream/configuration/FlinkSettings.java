package io.volstream.configuration;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.CheckpointingMode;

/** The {@code flink.*} settings, which go to Flink without their prefix. */
public final class FlinkSettings {
  static final String PREFIX = "flink.";

  /** Has many divisors, so keys spread evenly. State cannot be restored under another value. */
  private static final int MAX_PARALLELISM = 720;

  public static final Setting<Boolean> SET_DEFAULTS =
      Setting.flag(
          "job.flink-defaults",
          true,
          "`false` leaves every Flink option to the cluster, for services that forbid a job to set any.");

  static final List<Setting<?>> DECLARED = List.of(SET_DEFAULTS);

  private FlinkSettings() {}

  /** The Flink options that the user gave. */
  public static Configuration given(Settings settings) {
    return Configuration.fromMap(settings.under(PREFIX));
  }

  /**
   * The options that the job needs and that neither the user nor the cluster has set. Empty if the
   * job is not allowed to set options.
   */
  public static Optional<Configuration> defaults(Settings settings, ReadableConfig present) {
    if (!settings.get(SET_DEFAULTS) || !present.get(DeploymentOptions.PROGRAM_CONFIG_ENABLED)) {
      return Optional.empty();
    }
    Configuration defaults = new Configuration();
    if (present.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).isEmpty()) {
      defaults.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(1));
    }
    if (present.getOptional(PipelineOptions.MAX_PARALLELISM).isEmpty()) {
      defaults.set(PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM);
    }
    if (wantsUnaligned(settings, present)) {
      defaults.set(CheckpointingOptions.ENABLE_UNALIGNED, true);
      if (present.getOptional(CheckpointingOptions.ALIGNED_CHECKPOINT_TIMEOUT).isEmpty()) {
        defaults.set(CheckpointingOptions.ALIGNED_CHECKPOINT_TIMEOUT, Duration.ofSeconds(1));
      }
    }
    return Optional.of(defaults.set(PipelineOptions.GENERIC_TYPES, false));
  }

  /**
   * Unaligned checkpoints keep a slow key from holding up commits. They stay off for pulses, which
   * would have to travel cell by cell, and for baskets, because rescaling such a checkpoint can
   * reorder a member's moves.
   */
  private static boolean wantsUnaligned(Settings settings, ReadableConfig present) {
    return present.getOptional(CheckpointingOptions.ENABLE_UNALIGNED).isEmpty()
        && present.get(CheckpointingOptions.MAX_CONCURRENT_CHECKPOINTS) == 1
        && present.get(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE)
            == CheckpointingMode.EXACTLY_ONCE
        && !FeedSettings.readsPulses(settings)
        && !BasketSettings.areOn(settings);
  }

  /**
   * A warning if checkpoints are off or have no directory. Such a job seems to run well at first.
   */
  public static Optional<String> warning(ReadableConfig options) {
    if (options.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).isEmpty()) {
      return Optional.of(
          "CHECKPOINTS ARE OFF. With exactly-once delivery the job commits nothing, so consumers see no results, and any failure loses its state. Set execution.checkpointing.interval");
    }
    if (options.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      return Optional.of(
          "checkpoints go to the JobManager's memory, where they fail beyond 5 MB and are lost with it. Set execution.checkpointing.dir");
    }
    return Optional.empty();
  }
}
