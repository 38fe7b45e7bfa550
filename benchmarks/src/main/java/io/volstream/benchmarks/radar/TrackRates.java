package io.volstream.benchmarks.radar;

import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.row.TrackRow;
import io.volstream.simulate.SeaClutter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** The rate of false tracks in simulated sea clutter, with its upper 95% Poisson bound. */
public final class TrackRates {
  private static final int CELLS = 50;

  private TrackRates() {}

  /**
   * Each argument is a dwell's pulses and the dwells to try, such as {@code 1024:1000000}. The
   * default takes about four minutes.
   */
  public static void main(String[] args) {
    String chosen =
        args.length > 0
            ? String.join(" ", args)
            : "256:300000 320:200000 384:200000 512:300000 704:150000 1024:600000 1408:60000 2048:50000 2880:30000 4096:30000";
    System.out.println(
        "| Pulses | Dwells of a cell | False tracks | Under, in 100,000 |\n|--:|--:|--:|--:|");
    for (String each : chosen.split(" ", -1)) {
      int pulses = Integer.parseInt(each.substring(0, each.indexOf(':')));
      int dwells = Integer.parseInt(each.substring(each.indexOf(':') + 1)) / CELLS;
      int tracks = falseTracks(pulses, dwells);
      double bound =
          new ChiSquaredDistribution(2.0 * tracks + 2).inverseCumulativeProbability(0.95) / 2;
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,d | %d | %.2f |%n",
          pulses,
          dwells * CELLS,
          tracks,
          1e5 * bound / dwells / CELLS);
    }
  }

  private static int falseTracks(int pulses, int dwells) {
    SplittableRandom seeds = new SplittableRandom(pulses);
    List<SeaClutter> sea =
        Stream.generate(() -> new SeaClutter(seeds.nextLong())).limit(CELLS).toList();
    Starts starts = new Starts();
    LineDetector detector = new LineDetector(new DwellSettings(pulses, 1e-3, 0), starts);
    RadarState state = new RadarState();
    long time = 0;
    for (int dwell = 0; dwell < dwells; dwell++) {
      double[][] cells = sea.stream().map(cell -> cell.next(pulses)).toArray(double[][]::new);
      for (int pulse = 0; pulse < pulses; pulse++) {
        double[] real = new double[CELLS];
        double[] imag = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
          real[cell] = cells[cell][2 * pulse];
          imag[cell] = cells[cell][2 * pulse + 1];
        }
        detector.accept(state, new Echoes("sea", 1000 * time++, 0, real, imag));
      }
    }
    return starts.count;
  }

  private static final class Starts implements SeriesOutput {
    int count;

    @Override
    public void accept(OutputRow row) {
      count += row instanceof TrackRow track && track.starts() ? 1 : 0;
    }
  }
}
