package io.volstream.model.cap;

import io.volstream.model.Model;
import io.volstream.model.RowLayout;

/**
 * {@code model.cap: auto}: a sample beyond eight volatilities enters the filter and the window as
 * one of four. The model itself stays the plain one, so a series without outliers has its results.
 */
public record OutlierCap(RowLayout layout) {
  /** In volatilities. */
  public static final double OUTLIER = 8;

  private static final double ENTERS_AS = 4;

  /**
   * Caps a row in place.
   *
   * @param usualMove as {@link #nextUsualMove} gives it. The volatility counts as at least that, or
   *     every move of a series that is nearly all zeros would be cut
   * @param lastOutlier what the last call returned
   * @param scale the variance over the expected measure, or 0 to leave a measure alone
   * @return the row's residual if it is a real outlier, and else 0
   */
  public double apply(
      double[] forecast, double[] row, double usualMove, double lastOutlier, double scale) {
    double unit = Math.max(forecast[Model.VOLATILITY], usualMove);
    double limit = OUTLIER * unit;
    boolean measured = layout.hasMeasure() && scale > 0;
    if (Math.abs(Model.residual(forecast, row, layout.complex())) <= limit
        && !(measured && row[row.length - 1] * scale > limit * limit)) {
      return 0;
    }
    double[] outlier = {lastOutlier};
    Cap cap = new Cap(ENTERS_AS, ENTERS_AS * unit, layout.complex(), measured);
    System.arraycopy(cap.apply(forecast, row, scale, outlier, 0), 0, row, 0, row.length);
    return outlier[0];
  }

  /**
   * The usual size of a residual after one more capped row. It follows a lasting change of scale.
   */
  public double nextUsualMove(double[] forecast, double[] row, double usualMove) {
    double size = Math.abs(Model.residual(forecast, row, layout.complex()));
    return row[0] == 0 ? usualMove : usualMove + (size - usualMove) / (usualMove == 0 ? 1 : 16);
  }
}
