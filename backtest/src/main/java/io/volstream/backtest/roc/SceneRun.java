package io.volstream.backtest.roc;

import io.volstream.file.source.InputException;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import java.util.List;

/** The line detector on some members of a scene, which are its cells from 0. */
final class SceneRun {
  private final Scene scene;
  private final List<Scene.Member> members;
  private final LineDetector detector;
  private final RadarState state = new RadarState();

  SceneRun(Scene scene, List<Integer> members, DwellSettings settings, SeriesOutput out) {
    this.scene = scene;
    this.members = members.stream().map(scene.members::get).toList();
    detector = new LineDetector(settings, out);
  }

  /** One pulse of the scene, in arrays to which the caller may add a target. */
  Echoes echoes(int pulse, long time) {
    double[] real = new double[members.size()];
    double[] imag = new double[members.size()];
    for (int cell = 0; cell < real.length; cell++) {
      Scene.Member member = members.get(cell);
      real[cell] = scene.sources.get(member.source()).real(scene.place(member, pulse));
      imag[cell] = scene.sources.get(member.source()).imag(scene.place(member, pulse));
    }
    return new Echoes("scene", time, 0, real, imag);
  }

  void accept(Echoes echoes) {
    Rejection rejection = detector.accept(state, echoes);
    if (rejection != null) {
      throw new InputException(rejection.message());
    }
  }
}
