package io.volstream.backtest.roc;

import io.volstream.backtest.roc.Point.Curve;
import io.volstream.detect.DetectorSettings;
import io.volstream.file.source.InputException;
import io.volstream.model.ModelSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures eight detectors on the same clutter and the same targets. Each gets the threshold that
 * gives the wanted false alarm rate on this very clutter, so none gains by missing that rate.
 *
 * @param scrDb the signal-to-clutter ratio of the curves that do not vary it
 * @param pulses how long a target lasts
 */
public record Study(Settings settings, double scrDb, int pulses, int targets, long seed) {
  /** The steps that {@link #run} reports: four runs of the engine, and eight detectors. */
  public static final int STEPS = 12;

  /** The curve against age goes at least this far. */
  private static final int OLDEST = 50;

  /** Fewer false alarms than this place a threshold too roughly. */
  private static final int FEWEST_ALARMS = 10;

  /** The false alarm rates of the curves against Pfa. */
  static final double[] RATES = {1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2, 1e-1};

  /** The points of every curve, detector by detector. */
  public List<Point> run(Clutter clutter, Runnable step) {
    EngineSettings engine = EngineSettings.from(settings);
    int first = engine.windowMin() + Statistic.REFERENCE;
    int ages = Math.max(pulses, OLDEST);
    long needed =
        first + Math.max(ages + 1, (long) Math.ceil(FEWEST_ALARMS / engine.detector().pfa()));
    if (clutter.size() < needed) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the file has %,d samples, and %,d are needed to fit a model and then see %d false alarms; use more, or raise detector.pfa",
              clutter.size(),
              needed,
              FEWEST_ALARMS));
    }
    List<Target> drawn = Target.draw(targets, first, clutter.size() - ages, seed);
    List<Point> points = new ArrayList<>();
    for (String mean : List.of("constant", "ar")) {
      String suffix = mean.equals("ar") ? "+ar" : "";
      ClutterRun gaussian = runEngine("gaussian", mean, clutter, drawn);
      step.run();
      ClutterRun student = runEngine("student-t", mean, clutter, drawn);
      step.run();
      List<String> names = List.of("gaussian", "student-t", "ca-cfar", "os-cfar");
      List<Statistic> statistics =
          List.of(Statistic.MODEL, Statistic.MODEL, Statistic.CELL_AVERAGING, Statistic.ORDERED);
      for (int i = 0; i < names.size(); i++) {
        DetectorTrial trial =
            new DetectorTrial(
                statistics.get(i), i == 0 ? gaussian : student, clutter, drawn, first);
        points.addAll(measure(names.get(i) + suffix, trial, clutter, clutter.size() - first));
        step.run();
      }
    }
    return points;
  }

  private ClutterRun runEngine(
      String distribution, String mean, Clutter clutter, List<Target> drawn) {
    Settings variant =
        settings
            .with(ModelSettings.DISTRIBUTION, distribution)
            .with(ModelSettings.MEAN, mean)
            .with(DetectorSettings.CENSOR, "false");
    return new ClutterRun(EngineSettings.from(variant), clutter, drawn);
  }

  private List<Point> measure(String name, DetectorTrial trial, Clutter clutter, int scored) {
    EngineSettings engine = EngineSettings.from(settings);
    double threshold = trial.threshold(engine.detector().pfa());
    double pfa = trial.realisedPfa(threshold);
    boolean censor = engine.detector().censor();
    double cap = censor ? threshold : Double.POSITIVE_INFINITY;
    double unit = Math.sqrt(clutter.power());
    List<Point> points = new ArrayList<>();

    DoubleStream grid = IntStream.rangeClosed(-8, 8).mapToDouble(i -> 2.5 * i);
    for (double db :
        DoubleStream.concat(grid, DoubleStream.of(scrDb)).distinct().sorted().toArray()) {
      double pd = pd(trial.tryTargets(unit * gain(db), pulses, cap), threshold);
      points.add(new Point(Curve.SCR, name, db, pfa, pulses, pd));
    }
    for (double rate : RATES) {
      if (rate * scored >= FEWEST_ALARMS) {
        double other = trial.threshold(rate);
        double pd = pd(trial.tryTargets(unit * gain(scrDb), pulses, censor ? other : cap), other);
        points.add(new Point(Curve.PFA, name, scrDb, trial.realisedPfa(other), pulses, pd));
      }
    }
    double[][] byAge = trial.tryTargets(unit * gain(scrDb), Math.max(pulses, OLDEST), cap);
    for (int age = 0; age < byAge.length; age++) {
      points.add(
          new Point(
              Curve.AGE, name, scrDb, pfa, age + 1, DetectorTrial.share(byAge[age], threshold)));
    }
    return points;
  }

  private static double gain(double decibels) {
    return Math.pow(10, decibels / 20);
  }

  /** The share of all the targets' pulses that are detected. */
  private static double pd(double[][] byAge, double threshold) {
    return DetectorTrial.share(
        Arrays.stream(byAge).flatMapToDouble(Arrays::stream).toArray(), threshold);
  }
}
