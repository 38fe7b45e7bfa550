package io.volstream.radar;

import io.volstream.radar.track.Line;
import io.volstream.radar.track.Tracker;
import io.volstream.row.DwellRow;
import io.volstream.row.Extras;
import io.volstream.row.SeriesOutput;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Compares each cell's statistic with the threshold κ·b. The level b follows the median over the
 * radar's cells, which a few targets hardly move, and alarms never feed back into it.
 */
final class DwellDecision {
  /** With fewer decided cells than this, the level is the fixed one. */
  private static final int FEWEST_POOLED = 5;

  /** The level forgets at the rate of one in so many dwells. */
  private static final int LEVEL_DWELLS = 16;

  /** Clutter gives a track some evidence at this rate, and a whole step at a hundredth of it. */
  private static final double EVIDENCE_RATE = 2e-2;

  private final int pulses;
  private final double fixedLevel;
  private final double factor;
  private final double noEvidence;
  private final double wholeStep;
  private final Tracker tracker;

  DwellDecision(DwellSettings settings, Tracker tracker) {
    pulses = settings.pulses();
    fixedLevel = DwellThresholds.level(pulses);
    factor = DwellThresholds.factor(pulses, settings.pfa());
    noEvidence = DwellThresholds.factor(pulses, EVIDENCE_RATE);
    wholeStep = DwellThresholds.factor(pulses, EVIDENCE_RATE / 100);
    this.tracker = tracker;
  }

  /** Gives the rows of the dwell that ends, in the order of the cells, and then the tracks'. */
  void decide(
      String radar, RadarState state, ToDoubleFunction<RangeCell> statistic, SeriesOutput out) {
    Map<Integer, RangeCell> cells = new TreeMap<>(state.cells);
    double[] statistics = cells.values().stream().mapToDouble(statistic).toArray();
    double level = level(state, statistics);
    double threshold = factor * level;
    DoubleUnaryOperator evidence =
        each -> Tracker.STEP * (each / level - noEvidence) / (wholeStep - noEvidence);
    SortedMap<Integer, Line> lines = new TreeMap<>();
    long span = state.time - state.firstTime;
    double rate = span == 0 ? Double.NaN : 1e6 * (state.position - 1) / (double) span;
    state.dwells++;
    int next = 0;
    for (Map.Entry<Integer, RangeCell> entry : cells.entrySet()) {
      RangeCell cell = entry.getValue();
      double own = statistics[next++];
      double doppler = 0;
      if (own > 0) {
        // A cell that came as samples is a radar of its own, though its key may give its number.
        int number =
            entry.getKey() == CellKey.SINGLE
                ? Math.max(0, CellKey.parse(radar).cell())
                : entry.getKey();
        Line line = cell.line(number, LineSearch.frames(pulses), evidence);
        lines.put(number, line);
        doppler = span > 0 ? (double) line.bin() / LineSearch.FRAME * rate : 0;
      }
      int missing = pulses - cell.present();
      double[] extras = {
        missing == 0 ? Double.NaN : missing, rate, cell.isStuck() ? 1 : Double.NaN
      };
      out.accept(
          new DwellRow(
              new CellKey(radar, entry.getKey()).text(),
              state.time,
              state.dwells,
              own,
              threshold,
              own > threshold,
              doppler,
              new Extras(DwellRow.EXTRAS, extras)));
    }
    tracker.update(radar, state.tracks, lines, state.time, rate);
  }

  private double level(RadarState state, double[] statistics) {
    double[] decided = Arrays.stream(statistics).filter(each -> each > 0).toArray();
    if (decided.length < FEWEST_POOLED) {
      return fixedLevel;
    }
    state.pooled = Math.min(state.pooled + 1, LEVEL_DWELLS);
    state.level += (new Median().evaluate(decided) - state.level) / state.pooled;
    return state.level;
  }
}
