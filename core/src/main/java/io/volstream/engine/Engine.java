package io.volstream.engine;

import io.volstream.basket.Backlog;
import io.volstream.basket.BasketOutput;
import io.volstream.basket.Baskets;
import io.volstream.calendar.Calendar;
import io.volstream.pipeline.forecast.Knowledge;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.FeedState;
import io.volstream.pipeline.state.KindState;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.position.Positions;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.LineDetector;
import io.volstream.risk.Horizon;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Move;
import io.volstream.row.Origin;
import io.volstream.row.Quote;
import io.volstream.row.Refusal;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  /**
   * One for each group's keys and then for each one's baskets, made when the first of them comes.
   */
  private final @Nullable Group[] made;

  private final KeyStart start;
  private final HeldSamples<Input> held;
  private final Refusal.Form rejects;
  private final Positions positions;
  private final boolean anyKeyMayJoin;
  private final Knowledge known;
  private final Consumer<Move> toBaskets;
  private final SeriesOutput out;

  /** The output gets every row, rejects too, whichever topics are switched off. */
  public Engine(
      Settings settings,
      Warmup history,
      Schedule schedule,
      Refusal.Form rejects,
      SeriesOutput out,
      Consumer<Move> toBaskets) {
    this.settings = settings;
    this.groups = KeySettings.from(settings);
    this.made = new Group[2 * groups.all().size()];
    this.start = new KeyStart(history, this::reject);
    this.held = new HeldSamples<>(Input::write, Input::read, this::reject, 0, "");
    this.rejects = rejects;
    this.positions = schedule.positions();
    this.anyKeyMayJoin = BasketSettings.mayChange(settings);
    this.known =
        new Knowledge(
            schedule.calendar(), BasketSettings.areOn(settings) ? horizons(groups) : List.of());
    this.toBaskets = toBaskets;
    this.out = tap(out, false);
  }

  /** Without baskets. */
  public Engine(
      Settings settings,
      Warmup history,
      Calendar calendar,
      Refusal.Form rejects,
      SeriesOutput out) {
    this(settings, history, new Schedule(calendar, new Positions()), rejects, out, move -> {});
  }

  /** Without a calendar either. */
  public Engine(Settings settings, Warmup history, Refusal.Form rejects, SeriesOutput out) {
    this(settings, history, new Calendar(), rejects, out);
  }

  /** The labels of all groups' horizons, in the order in which a member's quote has them. */
  private static List<String> horizons(KeySettings groups) {
    return groups.engines().stream()
        .flatMap(engine -> engine.risk().horizons().stream())
        .map(Horizon::label)
        .distinct()
        .sorted()
        .toList();
  }

  private SeriesOutput tap(SeriesOutput next, boolean ofHistory) {
    return BasketSettings.areOn(settings)
        ? new MemberTap(positions, anyKeyMayJoin, next, ofHistory, toBaskets)
        : next;
  }

  /** Returns whether the sample was used, and neither rejected nor filtered. */
  public boolean accept(SeriesState state, SeriesStore store, Input input, Origin origin) {
    if (positions.basket(input.key()) != null) {
      reject(
          new Rejection(
              "basket-name", "the key is the name of a basket; give the basket another name"),
          origin,
          input);
      return false;
    }
    return accept(state, store, input, origin, out);
  }

  private boolean accept(
      SeriesState state, SeriesStore store, Input input, Origin origin, SeriesOutput results) {
    Group group = group(input.key());
    if (!state.kind.waiting.isEmpty() && (group.kindOf(state) != InputKind.AUTO || resets(input))) {
      release(input.key(), state, store, KindRule.guess(state.kind), results);
    }
    if (!state.rowMeaning.isEmpty()) {
      group.pipeline(state).restartIfAsked(state, store, input, results);
    }
    InputKind kind = group.kindOf(state);
    if (kind == InputKind.AUTO) {
      return await(group, state, store, input, origin, results);
    }
    InputKind shown = KindRule.review(state.kind, kind, input);
    if (shown != kind && KindRule.mayChange(state.kind, kind, shown) && group.takes(shown)) {
      String warning = "the key starts afresh, since its values turn out to be " + shown.describe();
      KindState seen = state.kind;
      group.pipeline(kind).restart(warning, input, state, store, results);
      state.kind = seen;
      state.feed.warmed = true;

      return take(group.pipeline(shown), state, store, input, origin, results);
    }
    boolean used = take(group.pipeline(kind), state, store, input, origin, results);
    // A model with a mean can take a level, so values that were called returns may have one.
    boolean allowed = kind == InputKind.RETURNS && group.settings.model().hasMean();
    if (shown != kind && !allowed && !state.kind.warned) {
      state.kind.warned = true;
      group.pipeline(kind).warn(KindRule.contradiction(kind, shown), input, state, store, results);
    }
    return used;
  }

  /** Holds one of a key's first samples, and releases them all once their kind is known. */
  private boolean await(
      Group group,
      SeriesState state,
      SeriesStore store,
      Input input,
      Origin origin,
      SeriesOutput results) {
    Rejection rejection =
        group.pipeline(input.imag() == 0 ? InputKind.RETURNS : InputKind.IQ).check(input);
    if (rejection != null) {
      reject(rejection, origin, input);
      return false;
    }
    InputKind ofHistory =
        state.kind.waiting.isEmpty() ? start.kindBefore(state, input) : InputKind.AUTO;
    InputKind ofSamples = KindRule.find(state.kind, input);
    state.kind.waiting =
        Stream.concat(state.kind.waiting.stream(), Stream.of(held.pack(input, origin))).toList();
    if (ofHistory != InputKind.AUTO || ofSamples != InputKind.AUTO) {
      state.kind.startBlock();
      release(
          input.key(), state, store, ofHistory == InputKind.AUTO ? ofSamples : ofHistory, results);
    }
    return true;
  }

  /** Takes the samples that have waited, as being of this kind unless the settings now give one. */
  private void release(
      String key, SeriesState state, SeriesStore store, InputKind found, SeriesOutput results) {
    Group group = group(key);
    boolean auto = group.settings.kind() == InputKind.AUTO;
    SeriesEngine pipeline = group.pipeline(auto ? found : group.settings.kind());
    List<byte[]> waiting = state.kind.waiting;
    state.kind.waiting = List.of();
    state.kind.found = auto;
    state.kind.unreported = auto;
    for (byte[] sample : waiting) {
      held.unpack(
          key, sample, (input, origin) -> take(pipeline, state, store, input, origin, results));
    }
  }

  private boolean take(
      SeriesEngine pipeline,
      SeriesState state,
      SeriesStore store,
      Input input,
      Origin origin,
      SeriesOutput results) {
    boolean isNew = state.rowMeaning.isEmpty();
    // An unusable first sample must leave the key new, and its warm-up to the next one.
    Rejection rejection = isNew ? pipeline.check(input) : null;
    if (rejection == null) {
      if (isNew) {
        warmUp(pipeline, state, store, input, results);
      }
      rejection = pipeline.take(state, store, input, origin, results);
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

  /** The output for one basket's book. The caller stores the state afterwards. */
  public BasketSeries basket(String name, SeriesState state, SeriesStore store) {
    int index = groups.indexOf(name);
    Group group =
        group(groups.all().size() + index, () -> BasketSettings.ofEngine(groups.all().get(index)));
    return new BasketSeries(this, group, name, state, store, out);
  }

  /** Every basket. The function gives one that begins its output, which {@link #basket} makes. */
  public Baskets baskets(Backlog backlog, Function<String, BasketOutput> outputs) {
    return new Baskets(positions, known.horizons(), backlog, outputs);
  }

  /** The same with all state in plain memory, for running without Flink. */
  public Baskets basketsInMemory() {
    Baskets baskets = new MemoryBaskets(this).all();
    baskets.adoptAll();
    return baskets;
  }

  /** Sends the baskets a key's last figures, if it has any. */
  public void quote(String key, SeriesState state) {
    Quote quote = state.price.quote;
    if (quote != null) {
      toBaskets.accept(new Move(key, state.price.time, Move.Kind.QUOTE, 0, quote));
    }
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
    Group group = group(sample.key());
    boolean complex = group.settings.kind() == InputKind.AUTO && sample.imag() != 0;
    return group.pipeline(complex ? InputKind.IQ : group.settings.kind()).resets(sample);
  }

  public boolean hasHistory(String key) {
    return !start.history().before(key, Long.MAX_VALUE).isEmpty();
  }

  /**
   * The last forecast that a key's whole history gives. It changes no state, and reports nothing.
   */
  public Optional<ForecastRow> preview(String key) {
    List<Warmup.Earlier> rows = start.history().before(key, Long.MAX_VALUE);
    if (rows.isEmpty() || positions.basket(key) != null) {
      return Optional.empty();
    }
    HeldSamples.Rejects<Input> unreported = (why, origin, sample) -> {};
    Group group = new Group(group(key).settings.values(), known, unreported);
    InputKind given = group.settings.kind();
    AtomicReference<ForecastRow> last = new AtomicReference<>();
    new KeyStart(start.history(), unreported)
        .run(
            group.pipeline(given == InputKind.AUTO ? KeyStart.kindOf(rows) : given),
            new SeriesState(),
            new ArrayStore(),
            rows,
            Long.MAX_VALUE,
            keepingLast(ForecastRow.class, last));
    return Optional.ofNullable(last.get());
  }

  private static <R> SeriesOutput keepingLast(Class<R> type, AtomicReference<R> last) {
    return row -> {
      if (type.isInstance(row)) {
        last.set(type.cast(row));
      }
    };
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
    if (!state.kind.waiting.isEmpty()) {
      release(key, state, store, KindRule.guess(state.kind), out);
    }
    if (!state.isNew()) {
      pipeline(key, state).flush(key, state, store, out);
    }
  }

  /** Whether the key's settings still make the kind of rows that its state holds. */
  public boolean canContinue(String key, SeriesState state) {
    return pipeline(key, state).canContinue(state);
  }

  /**
   * Says that a key cannot continue. It then starts again with a new state, as any new key does.
   */
  public void warnOfNewStart(Input at) {
    SeriesState fresh = new SeriesState();
    pipeline(at.key(), fresh).warn(STARTS_AGAIN, at, fresh, new ArrayStore(), out);
  }

  SeriesEngine pipeline(String key, SeriesState state) {
    return group(key).pipeline(state);
  }

  private Group group(String key) {
    int index = groups.indexOf(key);
    Group group = made[index];
    return group == null ? group(index, () -> groups.all().get(index)) : group;
  }

  private Group group(int index, Supplier<Settings> values) {
    Group group = made[index];
    if (group == null) {
      group = new Group(values.get(), known, this::reject);
      made[index] = group;
    }
    return group;
  }

  /** Runs the key's history, and publishes only the last model of it. */
  void warmUp(
      SeriesEngine pipeline,
      SeriesState state,
      SeriesStore store,
      Input first,
      SeriesOutput results) {
    List<Warmup.Earlier> rows = start.rows(state, first);
    if (rows.isEmpty()) {
      return;
    }
    KindState kind = state.kind;
    if (kind.found
        && rows.size() >= KindRule.MOST_WAITING
        && KeyStart.kindOf(rows).isDifferenced() != pipeline.kind().isDifferenced()) {
      String warning = "the history is left out, since it holds %s and the feed %s";
      pipeline.warn(
          warning.formatted(Setting.word(KeyStart.kindOf(rows)), Setting.word(pipeline.kind())),
          first,
          state,
          store,
          results);
      return;
    }
    AtomicReference<ModelRow> last = new AtomicReference<>();
    state.kind = new KindState();
    start.run(
        pipeline, state, store, rows, first.time(), tap(keepingLast(ModelRow.class, last), true));
    state.kind = kind;
    ModelRow model = last.get();
    if (model != null) {
      results.accept(kind.unreported ? KindRule.report(model, pipeline.kind()) : model);
      kind.unreported = false;
    }
  }
}
