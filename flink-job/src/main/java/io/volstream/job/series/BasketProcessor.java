package io.volstream.job.series;

import io.volstream.basket.BasketOutput;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.engine.Engine;
import io.volstream.settings.Settings;
import io.volstream.wire.RejectRow;

/** Gives the baskets' series to their engines, for the job and a backtest alike. For one thread. */
public final class BasketProcessor {
  private final Engine processor;
  private final SeriesOutput out;

  /** While true, nothing that the engine gives is published. */
  private boolean silent;

  /** A history may have rows under a basket's own name, which are its returns. */
  public BasketProcessor(Settings settings, History history, SeriesOutput out) {
    this.out = out;
    processor = new Engine(settings, history, RejectRow::of, new Gate());
  }

  /** The output for one basket's {@link Book}. The caller stores the state afterwards. */
  public BasketOutput outputOf(String basket, SeriesState state, SeriesStore store) {
    return new Forecasts(basket, state, store);
  }

  private final class Gate implements SeriesOutput {
    @Override
    public void accept(OutputRow row) {
      if (!silent || row instanceof RejectRow) {
        out.accept(row);
      }
    }

    @Override
    public void refitStarts() {
      if (!silent) {
        out.refitStarts();
      }
    }
  }

  private final class Forecasts implements BasketOutput {
    private final String basket;
    private final SeriesState state;
    private final SeriesStore store;
    private final Origin origin;

    Forecasts(String basket, SeriesState state, SeriesStore store) {
      this.basket = basket;
      this.state = state;
      this.store = store;
      origin = new Origin(BasketSettings.PREFIX + basket, 0, 0);
    }

    @Override
    public void sample(long time, double logReturn, boolean history) {
      silent = history;
      processor.accept(state, store, new Input(basket, time, logReturn, 0), origin);
    }

    @Override
    public void night(long time, double logReturn, boolean history) {
      processor
          .engine(basket)
          .night(
              new Input(basket, time, logReturn, 0), started(), store, history ? row -> {} : out);
    }

    @Override
    public void warmed(long time) {
      processor.engine(basket).restate(new Input(basket, time, 0, 0), started(), store, out);
    }

    @Override
    public void reject(long time, double simpleReturn, Rejection why) {
      out.accept(
          RejectRow.of(
              why,
              origin,
              new Input(basket, time, Double.isFinite(simpleReturn) ? simpleReturn : 0, 0)));
      warning(time, why.message());
    }

    @Override
    public void warning(long time, String warning) {
      processor.engine(basket).warn(warning, new Input(basket, time, 0, 0), started(), store, out);
    }

    /** A state must stay new until its first sample, or no history would warm it. */
    private SeriesState started() {
      return state.isNew() ? new SeriesState() : state;
    }
  }
}
