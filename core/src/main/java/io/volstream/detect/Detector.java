package io.volstream.detect;

import io.volstream.distribution.Innovation;
import io.volstream.model.Model;

/** Turns a model into {@link Thresholds}, and hits into alarms. */
public final class Detector {
  /** A quantile can be slow to compute, so the thresholds follow the level in steps of 2%. */
  private static final double STEP = 0.02;

  /** Leaves the calibration room above the highest {@code detector.pfa}. */
  private static final double HIGHEST_RATE = 0.75;

  private final DetectorSettings settings;
  private final Confirmation confirmation;
  private final int mode;

  public Detector(DetectorSettings settings) {
    this.settings = settings;
    confirmation = settings.confirmation();
    mode = (settings.adaptive() ? 10_000 : 0) + 100 * confirmation.needed() + confirmation.among();
  }

  /**
   * Computes the thresholds of a new model. The old calibration is kept, unless it was learned for
   * another kind or rate of alarms.
   */
  public Thresholds arm(Thresholds old, Model model) {
    Thresholds state =
        old.pfa == settings.pfa() && old.mode == mode ? old.copy() : new Thresholds();
    state.pfa = settings.pfa();
    state.mode = mode;
    setThresholds(state, model);
    return state;
  }

  /** Takes in whether a sample was a hit, and returns whether it raises an alarm. */
  public boolean decide(Thresholds state, boolean hit) {
    state.hits = confirmation.remember(state.hits, hit);
    return confirmation.confirms(state.hits);
  }

  /**
   * Whether a sample is a true event. Where thresholds are low, ordinary samples pass twice theirs
   * too, so it must also be rare.
   */
  public static boolean isEvent(double deviation, double threshold, double pValue) {
    return deviation > 2 * threshold && pValue < 1e-3;
  }

  /** Steers the thresholds by a sample's alarm. */
  public void calibrate(
      Thresholds state, Model model, boolean alarm, boolean event, double real, double imag) {
    if (settings.adaptive()) {
      // Confirmed alarms and spikes of clutter come in runs, and the rate is that of their samples.
      boolean byRuns = confirmation.among() == 1 && !model.innovation().isComplex();
      state.calibration.update(settings.pfa(), alarm, event, byRuns, real, imag);
      if (Math.abs(state.calibration.shift - state.appliedShift) > STEP) {
        setThresholds(state, model);
      }
    }
  }

  private void setThresholds(Thresholds state, Model model) {
    state.appliedShift = state.calibration.shift;
    double level = Math.min(HIGHEST_RATE, settings.pfa() * Math.exp(state.appliedShift));
    double hitRate = Math.min(HIGHEST_RATE, confirmation.hitRate(level));
    // In Gaussian clutter, which has no ν, the likelihood ratio's region is the envelope's.
    Double nu = settings.targetPower().isPresent() ? model.parameters().get("nu") : null;
    if (nu != null) {
      NeymanPearson.Region region =
          new NeymanPearson(nu, settings.targetPower().getAsDouble()).region(hitRate);
      state.above = Math.sqrt(region.from());
      state.below = state.above;
      state.upper = Math.sqrt(region.to());
      return;
    }
    Innovation law = model.innovation();
    state.above = Math.max(0, law.threshold(hitRate));
    state.below = law.isSkewed() ? Math.max(0, law.mirrored().threshold(hitRate)) : state.above;
    state.upper = Double.POSITIVE_INFINITY;
  }

  /** Shrinks a row's residual by a factor, and keeps its sign or phase. */
  public static void censor(double[] row, boolean complex, double[] filter, double factor) {
    for (int part = 0; part < (complex ? 2 : 1); part++) {
      double mean = filter[Model.MEAN + part];
      row[part] = mean + factor * (row[part] - mean);
    }
  }
}
