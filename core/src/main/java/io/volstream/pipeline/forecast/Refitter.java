package io.volstream.pipeline.forecast;

import io.volstream.detect.Detector;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelSettings;
import io.volstream.model.ProvisionalModel;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.model.cap.OutlierCap;
import io.volstream.pipeline.factor.Events;
import io.volstream.pipeline.guard.RangeGuard;
import io.volstream.pipeline.guard.WindowCheck;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.state.RollingWindow;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.FitState;
import io.volstream.risk.Outlook;
import io.volstream.risk.Risk;
import io.volstream.risk.RiskBasis;
import io.volstream.row.ModelRow;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Fits a key's window when that is due, readies its thresholds and risk figures for the new model,
 * and reports each attempt on the models topic.
 */
final class Refitter {
  /**
   * The least number of samples between unscheduled refits: those of a failing model, and those
   * after a failed fit with {@code refit.every: 0}.
   */
  private static final int RETRY = 20;

  /**
   * The horizons' simulated ratios hardly move, so they are made anew only so many times, or up to
   * twice as many, for a window's length.
   */
  private static final int RISK_RENEWALS = 4;

  private final EngineSettings settings;
  private final RollingWindow window;
  private final RangeGuard guard;
  private final Detector detector;
  private final Risk risk;
  private final @Nullable ProvisionalModel provisional;
  private final @Nullable OutlierCap cap;
  private Estimator estimator;
  private Estimator sparseEstimator;

  Refitter(EngineSettings settings, RollingWindow window, RangeGuard guard, Risk risk) {
    this.risk = risk;
    this.detector = new Detector(settings.detector());
    this.guard = guard;
    this.settings = settings;
    this.window = window;
    RowLayout layout = settings.model().layout();
    provisional =
        layout.complex()
            ? null
            : ProvisionalModel.of(layout, settings.values().get(ModelSettings.MEAN));
    cap = settings.capsOutliers() ? new OutlierCap(layout) : null;
    this.estimator = settings.model().newEstimator();
    this.sparseEstimator = new SparseEstimator(settings.gaussianModel());
  }

  /** The model in force, which may be the provisional one; or null. */
  @Nullable Model model(FitState state) {
    if (state.decoded == null && state.model.length > 0) {
      state.decoded = (state.sparse ? sparseEstimator : estimator).decode(state.model);
    }
    return state.isProvisional() ? provisional : state.decoded;
  }

  /** Gives a key without any model the provisional one, if its window allows that. */
  void startProvisional(KeyContext key) {
    SeriesState state = key.state;
    ProvisionalModel model = provisional;
    if (model == null
        || window.rows(state.window) < ProvisionalModel.FIRST
        || state.fit.range.meanSquare == 0) {
      return;
    }
    double[] filter = model.start(window.read(state.window, key.store));
    if (filter.length == 0) {
      return;
    }
    state.fit.filter = filter;
    double[] row = new double[model.layout().width()];
    // No model has capped these rows yet.
    RollingWindow.rewrite(
        state.window,
        key.store,
        stored -> {
          double[] rows = stored.clone();
          for (int at = 0; at < rows.length; at += row.length) {
            System.arraycopy(rows, at, row, 0, row.length);
            cap(state.fit, model, row);
            model.advance(filter, row);
            System.arraycopy(row, 0, rows, at, row.length);
          }
          return rows;
        });
    armDetector(state);
    prepareRisk(key);
  }

  /**
   * Gives a basket without any model the provisional one, at the variance that its members imply.
   */
  void startAtOne(KeyContext key) {
    if (provisional != null && model(key.state.fit) == null) {
      key.state.fit.filter = provisional.newFilter();
      armDetector(key.state);
      prepareRisk(key);
    }
  }

  /** Caps a row in place, if it is an outlier and the settings ask for that. */
  void cap(FitState fit, Model model, double[] row) {
    if (cap != null) {
      // The provisional model does not know the unit of a measure.
      double scale = fit.isProvisional() ? 0 : model.scale();
      fit.lastOutlier = cap.apply(fit.filter, row, fit.usualMove, fit.lastOutlier, scale);
      fit.usualMove = cap.nextUsualMove(fit.filter, row, fit.usualMove);
    }
  }

  /** Whether a refit is due by the count of samples. */
  boolean isDue(SeriesState state) {
    if (state.fit.lastAttempt == 0) {
      return window.rows(state.window) >= settings.windowMin();
    }
    long since = state.window.entered() - state.fit.lastAttempt;
    int every = settings.window().refitEvery();
    return every == 0 ? state.fit.model.length == 0 && since >= RETRY : since >= every;
  }

  /**
   * Whether the model's forecasts are failing, and the last attempt to replace it is long enough
   * ago.
   */
  boolean isDueEarly(SeriesState state) {
    return guard.isFailing()
        && state.fit.model.length > 0
        && state.window.entered() - state.fit.lastAttempt >= RETRY;
  }

  /** The seed of the key's last fit, for SPSA and for the simulated risk figures. */
  private static long seed(KeyContext key) {
    return 31L * key.name.hashCode() + key.state.fit.lastAttempt;
  }

  /** Computes the thresholds of the key's model, if it has one. */
  void armDetector(SeriesState state) {
    Model model = model(state.fit);
    if (model != null) {
      state.detector.thresholds = detector.arm(state.detector.thresholds, model);
    }
  }

  /** Computes what the risk figures need of the key's model, if it has one. */
  void prepareRisk(KeyContext key) {
    SeriesState state = key.state;
    Model model = model(state.fit);
    if (model != null) {
      Window rows = window.read(state.window, key.store);
      state.risk.set(risk.prepare(model, state.fit.filter, rows, Outlook.Even.PLAIN, seed(key)));
    }
  }

  /** Refits. If that fails, the last good model stays. */
  void refit(KeyContext key, long time) {
    FitState state = key.state.fit;
    key.output.refitStarts();
    long since = key.state.window.entered() - state.lastAttempt;
    state.lastAttempt = key.state.window.entered();
    Window rows = window.read(key.state.window, key.store);
    rows.setFresh((int) Math.min(since, rows.size()));
    WindowCheck check = WindowCheck.of(rows, Sampler.isDaily(key.state));
    List<String> warnings = check.warnings();
    int every = settings.window().refitEvery();
    if (state.model.length > 0 && (every == 0 || since < every)) {
      warnings.add("the model is refitted early, because its forecasts have failed");
    }
    boolean sparse = check.sparse() && settings.window().sparseRule();
    double[] warmStart = sparse == state.sparse ? state.warmStart : Estimator.COLD;

    Fit fit;
    try {
      fit = (sparse ? sparseEstimator : estimator).fit(rows, warmStart, seed(key));
      double[] encoded = fit.model().encode();
      long period = Math.max(1, Integer.highestOneBit(rows.size()) / RISK_RENEWALS);
      boolean sameRatios =
          state.model.length > 0
              && sparse == state.sparse
              && since >= every
              && state.lastAttempt / period == (state.lastAttempt - since) / period;
      RiskBasis basis =
          sameRatios
              ? risk.update(fit.model(), rows, key.state.risk.basis(risk))
              : risk.prepare(fit.model(), fit.filter(), rows, key.outlook, seed(key));
      key.state.detector.thresholds = detector.arm(key.state.detector.thresholds, fit.model());
      key.state.risk.set(basis);
      state.model = encoded;
    } catch (FitFailure | RuntimeException failure) {
      String outcome =
          state.model.length > 0 ? "the last good model stays" : "there is no fitted model yet";
      String cause = failure instanceof FitFailure ? failure.getMessage() : recover(state, failure);
      warnings.add("the refit failed, and " + outcome + ": " + cause);
      report(key, time, null, warnings);
      return;
    }
    state.sparse = sparse;
    state.decoded = fit.model();
    state.warmStart = fit.warmStart();
    state.filter = fit.filter();
    state.version++;
    guard.onNewModel();
    warnings.addAll(fit.warnings());
    report(key, time, fit, warnings);
  }

  /** Drops a model that has thrown at a sample. The key has none until its next refit. */
  void drop(KeyContext key, long time, RuntimeException fault) {
    key.state.fit.forget();
    key.state.fit.lastAttempt = key.state.window.entered();
    key.state.run.forget();
    warn(key, time, "the model is dropped until the next refit: " + recover(key.state.fit, fault));
  }

  /**
   * An unchecked exception is a fault of ours. It must not leave the engine, because a restarted
   * job would meet it again for ever. So this discards the warm start and the estimators'
   * workspace, and returns the cause for a warning.
   */
  private String recover(FitState state, Exception fault) {
    state.warmStart = Estimator.COLD;
    estimator = settings.model().newEstimator();
    sparseEstimator = new SparseEstimator(settings.gaussianModel());
    return "a fault in volstream, which is worth reporting (" + fault.getClass().getName() + ")";
  }

  void warn(KeyContext key, long time, String warning) {
    report(key, time, null, List.of(warning));
  }

  void report(KeyContext key, long time, @Nullable Fit fit, List<String> warnings) {
    SeriesState state = key.state;
    Model model = state.fit.isProvisional() ? null : model(state.fit);
    ModelRow row =
        new ModelRow(
            key.name,
            time,
            state.window.sequence(),
            state.fit.version,
            model == null ? "none" : model.name(),
            model == null ? new TreeMap<>() : new TreeMap<>(model.parameters()),
            fit == null ? null : fit.logLikelihood(),
            fit == null ? window.rows(state.window) : fit.observations(),
            fit == null ? 0 : fit.iterations(),
            fit != null && fit.converged(),
            warnings,
            fit == null ? Collections.emptySortedMap() : Events.withLearned(state, fit.extras()));
    key.output.accept(state.kind.unreported ? KindRule.report(row, settings.kind()) : row);
    state.kind.unreported = false;
  }
}
