package io.volstream.backtest.roc;

import io.volstream.detect.Detector;
import io.volstream.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One detector on one file: a statistic of the residuals of a {@link ClutterRun}. */
final class DetectorTrial {
  private final Statistic statistic;
  private final ClutterRun run;
  private final Clutter clutter;
  private final List<Target> targets;

  /** The statistic of every scored pulse of the clutter alone, ascending. */
  private final double[] alone;

  DetectorTrial(
      Statistic statistic, ClutterRun run, Clutter clutter, List<Target> targets, int first) {
    this.statistic = statistic;
    this.run = run;
    this.clutter = clutter;
    this.targets = targets;
    alone =
        IntStream.range(first, clutter.size())
            .mapToDouble(pulse -> statistic.of(run.power, pulse, run.pValue[pulse]))
            .sorted()
            .toArray();
  }

  double threshold(double pfa) {
    return threshold(alone, pfa);
  }

  /** The lowest threshold that no more than this share of the statistics exceed. */
  static double threshold(double[] ascending, double pfa) {
    return ascending[ascending.length - 1 - (int) (pfa * ascending.length)];
  }

  double realisedPfa(double threshold) {
    return share(alone, threshold);
  }

  /** The share of the statistics that exceed a threshold. */
  static double share(double[] statistics, double threshold) {
    return (double) Arrays.stream(statistics).filter(each -> each > threshold).count()
        / statistics.length;
  }

  /**
   * The statistic by age and target. Each target is tried alone, from the model's state at its
   * onset. Its echo enters the mean, the variance and the reference pulses, but no refit.
   *
   * @param gain the targets' root mean square amplitude
   * @param cap the statistic beyond which a model censors a sample; infinite for none
   */
  double[][] tryTargets(double gain, int pulses, double cap) {
    double[][] statistics = new double[pulses][targets.size()];
    double[] power = new double[Statistic.REFERENCE + pulses];
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      Model model = run.models.get(i);
      double[] filter = run.filters.get(i).clone();
      // I and Q, then two zeros that a model with bounds reads as no bounds.
      double[] row = new double[4];
      System.arraycopy(
          run.power, target.onset() - Statistic.REFERENCE, power, 0, Statistic.REFERENCE);
      for (int age = 0; age < pulses; age++) {
        target.echo(clutter, gain, age, row);
        double residual = Math.hypot(row[0] - filter[Model.MEAN], row[1] - filter[Model.MEAN_IMAG]);
        double score = Model.score(residual, filter[Model.VOLATILITY]);
        int pulse = Statistic.REFERENCE + age;
        power[pulse] = residual * residual;
        statistics[age][i] = statistic.of(power, pulse, model.innovation().pValue(score));
        if (statistic == Statistic.MODEL && statistics[age][i] > cap) {
          Detector.censor(row, true, filter, model.innovation().threshold(-cap) / score);
        }
        model.advance(filter, row);
      }
    }
    return statistics;
  }
}
