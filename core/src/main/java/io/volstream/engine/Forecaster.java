package io.volstream.engine;

import io.volstream.detect.Thresholds;
import io.volstream.risk.RiskBasis;
import static java.lang.Double.NaN;

import io.volstream.detect.Detector;
import io.volstream.engine.ForecastExtras.Name;
import io.volstream.engine.guard.Halts;
import io.volstream.engine.guard.RangeGuard;
import io.volstream.engine.sampling.Move;
import io.volstream.engine.sampling.SampleFacts;
import io.volstream.engine.sampling.Sampler;
import io.volstream.engine.session.Sessions;
import io.volstream.engine.state.FitState;
import io.volstream.engine.state.RollingWindow;
import io.volstream.engine.state.SeriesState;
import io.volstream.model.Fit;
import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.risk.Forecast;
import io.volstream.risk.Outlook;
import io.volstream.risk.Risk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes each sample of a series through forecast, detection, window and refit. */
final class Forecaster implements Sampler.Receiver {
  /** A sample compared with the forecast that was made before it. */
  private record Verdict(
      double mean,
      double deviation,
      double volatility,
      double threshold,
      double score,
      double pValue,
      boolean detected) {
    static final Verdict NO_MODEL = new Verdict(NaN, NaN, NaN, NaN, NaN, NaN, false);
  }

  private final KeyContext key;
  private final RowLayout layout;
  private final boolean complex;
  private final boolean bars;
  private final boolean censor;
  private final boolean capped;
  private final boolean hasMean;
  private final Sessions sessions;
  private final Halts halts;
  private final RollingWindow window;
  private final RangeGuard guard;
  private final Refitter refitter;
  private final Detector detector;
  private final Risk risk;
  private final ForecastExtras extras;

  /** What is expected after the present sample. */
  private Outlook outlook = Outlook.PLAIN;

  Forecaster(EngineSettings settings, KeyContext key) {
    this.key = key;
    layout = settings.model().layout();
    complex = layout.complex();
    bars = settings.sampling().barInterval() > 0;
    censor = settings.detector().censor();
    capped = settings.isCapped();
    hasMean = settings.model().hasMean();
    sessions =
        new Sessions(
            settings.profile(),
            settings.sampling().barInterval() > 0,
            settings.risk().hasDurations());
    halts = settings.halts();
    window = new RollingWindow(settings.window().size(), layout);
    guard = new RangeGuard(settings.window().size(), settings.model().isFixed(), this::readWindow);
    refitter = new Refitter(settings, window, guard);
    detector = new Detector(settings.detector());
    risk = new Risk(settings.risk());
    extras = new ForecastExtras(settings);
  }

  @Override
  public void sample(double[] row, SampleFacts facts) {
    SeriesState state = key.state;
    long time = facts.time;
    double value = row[0];
    double imag = complex ? row[1] : 0;
    guard.enter(state.fit);
    outlook = Outlook.PLAIN;
    // Only a change of settings leaves a refit due before a sample.
    refitIf(refitter.isDue(state), time);
    // Until a model gives residuals, the change from the last sample stands in for those of a mean.
    double change =
        state.window.entered() == 0
            ? 0
            : Model.modulus(value - state.run.real, imag - state.run.imag);
    boolean stale = followRun(time, value, imag);
    long version = state.fit.version;
    extras.start(facts);

    double unit = takeOutProfile(row, facts, stale);
    Verdict now = test(time, row, value, imag, unit, stale);
    if (stale) {
      extras.set(Name.STALE, 1);
      state.window.skipped++;
    } else {
      if (model(state) == null) {
        guard.see(hasMean ? change / unit : Model.modulus(row[0], imag));
      }
      window.append(state.window, key.store, row, state.run.revocable(state.window));
      refitIf(refitter.isDue(state) || refitter.isDueEarly(state), time);
    }
    long sequence = state.window.sequence();
    if (!now.detected) {
      state.detector.episode = 0;
    } else if (state.detector.episode == 0) {
      state.detector.episode = sequence;
    }

    boolean modelled = lookAhead(time, row);
    double nextMean = modelled ? outlook.nextFactor() * state.fit.filter[Model.MEAN] : NaN;
    double nextVolatility =
        modelled ? outlook.nextFactor() * state.fit.filter[Model.VOLATILITY] : NaN;
    double nextThreshold =
        modelled ? nextVolatility * state.detector.thresholds.lowest() : NaN;
    ForecastRow forecast =
        new ForecastRow(
            key.name,
            time,
            sequence,
            value,
            imag,
            now.mean,
            now.deviation,
            now.volatility,
            now.threshold,
            now.pValue,
            now.detected,
            nextMean,
            nextVolatility,
            nextThreshold,
            version,
            extras.finish());
    key.output.accept(forecast);
    if (now.detected) {
      key.output.accept(DetectionRow.of(forecast, now.score, state.detector.episode));
    }
  }

  @Override
  public void warning(long time, String warning) {
    refitter.report(key, time, null, List.of(warning));
  }

  @Override
  public void gap(long time, double logReturn, boolean night) {
    if (night) {
      sessions.learnNight(key.state, logReturn);
    }
    warning(time, "a return of " + logReturn + " spans a gap, and is left out; see input.max-gap");
    noReturn(time, night ? Move.Kind.NIGHT : Move.Kind.GAP, logReturn);
  }

  @Override
  public void firstPrice(long time) {
    noReturn(time, Move.Kind.FIRST_PRICE, 0);
  }

  /**
   * Tells the key's baskets how far it has come without a return. A tick reports the microsecond
   * before its own, because another tick at the same time may still give a return.
   */
  private void noReturn(long time, Move.Kind kind, double logReturn) {
    key.output.noReturn(
        new Move(key.name, bars || Sampler.isDaily(key.state) ? time : time - 1, kind, logReturn));
  }

  void restate(long time) {
    if (model(key.state) != null) {
      refitter.report(key, time, null, List.of());
    }
  }

  @Nullable Model model(SeriesState state) {
    return refitter.model(state.fit);
  }

  long dayFingerprint() {
    return sessions.dayFingerprint();
  }

  /** Computes the thresholds of the key's model, if it has one. */
  void armDetector() {
    Model model = model(key.state);
    if (model != null) {
      key.state.detector.thresholds = detector.arm(key.state.detector.thresholds, model);
    }
  }

  /** Computes what the risk figures need of the key's model, if it has one. */
  void prepareRisk() {
    FitState fit = key.state.fit;
    Model model = model(key.state);
    if (model != null) {
      key.state.risk.set(risk.prepare(model, fit.filter, readWindow(), Outlook.PLAIN, refitter.seed(key)));
    }
  }

  private Window readWindow() {
    return window.read(key.state.window, key.store);
  }

  /** Follows the run of equal values, and returns whether this sample is in a halt. */
  private boolean followRun(long time, double value, double imag) {
    SeriesState state = key.state;
    long halted = halts.isHalted(state.run) ? state.run.length : 0;
    Halts.Step step = halts.next(state.run, value, imag);
    if (step == Halts.Step.SUSPECT) {
      state.run.remember(state);
    } else if (step == Halts.Step.HALTS) {
      takeBackRun();
      warning(
          time,
          state.run.length
              + " equal values in a row make a halt, during which the forecast stands still; see input.stale-after");
    } else if (step != Halts.Step.RUNNING) {
      state.run.forget();
    }
    if (halted > 0 && !step.isStale() && model(state) == null) {
      warning(
          time,
          "the sample "
              + value
              + " ends a run of "
              + halted
              + " equal values, and there is no model yet to test it");
    }
    return step.isStale();
  }

  /** Takes the run's samples out of the window, and goes back to the forecast before them. */
  private void takeBackRun() {
    SeriesState state = key.state;
    FitState before = state.run.fitBefore;
    if (before != null) {
      long version = state.fit.version;
      window.retract(state.window, key.store, state.window.entered() - state.run.enteredBefore);
      state.restoreFit(before);
      // A version names one model, so the old one gets a new number if another came between.
      state.fit.version = version == before.version ? version : version + 1;
      guard.enter(state.fit);
      armDetector();
    }
    state.run.forget();
  }

  /**
   * Divides a row by its factors for the time of day and for empty bars, and returns their product.
   */
  private double takeOutProfile(double[] row, SampleFacts facts, boolean stale) {
    SeriesState state = key.state;
    double factor = sessions.enter(state, facts.time, facts.opening);
    double unit = factor * facts.stretch;
    if (!stale) {
      double most =
          capped && model(state) != null
              ? Hindcast.LARGEST_SCORE * unit * state.fit.filter[Model.VOLATILITY]
                  + Math.abs(unit * state.fit.filter[Model.MEAN])
              : Double.MAX_VALUE;
      sessions.learn(state, Math.min(Math.abs(row[0]), most) / facts.stretch, facts.opening);
    }
    outlook = sessions.outlook(state);
    layout.divide(row, unit);
    extras.set(Name.PROFILE, factor);
    return unit;
  }

  /** Tests the sample and, unless it is stale, takes it into the filter. */
  private Verdict test(
      long time, double[] row, double value, double imag, double unit, boolean stale) {
    Model model = model(key.state);
    if (model == null) {
      return Verdict.NO_MODEL;
    }
    try {
      Verdict verdict = judge(model, row, value, imag, unit, stale);
      if (!stale) {
        guard.advance(model, key.state.fit.filter, row);
      }
      return verdict;
    } catch (RuntimeException fault) {
      refitter.drop(key, time, fault);
      return Verdict.NO_MODEL;
    }
  }

  /** Compares the sample with its threshold, and censors its row if the settings ask for that. */
  private Verdict judge(
      Model model, double[] row, double value, double imag, double unit, boolean stale) {
    double[] filter = key.state.fit.filter;
    Thresholds thresholds = key.state.detector.thresholds;
    double volatility = unit * filter[Model.VOLATILITY];
    double mean = unit * filter[Model.MEAN];
    double residual =
        complex ? Model.modulus(value - mean, imag - filter[Model.MEAN_IMAG]) : value - mean;
    double deviation = Math.abs(residual);
    double below = volatility * thresholds.below();
    double above = volatility * thresholds.above();
    double upper = volatility * thresholds.upper();
    double lowest = volatility * thresholds.lowest();
    extras.set(Name.MEAN_IMAG, filter[Model.MEAN_IMAG]);
    extras.set(Name.THRESHOLD_BELOW, below);
    extras.set(Name.THRESHOLD_ABOVE, above);
    extras.set(Name.UPPER_THRESHOLD, upper);

    double threshold = residual < 0 ? below : above;
    boolean hit = deviation > threshold && deviation <= upper;
    if (hit && censor) {
      Detector.censor(row, complex, filter, threshold / deviation);
    }
    double score = Model.score(residual, volatility);
    double pValue = model.innovation().pValue(score);
    boolean detected = !stale && detector.decide(thresholds, model, hit, value, imag);
    return new Verdict(mean, deviation, volatility, lowest, score, pValue, detected);
  }

  private void refitIf(boolean due, long time) {
    if (due) {
      refitter.refit(key, time, this::prepare);
    }
  }

  private void prepare(Fit fit, Window rows) {
    SeriesState state = key.state;
    RiskBasis basis = risk.prepare(fit.model(), fit.filter(), rows, outlook, refitter.seed(key));
    state.detector.thresholds = detector.arm(state.detector.thresholds, fit.model());
    state.risk.set(basis);
  }

  /**
   * Clamps the next forecast to the data's range and sets its extras. Returns false if the key has
   * no model.
   */
  private boolean lookAhead(long time, double[] row) {
    Model model = model(key.state);
    if (model == null) {
      return false;
    }
    double[] filter = key.state.fit.filter;
    try {
      // A sample's own volatility bounds take the place of the guard's.
      if (!layout.hasBounds() || row[row.length - 2] + row[row.length - 1] == 0) {
        guard.hold(model, filter);
      }
      double volatility = outlook.nextFactor() * filter[Model.VOLATILITY];
      extras.set(Name.NEXT_MEASURE, volatility * volatility / model.scale());
      if (extras.hasRisk()) {
        layout.clearMeasure(row);
        Risk.Limit limit = later -> guard.holdLater(model, filter[Model.VOLATILITY], later);
        extras.setRisk(
            risk.figures(new Forecast(model, filter, row), key.state.risk.basis(risk), outlook, limit));
      }
    } catch (RuntimeException fault) {
      refitter.drop(key, time, fault);
      return false;
    }
    List<String> warnings = guard.takeWarnings();
    if (!warnings.isEmpty()) {
      refitter.report(key, time, null, warnings);
    }
    return true;
  }
}
