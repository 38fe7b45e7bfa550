package io.volstream.pipeline.state.part;

import java.nio.DoubleBuffer;

/** The sizes of a key's samples in each slot of the day. */
public final class ProfileState extends Learned {
  /** The slot of the last sample, counted from 1970 in local time. */
  public long openSlot;

  /** That slot's factor, and the sum and the count of its sizes so far. */
  public double factor;

  public double sum;
  public double count;

  /** Each slot's decayed sum and count of sizes, from earlier days. Empty before any sample. */
  public double[] sums = NONE;

  public double[] counts = NONE;

  @Override
  public double[] pack() {
    if (sums.length == 0) {
      return NONE;
    }
    DoubleBuffer out = DoubleBuffer.allocate(4 + 2 * sums.length);
    out.put((double) openSlot).put(factor).put(sum).put(count);
    for (int slot = 0; slot < sums.length; slot++) {
      out.put(sums[slot]).put(counts[slot]);
    }
    return out.array();
  }

  @Override
  public void unpack(double[] stored) {
    if (stored.length == 0) {
      return;
    }
    DoubleBuffer in = DoubleBuffer.wrap(stored);
    openSlot = (long) in.get();
    factor = in.get();
    sum = in.get();
    count = in.get();
    sums = new double[in.remaining() / 2];
    counts = new double[sums.length];
    for (int slot = 0; slot < sums.length; slot++) {
      sums[slot] = in.get();
      counts[slot] = in.get();
    }
  }

  @Override
  protected void unshare() {
    sums = sums.clone();
    counts = counts.clone();
  }
}
