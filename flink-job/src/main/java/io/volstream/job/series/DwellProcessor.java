package io.volstream.job.series;

import io.volstream.configuration.TopicSettings;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.SeriesOutput;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.engine.Engine;
import io.volstream.settings.Settings;
import io.volstream.wire.RejectRow;

/**
 * Gives pulses and single cells to the line detector. The job and a backtest both go through it.
 * For one thread.
 *
 * <p>It reports no sample that is unusable in itself. Those go on to the {@link Engine},
 * which rejects them, even where the line detector runs alone.
 */
public final class DwellProcessor {
  private final LineDetector detector;
  private final boolean alone;
  private final SeriesOutput out;

  public DwellProcessor(Settings settings, SeriesOutput out) {
    detector = new LineDetector(DwellSettings.from(settings).orElseThrow(), out, this::reject);
    alone = !TopicSettings.from(settings).needsModels();
    this.out = out;
  }

  /** Returns whether the echoes were used, and not rejected. */
  public boolean accept(RadarState state, Echoes echoes, Origin origin) {
    Rejection rejection = detector.accept(state, echoes, origin);
    if (rejection != null) {
      reject(rejection, origin, echoes);
    }
    return rejection == null;
  }

  private void reject(Rejection why, Origin origin, Echoes echoes) {
    // A single cell has the same clock in the engine, which would report it a second time.
    if (alone || echoes.firstCell() != CellKey.SINGLE) {
      Input first = new Input(echoes.radar(), echoes.time(), echoes.real()[0], echoes.imag()[0]);
      out.accept(RejectRow.of(why, origin, first));
    }
  }

  public void flush(String radar, RadarState state) {
    detector.flush(radar, state);
  }
}
