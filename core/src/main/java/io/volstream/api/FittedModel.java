package io.volstream.api;

import io.volstream.model.Covariance;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Window;
import io.volstream.pipeline.forecast.WholeSeriesFit;
import io.volstream.pipeline.plan.EngineSettings;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A model with its estimates for one series. Immutable, and safe to share. */
public final class FittedModel {
  private final VolatilityModel form;
  private final EngineSettings settings;
  private final WholeSeriesFit series;
  private final Window window;
  private final Fit fit;
  private final double lastClose;

  FittedModel(VolatilityModel form, WholeSeriesFit series, Fit fit, double lastClose) {
    this.lastClose = lastClose;
    this.form = form;
    this.series = series;
    this.settings = series.settings();
    this.window = series.window();
    this.fit = fit;
  }

  /**
   * The model's name, such as {@code garch(1,1) student-t}; with {@code auto} orders, it tells the
   * chosen ones.
   */
  public String name() {
    return fit.model().name();
  }

  /** The estimates, in the data's unit. */
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(fit.model().parameters());
  }

  /** Robust standard errors, computed on each call. A parameter on a bound has none. */
  public Map<String, Double> standardErrors() {
    try {
      return Collections.unmodifiableMap(
          settings.model().infer(fit, window, Covariance.ROBUST).standardErrors());
    } catch (FitFailure e) {
      throw new IllegalStateException("a series that was fitted cannot be read again", e);
    }
  }

  /**
   * The figures that the {@code risk.*} settings ask for, about the samples after the series. It
   * has no times, so those that need a clock are absent.
   */
  public Map<String, Double> risk() {
    return Collections.unmodifiableMap(series.risk(fit));
  }

  /** The log-likelihood at the estimates, constants included. */
  public double logLikelihood() {
    return fit.logLikelihood();
  }

  /** Schwarz's criterion: the lower, the better. */
  public double bic() {
    return fit.bic();
  }

  /** Whether the estimator converged. If not, the estimates are the best that it found. */
  public boolean converged() {
    return fit.converged();
  }

  /** What makes the fit doubtful, in words. */
  public List<String> warnings() {
    return List.copyOf(fit.warnings());
  }

  /** A new filter that has seen the fitted series, and forecasts the sample after it. */
  public VolatilityFilter filter() {
    return new VolatilityFilter(settings, fit, window, lastClose);
  }

  /**
   * Fits another series of the same kind, starting from these estimates. For a window that has
   * moved a little this takes a fraction of the passes.
   *
   * @throws IllegalArgumentException as {@link VolatilityModel#fit(Series)} does
   */
  public FittedModel refit(Series series) {
    return form.fit(
        series, series.isComplex() == window.layout().complex() ? fit.warmStart() : Estimator.COLD);
  }
}
