package io.volstream.backtest;

import io.volstream.engine.Engine;
import io.volstream.engine.Warmup;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.PulseInput;
import io.volstream.radar.RadarState;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;

/**
 * Runs the line detector beside a backtest of the engine, and routes the samples as the job does.
 */
public final class DwellBacktest {
  private final Backtest backtest;
  private final LineDetector detector;
  private final boolean needsModels;
  private final Map<String, RadarState> radars = new LinkedHashMap<>();
  private final Queue<OutputRow> made = new ArrayDeque<>();

  /** If {@code needsModels} is false, usable samples go to the line detector alone. */
  public DwellBacktest(Settings settings, boolean needsModels, Backtest backtest) {
    this.backtest = backtest;
    this.needsModels = needsModels;
    detector =
        new Engine(settings, Warmup.NONE, RejectRow::of, made::add).lineDetector(!needsModels);
  }

  /** Takes a single cell. */
  public void add(Input sample, Origin origin) throws InterruptedException {
    Echoes echoes = Echoes.of(sample);
    boolean usable = echoes.isUsable(0) && InputCheck.checkKey(sample.key()) == null;
    if (usable) {
      detect(echoes, origin);
    }
    if (needsModels || !usable) {
      backtest.add(sample, origin);
    }
  }

  public void add(PulseInput pulse, Origin origin) throws InterruptedException {
    Echoes echoes = pulse.echoes(pulse.value().length);
    boolean usable =
        Times.isInRange(pulse.time())
            && InputCheck.checkKey(echoes.sample(echoes.size() - 1).key()) == null;
    if (usable) {
      detect(echoes, origin);
    }
    for (int i = 0; i < echoes.size(); i++) {
      if (needsModels || !usable || !echoes.isUsable(i)) {
        backtest.add(echoes.sample(i), origin);
      }
    }
  }

  private void detect(Echoes echoes, Origin origin) throws InterruptedException {
    detector.accept(
        radars.computeIfAbsent(echoes.radar(), unused -> new RadarState()), echoes, origin);
    passOn();
  }

  private void passOn() throws InterruptedException {
    while (!made.isEmpty()) {
      backtest.pass(made.remove());
    }
  }

  /** Ends the line detector's input. */
  public void finish() throws InterruptedException {
    radars.forEach(detector::flush);
    passOn();
  }
}
