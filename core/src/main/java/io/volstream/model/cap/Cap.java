package io.volstream.model.cap;

import io.volstream.model.Model;

/**
 * Cuts a residual back to so many volatilities, and a measure to their square.
 *
 * @param volatilities infinite where nothing is capped
 * @param least a residual of this size always passes. Without it the variance of a series that is
 *     nearly all zeros would collapse, since each of its moves would be cut
 */
record Cap(double volatilities, double least, boolean complex, boolean measured) {
  private static final double CANCELS_WITHIN = 0.25;

  Cap withLeast(double size) {
    return new Cap(volatilities, size, complex, measured);
  }

  private double limit(double[] forecast) {
    return Math.max(least, volatilities * forecast[Model.VOLATILITY]);
  }

  /**
   * The row itself if it is within the cap, and else a capped copy. Two outliers that cancel to
   * within 25% are one bad print and its correction, so only their sum counts.
   *
   * @param scale the variance over the expected measure
   * @param outliers holds at {@code slot} the last residual if that was real and beyond the cap,
   *     and else 0. This row's takes its place
   */
  double[] apply(double[] forecast, double[] row, double scale, double[] outliers, int slot) {
    double limit = limit(forecast);
    double residual = Model.residual(forecast, row, complex);
    double size = Math.abs(residual);
    double before = outliers[slot];
    outliers[slot] = !complex && size > limit ? residual : 0;
    if (size > limit && Math.abs(residual + before) < CANCELS_WITHIN * size) {
      double[] net = row.clone();
      net[0] = forecast[Model.MEAN] + Math.max(-limit, Math.min(limit, residual + before));
      if (measured) {
        net[row.length - 1] = 0;
      }
      return net;
    }
    boolean measureCut = measured && row[row.length - 1] > limit * limit / scale;
    if (size <= limit && !measureCut) {
      return row;
    }
    double[] capped = row.clone();
    for (int part = 0; size > limit && part < (complex ? 2 : 1); part++) {
      double mean = forecast[Model.MEAN + part];
      capped[part] = mean + limit / size * (row[part] - mean);
    }
    if (measureCut) {
      capped[row.length - 1] = limit * limit / scale;
    }
    return capped;
  }
}
