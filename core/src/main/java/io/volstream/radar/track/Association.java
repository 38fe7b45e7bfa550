package io.volstream.radar.track;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a dwell's plots belongs to which track. Each has at most one of the other, and
 * tracks choose before candidates do.
 */
final class Association {
  private record Pair(Track track, Plot plot) {
    /** Nearness in Doppler counts most. A faint plot, or a track that has faded, comes later. */
    double cost() {
      return plot.line().binsFrom(track.bin) / track.gate()
          + 0.25 * (double) plot.cellsFrom(track.cell)
          - Math.min(plot.line().evidence() / Tracker.STEP, 1)
          + (track.unseen > 0 ? 0.5 : 0);
    }
  }

  private final List<Plot> plots;
  private final TreeMap<Long, Plot> byCell = new TreeMap<>();
  private final Map<Track, Plot> own = new HashMap<>();
  private final Set<Plot> taken = new HashSet<>();

  /** The lines are in the order of their cells. */
  Association(List<Track> tracks, Collection<Line> lines) {
    plots = Plot.gather(lines);
    for (Plot plot : plots) {
      for (long cell = plot.firstCell(); cell <= plot.lastCell(); cell++) {
        byCell.put(cell, plot);
      }
    }
    List<Track> started = tracks.stream().filter(Track::hasStarted).toList();
    pair(started);
    started.forEach(this::takeSpill);
    pair(tracks.stream().filter(track -> !track.hasStarted()).toList());
  }

  /**
   * A plot in a track's gate may lie in a neighbouring cell. A track that finds none takes that of
   * its own cell whatever the Doppler, which a wave can change by any amount within a dwell.
   */
  private void pair(List<Track> tracks) {
    List<Pair> pairs = new ArrayList<>();
    for (Track track : tracks) {
      near(track.cell, track.reach())
          .filter(plot -> track.admits(plot.line()))
          .forEach(plot -> pairs.add(new Pair(track, plot)));
    }
    pairs.sort(Comparator.comparingDouble(Pair::cost));
    for (Track track : tracks) {
      near(track.cell, 0).forEach(plot -> pairs.add(new Pair(track, plot)));
    }
    for (Pair pair : pairs) {
      if (!own.containsKey(pair.track) && isFree(pair.plot)) {
        own.put(pair.track, pair.plot);
        taken.add(pair.plot);
      }
    }
  }

  /** The plots in a track's gate that join its own without a gap are more of the same target. */
  private void takeSpill(Track track) {
    Plot plot = own.get(track);
    if (plot == null) {
      return;
    }
    for (int step : new int[] {-1, 1}) {
      long cell = plot.firstCell();
      Plot next = plot;
      while (next != null && next.line().binsFrom(plot.line().bin()) <= track.gate()) {
        taken.add(next);
        cell += step;
        next = byCell.get(cell);
      }
    }
  }

  private Stream<Plot> near(long cell, int reach) {
    return byCell.subMap(cell - reach, true, cell + reach, true).values().stream().distinct();
  }

  private boolean isFree(Plot plot) {
    return !plot.line().isOffset() && !taken.contains(plot);
  }

  @Nullable Plot plotOf(Track track) {
    return own.get(track);
  }

  /** Whether a cell's line is something other than a track, and so may hide it. */
  boolean covers(Line line, Track track) {
    Plot plot = byCell.get((long) line.cell());
    return plot != null && !isFree(plot) && (line.isOffset() || !track.admits(line));
  }

  /** The plots that nothing explains. */
  Stream<Plot> unexplained() {
    return plots.stream().filter(this::isFree);
  }
}
