package io.volstream.engine;

import io.volstream.basket.BasketOutput;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;

/** Takes one basket's series through the pipeline. A history may have rows under its name. */
final class BasketSeries implements BasketOutput {
  private static final SeriesOutput UNPUBLISHED = row -> {};

  private final Engine engine;
  private final String name;
  private final SeriesState state;
  private final SeriesStore store;
  private final SeriesOutput out;
  private final Origin origin;

  BasketSeries(Engine engine, String name, SeriesState state, SeriesStore store, SeriesOutput out) {
    this.engine = engine;
    this.name = name;
    this.state = state;
    this.store = store;
    this.out = out;
    origin = new Origin(BasketSettings.PREFIX + name, 0, 0);
  }

  @Override
  public void sample(long time, double logReturn, boolean history) {
    engine.accept(state, store, at(time, logReturn), origin, history ? UNPUBLISHED : out);
  }

  @Override
  public void night(long time, double logReturn, boolean history) {
    engine
        .pipeline(name, state)
        .night(at(time, logReturn), started(), store, history ? UNPUBLISHED : out);
  }

  @Override
  public void warmed(long time) {
    engine.pipeline(name, state).restate(at(time, 0), started(), store, out);
  }

  @Override
  public void reject(long time, double simpleReturn, Rejection why) {
    engine.reject(why, origin, at(time, Double.isFinite(simpleReturn) ? simpleReturn : 0));
    warning(time, why.message());
  }

  @Override
  public void warning(long time, String warning) {
    engine.pipeline(name, state).warn(warning, at(time, 0), started(), store, out);
  }

  private Input at(long time, double value) {
    return new Input(name, time, value, 0);
  }

  /** A state must stay new until its first sample, or no history would warm it. */
  private SeriesState started() {
    return state.isNew() ? new SeriesState() : state;
  }
}
