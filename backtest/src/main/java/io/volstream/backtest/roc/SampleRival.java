package io.volstream.backtest.roc;

import io.volstream.pipeline.plan.EngineSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The per-sample detector, by the smallest p-value in a dwell. No refit sees an added target, which
 * favours it.
 */
final class SampleRival implements DwellRival {
  private final Scene scene;
  private final int first;
  private final List<ClutterRun> runs = new ArrayList<>();

  /** The targets are those of each real clutter cell. */
  SampleRival(Scene scene, EngineSettings settings, List<List<Target>> targets) {
    this.scene = scene;
    first = settings.windowMin();
    for (int cell = 0; cell < scene.sources.size(); cell++) {
      runs.add(
          new ClutterRun(
              settings,
              scene.sources.get(cell),
              cell < targets.size() ? targets.get(cell) : List.of()));
    }
  }

  @Override
  public double statistic(int member, int dwell) {
    Scene.Member cell = scene.members.get(member);
    return IntStream.range(dwell * scene.pulses, (dwell + 1) * scene.pulses)
        .map(pulse -> scene.place(cell, pulse))
        .filter(place -> place >= first)
        .mapToDouble(place -> -runs.get(cell.source()).pValue[place])
        .max()
        .orElse(-1);
  }

  @Override
  public double[] tryTargets(int cell, List<Target> targets, double gain) {
    Clutter clutter = scene.sources.get(cell);
    double[][] byAge =
        new DetectorTrial(Statistic.MODEL, runs.get(cell), clutter, targets, clutter.size())
            .tryTargets(gain, LEAD + scene.pulses, Double.POSITIVE_INFINITY);
    return IntStream.range(0, targets.size())
        .mapToDouble(
            target ->
                Arrays.stream(byAge, LEAD, byAge.length)
                    .mapToDouble(age -> age[target])
                    .max()
                    .orElseThrow())
        .toArray();
  }
}
