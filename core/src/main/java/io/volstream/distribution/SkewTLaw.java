package io.volstream.distribution;

import org.apache.commons.math3.random.RandomGenerator;

/**
 * One {@link SkewT} distribution: a + b·Z is the unit-variance t, widened by 1 + λ above zero and
 * by 1 − λ below.
 */
record SkewTLaw(Innovation student, double lambda, double a, double b) implements Innovation {
  static SkewTLaw of(double nu, double lambda) {
    Innovation student = new StudentLaw(new StudentT(1), nu);
    double a = 4 * lambda * Math.exp(student.logDensity(0)) * (nu - 2) / (nu - 1);
    return new SkewTLaw(student, lambda, a, Math.sqrt(1 + 3 * lambda * lambda - a * a));
  }

  @Override
  public boolean isSkewed() {
    return true;
  }

  @Override
  public Innovation mirrored() {
    return new SkewTLaw(student, -lambda, -a, b);
  }

  @Override
  public double logDensity(double z) {
    double y = a + b * z;
    return Math.log(b) + student.logDensity(y / (y < 0 ? 1 - lambda : 1 + lambda));
  }

  @Override
  public double tail(double z) {
    double y = a + b * z;
    return y < 0
        ? 1 - (1 - lambda) * student.tail(-y / (1 - lambda))
        : (1 + lambda) * student.tail(y / (1 + lambda));
  }

  @Override
  public double inverseTail(double probability) {
    double y =
        probability <= (1 + lambda) / 2
            ? (1 + lambda) * student.inverseTail(probability / (1 + lambda))
            : -(1 - lambda) * student.inverseTail((1 - probability) / (1 - lambda));
    return (y - a) / b;
  }

  @Override
  public double draw(RandomGenerator random) {
    double size = Math.abs(student.draw(random));
    return ((2 * random.nextDouble() < 1 + lambda ? 1 + lambda : lambda - 1) * size - a) / b;
  }
}
