package io.volstream.backtest.roc;

import io.volstream.backtest.roc.Point.Curve;
import io.volstream.detect.DetectorSettings;
import io.volstream.file.source.InputException;
import io.volstream.model.ModelSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.LineSearch;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Measures three detectors dwell by dwell, on real targets and on steady ones that it adds. Each
 * gets the threshold that gives the wanted false alarm rate on the scene's clutter.
 *
 * @param band the added targets' Doppler is uniform over the band that holds this share of the
 *     clutter's power
 */
public record DwellStudy(Settings settings, double scrDb, double band, int targets, long seed) {
  /** The steps that {@link #run} reports: preparing and measuring each detector, and the tracks. */
  public static final int STEPS = 7;

  /** A target that is tracked costs about as much as so many that last for one dwell. */
  private static final int TARGETS_PER_TRACK = 100;

  /** The curves, the line detector's points at its own threshold, and its tracks' scores. */
  public record Findings(List<Point> points, List<Point> nominal, TrackTable tracks) {}

  public Findings run(Scene scene, Runnable step) {
    EngineSettings engine =
        EngineSettings.from(
            settings
                .withDefaults(Map.of(ModelSettings.MEAN, "ar"))
                .with(DetectorSettings.CENSOR, "false"));
    int firstDwell =
        (engine.windowMin() + Statistic.REFERENCE + DwellRival.LEAD) / scene.pulses + 1;
    if (scene.dwells <= firstDwell) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "each cell needs %,d pulses or more, to fit a model and then see a dwell",
              (firstDwell + 1L) * scene.pulses));
    }
    DwellSettings dwell = new DwellSettings(scene.pulses, settings.get(DwellSettings.PFA), 0);
    LineRival lines = new LineRival(scene, dwell);
    Trials line = new Trials("line", lines, scene);
    step.run();
    DopplerCfarRival cfar = new DopplerCfarRival(scene);
    step.run();
    List<List<Target>> drawn = draw(scene, cfar, firstDwell);
    SampleRival perSample = new SampleRival(scene, engine, drawn);
    step.run();
    List<Point> points = new ArrayList<>();
    for (Trials trials :
        List.of(
            line,
            new Trials("per-sample", perSample, scene),
            new Trials("doppler-cfar", cfar, scene))) {
      points.addAll(measure(trials, drawn));
      step.run();
    }
    List<Point> nominal =
        new ArrayList<>(List.of(line.point(Curve.SCR, scrDb, line.added(drawn, scrDb), 1)));
    if (line.real.length > 0) {
      nominal.add(line.point(Curve.TARGET, Double.NaN, line.real, 1));
    }
    TrackStudy study = new TrackStudy(scene, dwell);
    TrackTable.Score added =
        study.added(Math.max(1, targets / TARGETS_PER_TRACK), scrDb, drawn, new Well19937c(seed));
    step.run();
    return new Findings(
        points,
        nominal,
        new TrackTable(
            scene, study.named(lines.tracks()), added, study.falseTracks(lines.tracks())));
  }

  private List<Point> measure(Trials trials, List<List<Target>> drawn) {
    double pfa = settings.get(DwellSettings.PFA);
    List<Point> points = new ArrayList<>();
    DoubleStream.concat(
            IntStream.rangeClosed(-4, 4).mapToDouble(i -> 5.0 * i), DoubleStream.of(scrDb))
        .distinct()
        .sorted()
        .forEach(
            db ->
                points.add(
                    trials.point(Curve.SCR, db, trials.added(drawn, db), trials.threshold(pfa))));
    double[] thresholds =
        DoubleStream.concat(
                Arrays.stream(Study.RATES).filter(rate -> rate * trials.alone.length >= 1),
                DoubleStream.of(pfa))
            .sorted()
            .map(trials::threshold)
            .distinct()
            .toArray();
    double[] added = trials.added(drawn, scrDb);
    for (double threshold : thresholds) {
      points.add(trials.point(Curve.PFA, scrDb, added, threshold));
      if (trials.real.length > 0) {
        points.add(trials.point(Curve.TARGET, Double.NaN, trials.real, threshold));
      }
    }
    return points;
  }

  /** Swerling I targets for each real clutter cell, in the order of their onsets. */
  private List<List<Target>> draw(Scene scene, DopplerCfarRival spectra, int firstDwell) {
    RandomGenerator random = new Well19937c(seed);
    List<List<Target>> drawn = new ArrayList<>();
    for (int cell = 0; cell < scene.realClutter; cell++) {
      int[] bins = occupiedBins(spectra.wholeSpectrum(cell));
      int count = (targets + cell) / scene.realClutter;
      List<Target> own = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int dwell =
            firstDwell + (int) ((i + random.nextDouble()) / count * (scene.dwells - firstDwell));
        double bin = bins[random.nextInt(bins.length)] + random.nextDouble() - 0.5;
        own.add(
            new Target(
                dwell * scene.pulses - DwellRival.LEAD,
                Math.sqrt(-Math.log1p(-random.nextDouble())),
                2 * Math.PI * random.nextDouble(),
                2 * Math.PI * bin / LineSearch.FRAME));
      }
      drawn.add(own);
    }
    return drawn;
  }

  /**
   * The occupied bandwidth: going round from the weakest bin, it leaves out as much power on each
   * side.
   */
  private int[] occupiedBins(double[] spectrum) {
    int weakest = new ArrayRealVector(spectrum).getMinIndex();
    double total = StatUtils.sum(spectrum);
    double outside = (1 - band) / 2 * total;
    IntStream.Builder bins = IntStream.builder();
    double below = 0;
    for (int i = 0; i < spectrum.length; i++) {
      int bin = (weakest + i) % spectrum.length;
      if (below + spectrum[bin] >= outside && below <= total - outside) {
        bins.add(bin);
      }
      below += spectrum[bin];
    }
    return bins.build().toArray();
  }

  /** One detector's statistics on a scene. */
  private static final class Trials {
    /** Of the clutter and of the real targets, ascending. */
    final double[] alone;

    final double[] real;
    private final String name;
    private final DwellRival rival;
    private final Scene scene;

    Trials(String name, DwellRival rival, Scene scene) {
      this.name = name;
      this.rival = rival;
      this.scene = scene;
      alone = statistics(0, scene.clutterMembers);
      real = statistics(scene.clutterMembers, scene.members.size());
    }

    private double[] statistics(int first, int end) {
      return IntStream.range(first * scene.dwells, end * scene.dwells)
          .mapToDouble(i -> rival.statistic(i / scene.dwells, i % scene.dwells))
          .sorted()
          .toArray();
    }

    double threshold(double pfa) {
      return DetectorTrial.threshold(alone, pfa);
    }

    double[] added(List<List<Target>> drawn, double decibels) {
      return IntStream.range(0, drawn.size())
          .mapToObj(
              cell ->
                  rival.tryTargets(
                      cell,
                      drawn.get(cell),
                      Math.sqrt(scene.sources.get(cell).power() * Math.pow(10, decibels / 10))))
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }

    Point point(Curve curve, double decibels, double[] withTargets, double threshold) {
      return new Point(
          curve,
          name,
          decibels,
          DetectorTrial.share(alone, threshold),
          scene.pulses,
          DetectorTrial.share(withTargets, threshold));
    }
  }
}
