package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.BarState;
import io.volstream.pipeline.state.LastPrice;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.UndoState;
import io.volstream.row.PlainValues;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;

/** Makes a sample of each released row or closed bar: its return, and its measure. */
final class Emitter {
  private final SamplingSettings settings;
  private final Sampler.Receiver receiver;
  private final boolean differenced;
  private final SampleFacts facts = new SampleFacts();

  Emitter(SamplingSettings settings, Sampler.Receiver receiver) {
    this.settings = settings;
    this.receiver = receiver;
    differenced = settings.kind().isDifferenced();
  }

  /**
   * Precedes a row and its adjustment. A daily row with the time of the last one and another value
   * is a correction, for which the key goes back to what it was before that one.
   */
  void prepare(SeriesState state, long time, double value) {
    LastPrice last = state.price;
    facts.replaces = Double.NaN;
    if (last.seen && time == last.time) {
      // Three values at a key's first time are ticks that have only a date.
      int atFirstTime =
          state.spacing.atFirstTime + (last.usualStep < 1 && value != last.value ? 1 : 0);
      if (value != last.value
          && atFirstTime < 2
          && state.undo.isPossible()
          && state.undo.time == time) {
        facts.replaces = state.undo.sample;
        receiver.takeBack(time, state.takeBack());
      }
      state.spacing.atFirstTime = Math.min(atFirstTime, 2);
    } else if (isDaily(last, time) && settings.kind() != InputKind.IQ) {
      state.remember(time);
    } else if (state.undo.isPossible()) {
      state.undo = new UndoState();
    }
  }

  /** Before a key's first step, only a time at midnight is taken for a date. */
  private static boolean isDaily(LastPrice last, long time) {
    return last.usualStep >= 1
        ? Returns.isDaily(last)
        : last.seen ? time - last.time > Returns.AUTO_GAP : time != 0 && time % Spacing.DAY == 0;
  }

  void row(SeriesState state, long time, double[] row, double[] details) {
    LastPrice last = state.price;
    if (settings.kind() != InputKind.IQ && last.seen && Returns.isRepeat(last, time, row[0])) {
      receiver.warn(time, "a row is repeated, with the same time and value, and is left out");
      return;
    }
    boolean ranged = details[PriceDetails.HIGH] > 0;
    facts.ticks = 1;
    facts.high = ranged ? details[PriceDetails.HIGH] : Double.NaN;
    facts.low = ranged ? details[PriceDetails.LOW] : Double.NaN;
    facts.realisedVariance = Double.NaN;
    emit(state, time, row, details[PriceDetails.HIGH] < 0);
  }

  /** For a basket's sample, which needs only its place in time. */
  void pass(SeriesState state, long time, double[] row, boolean gap) {
    LastPrice last = state.price;
    facts.time = time;
    facts.step = last.seen ? time - last.time : 0;
    facts.night = last.seen && Returns.isNight(last, facts.step);
    facts.gap = gap;
    facts.opening = !gap && (facts.night || last.afterNight);
    facts.price = Double.NaN;
    facts.replaces = Double.NaN;
    facts.stretch = 1;
    Spacing.add(state.spacing, time, facts.step);
    last.afterNight = gap && (facts.night || last.afterNight);
    last.seen = true;
    last.time = time;
    last.value = row[0];
    if (gap) {
      receiver.gap(row, facts);
    } else {
      receiver.sample(row, facts);
    }
  }

  void bar(SeriesState state, long time, double realisedVariance) {
    BarState bar = state.bar;
    facts.ticks = bar.ticks;
    facts.high = bar.high;
    facts.low = bar.low;
    facts.realisedVariance = realisedVariance;
    bar.ticks = 0;
    emit(state, time, bar.row, false);
  }

  private boolean isFilled(SeriesState state, long time, double value) {
    LastPrice last = state.price;
    if (!last.seen
        || time - last.time < 20 * Spacing.HOUR
        || !isDaily(last, time)
        || settings.kind() == InputKind.IQ) {
      return false;
    }
    // A bar's time is its end, which may be the next day's start.
    Instant moment = PlainValues.instant(settings.barInterval() > 0 ? time - 1 : time);
    DayOfWeek weekday = LocalDate.ofInstant(moment, settings.hours().zone()).getDayOfWeek();
    boolean filled =
        Spacing.isFilled(state.spacing, weekday, value != (differenced ? last.value : 0));
    if (filled && !state.spacing.toldOfFilling) {
      state.spacing.toldOfFilling = true;
      receiver.warn(time, "rows that fill in days without trading, such as weekends, are left out");
    }
    return filled;
  }

  private void emit(SeriesState state, long time, double[] row, boolean impossibleRange) {
    if (isFilled(state, time, row[0])) {
      return;
    }
    LastPrice last = state.price;
    double previous = last.value;
    long step = time - last.time;
    boolean hadLast = last.seen;
    boolean night = hadLast && Returns.isNight(last, step);
    boolean hole =
        hadLast
            && !settings.scalesBars()
            && !Returns.isDaily(last)
            && Spacing.isHole(state.spacing, step);
    if (hadLast) {
      Spacing.add(state.spacing, time, step);
      String unlike = Spacing.compareWithHistory(state.spacing, step);
      if (unlike != null) {
        receiver.warn(time, unlike);
      }
    }
    last.seen = true;
    last.value = row[0];
    last.time = time;
    facts.time = time;
    facts.step = hadLast ? step : 0;
    facts.night = night;
    facts.gap = false;
    facts.price = differenced ? row[0] : Double.NaN;
    if (differenced) {
      if (!hadLast) {
        receiver.firstPrice(time);
        return;
      }
      row[0] = settings.kind().change(previous, facts.price);
      if (settings.maxGap() == SamplingSettings.AUTO ? night || hole : step > settings.maxGap()) {
        last.afterNight |= night;
        facts.gap = true;
        facts.opening = false;
        facts.stretch = 1;
        state.undo.sample = row[0];
        receiver.gap(row, facts);
        return;
      }
    }
    facts.opening = night || last.afterNight;
    // A night is not a run of empty bars, so it does not stretch the volatility.
    facts.stretch =
        settings.scalesBars() && hadLast && !night && !Returns.isDaily(last) ? stretch(step) : 1;
    last.afterNight = false;
    if (settings.measure().hasMeasure()) {
      setMeasure(last, row, previous, impossibleRange);
    }
    state.undo.sample = row[0];
    receiver.sample(row, facts);
  }

  /**
   * The factor on the volatility of a bar that comes so long after the last. Half of a short bar's
   * variance is taken to be the bid-ask spread, which does not grow with time.
   */
  private double stretch(long step) {
    return Math.sqrt((1 + Math.max(1, (double) step / (double) settings.barInterval())) / 2);
  }

  /**
   * Writes the measure into the row's last column. A run of samples that lack it gives one warning.
   */
  private void setMeasure(LastPrice last, double[] row, double previous, boolean impossibleRange) {
    double measure = row[row.length - 1];
    if (settings.measuresRange()) {
      measure = impossibleRange ? -1 : range(previous);
    } else if (!settings.measure().isColumn()) {
      measure = facts.realisedVariance;
    }
    boolean usable = measure > 0 && measure < Double.POSITIVE_INFINITY;
    row[row.length - 1] = usable ? measure : 0;
    if (settings.barInterval() == 0 && usable) {
      facts.realisedVariance = measure;
    }
    if (usable) {
      last.unmeasured = false;
    } else if ((row[0] != 0 || measure < 0) && !last.unmeasured) {
      last.unmeasured = true;
      receiver.warn(
          facts.time,
          lack(measure < 0) + ", so squared returns stand in until a sample has the measure");
    }
  }

  private String lack(boolean impossible) {
    if (!settings.measuresRange()) {
      return "the measure '"
          + settings.measure().measure()
          + "' is "
          + (impossible ? "negative or not finite" : "missing or 0");
    }
    if (impossible) {
      return "the high and the low are impossible for this close";
    }
    return differenced
        ? "the high and the low are missing, or equal"
        : "the range needs prices with a high and a low, or bars";
  }

  /**
   * The variance from the range. Without bars, an equal high and low count as missing, since
   * vendors that lack them repeat the close.
   */
  private double range(double previous) {
    if (!(facts.high > facts.low) && settings.barInterval() == 0) {
      return 0;
    }
    if (settings.kind() == InputKind.PRICES) {
      return Returns.ofRange(previous, facts.high, facts.low);
    }
    double start = differenced ? previous : 0;
    return Returns.ofRange(Math.max(facts.high, start) - Math.min(facts.low, start));
  }
}
