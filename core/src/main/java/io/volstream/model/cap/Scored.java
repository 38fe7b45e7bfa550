package io.volstream.model.cap;

import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;

/**
 * A window's raw rows, standardised by a capped model's forecasts.
 *
 * @param scores as {@link Hindcast#score} defines them
 * @param sumOfLogs Σ ln of the volatilities
 */
@SuppressWarnings("ArrayRecordComponent") // The array is made for the caller.
record Scored(double[] scores, double sumOfLogs) {
  static Scored of(CappedModel model, Window window) {
    QuickPass quick = QuickPass.of(model, window);
    return quick == null
        ? byFilter(model, window)
        : byVariances(quick.run((t, taken) -> {}, new double[1]), window.column(0));
  }

  static Scored byFilter(CappedModel model, Window window) {
    int first = Math.min(model.presampleRows(), window.size());
    double[] scores = new double[window.size() - first];
    double[] volatilities = new double[scores.length];
    Hindcast.run(
        model,
        window,
        (t, forecast, row) -> {
          if (t >= first) {
            scores[t - first] = Hindcast.score(forecast, row, model.cap().complex());
            volatilities[t - first] = forecast[Model.VOLATILITY];
          }
        });
    return new Scored(scores, Columns.sumOfLogs(volatilities, scores.length));
  }

  /** Turns the variances into the scores, in place. */
  private static Scored byVariances(double[] values, double[] samples) {
    double sumOfLogs = Columns.sumOfLogs(values, values.length) / 2;
    for (int t = 0; t < values.length; t++) {
      values[t] = samples[t] / Math.sqrt(values[t]);
    }
    for (int t = 0; t < values.length; t++) {
      if (Math.abs(values[t]) > Hindcast.LARGEST_SCORE) {
        values[t] = Math.copySign(Hindcast.LARGEST_SCORE, values[t]);
      }
    }
    return new Scored(values, sumOfLogs);
  }
}
