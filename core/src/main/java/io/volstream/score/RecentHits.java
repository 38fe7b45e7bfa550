package io.volstream.score;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Which of the last {@link BaselRule#SAMPLES} samples were hits, such as breaches or alarms. */
public final class RecentHits {
  /** The probability of a hit under a right model. */
  public final double rate;

  /** A ring with one bit for each sample. */
  private final long[] bits = new long[(BaselRule.SAMPLES + 63) / 64];

  private int next;
  private int samples;
  private int count;

  public RecentHits(double rate) {
    this.rate = rate;
  }

  public void add(boolean hit) {
    long bit = 1L << (next % 64);
    boolean oldest = (bits[next / 64] & bit) != 0;
    if (hit != oldest) {
      bits[next / 64] ^= bit;
      count += hit ? 1 : -1;
    }
    next = (next + 1) % BaselRule.SAMPLES;
    samples = Math.min(samples + 1, BaselRule.SAMPLES);
  }

  public int count() {
    return count;
  }

  /** How many samples the count is of. */
  public int samples() {
    return samples;
  }

  public RecentHits copy() {
    RecentHits copy = new RecentHits(rate);
    System.arraycopy(bits, 0, copy.bits, 0, bits.length);
    copy.next = next;
    copy.samples = samples;
    copy.count = count;
    return copy;
  }

  public void write(DataOutput out) throws IOException {
    out.writeDouble(rate);
    out.writeByte(next);
    out.writeByte(samples);
    for (long word : bits) {
      out.writeLong(word);
    }
  }

  public static RecentHits read(DataInput in) throws IOException {
    RecentHits hits = new RecentHits(in.readDouble());
    hits.next = in.readUnsignedByte();
    hits.samples = in.readUnsignedByte();
    for (int word = 0; word < hits.bits.length; word++) {
      hits.bits[word] = in.readLong();
      hits.count += Long.bitCount(hits.bits[word]);
    }
    return hits;
  }
}
