package io.volstream.radar.track;

import io.volstream.row.Extras;
import io.volstream.row.SeriesOutput;
import io.volstream.row.TrackRow;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Page's test along each target's way: S ← S + w·min(evidence, 0.3), kept between 0 and 1. A track
 * starts when S reaches 0.5, so never from one dwell, and ends when S is 0. Page (1954).
 *
 * <p>It holds no radar's state, and counts dwells, not seconds.
 */
public final class Tracker {
  /** The most that one dwell adds to a score. */
  public static final double STEP = 0.3;

  private static final double START = 0.5;
  private static final double CEILING = 1;

  /** The evidence of a dwell in which a track's cell says nothing of it: about that of clutter. */
  private static final double NOTHING = -0.25;

  /**
   * A strong line lends evidence to the bins around it, so a hidden track may be only its shadow.
   * After so many dwells it must be seen again.
   */
  private static final int LONGEST_HIDDEN = 40;

  /** Clutter has about so much less evidence in a few bins than in the best of all. */
  private static final double FEW_BINS = 0.15;

  private final double weight;
  private final RadarGeometry geometry;
  private final SeriesOutput out;

  /** For dwells of so many pulses. */
  public Tracker(int pulses, RadarGeometry geometry, SeriesOutput out) {
    // A spell of clutter, or a fade, lasts through several short dwells, so each counts for less.
    weight = Math.min(1, Math.sqrt(pulses / 1024.0));
    this.geometry = geometry;
    this.out = out;
  }

  /**
   * Takes a dwell, and gives a row for each track.
   *
   * @param lines those of the cells that have a decision
   * @param pulseRate NaN if the dwell's times do not show it
   */
  public void update(
      String radar, Tracks tracks, SortedMap<Integer, Line> lines, long time, double pulseRate) {
    if (!Double.isNaN(pulseRate)) {
      tracks.pulseRate = pulseRate;
    }
    Association association = new Association(tracks.all, lines.values());
    for (Track track : tracks.all) {
      add(track, follow(track, association, lines));
      if (track.hasStarted()) {
        report(radar, tracks, track, time, track.score > 0 ? TrackRow.HELD : TrackRow.ENDED);
      } else if (mayStart(track, association.plotOf(track), tracks)) {
        track.number = ++tracks.lastNumber;
        report(radar, tracks, track, time, TrackRow.STARTED);
      }
    }
    tracks.all.removeIf(track -> track.score == 0);
    for (Plot plot : association.unexplained().toList()) {
      Track candidate = new Track(plot.cell(), plot.line().bin());
      add(candidate, plot.line().evidence());
      tracks.all.add(candidate);
    }
  }

  /** Ends every track, and keeps the count of their numbers. */
  public void endAll(String radar, Tracks tracks, long time) {
    for (Track track : tracks.all) {
      if (track.hasStarted()) {
        track.score = 0;
        report(radar, tracks, track, time, TrackRow.ENDED);
      }
    }
    tracks.all.clear();
  }

  /** A candidate that may be a part of a track's target needs the highest score. */
  private static boolean mayStart(Track candidate, @Nullable Plot plot, Tracks tracks) {
    return candidate.score >= START
        && plot != null
        && plot.line().motion() == Line.Motion.MOVING
        && (candidate.score == CEILING
            || tracks.all.stream().noneMatch(track -> track.resembles(plot.line())));
  }

  private void add(Track track, double evidence) {
    track.score = Math.max(0, Math.min(CEILING, track.score + weight * Math.min(evidence, STEP)));
  }

  /** Moves a track to where it now shows, and returns the dwell's evidence for it. */
  private static double follow(Track track, Association association, Map<Integer, Line> lines) {
    Plot plot = association.plotOf(track);
    if (plot != null) {
      track.moveTo(plot);
      return plot.line().evidence();
    }
    track.unseen++;
    if (track.hasStarted() && track.unseen <= LONGEST_HIDDEN) {
      // Its own cell comes first, or the other target's shadow would drag it along.
      for (int step : new int[] {0, -1, 1}) {
        Line cover = lines.get(track.cell + step);
        if (cover != null && association.covers(cover, track) && evidenceUnder(cover, track) > 0) {
          track.cell = cover.cell();
          return evidenceUnder(cover, track);
        }
      }
    }
    Line line = lines.get(track.cell);
    return line == null || line.evidence() > 0 ? NOTHING : line.evidence();
  }

  /** The evidence at a track's Doppler, in a cell whose strongest line is another. */
  private static double evidenceUnder(Line cover, Track track) {
    return FEW_BINS
        + IntStream.rangeClosed(track.bin - Plot.SAME_BINS, track.bin + Plot.SAME_BINS)
            .mapToDouble(cover.evidenceAt())
            .max()
            .orElseThrow();
  }

  private void report(String radar, Tracks tracks, Track track, long time, String state) {
    // Adding 0 turns −0 into 0.
    double doppler = (double) track.bin / Line.BINS * tracks.pulseRate + 0.0;
    // A file without a rate has its pulses a second apart, and its Doppler is then not in Hz.
    boolean inHertz = tracks.pulseRate != 0 && tracks.pulseRate != 1;
    double[] extras = {geometry.range(track.cell), inHertz ? geometry.speed(doppler) : Double.NaN};
    out.accept(
        new TrackRow(
            radar,
            track.number,
            time,
            state,
            track.cell,
            doppler,
            track.score,
            new Extras(TrackRow.EXTRAS, extras)));
  }
}
