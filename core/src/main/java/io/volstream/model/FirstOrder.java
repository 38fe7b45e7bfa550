package io.volstream.model;

import static io.volstream.numeric.VectorApi.multiplyAdd;

/**
 * The coefficients, in the data's unit, of a real and zero-mean model that is linear and of order
 * (1,1). Passes over a whole window use them in place of {@link Model#advance}, which takes ten
 * times as long.
 *
 * <pre>
 * q(t)   = decay·q(t−1) + (1 − decay)·y(t)
 * h(t+1) = ω + (r(t) &lt; 0 ? fall : rise)·y(t) + slow·q(t) + leverage·r²(t)·[r(t) &lt; 0] + β·h(t)
 * </pre>
 *
 * <p>A sample r has the variance scale·h, and y is its measure, or r²/scale.
 */
public record FirstOrder(
    double omega,
    double rise,
    double fall,
    double beta,
    double slow,
    double leverage,
    double decay,
    double scale) {
  public FirstOrder with(double otherDecay, double otherScale) {
    return new FirstOrder(omega, rise, fall, beta, slow, leverage, otherDecay, otherScale);
  }

  /** The next q. */
  public double nextSlow(double q, double y) {
    return multiplyAdd(decay, q, (1 - decay) * y);
  }

  /**
   * The next h, given the next q. It does not branch on the sign, which would defeat branch
   * prediction.
   */
  public double next(double h, double q, double r, double y) {
    return next(h, q, r, y, 0.5 - Math.copySign(0.5, r + 0.0));
  }

  /** The same, given [r &lt; 0]. The compiler can run a loop of these in vectors. */
  public double next(double h, double q, double r, double y, double fell) {
    double news = omega + rise * y + fell * ((fall - rise) * y + leverage * r * r);
    return multiplyAdd(beta, h, multiplyAdd(slow, q, news));
  }
}
