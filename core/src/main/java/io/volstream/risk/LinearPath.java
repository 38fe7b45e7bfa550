package io.volstream.risk;

import io.volstream.model.Lags;
import io.volstream.model.Model;
import io.volstream.numeric.Columns;

/**
 * The closed form, for a variance that is linear in past squared residuals.
 *
 * <p>There a square to come may be replaced by its expectation, which is the variance: so the
 * model's own filter, fed residuals of one volatility, gives the path. They are all rises, and so
 * leave out GJR's leverage. That adds d(k) = Σ (α(i) + β(i))·d(k−i) + m·γ(i)·E h(k−i), with m = E
 * z²·[z < 0]; a slow average of the squares carries d on as it does h.
 */
final class LinearPath implements VariancePath {
  private final double[] leverage;

  LinearPath(int steps) {
    leverage = new double[steps];
  }

  /**
   * The pair α + β and m·γ for each lag; nothing without leverage. A slow average adds its δ, its λ
   * and a 0, so that an odd length shows that there is one.
   */
  @Override
  public double[] prepare(Model model) {
    Lags coefficients = model.lags();
    double[] gamma = coefficients.gamma();
    if (gamma.length == 0) {
      return gamma;
    }
    double falls = model.innovation().shareOfFalls();
    double[] alpha = coefficients.alpha();
    double[] beta = coefficients.beta();
    double[] pairs = new double[2 * Math.max(alpha.length, beta.length)];
    for (int lag = 0; lag < alpha.length; lag++) {
      pairs[2 * lag] = alpha[lag];
      pairs[2 * lag + 1] = falls * gamma[lag];
    }
    for (int lag = 0; lag < beta.length; lag++) {
      pairs[2 * lag] += beta[lag];
    }
    return coefficients.slow() == 0
        ? pairs
        : Columns.join(pairs, new double[] {coefficients.slow(), coefficients.decay(), 0});
  }

  @Override
  public void fill(Forecast now, double[] prepared, double[] path, int steps) {
    Model model = now.model();
    double[] filter = now.filter();
    double[] row = now.row();
    double[] ahead = filter.clone();
    boolean hasSlow = prepared.length % 2 == 1;
    int end = prepared.length - (hasSlow ? 3 : 0);
    int lags = end / 2;
    double slow = 0;
    path[0] = 1;
    for (int step = 1; step < steps; step++) {
      row[0] = ahead[Model.MEAN] + ahead[Model.VOLATILITY];
      model.advance(ahead, row);
      double added = 0;
      for (int lag = 1; lag <= Math.min(lags, step); lag++) {
        int pair = 2 * (lag - 1);
        added += prepared[pair] * leverage[step - lag] + prepared[pair + 1] * path[step - lag];
      }
      if (hasSlow) {
        slow += (1 - prepared[end + 1]) * (leverage[step - 1] - slow);
        added += prepared[end] * slow;
      }
      leverage[step] = Math.max(-1e200, Math.min(added, 1e200));
      path[step] = Math.max(0, VariancePath.ratio(ahead, filter) + leverage[step]);
    }
  }
}
