package io.volstream.backtest.score;

import io.volstream.row.ForecastRow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes a key's forecasts on one step late, and leaves out each that the next one replaces. */
public final class Uncorrected {
  private final Consumer<ForecastRow> next;
  private @Nullable ForecastRow last;

  public Uncorrected(Consumer<ForecastRow> next) {
    this.next = next;
  }

  public void add(ForecastRow row) {
    if (!row.has(ForecastRow.REPLACES)) {
      flush();
    }
    last = row;
  }

  /** Passes the last one on. */
  public void flush() {
    if (last != null) {
      next.accept(last);
      last = null;
    }
  }
}
