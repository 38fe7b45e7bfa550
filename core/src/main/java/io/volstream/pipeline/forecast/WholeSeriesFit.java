package io.volstream.pipeline.forecast;

import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.Window;
import io.volstream.model.cap.CappedFamily;
import io.volstream.pipeline.guard.Halts;
import io.volstream.pipeline.guard.RangeGuard;
import io.volstream.pipeline.guard.WarningTally;
import io.volstream.pipeline.guard.WildSamples;
import io.volstream.pipeline.guard.WindowCheck;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.risk.Forecast;
import io.volstream.risk.Outlook;
import io.volstream.risk.Risk;
import io.volstream.risk.RiskSettings;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one series by the engine's rules for checks, order, bars, returns, halts and resets, and
 * fits all of it.
 */
public final class WholeSeriesFit {
  /** With fewer samples than this for each parameter, the estimates are mostly chance. */
  private static final int SAMPLES_A_PARAMETER = 20;

  private final EngineSettings settings;
  private final LongFunction<String> place;
  private final Window window;
  private final Sampler sampler;
  private final SeriesStore store = new ArrayStore();
  private final SeriesState state = new SeriesState();
  private final List<Long> times = new ArrayList<>();
  private WarningTally warnings = new WarningTally();
  private WildSamples wild = new WildSamples();

  /** Why a sample that was held turned out to be unusable. */
  private @Nullable Rejection heldRejection;

  /** {@code place} formats a sample's time for a warning. */
  public WholeSeriesFit(EngineSettings settings, LongFunction<String> place) {
    this.settings = settings;
    this.place = place;
    this.window = new Window(settings.model().layout());
    this.sampler =
        new Sampler(
            settings.sampling(),
            window.layout(),
            new Gatherer(),
            (why, origin, input) -> heldRejection = why);
  }

  /** Adds a sample and returns null, or says why it cannot be used. */
  public @Nullable Rejection add(Input input) {
    if (sampler.resets(input) && (window().size() > 0 || state.price.seen)) {
      state.restart(store);
      window.clear();
      times.clear();
      wild = new WildSamples();
      warnings = new WarningTally();
      warnings.add(input.time(), "the samples before the last input.reset are left out");
    }
    Rejection rejection = sampler.accept(state, store, input, Origin.UNKNOWN);
    if (Rejection.OUTSIDE_HOURS.equals(rejection)) {
      warnings.add(input.time(), "samples outside session.hours are left out");
      return null;
    }
    return rejection;
  }

  /** The series so far. */
  public Window window() {
    sampler.flush("", state, store, Long.MAX_VALUE);
    return window;
  }

  /** The time of each row of {@link #window}. */
  public List<Long> times() {
    window();
    return Collections.unmodifiableList(times);
  }

  /** Fits from an earlier fit's warm start, or from {@link Estimator#COLD}. */
  public Fit fit(double[] warmStart) throws FitFailure {
    if (window().size() < 2 && settings.halts().isHalted(state.run)) {
      throw new FitFailure("the series is constant, and so has no residual variance");
    }
    if (heldRejection != null) {
      throw new FitFailure(heldRejection.message());
    }
    Fit fit = settings.model().newEstimator().fit(window, warmStart, 0);
    List<String> all = new ArrayList<>(warnings.lines(place));
    all.addAll(WindowCheck.of(window, Sampler.isDaily(state)).warnings());
    wild.warning(settings.values().get(CappedFamily.CAP).isPresent(), place).ifPresent(all::add);
    int parameters = fit.model().freeParameters();
    if (!settings.model().isFixed() && fit.observations() < SAMPLES_A_PARAMETER * parameters) {
      all.add(
          "%d samples are too few for %d parameters, so the estimates mean little"
              .formatted(fit.observations(), parameters));
    }
    if (!window.layout().hasBounds()) {
      RangeGuard guard = RangeGuard.after(fit.model(), settings.model().isFixed(), window);
      guard.hold(fit.model(), fit.filter());
      all.addAll(guard.takeWarnings());
    }
    return fit.withWarnings(all);
  }

  /**
   * The risk figures for the samples after the series, by their names. A fit has not learned the
   * market's hours, so it has no horizons by the clock.
   */
  public Map<String, Double> risk(Fit fit) {
    RiskSettings asked = settings.risk().withoutDurations();
    Model model = fit.model();
    double[] filter = fit.filter().clone();
    double[] row = new double[window.layout().width()];
    window.copyRow(window.size() - 1, row);
    window.layout().clearMeasure(row);
    RangeGuard guard = RangeGuard.after(model, settings.model().isFixed(), window);
    Risk risk = new Risk(asked);
    double[] figures =
        risk.figures(
            new Forecast(model, filter, row),
            risk.prepare(model, filter, window, Outlook.Even.PLAIN, 0),
            Outlook.Even.PLAIN,
            later -> guard.holdLater(model, filter[Model.VOLATILITY], later),
            Spacing.periodsPerYear(state));
    Map<String, Double> named = new LinkedHashMap<>();
    asked.names().forEach(name -> named.put(name, figures[named.size()]));
    named.values().removeIf(figure -> !Double.isFinite(figure));
    return named;
  }

  public EngineSettings settings() {
    return settings;
  }

  private final class Gatherer implements Sampler.Receiver {
    /** The rows that stay in the window if the present run of equal values becomes a halt. */
    private int beforeRun;

    @Override
    public void sample(double[] row, SampleFacts facts) {
      boolean complex = window.layout().complex();
      Halts.Step step = settings.halts().next(state.run, row[0], complex ? row[1] : 0);
      if (step == Halts.Step.ORDINARY || step == Halts.Step.SUSPECT) {
        beforeRun = window.size() + (step == Halts.Step.ORDINARY ? 1 : 0);
      } else if (step == Halts.Step.HALTS) {
        warn(facts.time, "the equal values of a halt are left out; see input.stale-after");
        window.truncate(beforeRun);
        times.subList(beforeRun, times.size()).clear();
      }
      if (step.isStale()) {
        return;
      }
      if (!complex) {
        wild.add(
            facts.time, row[0], settings.kind() == InputKind.PRICES ? facts.price : Double.NaN);
      }
      window.layout().divide(row, facts.stretch);
      window.append(row, 0, 1);
      times.add(facts.time);
    }

    @Override
    public void takeBack(long time, long rows) {
      warn(time, REPLACED);
      if (!times.isEmpty() && times.get(times.size() - 1) == time) {
        times.remove(times.size() - 1);
        window.truncate(times.size());
      }
    }

    @Override
    public void warn(long time, String warning) {
      warnings.add(time, warning);
    }

    @Override
    public void gap(double[] row, SampleFacts facts) {
      warn(facts.time, "returns over gaps are left out; see input.max-gap");
    }
  }
}
