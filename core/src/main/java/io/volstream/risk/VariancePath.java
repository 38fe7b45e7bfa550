package io.volstream.risk;

import io.volstream.model.Model;

/** The expected variances of the samples to come. Covariates and bounds stay as they last were. */
interface VariancePath {
  /** What {@link #fill} needs to know of a model, to be stored with the key. */
  double[] prepare(Model model);

  /** Writes the variance of so many steps, each as a multiple of the first. */
  void fill(Forecast now, double[] prepared, double[] path, int steps);

  /** A filter's variance over another's, held to where sums of such ratios stay finite. */
  static double ratio(double[] filter, double[] start) {
    double ratio = filter[Model.VOLATILITY] / start[Model.VOLATILITY];
    return Math.min(ratio * ratio, 1e200);
  }
}
