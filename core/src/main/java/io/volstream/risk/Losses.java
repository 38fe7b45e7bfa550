package io.volstream.risk;

import io.volstream.numeric.Columns;
import java.util.Arrays;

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
    largestFirst = smallest(values, kept);
    Columns.affine(-1, largestFirst, 0, largestFirst, kept);
  }

  /**
   * So many of the smallest values, in order. Few values displace one of them, so this is faster
   * than a selection, whose comparisons the processor cannot predict.
   */
  private static double[] smallest(double[] values, int kept) {
    double[] found = Arrays.copyOf(values, kept);
    Arrays.sort(found);
    for (int i = kept; i < values.length; i++) {
      if (values[i] < found[kept - 1]) {
        int place = kept - 1;
        for (; place > 0 && values[i] < found[place - 1]; place--) {
          found[place] = found[place - 1];
        }
        found[place] = values[i];
      }
    }
    return found;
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
