package io.volstream.backtest.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.volstream.page.PageData;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * A QQ plot in fixed memory. A sample's normal score is Φ⁻¹(F(x)), where F is the distribution that
 * was forecast for it; if the forecasts are right, the scores are standard normal whatever F is.
 * They are counted in bins an eighth wide, and the outermost bins, at ±8, take all beyond.
 */
final class NormalScores {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final double WIDTH = 0.125;
  private static final int SIDE = 64;

  /** The probability beyond each edge between the bins of one side, from the outside in. */
  private static final double[] TAILS =
      IntStream.range(0, SIDE)
          .mapToDouble(edge -> NORMAL.cumulativeProbability((edge + 0.5 - SIDE) * WIDTH))
          .toArray();

  private final long[] counts = new long[2 * SIDE + 1];

  /** Counts a sample that had this probability, at most a half, beyond it on its own side. */
  void add(double tail, boolean lowerSide) {
    int found = Arrays.binarySearch(TAILS, tail);
    int fromOutside = found < 0 ? -found - 1 : found;
    counts[lowerSide ? fromOutside : 2 * SIDE - fromOutside]++;
  }

  /** Writes the expected scores and the observed ones: a point for each bin that is not empty. */
  void writeTo(ArrayNode plot) {
    ArrayNode expected = plot.addArray();
    ArrayNode observed = plot.addArray();
    double all = (double) Arrays.stream(counts).sum();
    double below = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      double count = (double) counts[bin];
      if (count > 0) {
        double quantile = NORMAL.inverseCumulativeProbability((below + count / 2) / all);
        expected.add(PageData.rounded(quantile, 3));
        observed.add((bin - SIDE) * WIDTH);
        below += count;
      }
    }
  }
}
