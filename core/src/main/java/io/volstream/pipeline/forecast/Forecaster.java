package io.volstream.pipeline.forecast;

import static java.lang.Double.NaN;

import io.volstream.calendar.Calendar;
import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.pipeline.factor.Events;
import io.volstream.pipeline.factor.Factors;
import io.volstream.pipeline.factor.Gaps;
import io.volstream.pipeline.factor.MemberFactor;
import io.volstream.pipeline.factor.Members;
import io.volstream.pipeline.factor.TimeOfDay;
import io.volstream.pipeline.forecast.ForecastExtras.Name;
import io.volstream.pipeline.guard.RangeGuard;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.RollingWindow;
import io.volstream.pipeline.state.RunState;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.FitState;
import io.volstream.risk.Forecast;
import io.volstream.risk.Outlook;
import io.volstream.risk.Risk;
import io.volstream.row.DetectionRow;
import io.volstream.row.ForecastRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes each sample of a series through forecast, detection, window and refit. */
final class Forecaster implements Sampler.Receiver, Events.Key {
  final TimeOfDay timeOfDay;
  final Refitter refitter;
  final MemberFactor memberFactor = new MemberFactor();
  final RollingWindow window;

  /** Of a basket: the members that it goes on without. */
  int missing;

  /** Whether the sample is a basket's last one again, which is not scored twice. */
  boolean repeating;

  private final KeyContext key;
  private final RowLayout layout;
  private final boolean bars;
  private final boolean capped;
  private final boolean hasMean;
  private final boolean annual;
  private final MoveReporter moves;
  private final RangeGuard guard;
  private final HaltWatch halts;
  private final Gaps gaps;
  private final Factors factors;
  private final Judge judge;
  private final Risk risk;
  private final ForecastExtras extras;
  private final LiveScores scores;

  Forecaster(EngineSettings settings, Knowledge known, KeyContext key) {
    this.key = key;
    layout = settings.model().layout();
    bars = settings.sampling().barInterval() > 0;
    capped = settings.isCapped();
    hasMean = settings.model().hasMean();
    annual = settings.risk().periodsPerYear().isPresent();
    window = new RollingWindow(settings.window().size(), layout);
    guard = new RangeGuard(settings.window().size(), settings.model().isFixed(), this::readWindow);
    risk = new Risk(settings.risk());
    refitter = new Refitter(settings, window, guard, risk);
    halts = new HaltWatch(settings.halts(), window, guard, refitter);
    timeOfDay = new TimeOfDay(settings.profile(), bars, settings.risk().hasDurations());
    gaps = new Gaps(settings.kind().isDifferenced() || settings.isBasket(), timeOfDay);
    // A basket has its members' events, and I/Q data has none.
    Calendar own = layout.complex() || settings.isBasket() ? new Calendar() : known.calendar();
    factors =
        new Factors(
            timeOfDay,
            gaps,
            new Events(own, this, gaps, bars, settings.risk().horizons()),
            memberFactor);
    moves = new MoveReporter(settings, known.horizons(), key);
    extras = new ForecastExtras(settings, factors);
    judge = new Judge(settings, extras);
    scores = new LiveScores(settings, extras);
  }

  @Override
  public void sample(double[] row, SampleFacts facts) {
    Members members = memberFactor.members();
    facts.ofMembers = members != null;
    if (members != null && !(members.ofSample() > 0)) {
      pass(row, facts, members.ofSample() == 0 ? Verdict.FLAT : Verdict.NO_MODEL);
      return;
    }
    long time = facts.time;
    double value = row[0];
    double imag = layout.complex() ? row[1] : 0;
    begin(time);
    double change = changeTo(value, imag);
    boolean stale = halts.follow(key, time, value, imag);
    long version = key.state.fit.version;
    double unit = takeOutFactors(row, facts, stale);
    Verdict verdict = test(time, row, value, unit, stale);
    if (stale) {
      skip();
    } else {
      learn(time, row, hasMean ? change / unit : Model.modulus(row[0], imag));
    }
    lookAhead(time, row, verdict, unit);
    publish(facts, value, imag, verdict, version);
  }

  private void begin(long time) {
    guard.enter(key.state.fit);
    key.outlook = Outlook.Even.PLAIN;
    // Only a change of settings leaves a refit due before a sample.
    if (refitter.isDue(key.state)) {
      refitter.refit(key, time);
    }
    if (memberFactor.members() != null) {
      refitter.startAtOne(key);
    } else if (model() == null) {
      refitter.startProvisional(key);
    }
  }

  private double changeTo(double value, double imag) {
    RunState last = key.state.run;
    return key.state.window.entered() == 0 ? 0 : Model.modulus(value - last.real, imag - last.imag);
  }

  /** Divides a row by its factors, and returns their product. */
  private double takeOutFactors(double[] row, SampleFacts facts, boolean stale) {
    SeriesState state = key.state;
    double unit = factors.enter(state, facts);
    boolean modelled = model() != null;
    double mean = modelled ? factors.ofMean() * state.fit.filter[Model.MEAN] : 0;
    double volatility = modelled ? unit * state.fit.filter[Model.VOLATILITY] : NaN;
    if (!stale) {
      double most =
          capped && modelled
              ? Hindcast.LARGEST_SCORE * volatility + Math.abs(mean)
              : Double.MAX_VALUE;
      factors.learn(state, facts, Math.min(Math.abs(row[0]), most), (row[0] - mean) / volatility);
    }
    key.outlook = factors.ahead(state);
    // The part of the unit that leaves the mean alone divides only the deviation.
    row[0] += mean * (unit / factors.ofMean() - 1);
    layout.divide(row, unit);
    extras.start(facts);
    return unit;
  }

  /** Tests the sample and, unless it is stale, takes it into the filter. */
  private Verdict test(long time, double[] row, double value, double unit, boolean stale) {
    Model model = model();
    if (model == null) {
      return Verdict.NO_MODEL;
    }
    try {
      Verdict verdict = judge.judge(key, model, row, value, unit, factors.ofMean(), stale);
      FitState fit = key.state.fit;
      extras.set(Name.PROVISIONAL, fit.isProvisional() ? 1 : NaN);
      if (!stale) {
        refitter.cap(fit, model, row);
        if (fit.isProvisional()) {
          model.advance(fit.filter, row);
        } else {
          guard.advance(model, fit.filter, row);
        }
      }
      return verdict;
    } catch (RuntimeException fault) {
      refitter.drop(key, time, fault);
      return Verdict.NO_MODEL;
    }
  }

  private void skip() {
    extras.set(Name.STALE, 1);
    key.state.window.skipped++;
  }

  /**
   * Takes the row into the window, and refits if that is due.
   *
   * @param size stands in for the residual until there is a fitted model
   */
  private void learn(long time, double[] row, double size) {
    SeriesState state = key.state;
    if (state.fit.model.length == 0) {
      guard.see(size);
    }
    long revocable = Math.max(state.run.revocable(state.window), state.undo.isPossible() ? 1 : 0);
    window.append(state.window, key.store, row, revocable);
    if (refitter.isDue(state) || refitter.isDueEarly(state)) {
      refitter.refit(key, time);
    }
  }

  /** Clamps the next forecast to the data's range, and sets its extras. */
  private void lookAhead(long time, double[] row, Verdict last, double unit) {
    Model model = model();
    if (model == null) {
      return;
    }
    double[] filter = key.state.fit.filter;
    boolean fitted = !key.state.fit.isProvisional();
    try {
      // A sample's own volatility bounds take the place of the guard's.
      if (fitted && (!layout.hasBounds() || row[row.length - 2] + row[row.length - 1] == 0)) {
        RangeGuard.holdAfterShock(model, filter, last.volatility() / unit, last.deviation() / unit);
        guard.hold(model, filter);
      }
      double volatility = key.outlook.nextFactor() * filter[Model.VOLATILITY];
      extras.set(Name.NEXT_MEASURE, fitted ? volatility * volatility / model.scale() : NaN);
      if (extras.hasRisk()) {
        layout.clearMeasure(row);
        Risk.Limit limit =
            later -> fitted ? guard.holdLater(model, filter[Model.VOLATILITY], later) : later;
        Forecast now = new Forecast(model, filter, row);
        double periods = annual ? Spacing.periodsPerYear(key.state) : NaN;
        extras.setRisk(risk.figures(now, key.state.risk.basis(risk), key.outlook, limit, periods));
      }
    } catch (RuntimeException fault) {
      refitter.drop(key, time, fault);
      return;
    }
    List<String> warnings = guard.takeWarnings();
    if (!warnings.isEmpty()) {
      refitter.report(key, time, null, warnings);
    }
  }

  private void publish(SampleFacts facts, double value, double imag, Verdict now, long version) {
    long time = facts.time;
    extras.set(Name.MISSING, missing == 0 ? NaN : missing);
    SeriesState state = key.state;
    if (!repeating) {
      scores.add(state.scores, value, now);
    }
    scores.show(state.scores);
    long sequence = state.window.sequence();
    double unit = key.outlook.nextFactor();
    boolean modelled = model() != null;
    double nextVolatility = modelled ? unit * state.fit.filter[Model.VOLATILITY] : NaN;
    ForecastRow forecast =
        new ForecastRow(
            key.name,
            time,
            sequence,
            value,
            imag,
            now.mean(),
            now.deviation(),
            now.volatility(),
            now.threshold(),
            now.pValue(),
            now.detected(),
            modelled ? key.outlook.ofMean().nextFactor() * state.fit.filter[Model.MEAN] : NaN,
            nextVolatility,
            nextVolatility * state.detector.thresholds.lowest(),
            version,
            extras.finish());
    key.output.accept(forecast);
    moves.sample(forecast, now.score(), facts);
    if (now.detected()) {
      state.detector.episode = state.detector.episode == 0 ? sequence : state.detector.episode;
      key.output.accept(DetectionRow.of(forecast, now.score(), state.detector.episode));
    } else {
      state.detector.episode = 0;
    }
  }

  @Override
  public void warn(long time, String warning) {
    refitter.warn(key, time, warning);
  }

  @Override
  public String name() {
    return key.name;
  }

  /** A gap is tested and published, but the model does not see it. */
  @Override
  public void gap(double[] row, SampleFacts facts) {
    Members members = memberFactor.members();
    facts.ofMembers = members != null;
    begin(facts.time);
    double unit = factors.enter(key.state, facts);
    double ordinary = model() == null ? NaN : key.state.fit.filter[Model.VOLATILITY];
    double volatility =
        members == null ? unit * gaps.volatility(key.state, facts, ordinary) : members.ofSample();
    Verdict verdict = volatility == 0 ? Verdict.FLAT : judge.judgeGap(row[0], volatility);
    if (members == null) {
      factors.learn(key.state, facts, Math.abs(row[0]), verdict.score());
    }
    publishUnseen(row, facts, verdict);
  }

  /** For a basket's sample to which its members give no volatility. */
  private void pass(double[] row, SampleFacts facts, Verdict verdict) {
    begin(facts.time);
    factors.enter(key.state, facts);
    publishUnseen(row, facts, verdict);
  }

  /** Publishes the sample that was entered last, which stays out of the filter and the window. */
  private void publishUnseen(double[] row, SampleFacts facts, Verdict verdict) {
    SeriesState state = key.state;
    double value = row[0];
    key.outlook = factors.ahead(state);
    extras.start(facts);
    extras.set(
        Name.PROVISIONAL,
        state.fit.isProvisional() && !Double.isNaN(key.outlook.nextFactor()) ? 1 : NaN);
    extras.set(Name.STALE, verdict.volatility() == 0 ? 1 : NaN);
    state.window.skipped++;
    lookAhead(facts.time, row, Verdict.NO_MODEL, 1);
    publish(facts, value, 0, verdict, state.fit.version);
  }

  @Override
  public void takeBack(long time, long rows) {
    window.retract(key.state.window, key.store, rows);
    key.upgrade.run();
    warn(time, REPLACED);
  }

  @Override
  public void firstPrice(long time) {
    moves.firstPrice(time);
  }

  void restate(long time) {
    if (model() != null) {
      refitter.report(key, time, null, List.of());
    }
  }

  private @Nullable Model model() {
    return refitter.model(key.state.fit);
  }

  private Window readWindow() {
    return window.read(key.state.window, key.store);
  }
}
