package io.volstream.pipeline.state.part;

import io.volstream.numeric.Columns;
import java.nio.DoubleBuffer;

/** When a key's samples come. Slots are counted from 1970 in local time. */
public final class DayState extends Learned {
  public static final long NO_OPENING = 0;

  public long endedSlots;

  /** The slot of the last sample, and its samples so far. */
  public long openSlot;

  public long samplesInSlot;
  public long lastTime;

  /** The usual microseconds to the next sample, nights aside; 0 before the second sample. */
  public double usualStep;

  /** The slot of the last sample after a night. */
  public long openingSlot = NO_OPENING;

  /** The decayed sum of the sizes of those samples, and their decayed count. */
  public double openingSum;

  public double openings;

  /**
   * As format 2 stored them: the mean square of a night, and their count. The next night takes them
   * over.
   */
  public double nightVariance;

  public int nights;

  /** The mean number of samples in each slot of the day. Empty before the first sample. */
  public double[] rates = NONE;

  @Override
  public double[] pack() {
    double[] fields = {
      (double) endedSlots,
      (double) openSlot,
      (double) samplesInSlot,
      (double) lastTime,
      usualStep,
      (double) openingSlot,
      openingSum,
      openings,
      nightVariance,
      nights
    };
    return rates.length == 0 && nights == 0 ? NONE : Columns.join(fields, rates);
  }

  @Override
  public void unpack(double[] stored) {
    if (stored.length == 0) {
      return;
    }
    DoubleBuffer in = DoubleBuffer.wrap(stored);
    endedSlots = (long) in.get();
    openSlot = (long) in.get();
    samplesInSlot = (long) in.get();
    lastTime = (long) in.get();
    usualStep = in.get();
    openingSlot = (long) in.get();
    openingSum = in.get();
    openings = in.get();
    nightVariance = in.get();
    nights = (int) in.get();
    rates = new double[in.remaining()];
    in.get(rates);
  }

  @Override
  protected void unshare() {
    rates = rates.clone();
  }
}
