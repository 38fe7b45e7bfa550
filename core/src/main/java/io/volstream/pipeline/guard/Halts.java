package io.volstream.pipeline.guard;

import io.volstream.pipeline.state.RunState;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;

/**
 * Recognises a halt: a run of equal values that is too long to be chance. In a series where the
 * share p of the samples equal the one before, that is a run of more than max(20, ln 1e-9 / ln p).
 *
 * @param staleAfter the length of a halt, {@link #AUTO}, or 0 if there are none
 */
public record Halts(int staleAfter, int windowSize) {
  private static final int AUTO = -1;
  private static final int SHORTEST = 20;
  private static final double CHANCE = Math.log(1e-9);

  private static final Setting<Integer> LENGTH = Setting.integer("", 2, 2, 1_000_000, "");
  public static final Setting<Integer> STALE_AFTER =
      new Setting<>(
          "input.stale-after",
          "auto",
          LENGTH.allowed() + ", auto or none",
          "Equal values in a row that make a halt, during which the forecast stands still. `auto` is over 20, more where repeats are common, and none for I/Q data.",
          text ->
              text.equals("auto") ? AUTO : text.equals("none") ? 0 : LENGTH.parser().apply(text));

  /** A sample's place in the run of equal values. */
  public enum Step {
    ORDINARY,
    /** The first sample that would be taken back if the run became a halt. */
    SUSPECT,
    /** A later sample of such a run. */
    RUNNING,
    /** The sample that makes the run a halt. */
    HALTS,
    STALE;

    public boolean isStale() {
      return this == HALTS || this == STALE;
    }
  }

  public static Halts from(Settings settings, boolean complex, int windowSize) {
    int staleAfter = settings.get(STALE_AFTER);
    return new Halts(complex && staleAfter == AUTO ? 0 : staleAfter, windowSize);
  }

  public boolean isOn() {
    return staleAfter != 0;
  }

  /** Whether the last sample was stale. */
  public boolean isHalted(RunState run) {
    return isOn() && run.limit > 0 && run.length >= run.limit;
  }

  /**
   * Takes in a sample. The first zero of a run already belongs to a halt, because it is the return
   * of an unchanged price. Any other value belongs to it from its first repeat on.
   */
  public Step next(RunState run, double real, double imag) {
    boolean repeat = run.length > 0 && real == run.real && imag == run.imag;
    // The value is kept without halts too: the range guard starts from the samples' changes.
    run.real = real;
    run.imag = imag;
    if (!isOn()) {
      run.length = 0;
      return Step.ORDINARY;
    }
    run.length = repeat ? run.length + 1 : 1;
    int firstSuspect = real == 0 && imag == 0 ? 1 : 2;
    if (run.length <= firstSuspect) {
      run.limit = run.length == firstSuspect ? limit(run.repeats) : 0;
    }
    if (isHalted(run)) {
      return run.length == run.limit ? Step.HALTS : Step.STALE;
    }
    run.seen = Math.min(run.seen + 1, windowSize);
    run.repeats += ((repeat ? 1 : 0) - run.repeats) / run.seen;
    return run.length < firstSuspect
        ? Step.ORDINARY
        : run.length == firstSuspect ? Step.SUSPECT : Step.RUNNING;
  }

  /** A run that fills the window is a halt, however common repeats are. */
  private long limit(double repeats) {
    if (staleAfter != AUTO) {
      return staleAfter;
    }
    double byChance =
        repeats < 0.3 ? 0 : Math.min(CHANCE / Math.log(Math.min(repeats, 1 - 1e-9)), windowSize);
    return (long) Math.max(SHORTEST, byChance) + 1;
  }
}
