package io.volstream.pipeline.plan;

import io.volstream.model.ModelFamily;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;

/**
 * The rows in a full window, the rows before the first fit, the samples between refits, and whether
 * the rule for windows with many zeros is on.
 */
public record WindowSettings(int size, int min, int refitEvery, boolean sparseRule) {
  public static final Setting<Integer> SIZE =
      Setting.integer("window.size", 1000, 10, 1_000_000, "Samples in the rolling window.");
  private static final Setting<Integer> MIN =
      Setting.integer(
          "window.min",
          250,
          1,
          1_000_000,
          "Samples before the first fit. The default shrinks to `window.size`.");
  private static final Setting<Integer> REFIT_EVERY =
      Setting.integer(
          "refit.every",
          20,
          0,
          1_000_000_000,
          "Samples between refits; `0` fits once. A model that fails is refitted early.");

  static final Setting<String> SPARSE =
      Setting.choice(
          "model.sparse",
          "auto",
          List.of("auto", "off"),
          "`auto` fits a window with many zero returns by the Gaussian likelihood, and gives it fixed tails.");

  static final List<Setting<?>> DECLARED = List.of(SIZE, MIN, REFIT_EVERY, SPARSE);

  /** Covers what a stored model depends on. Stored fingerprints lack {@code model.sparse: auto}. */
  public static long fingerprint(Settings settings) {
    return settings.fingerprint(
        settings.get(SPARSE).equals("auto") ? List.of(SIZE) : List.of(SIZE, SPARSE));
  }

  static WindowSettings from(Settings settings, ModelFamily model) {
    int size = settings.get(SIZE);
    int min = settings.get(MIN);
    settings.require(
        MIN, min <= size || !settings.isGiven(MIN), "at most window.size (" + size + ")");
    return new WindowSettings(
        size,
        Math.min(min, size),
        model.isFixed() ? 0 : settings.get(REFIT_EVERY),
        !model.isFixed() && settings.get(SPARSE).equals("auto"));
  }
}
