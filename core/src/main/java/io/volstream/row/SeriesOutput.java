package io.volstream.row;

/** Receives what the engine makes for one key, in order. A detection follows its forecast. */
public interface SeriesOutput {
  void accept(OutputRow row);

  /** The next {@link ModelRow} reports the refit that starts now. */
  default void refitStarts() {}

  /** A sample was outside {@code session.hours}. */
  default void filtered() {}

  /** Whether baskets want this key's moves. */
  default boolean wantsMoves(String key) {
    return false;
  }

  default void moved(Move move) {}
}
