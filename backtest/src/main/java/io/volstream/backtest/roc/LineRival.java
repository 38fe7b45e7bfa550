package io.volstream.backtest.roc;

import io.volstream.file.source.InputException;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.LineSearch;
import io.volstream.radar.RadarState;
import io.volstream.row.DwellRow;
import io.volstream.row.Rejection;
import java.util.List;

/**
 * The line detector. Its statistic here is over its own threshold, so above 1 is a detection at
 * {@code dwell.pfa}.
 */
final class LineRival implements DwellRival {
  private final Scene scene;
  private final double[][] ratios;
  private final double[] thresholds;
  private final LineSearch search = new LineSearch();

  LineRival(Scene scene, double pfa) {
    this.scene = scene;
    int cells = scene.members.size();
    ratios = new double[cells][scene.dwells];
    thresholds = new double[scene.dwells];
    LineDetector detector =
        new LineDetector(new DwellSettings(scene.pulses, pfa, 0), row -> note((DwellRow) row));
    RadarState state = new RadarState();
    for (int pulse = 0; pulse < scene.dwells * scene.pulses; pulse++) {
      double[] real = new double[cells];
      double[] imag = new double[cells];
      for (int cell = 0; cell < cells; cell++) {
        Scene.Member member = scene.members.get(cell);
        real[cell] = scene.sources.get(member.source()).real(scene.place(member, pulse));
        imag[cell] = scene.sources.get(member.source()).imag(scene.place(member, pulse));
      }
      Rejection rejection = detector.accept(state, new Echoes("scene", pulse, 0, real, imag));
      if (rejection != null) {
        throw new InputException(rejection.message());
      }
    }
  }

  private void note(DwellRow row) {
    int dwell = (int) row.sequence() - 1;
    ratios[CellKey.parse(row.key()).cell()][dwell] = row.statistic() / row.threshold();
    thresholds[dwell] = row.threshold();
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
