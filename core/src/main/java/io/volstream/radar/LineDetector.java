package io.volstream.radar;

import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.radar.track.Tracker;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Times;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a radar's pulses, cuts them into dwells, and gives each dwell's rows: one for each cell,
 * and one for each track.
 *
 * <p>It holds no radar's state, only workspace: one detector serves any number of radars, on one
 * thread. Equal state and input give equal bits.
 */
public final class LineDetector {
  /** The most cells of one radar. */
  public static final int MAX_CELLS = 50_000;

  /** The most samples of one radar that may wait for {@code input.max-delay}. */
  static final int MAX_WAITING = 4_000_000;

  private final DwellSettings settings;
  private final Tracker tracker;
  private final DwellDecision decision;
  private final LineSearch search = new LineSearch();
  private final SeriesOutput out;
  private final HeldSamples<Echoes> held;

  /** A cell may lack so many of a dwell's pulses, and a longer gap ends the dwell. */
  private final int mayMiss;

  /** For pulses whose times are in order, so that none is ever held and rejected later. */
  public LineDetector(DwellSettings settings, SeriesOutput out) {
    this(settings, out, (why, origin, echoes) -> {});
  }

  public LineDetector(
      DwellSettings settings, SeriesOutput out, HeldSamples.Rejects<Echoes> rejects) {
    held =
        new HeldSamples<>(
            Echoes::write,
            Echoes::read,
            rejects,
            settings.maxDelay(),
            "the line detector has passed for this key");
    this.settings = settings;
    this.out = out;
    tracker = new Tracker(settings.pulses(), settings.geometry(), out);
    decision = new DwellDecision(settings, tracker);
    mayMiss = settings.pulses() / 8;
  }

  /**
   * Takes a pulse or a part of one. Its cells that are not usable count as missing.
   *
   * @return null, or why none of it was used; store the state in either case
   */
  public @Nullable Rejection accept(RadarState state, Echoes echoes) {
    return take(state, echoes, Origin.UNKNOWN);
  }

  /** Takes a pulse or a part of one, reports any rejection, and returns whether there was none. */
  public boolean accept(RadarState state, Echoes echoes, Origin origin) {
    Rejection why = take(state, echoes, origin);
    if (why != null) {
      held.rejects().reject(why, origin, echoes);
    }
    return why == null;
  }

  private @Nullable Rejection take(RadarState state, Echoes echoes, Origin origin) {
    adopt(state);
    KeyClock clock = state.clock;
    long time = echoes.time();
    if (!Times.isInRange(time)) {
      return new Rejection("time-out-of-range", "the pulse's time is outside the years 1 to 9899");
    }
    KeyClock.Verdict verdict = held.judge(echoes.radar(), clock, time, echoes, origin);
    if (verdict == KeyClock.Verdict.BACK) {
      goBack(echoes.radar(), state, time);
      return take(state, echoes, origin);
    } else if (verdict != KeyClock.Verdict.IN_TIME) {
      return verdict == KeyClock.Verdict.LATE ? held.late(clock, time) : null;
    }
    if (state.waitingSamples >= MAX_WAITING
        && time - settings.maxDelay() < state.waiting.firstKey()) {
      return new Rejection(
          "too-many-waiting",
          MAX_WAITING + " samples wait for the line detector already; lower input.max-delay");
    }
    if (state.cells.size() + echoes.size() > MAX_CELLS
        && state.cells.size() + newCells(state, echoes) > MAX_CELLS) {
      return new Rejection(
          "too-many-cells",
          "the line detector takes %s cells of one radar; give the others another key"
              .formatted(MAX_CELLS));
    }
    clock.advance(time, settings.maxDelay());
    state.hold(echoes);
    releaseUpTo(state, clock.floor());
    return null;
  }

  /**
   * Releases the waiting pulses, and ends a dwell that lacks only parts of its last pulse. The
   * radar can go on afterwards.
   */
  public void flush(String radar, RadarState state) {
    adopt(state);
    if (state.clock.trustsHeld()) {
      goBack(radar, state, state.time);
    }
    held.rejectAll(radar, state.clock);
    releaseUpTo(state, Long.MAX_VALUE);
    state.clock.closeBefore(state.clock.now());
    if (state.position == settings.pulses()) {
      close(radar, state);
    }
  }

  /**
   * Ends the tracks of a radar that is to be forgotten.
   *
   * @return the state to keep so that no track's number is used again, or null if it had none
   */
  public @Nullable RadarState retire(String radar, RadarState state) {
    tracker.endAll(radar, state.tracks, state.time);
    return state.tracks.hasNumbered() ? new RadarState(state.tracks) : null;
  }

  /** If {@code dwell.pulses} has changed, drops the open dwell and the pooled level. */
  private void adopt(RadarState state) {
    if (state.length != settings.pulses()) {
      state.length = settings.pulses();
      state.position = 0;
      state.open = false;
      state.pooled = 0;
      state.cells.values().forEach(RangeCell::startDwell);
    }
  }

  private void goBack(String radar, RadarState state, long time) {
    held.goBack(
        radar,
        state.clock,
        time,
        (leap, right) -> {
          state.redate(leap.redate(state.waiting.navigableKeySet(), right));
          if (state.time >= leap.to()) {
            endDwell(radar, state);
          }
        },
        (pulse, origin) -> accept(state, pulse, origin));
  }

  private static long newCells(RadarState state, Echoes echoes) {
    return IntStream.range(0, echoes.size())
        .filter(i -> !state.cells.containsKey(echoes.firstCell() + i))
        .count();
  }

  private void releaseUpTo(RadarState state, long limit) {
    while (!state.waiting.isEmpty() && state.waiting.firstKey() <= limit) {
      for (Echoes echoes : state.waiting.pollFirstEntry().getValue()) {
        state.waitingSamples -= echoes.size();
        release(state, echoes);
      }
    }
  }

  private void release(RadarState state, Echoes echoes) {
    if (state.position == 0 || echoes.time() > state.time || repeatsACell(state, echoes)) {
      nextPulse(echoes.radar(), state, echoes.time());
    }
    for (int i = 0; i < echoes.size(); i++) {
      RangeCell cell = state.cells.get(echoes.firstCell() + i);
      boolean usable = echoes.isUsable(i);
      if (cell == null && usable && state.cells.size() < MAX_CELLS) {
        cell = new RangeCell();
        state.cells.put(echoes.firstCell() + i, cell);
      }
      if (cell != null) {
        cell.lastPulse = state.pulses;
        state.reached++;
        if (usable && state.open) {
          cell.add(state.position, echoes.real()[i], echoes.imag()[i], mayMiss, search);
        }
      }
    }
    if (state.position == settings.pulses() && state.reached == state.cells.size()) {
      close(echoes.radar(), state);
    }
  }

  /** Messages with one time are parts of one pulse, until a cell comes again. */
  private static boolean repeatsACell(RadarState state, Echoes echoes) {
    for (int i = 0; i < echoes.size(); i++) {
      RangeCell cell = state.cells.get(echoes.firstCell() + i);
      if (cell != null && cell.lastPulse == state.pulses) {
        return true;
      }
    }
    return false;
  }

  private void nextPulse(String radar, RadarState state, long time) {
    long before = state.time;
    long lost = state.position == 0 ? 0 : state.rhythm.lostIn(time - before);
    if (lost > mayMiss) {
      endDwell(radar, state);
    } else {
      for (int i = 1; i <= lost; i++) {
        step(radar, state, before + (time - before) / (lost + 1) * i);
      }
    }
    step(radar, state, time);
  }

  private void step(String radar, RadarState state, long time) {
    if (state.position == settings.pulses()) {
      endDwell(radar, state);
    }
    if (state.position++ == 0) {
      state.open = true;
      state.firstTime = time;
    }
    state.pulses++;
    state.reached = 0;
    state.time = time;
  }

  /** Makes the next pulse the first of a dwell. */
  private void endDwell(String radar, RadarState state) {
    close(radar, state);
    state.position = 0;
  }

  private void close(String radar, RadarState state) {
    if (state.open) {
      state.open = false;
      state.cells.values().removeIf(cell -> cell.present() == 0);
      decision.decide(radar, state, cell -> cell.finish(settings.pulses(), mayMiss, search), out);
      state.cells.values().forEach(RangeCell::startDwell);
    }
  }
}
