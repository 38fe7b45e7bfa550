package io.volstream.distribution;

import org.apache.commons.math3.random.RandomGenerator;

/**
 * One {@link Hyperbolic} distribution: Z = (Y − centre)/spread.
 *
 * @param psi ζ²
 * @param logMass ln J(λ, 1, ζ²)
 */
record HyperbolicLaw(
    double b, double psi, double lambda, double logMass, double centre, double spread)
    implements Innovation {
  private static final Gaussian GAUSSIAN = new Gaussian(1);

  static HyperbolicLaw of(double skew, double zeta, double lambda) {
    GigIntegral integral = new GigIntegral();
    double psi = zeta * zeta;
    double b = skew * zeta / Math.sqrt(1 - skew * skew);
    double logMass = integral.log(lambda, 1, psi, false);
    double mean = Math.exp(integral.log(lambda + 1, 1, psi, false) - logMass);
    double meanSquare = Math.exp(integral.log(lambda + 2, 1, psi, false) - logMass);
    double spread = Math.sqrt(mean + b * b * (meanSquare - mean * mean));
    return new HyperbolicLaw(b, psi, lambda, logMass, b * mean, spread);
  }

  @Override
  public boolean isSkewed() {
    return true;
  }

  @Override
  public Innovation mirrored() {
    return new HyperbolicLaw(-b, psi, lambda, logMass, -centre, spread);
  }

  @Override
  public double logDensity(double z) {
    double y = centre + spread * z;
    return b * y
        + new GigIntegral().log(lambda - 0.5, 1 + y * y, b * b + psi, false)
        - logMass
        + Math.log(spread / Math.sqrt(2 * Math.PI));
  }

  /** The Gaussian tail averaged over W, on a grid about the W that best explains z. */
  @Override
  public double tail(double z) {
    if (z < 0) {
      return 1 - mirrored().tail(-z);
    }
    double y = centre + spread * Math.min(z, 1e12);
    double mode = GigIntegral.mode(lambda - 0.5, 1 + y * y, b * b + psi);
    double step = GigIntegral.step(lambda - 0.5, 1 + y * y, b * b + psi) * 0.8;
    double sum = tailGiven(y, mode);
    for (int side = -1; side <= 1; side += 2) {
      double term = sum;
      for (int node = 1; term > GigIntegral.NEGLIGIBLE * sum; node++) {
        term = tailGiven(y, mode * Math.exp(side * node * step));
        sum += term;
      }
    }
    return sum * step;
  }

  private double tailGiven(double y, double w) {
    return Math.exp(GigIntegral.logIntegrand(lambda, 1, psi, w) - logMass)
        * GAUSSIAN.tail((y - b * w) / Math.sqrt(w));
  }

  /** Draws ln W by rejection, under the envelope that every log-concave density has. */
  @Override
  public double draw(RandomGenerator random) {
    double mode = GigIntegral.mode(lambda, 1, psi);
    double logPeak = GigIntegral.logIntegrand(lambda, 1, psi, mode);
    double width = Math.exp(logMass - logPeak);
    while (true) {
      double distance =
          random.nextBoolean() ? random.nextDouble() : 1 - Math.log1p(-random.nextDouble());
      double w = mode * Math.exp((random.nextBoolean() ? width : -width) * distance);
      double logRatio =
          GigIntegral.logIntegrand(lambda, 1, psi, w) - logPeak - Math.min(0, 1 - distance);
      if (random.nextDouble() < Math.exp(logRatio)) {
        return (b * w + Math.sqrt(w) * random.nextGaussian() - centre) / spread;
      }
    }
  }
}
