package io.volstream.row;

/**
 * One step of a series through time, as its baskets see it: a return, or the reason why there is
 * none.
 *
 * @param time a return's own time; for the other kinds, the time up to which no return will come
 * @param logReturn for a gap or a night, the return that is left out; 0 for a first price or a
 *     reset
 */
public record Move(String key, long time, Kind kind, double logReturn) {
  /** The time of a move that says nothing of how far its series has come. */
  public static final long NO_TIME = Long.MIN_VALUE;

  /** Unaligned checkpoints hold the ordinals, so add at the end. */
  public enum Kind {
    RETURN,
    FIRST_PRICE,
    GAP,
    NIGHT,
    RESET
  }
}
