package io.volstream.api;

import io.volstream.distribution.Innovation;
import io.volstream.model.Fit;
import io.volstream.model.Model;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.guard.RangeGuard;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.Returns;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import java.util.Map;

/**
 * One-step forecasts under fixed parameters. It changes with each sample, so it serves one thread.
 */
public final class VolatilityFilter {
  private final Model model;
  private final InputCheck check;
  private final double[] filter;
  private final double[] row;

  private final RangeGuard guard;

  private final RowLayout layout;
  private double lastClose;

  VolatilityFilter(EngineSettings settings, Fit fit, Window fitted, double lastClose) {
    this.lastClose = lastClose;
    model = fit.model();
    layout = fitted.layout();
    guard = RangeGuard.after(model, settings.model().isFixed(), fitted);

    check = new InputCheck(layout.complex() ? InputKind.IQ : InputKind.RETURNS, layout);
    filter = fit.filter().clone();
    row = new double[settings.model().layout().width()];
  }

  /** The next sample's conditional standard deviation. */
  public double volatility() {
    return filter[Model.VOLATILITY];
  }

  /** The expected measure of the next sample, with {@code model.measure}; without, its variance. */
  public double measure() {
    return volatility() * volatility() / model.scale();
  }

  /** The next sample's conditional mean, or its in-phase part. */
  public double mean() {
    return filter[Model.MEAN];
  }

  /** The quadrature part of the next sample's conditional mean; 0 for returns. */
  public double meanImag() {
    return filter[Model.MEAN_IMAG];
  }

  /**
   * Takes in the next return.
   *
   * @return the probability, under the forecast made before it, of a sample at least as extreme
   * @throws IllegalArgumentException if it is not finite; the filter then stays as it was
   */
  public double update(double value) {
    return update(value, 0, Map.of());
  }

  /**
   * Like {@link #update(double)}, for the next of the bars of {@link Series#ofBars}.
   *
   * @throws IllegalArgumentException unless 0 &lt; low ≤ close ≤ high, and bars were fitted
   */
  public double updateBar(double close, double high, double low) {
    if (!(lastClose > 0 && low > 0 && low <= close && close <= high && Double.isFinite(high))) {
      throw new IllegalArgumentException(
          "a bar needs 0 < low <= close <= high, and a model that was fitted to bars");
    }
    double range = high == low ? 0 : Returns.ofRange(lastClose, high, low);
    double pValue =
        update(Returns.between(lastClose, close), 0, Map.of(MeasureSettings.RANGE, range));
    lastClose = close;
    return pValue;
  }

  /**
   * Like {@link #update(double)}, with a quadrature part, and the covariates and the measure that
   * the model names.
   */
  public double update(double value, double imag, Map<String, Double> covariates) {
    Rejection rejection = check.read(new Input("series", 0, value, imag, covariates), row);
    if (rejection != null) {
      throw new IllegalArgumentException(rejection.message());
    }
    Innovation innovation = model.innovation();
    double residual =
        innovation.isComplex() ? Math.hypot(value - mean(), imag - meanImag()) : value - mean();
    double pValue = innovation.pValue(Model.score(residual, volatility()));
    guard.advance(model, filter, row);
    if (!layout.hasBounds()) {
      guard.hold(model, filter);
    }
    return pValue;
  }
}
