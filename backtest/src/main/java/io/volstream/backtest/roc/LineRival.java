package io.volstream.backtest.roc;

import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.LineSearch;
import io.volstream.row.DwellRow;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import java.util.ArrayList;
import java.util.List;

/**
 * The line detector. Its statistic here is over its own threshold, so above 1 is a detection at
 * {@code dwell.pfa}.
 */
final class LineRival implements DwellRival {
  private final Scene scene;
  private final double[][] ratios;
  private final double[] thresholds;
  private final List<TrackRow> tracks = new ArrayList<>();
  private final LineSearch search = new LineSearch();

  LineRival(Scene scene, DwellSettings settings) {
    this.scene = scene;
    ratios = new double[scene.members.size()][scene.dwells];
    thresholds = new double[scene.dwells];
    List<Integer> members = scene.inRange();
    SceneRun run = new SceneRun(scene, members, settings, row -> note(row, members));
    for (int pulse = 0; pulse < scene.dwells * scene.pulses; pulse++) {
      run.accept(run.echoes(pulse, pulse));
    }
  }

  private void note(OutputRow row, List<Integer> members) {
    if (row instanceof TrackRow track) {
      tracks.add(track);
    } else if (row instanceof DwellRow cell) {
      int dwell = (int) cell.sequence() - 1;
      ratios[members.get(CellKey.parse(cell.key()).cell())][dwell] =
          cell.statistic() / cell.threshold();
      thresholds[dwell] = cell.threshold();
    }
  }

  /** The scene's tracks, with the cells of {@link Scene#inRange}. */
  List<TrackRow> tracks() {
    return tracks;
  }

  @Override
  public double statistic(int member, int dwell) {
    return ratios[member][dwell];
  }

  @Override
  public double[] tryTargets(int cell, List<Target> targets, double gain) {
    double[] centred = scene.centred(scene.members.get(cell));
    int frames = LineSearch.frames(scene.pulses);
    return targets.stream()
        .mapToDouble(
            target -> {
              double[] samples = target.addedTo(centred, scene.pulses, gain);
              double[] paths = LineSearch.newPaths();
              for (int frame = 0; frame < frames; frame++) {
                search.extend(paths, samples, frame * LineSearch.HOP);
              }
              return LineSearch.statistic(paths, frames) / thresholds[target.dwell(scene.pulses)];
            })
        .toArray();
  }
}
