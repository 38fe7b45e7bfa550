package io.volstream.score;

import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The Basel Committee's traffic light (1996). A count of hits is yellow once a right model stays
 * within it with 95%, and red with 99.99%.
 */
public final class BaselRule {
  /** The light looks back so far. */
  public static final int SAMPLES = 250;

  /** The colour of the light. */
  public enum Zone {
    GREEN,
    YELLOW,
    RED
  }

  private BaselRule() {}

  public static Zone zone(int hits, int samples, double rate) {
    if (hits < yellowFrom(samples, rate)) {
      return Zone.GREEN;
    }
    return hits < redFrom(samples, rate) ? Zone.YELLOW : Zone.RED;
  }

  /** The fewest hits that are yellow, where each sample should be one with this probability. */
  public static int yellowFrom(int samples, double rate) {
    return quantile(samples, rate, 0.95);
  }

  public static int redFrom(int samples, double rate) {
    return quantile(samples, rate, 0.9999);
  }

  private static int quantile(int samples, double rate, double probability) {
    return Math.max(
        1, new BinomialDistribution(null, samples, rate).inverseCumulativeProbability(probability));
  }
}
