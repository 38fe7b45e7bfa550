package io.volstream.numeric;

/** The logarithm and the exponential of a column's rows. This is the scalar form. */
class Elementary {
  /** An exponential's argument is held within ± this, so that no result is zero or infinite. */
  static final double RANGE = 708;

  void log(double[] a, double[] out, int from, int to) {
    for (int t = from; t < to; t++) {
      out[t] = Math.log(a[t]);
    }
  }

  void exp(double factor, double[] a, double offset, double[] out, int from, int to) {
    for (int t = from; t < to; t++) {
      double x = factor * a[t] + offset;
      out[t] = QuickExp.of(Math.abs(x) > RANGE ? Math.copySign(RANGE, x) : x);
    }
  }
}
