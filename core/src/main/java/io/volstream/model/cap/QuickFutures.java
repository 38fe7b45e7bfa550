package io.volstream.model.cap;

import io.volstream.model.FirstOrder;
import io.volstream.model.Model;
import io.volstream.numeric.Columns;
import java.util.Arrays;

/**
 * {@link Model#futures} of a capped {@link FirstOrder} model, whose samples have no measure. A step
 * is several simple loops, so that the compiler runs all but the cap's in vectors.
 */
final class QuickFutures implements Model.Futures {
  private final FirstOrder equation;
  private final Cap cap;

  // One value for each path.
  private final double[] hs;
  private final double[] qs;
  private final double[] outliers;
  private final double[] volatilities;
  private final double[] taken;
  private final double[] falls;

  QuickFutures(CappedModel model, FirstOrder equation, double[] filter, int count) {
    this.equation = equation;
    cap = model.cap();
    hs = filled(count, filter[Model.VOLATILITY] * filter[Model.VOLATILITY] / equation.scale());
    qs = filled(count, model.inner().slowAverage(filter));
    outliers = filled(count, filter[filter.length - 1]);
    volatilities = new double[count];
    taken = new double[count];
    falls = new double[count];
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  @Override
  public void step(double[] draws) {
    double scale = equation.scale();
    for (int p = 0; p < hs.length; p++) {
      volatilities[p] = Math.sqrt(scale * hs[p]);
    }
    Columns.multiply(volatilities, draws, taken, hs.length);
    capSamples(draws);
    Columns.multiply(volatilities, draws, draws, hs.length);
    advance();
  }

  private void capSamples(double[] draws) {
    double most = cap.volatilities();
    for (int p = 0; p < hs.length; p++) {
      if (Math.abs(draws[p]) <= most) {
        outliers[p] = 0;
      } else {
        double[] forecast = {0, 0, volatilities[p]};
        taken[p] =
            cap.apply(forecast, new double[] {taken[p], 0}, equation.scale(), outliers, p)[0];
      }
    }
  }

  private void advance() {
    double perScale = 1 / equation.scale();
    for (int p = 0; p < hs.length; p++) {
      qs[p] = equation.nextSlow(qs[p], taken[p] * taken[p] * perScale);
    }
    for (int p = 0; p < hs.length; p++) {
      // This is 1 for any fall and else 0, by operations that have vector forms.
      falls[p] = Math.min(1, Math.max(0, taken[p] * -Double.MAX_VALUE * Double.MAX_VALUE));
    }
    for (int p = 0; p < hs.length; p++) {
      hs[p] = equation.next(hs[p], qs[p], taken[p], taken[p] * taken[p] * perScale, falls[p]);
    }
  }
}
