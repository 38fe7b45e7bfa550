package io.volstream.risk;

import io.volstream.numeric.Columns;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** The tail of a sample of losses. */
final class Losses {
  private static final double TIED = 0.01;
  private static final int FEWEST_TIES = 5;

  private final int count;
  private final double[] largestFirst;
  private final double[] values;

  /** The losses are the negatives of the values. Only those up to the given level are kept. */
  Losses(double[] values, double largestLevel) {
    count = values.length;
    this.values = values;
    int kept = Math.min(count, (int) (largestLevel * (count + 1)) + 1);
    double[] ascending = values.clone();
    if (kept > 0) {
      // Selection leaves the smallest values in front, so that only those need sorting.
      new KthSelector().select(ascending, null, kept - 1);
      Arrays.sort(ascending, 0, kept);
    }
    largestFirst = new double[kept];
    Columns.affine(-1, ascending, 0, largestFirst, kept);
  }

  /** Whether the sample reaches as far as this tail probability. */
  boolean covers(double level) {
    return level * (count + 1) >= 1;
  }

  /** At the position p·(n + 1), which a further draw passes with probability p. */
  double quantile(double level) {
    double position = level * (count + 1);
    int rank = (int) position;
    return largestFirst[rank - 1]
        + (position - rank) * (largestFirst[rank] - largestFirst[rank - 1]);
  }

  /**
   * The quantile, moved just beyond a cluster of ties if it lies in one. Returns on a coarse grid
   * have such clusters, and the slightest drift of the price would otherwise turn a whole one into
   * breaches.
   */
  double quantileBeyondTies(double level) {
    double quantile = quantile(level);
    int ties = 0;
    for (double value : values) {
      ties += Math.abs(value + quantile) <= TIED * quantile ? 1 : 0;
    }
    return ties > Math.max(FEWEST_TIES, level * count) ? (1 + 3 * TIED) * quantile : quantile;
  }

  /** The mean of the losses beyond the quantile. */
  double shortfall(double level) {
    int beyond = Math.max(1, (int) Math.ceil(level * (count + 1)) - 1);
    return Columns.sum(largestFirst, beyond) / beyond;
  }
}
