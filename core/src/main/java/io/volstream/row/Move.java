package io.volstream.row;

/**
 * One step of a series through time, as its baskets see it: a return, or the reason why there is
 * none.
 *
 * @param time a return's own time; for the other kinds, the time up to which no return will come
 * @param change the log return, or the change of a level; 0 for a first price or a reset
 * @param history whether it comes from the series' warm-up
 */
public record Move(String key, long time, Kind kind, double change, Quote quote, boolean history) {
  /** The time of a move that says nothing of how far its series has come. */
  public static final long NO_TIME = Long.MIN_VALUE;

  /** Unaligned checkpoints hold the ordinals, so add at the end. */
  public enum Kind {
    RETURN,
    FIRST_PRICE,
    /** A return over a hole in the data. */
    GAP,
    /** A return over a night or a weekend. */
    NIGHT,
    RESET,
    /** No step, but the key's last figures, for a basket that has just taken it up. */
    QUOTE
  }

  public Move(String key, long time, Kind kind, double change, Quote quote) {
    this(key, time, kind, change, quote, false);
  }
}
