package io.volstream.distribution;

import java.util.stream.IntStream;

/**
 * E (Z − from)₊ to a power, by the trapezoid rule in s, where ln(z − from) = 2·sinh s. The steps
 * widen with the distance, so that the slowest power law takes few of them.
 */
final class PartialMoments {
  private static final double STEP = 0.05;

  /** Finding the nodes costs more than the densities at them. */
  private static final Node[] NODES =
      IntStream.rangeClosed(-50, 75).mapToObj(node -> Node.at(node * STEP)).toArray(Node[]::new);

  private PartialMoments() {}

  static double of(Innovation law, double from, int power) {
    double sum = 0;
    for (Node node : NODES) {
      double logWeight = (power + 1) * node.logExcess;
      double term = node.slope * Math.exp(logWeight + law.logDensity(from + node.excess));
      sum += term;
      if (node.logExcess > 0 && term < 1e-14 * sum) {
        break;
      }
    }
    return sum * STEP;
  }

  /** The excess z − from, its logarithm, and that logarithm's slope by s. */
  private record Node(double excess, double logExcess, double slope) {
    static Node at(double s) {
      return new Node(Math.exp(2 * Math.sinh(s)), 2 * Math.sinh(s), 2 * Math.cosh(s));
    }
  }
}
