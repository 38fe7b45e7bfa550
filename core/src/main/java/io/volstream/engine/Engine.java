package io.volstream.engine;

import io.volstream.basket.BasketOutput;
import io.volstream.basket.Book;
import io.volstream.basket.Contribution;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.FeedState;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.LineDetector;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Origin;
import io.volstream.row.Refusal;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything between a sample and its rows: a key's settings and history, the pipeline, the baskets
 * and the line detector. The job, the operator, the SQL function and a backtest all call it, which
 * is why they give the same bytes. They keep the states, and it keeps none. For one thread.
 */
public final class Engine {
  private static final String STARTS_AGAIN =
      "the key starts again without its window, open bar and waiting samples: it now has another input.kind, bars.interval or covariates";

  private final Settings settings;
  private final KeySettings groups;

  /** One for each group of keys, made when the first of them comes. */
  private final @Nullable SeriesEngine[] pipelines;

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
    this.settings = settings;
    this.groups = KeySettings.from(settings);
    this.pipelines = new SeriesEngine[groups.all().size()];
    this.history = history;
    this.rejects = rejects;
    this.baskets = BasketSettings.from(settings);
    this.toBaskets = toBaskets;
    this.out = tap(out, false);
  }

  /** For a caller that gives it no sample of a basket's member. */
  public Engine(Settings settings, Warmup history, Refusal.Form rejects, SeriesOutput out) {
    this(settings, history, rejects, out, contribution -> {});
  }

  private SeriesOutput tap(SeriesOutput next, boolean ofHistory) {
    return baskets.isEmpty() ? next : new MemberTap(baskets, next, ofHistory, toBaskets);
  }

  /** Returns whether the sample was used, and neither rejected nor filtered. */
  public boolean accept(SeriesState state, SeriesStore store, Input input, Origin origin) {
    Rejection rejection = baskets.checkKey(input.key());
    if (rejection != null) {
      reject(rejection, origin, input);
    }
    return rejection == null && accept(state, store, input, origin, out);
  }

  /** Rejects go to the engine's own output, whatever the one for the results is. */
  boolean accept(
      SeriesState state, SeriesStore store, Input input, Origin origin, SeriesOutput results) {
    SeriesEngine engine = pipeline(input.key());
    boolean wasNew = state.isNew();
    // An unusable first sample must leave the key new, and its warm-up to the next one.
    Rejection rejection = wasNew ? engine.check(input) : null;
    if (rejection == null) {
      // A history that has warmed the key once is out of date by the time of a reset.
      if (wasNew || (engine.restartIfAsked(state, store, input, results) && !state.feed.warmed)) {
        warmUp(engine, state, store, input, results);
      }
      rejection = engine.take(state, store, input, origin, results);
    }
    if (rejection == null) {
      state.feed.accepted(origin.topic(), origin.partition());
    } else if (rejection.equals(Rejection.OUTSIDE_HOURS)) {
      results.filtered();
    } else {
      reject(explained(rejection, state.feed, origin), origin, input);
    }
    return rejection == null;
  }

  void reject(Rejection why, Origin origin, Input sample) {
    out.accept(rejects.of(why, origin, sample));
  }

  /** The output for one basket's {@link Book}. The caller stores the state afterwards. */
  public BasketOutput basket(String name, SeriesState state, SeriesStore store) {
    return new BasketSeries(this, name, state, store, out);
  }

  /**
   * A line detector that reports to this engine's output. It reports no sample that is unusable in
   * itself: those must go on to {@link #accept}, even where the line detector runs alone.
   *
   * @param alone whether no cell goes through the pipeline, whose clock would reject it as well
   */
  public LineDetector lineDetector(boolean alone) {
    return new LineDetector(
        DwellSettings.from(settings).orElseThrow(),
        out,
        (why, origin, pulse) -> {
          if (alone || pulse.firstCell() != CellKey.SINGLE) {
            reject(
                why,
                origin,
                new Input(pulse.radar(), pulse.time(), pulse.real()[0], pulse.imag()[0]));
          }
        });
  }

  /** Whether a sample asks for its key to start afresh. */
  public boolean resets(Input sample) {
    return pipeline(sample.key()).resets(sample);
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
    pipeline(key).flush(key, state, store, out);
  }

  /** Whether the key's settings still make the kind of rows that its state holds. */
  public boolean canContinue(String key, SeriesState state) {
    return pipeline(key).canContinue(state);
  }

  /**
   * Says that a key cannot continue. It then starts again with a new state, as any new key does.
   */
  public void warnOfNewStart(Input at) {
    pipeline(at.key()).warn(STARTS_AGAIN, at, new SeriesState(), new ArrayStore(), out);
  }

  SeriesEngine pipeline(String key) {
    int group = groups.indexOf(key);
    SeriesEngine pipeline = pipelines[group];
    if (pipeline == null) {
      pipeline = new SeriesEngine(EngineSettings.from(groups.all().get(group)), this::reject);
      pipelines[group] = pipeline;
    }
    return pipeline;
  }

  /**
   * Runs the key's history from before its first sample, and publishes only the last model of it. A
   * key that has expired passes over a history that has nothing newer than its last sample.
   */
  private void warmUp(
      SeriesEngine engine,
      SeriesState state,
      SeriesStore store,
      Input first,
      SeriesOutput results) {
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
        reject(rejection, row.origin(), row.sample());
      }
    }
    state.feed.warmed = true;
    if (state.hasPending()) {
      engine.flushBefore(first.time(), first.key(), state, store, silent);
    }
    Optional.ofNullable(last.get()).ifPresent(results::accept);
  }
}
