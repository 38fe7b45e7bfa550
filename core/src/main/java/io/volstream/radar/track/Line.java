package io.volstream.radar.track;

import java.util.function.IntToDoubleFunction;

/**
 * The strongest line of one cell in one dwell.
 *
 * @param bin its Doppler bin, from −128 to 127
 * @param evidence what it adds to a score, before the cap: negative in 49 of 50 dwells of clutter
 * @param evidenceAt the evidence of the strongest line that ends in any given bin
 */
public record Line(
    int cell, int bin, double evidence, Motion motion, IntToDoubleFunction evidenceAt) {
  static final int BINS = 256;

  /** What a line's phase says of its source. */
  public enum Motion {
    MOVING,
    /** A target at rest, or the beginning of an offset. The next dwell will tell. */
    STILL,
    /** A constant that the cell's running mean has yet to take off. */
    OFFSET
  }

  boolean isOffset() {
    return motion == Motion.OFFSET;
  }

  /** The bins between this line and another Doppler, the shorter way round the spectrum. */
  int binsFrom(int other) {
    int apart = Math.floorMod(bin - other, BINS);
    return Math.min(apart, BINS - apart);
  }
}
