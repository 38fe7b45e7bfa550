package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.BarState;
import io.volstream.pipeline.state.LastPrice;

/** Makes a sample of each released row or closed bar: its return, and its measure. */
final class Emitter {
  private final SamplingSettings settings;
  private final Sampler.Receiver receiver;
  private final boolean prices;
  private final SampleFacts facts = new SampleFacts();

  Emitter(SamplingSettings settings, Sampler.Receiver receiver) {
    this.settings = settings;
    this.receiver = receiver;
    prices = settings.kind() == InputKind.PRICES;
  }

  void row(LastPrice last, long time, double[] row, double[] marks) {
    if (settings.kind() != InputKind.IQ && hasLast(last) && Returns.isRepeat(last, time, row[0])) {
      receiver.warning(time, "a row is repeated, with the same time and value, and is left out");
      return;
    }
    boolean ranged = marks[Marks.HIGH] > 0;
    facts.ticks = 1;
    facts.high = ranged ? marks[Marks.HIGH] : Double.NaN;
    facts.low = ranged ? marks[Marks.LOW] : Double.NaN;
    facts.realisedVariance = Double.NaN;
    emit(last, time, row, marks[Marks.HIGH] < 0);
  }

  void bar(LastPrice last, BarState bar, double realisedVariance) {
    facts.ticks = bar.ticks;
    facts.high = bar.high;
    facts.low = bar.low;
    facts.realisedVariance = realisedVariance;
    bar.ticks = 0;
    emit(last, bar.end, bar.row, false);
  }

  private static boolean hasLast(LastPrice last) {
    return last.value != 0 || last.time != 0;
  }

  private void emit(LastPrice last, long time, double[] row, boolean impossibleRange) {
    double previous = last.value;
    long step = time - last.time;
    boolean hadLast = hasLast(last);
    boolean night = hadLast && Returns.isNight(last, step);
    last.value = row[0];
    last.time = time;
    facts.time = time;
    facts.price = row[0];
    if (prices) {
      if (!hadLast) {
        receiver.firstPrice(time);
        return;
      }
      row[0] = Returns.between(previous, facts.price);
      if (settings.maxGap() == SamplingSettings.AUTO ? night : step > settings.maxGap()) {
        last.afterNight |= night;
        receiver.gap(time, row[0], night);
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
      receiver.warning(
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
    return prices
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
    return prices
        ? Returns.ofRange(previous, facts.high, facts.low)
        : Returns.ofRange(Math.max(facts.high, 0) - Math.min(facts.low, 0));
  }
}
