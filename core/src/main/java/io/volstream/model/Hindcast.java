package io.volstream.model;

import io.volstream.numeric.Columns;
import java.util.Arrays;

/** Runs a fitted model through a window, as if it had been in force from the window's start. */
public final class Hindcast {
  /** One bad print must not dominate the fitted tails, so standardised residuals are cut here. */
  public static final double LARGEST_SCORE = 10;

  /** The rows that give the filter its first volatility. */
  private static final int HEAD = 50;

  /** Sees each row with the forecast that was made for it. */
  public interface Visitor {
    /**
     * For a row that serves only as the mean's past, the forecast is the median and the {@link
     * Spread} of the window's first rows.
     */
    void visit(int index, double[] forecast, double[] row);
  }

  private Hindcast() {}

  public static void run(Model model, Window window, Visitor visitor) {
    run(model, window, 1, visitor);
  }

  private static void run(Model model, Window window, double startFactor, Visitor visitor) {
    double[] filter = model.newFilter();
    double[] row = new double[window.layout().width()];
    int presample = Math.min(model.presampleRows(), window.size());
    Spread head = head(filter, presample, window);
    double volatility = Math.max(startFactor * head.scale(), Double.MIN_NORMAL);
    for (int t = 0; t < presample; t++) {
      window.copyRow(t, row);
      visitor.visit(t, new double[] {head.real(), head.imag(), volatility}, row);
      // The filter's mean is not right yet, so no cap may be measured from it.
      filter[Model.VOLATILITY] = Double.POSITIVE_INFINITY;
      model.advance(filter, row);
    }
    model.setVolatility(filter, volatility);
    for (int t = presample; t < window.size(); t++) {
      window.copyRow(t, row);
      visitor.visit(t, filter, row);
      model.advance(filter, row);
    }
  }

  /** The volatility that a run starts with, for a model without a mean. */
  public static double firstVolatility(Window window) {
    return head(new double[Model.FORECAST_SLOTS], 0, window).scale();
  }

  private static Spread head(double[] filter, int presample, Window window) {
    Spread head = spread(filter, presample, window, Math.min(HEAD, window.size()));
    return head.scale() > 0 ? head : spread(filter, presample, window, window.size());
  }

  private static Spread spread(double[] filter, int presample, Window window, int rows) {
    return presample > 0
        ? Spread.aboutMedian(window, rows)
        : Spread.about(filter[Model.MEAN], filter[Model.MEAN_IMAG], window, rows);
  }

  /**
   * The rows' standardised residuals, or their moduli for I/Q data, cut at {@link #LARGEST_SCORE}.
   */
  public static double[] scores(Model model, Window window) {
    boolean complex = window.layout().complex();
    double[] scores = new double[window.size()];
    // The start is the size of a move. A persistent model of mostly zeros would take long to come
    // down from that.
    double[] values = window.column(0);
    double moving =
        1 - (double) Columns.zeros(values, values, window.size()) / Math.max(1, window.size());
    run(
        model,
        window,
        Math.sqrt(moving),
        (t, forecast, row) -> scores[t] = score(forecast, row, complex));
    return Arrays.copyOfRange(
        scores, Math.min(model.presampleRows(), scores.length), scores.length);
  }

  public static double score(double[] forecast, double[] row, boolean complex) {
    double score = Model.residual(forecast, row, complex) / forecast[Model.VOLATILITY];
    return Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
  }
}
