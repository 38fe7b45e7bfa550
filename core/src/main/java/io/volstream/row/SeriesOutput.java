package io.volstream.row;

/** Receives what the engine makes for one key, in order. A detection follows its forecast. */
public interface SeriesOutput {
  void accept(OutputRow row);

  /** The next {@link ModelRow} reports the refit that starts now. */
  default void refitStarts() {}

  /** A sample was outside {@code session.hours}. */
  default void filtered() {}

  /** The key has moved on without a return, which its baskets need to know. */
  default void noReturn(Move move) {}
}
