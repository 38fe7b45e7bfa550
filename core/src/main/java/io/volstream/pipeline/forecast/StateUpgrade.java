package io.volstream.pipeline.forecast;

import io.volstream.detect.DetectorSettings;
import io.volstream.model.RowLayout;
import io.volstream.model.catalog.Families;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.RowMeaning;
import io.volstream.pipeline.plan.WindowSettings;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.state.RollingWindow;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.pipeline.state.part.DayState;
import io.volstream.pipeline.state.part.ProfileState;
import io.volstream.risk.RiskSettings;
import io.volstream.settings.Settings;

/** Adapts a key's stored state to settings that have changed since it was stored. */
final class StateUpgrade {
  private final RowLayout layout;
  private final RowMeaning meaning;
  private final String meaningText;
  private final Sampler sampler;
  private final Refitter refitter;
  private final FormatOneFingerprint formatOne;
  private final long ofModel;
  private final long ofDetector;
  private final long ofRisk;
  private final long ofProfile;
  private final long ofDay;

  StateUpgrade(EngineSettings settings, Sampler sampler, Forecaster forecaster) {
    this.sampler = sampler;
    refitter = forecaster.refitter;
    layout = settings.model().layout();
    meaning = settings.rowMeaning();
    meaningText = meaning.text();
    Settings values = settings.values();
    formatOne = new FormatOneFingerprint(values);
    ofModel = Families.fingerprint(values) + WindowSettings.fingerprint(values);
    ofDetector = DetectorSettings.fingerprint(values);
    ofRisk = values.fingerprint(RiskSettings.DECLARED);
    ofProfile = settings.profile().fingerprint();
    ofDay = forecaster.timeOfDay.dayFingerprint();
  }

  boolean canContinue(SeriesState state) {
    return state.rowMeaning.equals(meaningText)
        || state.rowMeaning.isEmpty()
        || meaning.canContinue(RowMeaning.parse(state.rowMeaning));
  }

  /**
   * Drops or recomputes the parts whose settings have changed, and keeps the rest. It runs for
   * every sample, and mostly just compares fingerprints.
   */
  void apply(KeyContext key) {
    SeriesState state = key.state;
    if (!state.rowMeaning.equals(meaningText)) {
      convertRows(state, key.store);
    }
    if (state.hasFormatOneFingerprint) {
      splitFingerprint(state);
    }
    if (state.profile.fingerprint != ofProfile) {
      state.profile = new ProfileState();
      state.profile.fingerprint = ofProfile;
    }
    if (state.day.fingerprint != ofDay) {
      state.day = new DayState();
      state.day.fingerprint = ofDay;
    }
    if (state.fit.fingerprint != ofModel) {
      state.fit.fingerprint = ofModel;
      state.fit.forget();
      state.run.forget();
      state.detector.thresholds.loosen();
    }
    if (state.detector.fingerprint != ofDetector) {
      state.detector.fingerprint = ofDetector;
      state.detector.thresholds.loosen();
      refitter.armDetector(state);
    }
    if (state.risk.fingerprint != ofRisk) {
      state.risk.fingerprint = ofRisk;
      state.run.forget();
      refitter.prepareRisk(key);
    }
  }

  private void convertRows(SeriesState state, SeriesStore store) {
    if (!state.rowMeaning.isEmpty()) {
      RowMeaning stored = RowMeaning.parse(state.rowMeaning);
      meaning.requireContinues(stored);
      RowLayout from = new RowLayout(layout.complex(), stored.extras());
      sampler.convert(state, store, from);
      RollingWindow.rewrite(state.window, store, rows -> layout.convert(rows, from));
    }
    state.rowMeaning = meaningText;
  }

  /**
   * Replaces format 1's single fingerprint by one for each part. That format did not store the
   * profile's zone, which is therefore taken to be unchanged.
   */
  private void splitFingerprint(SeriesState state) {
    long stored = state.fit.fingerprint;
    // A fingerprint that is off by one makes apply() compute that part anew.
    long difference = formatOne.isUnchanged(stored) ? 0 : 1;
    state.detector.fingerprint = ofDetector + difference;
    state.risk.fingerprint = ofRisk + difference;
    if (formatOne.hasSameModel(stored, state.detector.thresholds.pfa())) {
      state.fit.fingerprint = ofModel;
    }
    if (ofProfile == 0) {
      state.profile = new ProfileState();
    }
    state.profile.fingerprint = ofProfile;
    state.hasFormatOneFingerprint = false;
  }
}
