package io.volstream.numeric.derivative;

/**
 * A function of two variables, x and y, with its first and second derivatives. Commons Math's
 * {@code DerivativeStructure} does the same, but would cost as much as a pass's rows.
 */
public record Jet(double value, double x, double y, double xx, double xy, double yy) {
  public Jet plus(Jet g) {
    return new Jet(value + g.value, x + g.x, y + g.y, xx + g.xx, xy + g.xy, yy + g.yy);
  }

  public Jet times(Jet g) {
    return new Jet(
        value * g.value,
        x * g.value + value * g.x,
        y * g.value + value * g.y,
        xx * g.value + 2 * x * g.x + value * g.xx,
        xy * g.value + x * g.y + y * g.x + value * g.xy,
        yy * g.value + 2 * y * g.y + value * g.yy);
  }

  public Jet times(double factor) {
    return affine(factor, 0);
  }

  public Jet affine(double factor, double offset) {
    return map(factor * value + offset, factor, 0);
  }

  public Jet log() {
    return map(Math.log(value), 1 / value, -1 / (value * value));
  }

  public Jet exp() {
    double exp = Math.exp(value);
    return map(exp, exp, exp);
  }

  /** The chain rule, for a function with this value, slope and curvature at {@link #value}. */
  public Jet map(double result, double slope, double curvature) {
    return new Jet(
        result,
        slope * x,
        slope * y,
        slope * xx + curvature * x * x,
        slope * xy + curvature * x * y,
        slope * yy + curvature * y * y);
  }

  /** How far the function moves from its present value. */
  public Jet change() {
    return affine(1, -value);
  }
}
