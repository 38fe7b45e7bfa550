package io.volstream.backtest.compare;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The losses of several forecasts, summed over all keys by period, for the test of Diebold and
 * Mariano. Summing first allows for any correlation between keys, as Driscoll and Kraay do.
 *
 * <p>A period is one time, until there are too many; then the periods' length doubles. So memory is
 * bounded, and the order in which the keys come does not matter.
 */
final class LossPanel {
  private static final int MOST_PERIODS = 8192;
  private static final int FEWEST_PERIODS = 20;

  /**
   * The statistic, which is positive if the first forecast lost more, and its two-sided p-value.
   */
  record Significance(double statistic, double pValue) {}

  /** By the time without its last bits: each forecast's sum, and then the count of samples. */
  private NavigableMap<Long, double[]> periods = new TreeMap<>();

  private int droppedBits;

  void add(long time, double[] losses) {
    double[] sums =
        periods.computeIfAbsent(time >> droppedBits, any -> new double[losses.length + 1]);
    for (int i = 0; i < losses.length; i++) {
      sums[i] += losses[i];
    }
    sums[losses.length]++;
    coarsenTo(MOST_PERIODS);
  }

  /** Lengthens the periods until there are no more than this, or than the two around 1970. */
  void coarsenTo(long most) {
    while (periods.size() > Math.max(2, most)) {
      NavigableMap<Long, double[]> longer = new TreeMap<>();
      periods.forEach((period, sums) -> longer.merge(period >> 1, sums, MathArrays::ebeAdd));
      periods = longer;
      droppedBits++;
    }
  }

  /**
   * Tests whether two forecasts have the same mean loss. The variance is Newey and West's, with a
   * bandwidth of 1.3·√n for n periods. So wide a one makes the variance uncertain, which Student's
   * t with the Bartlett window's 1.5·n/bandwidth degrees of freedom allows for.
   *
   * @return empty if the periods are too few, or the difference never varies
   */
  Optional<Significance> test(int first, int second) {
    int n = periods.size();
    double[] differences =
        periods.values().stream().mapToDouble(sums -> sums[first] - sums[second]).toArray();
    double[] counts =
        periods.values().stream().mapToDouble(sums -> sums[sums.length - 1]).toArray();
    double total = StatUtils.sum(differences);
    double[] centred =
        MathArrays.ebeSubtract(
            differences, MathArrays.scale(total / StatUtils.sum(counts), counts));
    int bandwidth = (int) Math.ceil(1.3 * Math.sqrt(n));
    double variance = StatUtils.sumSq(centred);
    for (int lag = 1; lag < bandwidth; lag++) {
      double sum = 0;
      for (int t = lag; t < n; t++) {
        sum += centred[t] * centred[t - lag];
      }
      variance += 2 * (1 - (double) lag / bandwidth) * sum;
    }
    double statistic = total / Math.sqrt(variance);
    if (n < FEWEST_PERIODS || !(Math.abs(statistic) < 1e9)) {
      return Optional.empty();
    }
    TDistribution law = new TDistribution(1.5 * n / bandwidth);
    return Optional.of(
        new Significance(statistic, 2 * law.cumulativeProbability(-Math.abs(statistic))));
  }
}
