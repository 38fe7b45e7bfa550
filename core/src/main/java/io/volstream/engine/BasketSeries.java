package io.volstream.engine;

import static java.util.Objects.requireNonNull;

import io.volstream.basket.BasketOutput;
import io.volstream.model.cap.OutlierCap;
import io.volstream.pipeline.factor.Members;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one basket's series through the pipeline.
 *
 * <p>A basket from the state formats 1 and 2, or with rows under its name in the history, has a
 * window of its own returns. It goes on with that until it has enough samples over what its members
 * imply.
 */
public final class BasketSeries implements BasketOutput {
  private static final SeriesOutput UNPUBLISHED = row -> {};

  private final Engine engine;
  private final SeriesEngine pipeline;
  private final EngineSettings settings;
  private final String name;
  private final SeriesState state;
  private final SeriesStore store;
  private final SeriesOutput out;
  private final Origin origin;
  private final int every;
  private final boolean contributionsOfMoney;
  private final boolean contributionsOfWeights;

  /** The samples for the next window, while the present one holds the basket's own returns. */
  private @Nullable List<Double> nextWindow;

  private @Nullable ForecastRow last;

  BasketSeries(
      Engine engine,
      Group group,
      String name,
      SeriesState state,
      SeriesStore store,
      SeriesOutput out) {
    this.engine = engine;
    this.pipeline = group.pipeline(InputKind.RETURNS);
    this.settings = group.settings;
    this.name = name;
    this.state = state;
    this.store = store;
    this.out = out;
    origin = new Origin(BasketSettings.PREFIX + name, 0, 0);
    every = settings.values().get(BasketSettings.EVERY);
    contributionsOfMoney = BasketSettings.hasContributions(settings.values(), true);
    contributionsOfWeights = BasketSettings.hasContributions(settings.values(), false);
  }

  /** Says that the window holds the basket's own returns. */
  public void keepOwnPast() {
    nextWindow = state.isNew() ? null : new ArrayList<>();
  }

  @Override
  public void sample(Sample sample) {
    Input input = at(sample.time(), sample.value());
    if (state.isNew() && !sample.money()) {
      engine.warmUp(pipeline, state, store, input, out);
      keepOwnPast();
    }
    Members members = sample.members();
    if (nextWindow != null && (nextWindow.size() >= settings.windowMin() || sample.money())) {
      pipeline.replaceWindow(
          name, nextWindow.stream().mapToDouble(Double::doubleValue).toArray(), state, store);
      nextWindow = null;
    } else if (nextWindow != null && members.ofSample() > 0 && !sample.gap()) {
      nextWindow.add(
          Math.max(
              -OutlierCap.OUTLIER,
              Math.min(OutlierCap.OUTLIER, sample.value() / members.ofSample())));
    }
    SeriesOutput results = sample.history() ? UNPUBLISHED : out;
    pipeline.basket(
        input, sample.gap(), members, nextWindow != null, state, store, new KeepingLast(results));
    ForecastRow row = requireNonNull(last);
    if (row.sequence() % every == 0
        && !Double.isNaN(row.nextVolatility() + members.next())
        && (sample.money() ? contributionsOfMoney : contributionsOfWeights)) {
      results.accept(
          new ContributionsRow(
              name,
              row.time(),
              row.sequence(),
              Collections.emptySortedMap(),
              sample.shares().apply(row.nextVolatility())));
    }
  }

  /** Passes the rows on, and keeps the last forecast. */
  private final class KeepingLast implements SeriesOutput {
    private final SeriesOutput next;

    KeepingLast(SeriesOutput next) {
      this.next = next;
    }

    @Override
    public void accept(OutputRow row) {
      last = row instanceof ForecastRow forecast ? forecast : last;
      next.accept(row);
    }

    @Override
    public void refitStarts() {
      next.refitStarts();
    }
  }

  /**
   * The last forecast, with what it would have said of the samples to come under other holdings.
   */
  public Optional<ForecastRow> restated(long now, Members members) {
    ForecastRow ahead =
        pipeline.lookAhead(
            at(state.price.seen ? state.price.time : now, state.price.value),
            members,
            nextWindow == null ? state.copy() : new SeriesState(),
            store);
    ForecastRow own = Objects.requireNonNullElse(last, ahead);
    return Optional.of(
            new ForecastRow(
                name,
                own.time(),
                state.window.sequence(),
                own.value(),
                0,
                own.mean(),
                own.deviation(),
                own.volatility(),
                own.threshold(),
                own.pValue(),
                own.detected(),
                ahead.nextMean(),
                ahead.nextVolatility(),
                ahead.nextThreshold(),
                own.modelVersion(),
                ahead.extras()))
        .filter(row -> !Double.isNaN(row.nextVolatility()));
  }

  @Override
  public void warmed(long time) {
    pipeline.restate(at(time, 0), started(), store, out);
  }

  @Override
  public void reject(long time, double gain, Rejection why) {
    engine.reject(why, origin, at(time, Double.isFinite(gain) ? gain : 0));
  }

  @Override
  public void warning(long time, String warning) {
    pipeline.warn(warning, at(time, 0), started(), store, out);
  }

  private Input at(long time, double value) {
    return new Input(name, time, value, 0);
  }

  /** A state must stay new until its first sample, or no history would warm it. */
  private SeriesState started() {
    return state.isNew() ? new SeriesState() : state;
  }

  public void write(DataOutput stored) throws IOException {
    stored.writeInt(nextWindow == null ? -1 : nextWindow.size());
    for (double value : Objects.requireNonNullElse(nextWindow, List.<Double>of())) {
      stored.writeDouble(value);
    }
  }

  public void read(DataInput in) throws IOException {
    int size = in.readInt();
    List<Double> values = new ArrayList<>();
    while (values.size() < size) {
      values.add(in.readDouble());
    }
    nextWindow = size < 0 ? null : values;
  }
}
