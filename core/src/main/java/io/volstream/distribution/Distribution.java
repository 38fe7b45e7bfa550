package io.volstream.distribution;

import io.volstream.numeric.derivative.Parameter;
import java.util.List;

/**
 * A family of innovation distributions, as the estimator sees it.
 *
 * <p>Its <em>loss</em> is −ln density, as a function of u: |z|² for a symmetric family, and z
 * itself for a skewed one. Its <em>shape</em> is in the coordinates that suit the optimiser.
 */
public interface Distribution {
  default List<Parameter> parameters() {
    return List.of();
  }

  /** A neutral shape to start from. */
  default double[] start() {
    return new double[0];
  }

  /** The shape as users know it. */
  default double[] publish(double[] shape) {
    return shape;
  }

  /** The inverse of {@link #publish}, which for most families is its own. */
  default double[] unpublish(double[] published) {
    return publish(published);
  }

  default boolean hasSkew() {
    return false;
  }

  /**
   * Whether the loss's curvature can be unbounded at z = 0, so that the observed curvature says
   * little of the expected one.
   */
  default boolean isPeaked() {
    return false;
  }

  /** The sum of the loss over the rows, using {@code scratch} freely. */
  double loss(double[] shape, double[] u, int rows, double[] scratch);

  /** The sum of the loss, with all of {@code out} filled in. */
  double differentiate(double[] shape, double[] u, int rows, LossSlopes out);

  /** As {@link #differentiate}, but it may leave the columns of {@code out} without meaning. */
  default double differentiateByShape(double[] shape, double[] u, int rows, LossSlopes out) {
    return differentiate(shape, u, rows, out);
  }

  Innovation at(double[] shape);
}
