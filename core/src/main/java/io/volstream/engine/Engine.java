package io.volstream.engine;

import io.volstream.pipeline.plan.KeySettings;
import io.volstream.row.Refusal;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.basket.Contribution;
import io.volstream.row.ModelRow;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.row.SeriesOutput;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.pipeline.state.FeedState;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Gives each sample to the engine of its key's settings, after that key's history. The keyed step,
 * the SQL function and a backtest all go through it, which is why they give the same bytes. For one
 * thread.
 */
public final class Engine {
  private final KeySettings groups;
  private final List<SeriesEngine> engines;
  private final Warmup history;
  private final Refusal.Form rejects;
  private final BasketSettings baskets;
  private final Consumer<Contribution> toBaskets;
  private final SeriesOutput out;

  /** The output gets every row, rejects too, whichever topics are switched off. */
  public Engine(
      Settings settings,
      Warmup history,
      Refusal.Form rejects,
      SeriesOutput out,
      Consumer<Contribution> toBaskets) {
    this(settings, history, rejects, out, BasketSettings.from(settings), toBaskets);
  }

  /** For samples that go into no basket, as a basket's own do. */
  public Engine(
      Settings settings, Warmup history, Refusal.Form rejects, SeriesOutput out) {
    this(settings, history, rejects, out, BasketSettings.NONE, contribution -> {});
  }

  private Engine(
      Settings settings,
      Warmup history,
      Refusal.Form rejects,
      SeriesOutput out,
      BasketSettings baskets,
      Consumer<Contribution> toBaskets) {
    this.groups = KeySettings.from(settings);
    HeldSamples.Rejects<Input> late =
        (why, origin, sample) -> out.accept(rejects.of(why, origin, sample));
    this.engines = groups.engines().stream().map(own -> new SeriesEngine(own, late)).toList();
    this.history = history;
    this.rejects = rejects;
    this.baskets = baskets;
    this.toBaskets = toBaskets;
    this.out = tap(out, false);
  }

  private SeriesOutput tap(SeriesOutput next, boolean ofHistory) {
    return baskets.isEmpty() ? next : new MemberTap(baskets, next, ofHistory, toBaskets);
  }

  /** Returns whether the sample was used, and neither rejected nor filtered. */
  public boolean accept(SeriesState state, SeriesStore store, Input input, Origin origin) {
    SeriesEngine engine = engine(input.key());
    boolean wasNew = state.isNew();
    Rejection rejection = baskets.checkKey(input.key());
    // An unusable first sample must leave the key new, and its warm-up to the next one.
    if (rejection == null && wasNew) {
      rejection = engine.check(input);
    }
    if (rejection == null) {
      // A history that has warmed the key once is out of date by the time of a reset.
      if (wasNew || (engine.restartIfAsked(state, store, input, out) && !state.feed.warmed)) {
        warmUp(engine, state, store, input);
      }
      rejection = engine.take(state, store, input, origin, out);
    }
    if (rejection == null) {
      state.feed.accepted(origin.topic(), origin.partition());
    } else if (rejection.equals(Rejection.OUTSIDE_HOURS)) {
      out.filtered();
    } else {
      out.accept(rejects.of(explained(rejection, state.feed, origin), origin, input));
    }
    return rejection == null;
  }

  public boolean hasHistory(String key) {
    return !history.before(key, Long.MAX_VALUE).isEmpty();
  }

  /** The likeliest cause of late samples is a key that comes from two partitions. */
  private static Rejection explained(Rejection rejection, FeedState feed, Origin origin) {
    String other = feed.otherThan(origin.topic(), origin.partition());
    return other == null || !rejection.reason().equals("late")
        ? rejection
        : new Rejection(
            "late",
            rejection.message()
                + ". This key "
                + Origin.inTwoPartitions(
                    other, FeedState.name(origin.topic(), origin.partition())));
  }

  /** Releases the key's waiting samples and its open bar. */
  public void flush(String key, SeriesState state, SeriesStore store) {
    engine(key).flush(key, state, store, out);
  }

  /** Whether the key's settings still make the kind of rows that its state holds. */
  public boolean canContinue(String key, SeriesState state) {
    return engine(key).canContinue(state);
  }

  public void warn(String warning, Input at, SeriesState state, SeriesStore store) {
    engine(at.key()).warn(warning, at, state, store, out);
  }

  public SeriesEngine engine(String key) {
    return engines.get(groups.indexOf(key));
  }

  /**
   * Runs the key's history from before its first sample, and publishes only the last model of it. A
   * key that has expired passes over a history that has nothing newer than its last sample.
   */
  private void warmUp(SeriesEngine engine, SeriesState state, SeriesStore store, Input first) {
    List<Warmup.Earlier> earlier = history.before(first.key(), first.time());
    if (earlier.stream().noneMatch(row -> row.sample().time() > state.feed.expiredAt())) {
      return;
    }
    AtomicReference<ModelRow> last = new AtomicReference<>();
    SeriesOutput silent =
        tap(
            row -> {
              if (row instanceof ModelRow model) {
                last.set(model);
              }
            },
            true);
    for (Warmup.Earlier row : earlier) {
      engine.restartIfAsked(state, store, row.sample(), silent);
      Rejection rejection = engine.take(state, store, row.sample(), row.origin(), silent);
      if (rejection != null && !rejection.equals(Rejection.OUTSIDE_HOURS)) {
        out.accept(rejects.of(rejection, row.origin(), row.sample()));
      }
    }
    state.feed.warmed = true;
    if (state.hasPending()) {
      engine.flushBefore(first.time(), first.key(), state, store, silent);
    }
    Optional.ofNullable(last.get()).ifPresent(out::accept);
  }
}
