package io.volstream.model.cap;

import io.volstream.model.FirstOrder;
import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CappedModel}'s filter does, for a {@link FirstOrder} model and many rows at a time.
 * Only a row that nears the cap goes through {@link Cap}.
 */
final class QuickPass {
  /** Beyond this and its inverse, a square might overflow, so the filter itself must run. */
  private static final double RANGE = 1e50;

  /** Sees each row that the cap has changed. */
  interface Listener {
    void capped(int index, double[] taken);
  }

  private final FirstOrder equation;
  private final Cap cap;
  private final Window raw;
  private final double first;

  /** The state before the row that {@link #runWithin} stopped at. */
  private double h;

  private double q;

  private QuickPass(FirstOrder equation, Cap cap, Window raw, double first) {
    this.equation = equation;
    this.cap = cap;
    this.raw = raw;
    this.first = first;
  }

  /** Null unless the model is a {@link FirstOrder} one and the window is within {@link #RANGE}. */
  static @Nullable QuickPass of(CappedModel model, Window raw) {
    FirstOrder equation = model.inner().firstOrder();
    if (equation == null) {
      return null;
    }
    for (int c = 0; c < raw.layout().width(); c++) {
      if (!(Columns.dot(raw.column(c), raw.column(c), raw.size()) < RANGE * RANGE)) {
        return null;
      }
    }
    double first = Hindcast.firstVolatility(raw);
    return first > 1 / RANGE ? new QuickPass(equation, model.cap(), raw, first) : null;
  }

  /**
   * Runs as {@link Hindcast#run} would, and returns each row's variance. It sets the last outlier.
   */
  double[] run(Listener listener, double[] outlier) {
    double[] variances = new double[raw.size()];
    double[] forecast = new double[Model.FORECAST_SLOTS];
    double[] row = new double[raw.layout().width()];
    h = first * first / equation.scale();
    q = h;
    for (int from = 0, t; (t = runWithin(from, variances, outlier)) < raw.size(); from = t + 1) {
      raw.copyRow(t, row);
      forecast[Model.VOLATILITY] = Math.sqrt(variances[t]);
      double[] taken = cap.apply(forecast, row, equation.scale(), outlier, 0);
      if (taken != row) {
        listener.capped(t, taken);
      }
      double measure = cap.measured() ? taken[row.length - 1] : 0;
      double y = measure > 0 ? measure : taken[0] * taken[0] / equation.scale();
      q = equation.nextSlow(q, y);
      h = equation.next(h, q, taken[0], y);
    }
    return variances;
  }

  /** Runs up to the next row that may be beyond the cap, and returns its index. */
  private int runWithin(int from, double[] variances, double[] outlier) {
    FirstOrder model = equation;
    double[] samples = raw.column(0);
    double[] measures = raw.column(raw.layout().width() - 1);
    boolean measured = cap.measured();
    double scale = model.scale();
    double perScale = 1 / scale;
    double most = cap.volatilities() * cap.volatilities();
    double state = h;
    double slow = q;
    int t = from;
    for (; t < variances.length; t++) {
      double r = samples[t];
      double square = r * r * perScale;
      double y = measured && measures[t] > 0 ? measures[t] : square;
      variances[t] = scale * state;
      if (square > most * state || (measured && y > most * state)) {
        break;
      }
      slow = model.nextSlow(slow, y);
      state = model.next(state, slow, r, y);
    }
    h = state;
    q = slow;
    outlier[0] = t == from ? outlier[0] : 0;
    return t;
  }
}
