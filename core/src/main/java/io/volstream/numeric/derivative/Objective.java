package io.volstream.numeric.derivative;

/** A negative log-likelihood. Where it does not exist, its value is NaN or infinite. */
public interface Objective {
  double value(double[] point);

  /** One pass over the window that fills in the value and all derivatives. */
  void evaluate(double[] point, Derivatives out);

  /** As {@link #evaluate}, but it may leave the matrices zero if the value is over a ceiling. */
  default void evaluateUnder(double ceiling, double[] point, Derivatives out) {
    evaluate(point, out);
  }

  /** A pass for the value and the gradient, which may leave the matrices without meaning. */
  default void slope(double[] point, Derivatives out) {
    evaluate(point, out);
  }
}
