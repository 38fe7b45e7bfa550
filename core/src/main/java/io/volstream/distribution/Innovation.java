package io.volstream.distribution;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The law of a standardised residual Z, with its shape fixed: E Z = 0 and E |Z|² = 1.
 *
 * <p>A complex Z is circular, and there z stands for the modulus.
 */
public interface Innovation {
  default boolean isComplex() {
    return false;
  }

  /** The log density at z: on the line, or at any point of modulus z in the plane. */
  double logDensity(double z);

  /** P(Z > z), accurate however small it is. */
  double tail(double z);

  /** The z whose {@link #tail} is the given probability. */
  default double inverseTail(double probability) {
    return solveTail(probability);
  }

  /** The {@link #inverseTail} by root finding, for a law without a closed form or a table. */
  default double solveTail(double probability) {
    if (probability > 0.5 && !isComplex()) {
      return -mirrored().solveTail(1 - probability);
    }
    // With unit variance the median lies within ±1.
    double low = isComplex() ? 0 : -1;
    double high = 2;
    while (tail(high) > probability) {
      low = high;
      high *= 2;
    }
    UnivariateFunction gap = z -> Math.log(Math.max(tail(z), Double.MIN_VALUE) / probability);
    return new BrentSolver(1e-14, 1e-14, 0).solve(500, gap, low, high);
  }

  /** The law of −Z, which gives the lower tail. */
  default Innovation mirrored() {
    return this;
  }

  default boolean isSkewed() {
    return false;
  }

  /** E g(Z) for a real Z, by the trapezoid rule in ln |z|. It takes thousands of densities. */
  default double expectation(DoubleUnaryOperator g) {
    double step = 0.02;
    double sum = 0;
    for (int node = -1500; node <= 1500; node++) {
      double z = Math.exp(node * step);
      sum +=
          z
              * (g.applyAsDouble(z) * Math.exp(logDensity(z))
                  + g.applyAsDouble(-z) * Math.exp(logDensity(-z)));
    }
    return sum * step;
  }

  /** One draw of Z, or of its modulus. */
  double draw(RandomGenerator random);

  /** The probability of a residual as extreme as z, with equal tails where there are two. */
  default double pValue(double z) {
    if (isComplex()) {
      return tail(z);
    }
    double beyond = z < 0 ? mirrored().tail(-z) : tail(z);
    return 2 * Math.min(beyond, 1 - beyond);
  }

  /** The positive z whose {@link #pValue} is the given one. */
  default double threshold(double pValue) {
    return inverseTail(isComplex() ? pValue : pValue / 2);
  }

  /** For a real Z, E (Z − from)₊ to the given power. */
  default double partialMoment(double from, int power) {
    return PartialMoments.of(this, from, power);
  }

  /** E Z²·[Z &lt; 0]: the share of the variance that lies in the falls. */
  default double shareOfFalls() {
    return isSkewed() ? mirrored().partialMoment(0, 2) : 0.5;
  }
}
