package io.volstream.engine;

import io.volstream.basket.Contribution;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.row.ForecastRow;
import io.volstream.row.Move;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import java.util.function.Consumer;

/** Passes an engine's output on, and sends each member's moves to its baskets. */
record MemberTap(
    BasketSettings settings, SeriesOutput next, boolean history, Consumer<Contribution> baskets)
    implements SeriesOutput {
  @Override
  public void accept(OutputRow row) {
    next.accept(row);
    if (row instanceof ForecastRow forecast && !forecast.has(ForecastRow.GAP)) {
      // The baskets have had the return that a correction replaces.
      double more = forecast.value() - forecast.extras().get(ForecastRow.REPLACES, 0);
      send(new Move(row.key(), forecast.time(), Move.Kind.RETURN, more));
    }
  }

  @Override
  public void noReturn(Move move) {
    send(move);
  }

  private void send(Move move) {
    for (String basket : settings.holding(move.key())) {
      baskets.accept(new Contribution(basket, move, history));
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
