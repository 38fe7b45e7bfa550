package io.volstream.file.source;

import io.volstream.pipeline.sample.InputKind;
import org.jspecify.annotations.Nullable;

/**
 * The flags and settings that say how to read a file.
 *
 * @param kind null unless the user set it
 */
public record ReadOptions(ColumnChoice columns, FileSettings settings, @Nullable InputKind kind) {
  /** The key for samples that come without one. */
  public String onlyKey() {
    return settings.key().orElse(FileSettings.DEFAULT_KEY);
  }

  /** Samples a second, for a file that does not say. */
  public double rate() {
    return settings.sampleRate().orElse(1.0);
  }

  /** What the times of a file stand for, if it has neither times nor a rate of its own. */
  public TimeScale untimed(boolean complex) {
    return settings.sampleRate().isPresent()
        ? TimeScale.SECONDS
        : complex ? TimeScale.PULSES : TimeScale.SAMPLES;
  }
}
