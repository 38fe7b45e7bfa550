package io.volstream.benchmarks.radar;

import io.volstream.radar.DwellSettings;
import io.volstream.radar.LineSearch;
import io.volstream.simulate.SeaClutter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Derives the table of {@link DwellThresholds} from simulated sea clutter. One search through 4,096
 * pulses gives a statistic for every shorter dwell on the way.
 */
public final class DwellFactors {
  private static final int[] PULSES = {256, 320, 384, 512, 704, 1024, 1408, 2048, 2880, 4096};
  private static final double[] RATES = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5};

  /**
   * Quantiles beyond so many largest values come from an exponential tail that is fitted to those.
   */
  private static final int TAIL = 200;

  private DwellFactors() {}

  /** The argument is the number of dwells, by default 500,000. */
  public static void main(String[] args) {
    int dwells = args.length == 0 ? 500_000 : Integer.parseInt(args[0]);
    double[][] statistics = new double[PULSES.length][dwells];
    SeaClutter sea = new SeaClutter(1);
    LineSearch search = new LineSearch();
    for (int dwell = 0; dwell < dwells; dwell++) {
      double[] samples = sea.next(DwellSettings.LONGEST);
      double[] paths = LineSearch.newPaths();
      int frames = 0;
      for (int row = 0; row < PULSES.length; row++) {
        while (frames < LineSearch.frames(PULSES[row])) {
          search.extend(paths, samples, LineSearch.HOP * frames++);
        }
        statistics[row][dwell] = LineSearch.statistic(paths, frames);
      }
    }
    for (int row = 0; row < PULSES.length; row++) {
      double[] sorted = Arrays.stream(statistics[row]).sorted().toArray();
      double level = quantile(sorted, 0.5);
      System.out.println(
          DoubleStream.concat(
                  DoubleStream.of(level),
                  Arrays.stream(RATES).map(rate -> quantile(sorted, rate) / level))
              .mapToObj(value -> String.format(Locale.ROOT, "%.3f", value))
              .collect(Collectors.joining(", ", "{" + PULSES[row] + ", ", "},")));
    }
  }

  private static double quantile(double[] sorted, double rate) {
    double beyond = rate * sorted.length;
    if (beyond >= TAIL) {
      return sorted[sorted.length - 1 - (int) beyond];
    }
    double start = sorted[sorted.length - 1 - TAIL];
    double excess =
        Arrays.stream(sorted, sorted.length - TAIL, sorted.length).average().orElseThrow() - start;
    return start + excess * Math.log(TAIL / beyond);
  }
}
