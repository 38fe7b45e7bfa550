package io.volstream.pipeline.forecast;

import io.volstream.pipeline.guard.Halts;
import io.volstream.pipeline.guard.RangeGuard;
import io.volstream.pipeline.state.RollingWindow;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.FitState;

/** Follows a key's runs of equal values, and undoes what a run has taught once it is a halt. */
record HaltWatch(Halts halts, RollingWindow window, RangeGuard guard, Refitter refitter) {
  /** Returns whether this sample is in a halt. */
  boolean follow(KeyContext key, long time, double value, double imag) {
    SeriesState state = key.state;
    long halted = halts.isHalted(state.run) ? state.run.length : 0;
    Halts.Step step = halts.next(state.run, value, imag);
    if (step == Halts.Step.SUSPECT) {
      state.run.remember(state);
    } else if (step == Halts.Step.HALTS) {
      takeBackRun(key);
      refitter.warn(
          key,
          time,
          state.run.length
              + " equal values in a row make a halt, during which the forecast stands still; see input.stale-after");
    } else if (step != Halts.Step.RUNNING) {
      state.run.forget();
    }
    if (halted > 0 && !step.isStale() && refitter.model(state.fit) == null) {
      refitter.warn(
          key,
          time,
          "the sample %s ends a run of %s equal values, and there is no model yet to test it"
              .formatted(value, halted));
    }
    return step.isStale();
  }

  /** Takes the run's samples out of the window, and goes back to the forecast before them. */
  private void takeBackRun(KeyContext key) {
    SeriesState state = key.state;
    FitState before = state.run.fitBefore;
    if (before != null) {

      window.retract(state.window, key.store, state.window.entered() - state.run.enteredBefore);
      state.restoreFit(before);
      guard.enter(state.fit);
      refitter.armDetector(state);
    }
    state.run.forget();
  }
}
