package io.volstream.pipeline.sample;

import io.volstream.model.RowLayout;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.pipeline.state.Leap;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Move;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Times;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a key's inputs into its series: it checks them, orders them, and makes bars and returns.
 */
public final class Sampler {
  /** The most samples of one key that may wait for {@code input.max-delay}. */
  public static final int MAX_WAITING = 100_000;

  /** Receives the series. */
  public interface Receiver {
    /** The warning for a row that corrects the one before it. */
    String REPLACED = "a row comes again with another value, and replaces the first";

    /**
     * The next sample.
     *
     * @param row may be changed, and is filled again afterwards
     */
    void sample(double[] row, SampleFacts facts);

    void warn(long time, String warning);

    /** A return that spans a gap, and so stays out of the window. */
    void gap(double[] row, SampleFacts facts);

    /**
     * The state has gone back to before the row of this time; so many rows must leave the window.
     */
    default void takeBack(long time, long rows) {}

    /** A price that has none before it, and so gives no return. */
    default void firstPrice(long time) {}
  }

  private final SamplingSettings settings;
  private final RowLayout layout;
  private final Receiver receiver;
  private final InputCheck check;
  private final Bars bars;
  private final Emitter emitter;
  private final HeldSamples<Input> held;
  private final double[] row;
  private final double[] details = PriceDetails.plain();

  public Sampler(
      SamplingSettings settings,
      RowLayout layout,
      Receiver receiver,
      HeldSamples.Rejects<Input> rejects) {
    this.held =
        new HeldSamples<>(
            Input::write, Input::read, rejects, settings.maxDelay(), "this key has passed");
    this.settings = settings;
    this.layout = layout;
    this.receiver = receiver;
    this.check = new InputCheck(settings.kind(), layout);
    this.bars = new Bars(settings);
    this.emitter = new Emitter(settings, receiver);
    this.row = new double[layout.width()];
  }

  public @Nullable Rejection check(Input input) {
    Rejection rejection = check.read(input, row);
    return rejection == null ? PriceDetails.read(settings, input, details) : rejection;
  }

  /** Whether an input can be used, and asks for its key to start afresh. */
  public boolean resets(Input input) {
    return !settings.reset().isEmpty()
        && input.extras().getOrDefault(settings.reset(), 0.0) != 0
        && check(input) == null;
  }

  /**
   * The time that a reset reports to the key's baskets. A daily price has no return on the day of
   * its reset, so that day has passed. Any other series reports {@link Move#NO_TIME}.
   */
  public long passedByReset(SeriesState state, long time) {
    return settings.kind().isDifferenced() && settings.barInterval() == 0 && isDaily(state)
        ? time
        : Move.NO_TIME;
  }

  /** Whether the key's samples usually come hours or days apart. */
  public static boolean isDaily(SeriesState state) {
    return Returns.isDaily(state.price);
  }

  /** Takes or holds an input and returns null, or says why it cannot be used. */
  public @Nullable Rejection accept(
      SeriesState state, SeriesStore store, Input input, Origin origin) {
    Rejection rejection = check(input);
    if (rejection != null) {
      return rejection;
    }
    KeyClock clock = state.clock;
    long time = input.time();
    boolean filtered = settings.hours().excludes(time);
    if (filtered && details[PriceDetails.ADJUSTMENT] == 1) {
      return Rejection.OUTSIDE_HOURS;
    }
    KeyClock.Verdict verdict = held.judge(input.key(), clock, time, input, origin);
    if (verdict == KeyClock.Verdict.BACK) {
      goBack(input.key(), state, store, time);
      return accept(state, store, input, origin);
    } else if (verdict != KeyClock.Verdict.IN_TIME) {
      return verdict == KeyClock.Verdict.LATE ? held.late(clock, time) : null;
    }
    // A split that comes before the open must still count, so its row goes on without a value.
    row[0] = filtered ? Double.NaN : row[0];
    if (clock.waiting >= MAX_WAITING
        && time - settings.maxDelay() < WaitingRoom.earliestTime(store)) {
      return new Rejection(
          "too-many-waiting",
          MAX_WAITING + " samples of this key are waiting already; lower input.max-delay");
    }
    clock.advance(time, settings.maxDelay());
    if (clock.waiting == 0 && time <= clock.floor()) {
      release(state, time);
    } else {
      WaitingRoom.add(clock, store, time, row, details);
      releaseUpTo(state, store, clock.floor());
    }
    return filtered ? Rejection.OUTSIDE_HOURS : null;
  }

  /**
   * Releases the waiting samples, and the open bar unless a sample at the time {@code next} belongs
   * to it. Samples from before what was released are late from now on.
   */
  public void flush(String key, SeriesState state, SeriesStore store, long next) {
    KeyClock clock = state.clock;
    if (clock.trustsHeld()) {
      goBack(key, state, store, clock.now());
    }
    held.rejectAll(key, clock);
    releaseUpTo(state, store, clock.now());
    clock.closeBefore(clock.now());
    if (state.bar.ticks > 0 && state.bar.end <= next) {
      clock.closeBefore(state.bar.end);
      closeBar(state);
    }
  }

  /** Passes on a sample that is already in order, and is a return. */
  public void pass(SeriesState state, long time, double value, boolean gap) {
    Arrays.fill(row, 0);
    row[0] = value;
    emitter.pass(state, time, row, gap);
  }

  /** Lays out anew the waiting samples and the open bar, which were stored with other columns. */
  public void convert(SeriesState state, SeriesStore store, RowLayout stored) {
    state.bar.row = layout.convert(state.bar.row, stored);
    WaitingRoom.rewrite(
        state.clock, store, stored.width(), waiting -> layout.convert(waiting, stored));
  }

  private void goBack(String key, SeriesState state, SeriesStore store, long time) {
    held.goBack(
        key,
        state.clock,
        time,
        (leap, right) -> undo(state, store, leap, right),
        (input, origin) -> {
          Rejection why = accept(state, store, input, origin);
          if (why != null && !why.equals(Rejection.OUTSIDE_HOURS)) {
            held.rejects().reject(why, origin, input);
          }
        });
  }

  /** Brings what is dated beyond a leap back to a right time inside it. */
  private void undo(SeriesState state, SeriesStore store, Leap leap, long time) {
    KeyClock clock = state.clock;
    receiver.warn(
        time,
        "the key's clock went back from %s to %s, because the times from %s on were wrong"
            .formatted(Times.format(clock.now()), Times.format(time), Times.format(leap.to())));
    WaitingRoom.redate(clock, store, waiting -> leap.redate(waiting, time));
    long lastRight = leap.lastRightTime(time);
    if (settings.barInterval() > 0) {
      lastRight = bars.goBack(state.bar, leap, time, state.price.time);
    }
    if (state.price.time > lastRight) {
      state.price.time = lastRight;
      state.price.afterNight = false;
    }
  }

  private void releaseUpTo(SeriesState state, SeriesStore store, long limit) {
    while (state.clock.waiting > 0 && WaitingRoom.earliestTime(store) <= limit) {
      release(state, WaitingRoom.remove(state.clock, store, row, details));
    }
    if (state.bar.ticks > 0 && state.bar.end <= limit) {
      closeBar(state);
    }
  }

  /** Passes {@link #row} on, or adds it to its bar. */
  private void release(SeriesState state, long time) {
    if (state.bar.ticks > 0 && time >= state.bar.end) {
      closeBar(state);
    }
    if (settings.barInterval() == 0 && !Double.isNaN(row[0])) {
      emitter.prepare(state, time, row[0]);
    }
    if (details[PriceDetails.ADJUSTMENT] != 1) {
      adjust(state, time, details[PriceDetails.ADJUSTMENT]);
    }
    if (Double.isNaN(row[0])) {
      return;
    }
    if (settings.barInterval() == 0) {
      emitter.row(state, time, row, details);
    } else {
      bars.add(state.bar, Math.max(time, state.bar.earliest), row, details, state.price);
    }
  }

  private void adjust(SeriesState state, long time, double factor) {
    if (!settings.kind().isDifferenced()) {
      row[0] -= Math.log(factor);
      return;
    }
    if (time == state.price.adjustedAt && factor == state.price.adjustedBy) {
      return;
    }
    state.price.adjustedAt = time;
    state.price.adjustedBy = factor;
    state.price.adjustments = Returns.adjusted(state.price.adjustments, factor);
    state.price.value = Returns.adjusted(state.price.value, factor);
    Bars.adjust(state.bar, factor);
  }

  private void closeBar(SeriesState state) {
    emitter.bar(state, bars.timeOf(state.bar), bars.realisedVariance(state.bar));
  }
}
