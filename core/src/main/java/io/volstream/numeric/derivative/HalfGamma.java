package io.volstream.numeric.derivative;

/**
 * ln Γ(a + ½) − ln Γ(a) and its first two derivatives, to 1e-13. Every pass of a Student-t fit
 * needs them, and six general special functions would cost a third of such a pass.
 */
public record HalfGamma(double value, double slope, double curvature) {
  /** The coefficients of 1/a, 1/a³, … in the asymptotic series that follows ½ ln a. */
  private static final double[] SERIES = {
    -1 / 8.0, 1 / 192.0, -1 / 640.0, 17 / 14336.0, -31 / 18432.0, 691 / 180224.0
  };

  public static HalfGamma at(double a) {
    double x = a;
    double ratio = 1;
    double slope = 0;
    double curvature = 0;
    for (; x < 10; x++) {
      double inverse = 1 / (x * (x + 0.5));
      ratio *= x * x * inverse;
      slope += 0.5 * inverse;
      curvature -= (x + 0.25) * inverse * inverse;
    }
    double inverse = 1 / x;
    double value = Math.log(ratio * Math.sqrt(x));
    slope += 0.5 * inverse;
    curvature -= 0.5 * inverse * inverse;
    double power = inverse;
    for (int i = 0; i < SERIES.length; i++) {
      double term = SERIES[i] * power;
      value += term;
      slope -= (2 * i + 1) * term * inverse;
      curvature += (2 * i + 1) * (2 * i + 2) * term * inverse * inverse;
      power *= inverse * inverse;
    }
    return new HalfGamma(value, slope, curvature);
  }
}
