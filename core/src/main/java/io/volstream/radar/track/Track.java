package io.volstream.radar.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A target, or a candidate for one while it has no number. */
final class Track {
  /** The gate of a target whose Doppler never changes, in bins to either side. */
  private static final int NARROWEST_GATE = 3;

  private static final int FARTHEST_REACH = 3;

  /** {@link #wander} forgets at the rate of one in so many sightings. */
  private static final int WANDER_SIGHTINGS = 8;

  /** From 1; 0 for a candidate. */
  long number;

  int cell;
  int bin;
  double score;

  /** The dwells since it last had a plot of its own. */
  int unseen;

  /** The mean change of its Doppler from one sighting to the next, in bins. */
  private double wander = 3;

  /** Whether its last plot lay outside its gate. */
  private boolean strayed;

  Track(int cell, int bin) {
    this.cell = cell;
    this.bin = bin;
  }

  boolean hasStarted() {
    return number > 0;
  }

  /**
   * How many bins from its Doppler a line may be its own. A buoy that rides the waves gets a wide
   * gate, and a ship a narrow one.
   */
  double gate() {
    return NARROWEST_GATE + 3 * wander;
  }

  boolean admits(Line line) {
    return line.binsFrom(bin) <= gate();
  }

  /** Whether this is a track, and a line lies just beyond what it would take for its own. */
  boolean resembles(Line line) {
    return hasStarted()
        && Math.abs((long) line.cell() - cell) <= 2
        && line.binsFrom(bin) <= 2 * gate();
  }

  /** How many cells from its own a line may be its own. The target moves on while it is unseen. */
  int reach() {
    return Math.min(1 + unseen / 2, FARTHEST_REACH);
  }

  /**
   * What may be clutter does not lead a track away. It follows no faint line into another cell, and
   * takes a Doppler outside its gate only the second time.
   */
  void moveTo(Plot plot) {
    Line line = plot.line();
    if (hasStarted() && plot.cell() != cell && line.evidence() < Tracker.STEP / 2) {
      return;
    }
    strayed = hasStarted() && !strayed && !admits(line);
    if (!strayed) {
      wander += (line.binsFrom(bin) - wander) / WANDER_SIGHTINGS;
      bin = line.bin();
      unseen = 0;
    }
    cell = plot.cell();
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(number);
    out.writeInt(cell);
    out.writeInt(bin);
    out.writeDouble(score);
    out.writeInt(unseen);
    out.writeDouble(wander);
    out.writeBoolean(strayed);
  }

  static Track read(DataInput in) throws IOException {
    long number = in.readLong();
    Track track = new Track(in.readInt(), in.readInt());
    track.number = number;
    track.score = in.readDouble();
    track.unseen = in.readInt();
    track.wander = in.readDouble();
    track.strayed = in.readBoolean();
    return track;
  }
}
