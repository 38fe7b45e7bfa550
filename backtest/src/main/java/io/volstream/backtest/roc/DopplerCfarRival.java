package io.volstream.backtest.roc;

import io.volstream.radar.LineSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A Doppler filter bank with cell-averaging CFAR in range. Each bin's power is summed over the
 * dwell's frames, and held against its mean in the twelve nearest cells that have clutter alone.
 * The statistic is the largest ratio.
 */
final class DopplerCfarRival implements DwellRival {
  private static final int REFERENCE = 12;

  private final Scene scene;
  private final LineSearch search = new LineSearch();

  /** By member, dwell and bin. */
  private final double[][][] spectra;

  private final int[][] references;

  DopplerCfarRival(Scene scene) {
    this.scene = scene;
    spectra = new double[scene.members.size()][scene.dwells][];
    references = new int[spectra.length][];
    for (int member = 0; member < spectra.length; member++) {
      double[] samples = scene.centred(scene.members.get(member));
      Arrays.setAll(spectra[member], dwell -> spectrum(samples, dwell * scene.pulses));
      references[member] = nearest(member);
    }
  }

  private int[] nearest(int member) {
    return IntStream.range(0, scene.clutterMembers)
        .filter(other -> other != member)
        .boxed()
        .sorted(
            Comparator.comparingInt(other -> Math.abs(scene.range(other) - scene.range(member))))
        .limit(REFERENCE)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private double[] spectrum(double[] samples, int first) {
    double[] sum = new double[LineSearch.FRAME];
    for (int frame = 0; frame < LineSearch.frames(scene.pulses); frame++) {
      sum = MathArrays.ebeAdd(sum, search.spectrum(samples, first + frame * LineSearch.HOP, 1));
    }
    return sum;
  }

  /** A clutter cell's spectrum over the whole file. */
  double[] wholeSpectrum(int cell) {
    return Arrays.stream(spectra[cell]).reduce(MathArrays::ebeAdd).orElseThrow();
  }

  private double largestRatio(double[] spectrum, int member, int dwell) {
    double largest = 0;
    for (int bin = 0; bin < spectrum.length; bin++) {
      double level = Double.MIN_NORMAL;
      for (int other : references[member]) {
        level += spectra[other][dwell][bin] / references[member].length;
      }
      largest = Math.max(largest, spectrum[bin] / level);
    }
    return largest;
  }

  @Override
  public double statistic(int member, int dwell) {
    return largestRatio(spectra[member][dwell], member, dwell);
  }

  @Override
  public double[] tryTargets(int cell, List<Target> targets, double gain) {
    double[] centred = scene.centred(scene.members.get(cell));
    return targets.stream()
        .mapToDouble(
            target ->
                largestRatio(
                    spectrum(target.addedTo(centred, scene.pulses, gain), 0),
                    cell,
                    target.dwell(scene.pulses)))
        .toArray();
  }
}
