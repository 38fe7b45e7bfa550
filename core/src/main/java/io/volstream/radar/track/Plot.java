package io.volstream.radar.track;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * One echo in one dwell: the lines of neighbouring cells that stand out at the same Doppler.
 *
 * @param line the strongest of them
 * @param weight the sum of their evidence
 * @param moment the same, with each term times its cell's distance from the first
 */
record Plot(Line line, int firstCell, int lastCell, double weight, double moment) {
  /** Lines that are at most so many bins apart have the same Doppler. */
  static final int SAME_BINS = 2;

  /** The lines are in the order of their cells, and so are the plots. */
  static List<Plot> gather(Collection<Line> lines) {
    List<Plot> plots = new ArrayList<>();
    for (Line line : lines) {
      if (line.evidence() > 0) {
        int last = plots.size() - 1;
        if (last >= 0 && plots.get(last).goesOnIn(line)) {
          plots.set(last, plots.get(last).with(line));
        } else {
          plots.add(new Plot(line, line.cell(), line.cell(), line.evidence(), 0));
        }
      }
    }
    return plots;
  }

  private boolean goesOnIn(Line next) {
    return next.cell() - 1 == lastCell
        && next.isOffset() == line.isOffset()
        && next.binsFrom(line.bin()) <= SAME_BINS;
  }

  private Plot with(Line next) {
    return new Plot(
        next.evidence() > line.evidence() ? next : line,
        firstCell,
        next.cell(),
        weight + next.evidence(),
        moment + next.evidence() * (next.cell() - firstCell));
  }

  /** The cell at its centre. A strong target's line is as clear in the cells beside its own. */
  int cell() {
    return firstCell + (int) Math.round(moment / weight);
  }

  /** 0 for a cell of its own. */
  long cellsFrom(int cell) {
    return Math.max(0, Math.max((long) firstCell - cell, (long) cell - lastCell));
  }
}
