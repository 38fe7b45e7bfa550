package io.volstream.engine;

import io.volstream.position.Positions;
import io.volstream.row.Move;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import java.util.function.Consumer;

/**
 * Passes an engine's output on, and sends each member's moves to the baskets.
 *
 * @param anyKey whether a key that is no member may become one at any moment, and so keeps a quote
 */
record MemberTap(
    Positions positions, boolean anyKey, SeriesOutput next, boolean history, Consumer<Move> baskets)
    implements SeriesOutput {
  @Override
  public void accept(OutputRow row) {
    next.accept(row);
  }

  @Override
  public boolean wantsMoves(String key) {
    return anyKey || positions.isMember(key);
  }

  @Override
  public void moved(Move move) {
    if (positions.isMember(move.key())) {
      baskets.accept(
          history
              ? new Move(move.key(), move.time(), move.kind(), move.change(), move.quote(), true)
              : move);
    }
  }

  @Override
  public void refitStarts() {
    next.refitStarts();
  }

  @Override
  public void filtered() {
    next.filtered();
  }
}
