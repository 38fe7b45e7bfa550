package io.volstream.model.relaxed;

import io.volstream.distribution.Innovation;
import io.volstream.model.Model;
import io.volstream.model.Window;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A relaxed GARCH with values.
 *
 * <pre>
 * Encoded  0     the unit in which it filters: a typical volatility
 *          1–4   ω in that unit, α, β, and 1/ν (0 for the Gaussian)
 * Filter   0–2   the forecast
 *          3, 4  the {@link KalmanFilter}'s predicted σ² in that unit, and its P/R
 * </pre>
 */
record RelaxedModel(
    RelaxedFamily family,
    double unit,
    Coefficients values,
    KalmanFilter kalman,
    Bounds bounds,
    Innovation innovation)
    implements Model {
  private static final int STATE = FORECAST_SLOTS;

  /** A bound that the settings do not give is set relative to {@code unit}. */
  RelaxedModel(RelaxedFamily family, double unit, Coefficients values) {
    this(
        family,
        unit,
        values,
        new KalmanFilter(values, family.printed()),
        family.bounds().orAround(unit),
        family.distribution().at(values.shape()));
  }

  static RelaxedModel decode(RelaxedFamily family, double[] encoded) {
    int dimensions = family.layout().dimensions();
    return new RelaxedModel(
        family,
        encoded[0],
        new Coefficients(dimensions, encoded[1], encoded[2], encoded[3], encoded[4]));
  }

  @Override
  public double[] encode() {
    return new double[] {unit, values.omega(), values.alpha(), values.beta(), values.inverseNu()};
  }

  @Override
  public String name() {
    return family.name();
  }

  @Override
  public Map<String, Double> parameters() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("omega", values.times(unit).omega());
    named.put("alpha1", values.alpha());
    named.put("beta1", values.beta());
    if (values.inverseNu() > 0) {
      named.put("nu", 1 / values.inverseNu());
    }
    return named;
  }

  @Override
  public void setVolatility(double[] filter, double volatility) {
    filter[VOLATILITY] = Math.max(bounds.min(), Math.min(bounds.max(), volatility));
  }

  @Override
  public double[] newFilter() {
    double[] filter = new double[STATE + KalmanFilter.STATE_LENGTH];
    kalman.start(filter, STATE);
    forecast(filter, bounds);
    return filter;
  }

  double[] filterAfter(Window window) {
    double[] filter = newFilter();
    double[] row = new double[window.layout().width()];
    for (int t = 0; t < window.size(); t++) {
      window.copyRow(t, row);
      advance(filter, row);
    }
    return filter;
  }

  @Override
  public void advance(double[] filter, double[] row) {
    double imag = values.dimensions() == 2 ? square(row[1], unit) : 0;
    kalman.observe(filter, STATE, square(row[0], unit) + imag);
    int first = values.dimensions();
    forecast(filter, bounds.within(row[first + RelaxedFamily.MIN], row[first + RelaxedFamily.MAX]));
  }

  private void forecast(double[] filter, Bounds now) {
    double variance =
        kalman.truncated(filter, STATE, square(now.min(), unit), square(now.max(), unit));
    // Clamped again in the data's unit, so that rounding cannot cross a bound.
    filter[VOLATILITY] = Math.max(now.min(), Math.min(now.max(), unit * Math.sqrt(variance)));
  }

  /** (value/unit)², clamped so that no sum or ratio of such squares overflows. */
  static double square(double value, double unit) {
    double ratio = value / unit;
    return Math.max(1e-100, Math.min(1e100, ratio * ratio));
  }
}
