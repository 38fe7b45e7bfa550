package io.volstream.pipeline.factor;

import io.volstream.risk.Outlook;
import java.util.Arrays;

/**
 * The samples that a key is expected to have from now on. It is workspace, filled for each sample.
 *
 * <p>A <em>position</em> counts expected samples from the start of the open slot. A slot's samples
 * are taken to be evenly spaced from its start, as bars are.
 */
final class DayAhead implements Outlook {
  private final int slots;
  private final long interval;

  /** For the slots from the open one on: each one's factor, and the sums before it. */
  private final double[] factors;

  private final double[] samples;
  private final double[] weights;

  private long offset;
  private double now;
  private int openingSlot;
  private double openingFactor;
  private double nightVariance;

  /** The factor of the next sample if that is an opening, and else 0. */
  private double openingNext;

  DayAhead(int slots, long interval) {
    this.slots = slots;
    this.interval = interval;
    factors = new double[slots];
    samples = new double[slots + 1];
    weights = new double[slots + 1];
  }

  /** Sets the slots in order, from the open one. */
  void setSlot(int index, double rate, double factor) {
    factors[index] = factor;
    samples[index + 1] = samples[index] + rate;
    weights[index + 1] = weights[index] + rate * factor * factor;
  }

  /** Sets the present, in microseconds from the start of the open slot, and clears the night. */
  void setNow(long sinceStart) {
    offset = sinceStart;
    now = positionAt(offset);
    openingSlot = 0;
    openingNext = 0;
  }

  /** Says that a night has just ended. */
  void setOpeningNext(double factor) {
    openingNext = factor;
  }

  /** Puts a night before a slot, unless the hours before it usually have samples. */
  void setNight(int slot, double factorOfOpening, double variance) {
    double before = samples[slot] - positionAt(slot * interval - ProfileSettings.DAY / 8);
    if (before < samples[slots] / 32) {
      openingSlot = slot;
      openingFactor = factorOfOpening;
      nightVariance = variance;
    }
  }

  double factorOf(int slot) {
    return factors[slot % slots];
  }

  private double positionAt(long time) {
    long slot = Math.floorDiv(time, interval);
    int index = Math.floorMod(slot, slots);
    double rate = samples[index + 1] - samples[index];
    double spaces = Math.max(1, Math.rint(rate));
    double passed = Math.floor(Math.floorMod(time, interval) * spaces / interval) + 1;
    return Math.floorDiv(slot, slots) * samples[slots] + samples[index] + rate * passed / spaces;
  }

  /** The slot that a position within the day falls in. */
  private int slotAt(double position) {
    int found = Arrays.binarySearch(samples, position);
    return Math.min(slots - 1, found < 0 ? -found - 2 : found);
  }

  private double weightAt(double position) {
    double days = Math.floor(position / samples[slots]);
    double rest = Math.max(0, position - days * samples[slots]);
    int slot = slotAt(rest);
    return days * weights[slots]
        + weights[slot]
        + (rest - samples[slot]) * factors[slot] * factors[slot];
  }

  @Override
  public double nextFactor() {
    if (openingNext > 0) {
      return openingNext;
    }
    return openingSlot > 0 && samples[openingSlot] - now < 0.5 ? openingFactor : nextSlotsFactor();
  }

  double nextSlotsFactor() {
    return factors[slotAt((now + 0.5) % samples[slots])];
  }

  @Override
  public double samplesWithin(long duration) {
    return positionAt(offset + duration) - now;
  }

  @Override
  public double weight(double count) {
    double weight = weightAt(now + count) - weightAt(now);
    if (openingNext > 0) {
      weight +=
          Math.max(
              -weight / 2,
              Math.min(1, count) * (Math.pow(openingNext, 2) - Math.pow(nextSlotsFactor(), 2)));
    }
    double beyond = openingSlot == 0 ? 0 : now + count - samples[openingSlot];
    if (beyond > 0) {
      double days = Math.floor(beyond / samples[slots]);
      double openings = days + Math.min(1, beyond - days * samples[slots]);
      double ordinary = factorOf(openingSlot);
      weight +=
          Math.max(-weight / 2, openings * (openingFactor * openingFactor - ordinary * ordinary));
    }
    return weight;
  }

  @Override
  public double nightsWithin(long duration) {
    long beyond = offset + duration - openingSlot * interval;
    long nights = openingSlot == 0 || beyond < 0 ? 0 : beyond / ProfileSettings.DAY + 1;
    return nights * nightVariance;
  }

  @Override
  public double nightAt(long duration) {
    long moment = offset + duration;
    long opening = moment + Math.floorMod(openingSlot * interval - moment, ProfileSettings.DAY);
    return openingSlot > 0 && positionAt(opening - 1) - positionAt(moment) < 0.5
        ? nightVariance
        : 0;
  }
}
