package io.volstream.basket;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A member's first move at some time, as it waits for the other members.
 *
 * @param value the log return if the flag is {@link #RETURN}, or the one left out for a night
 * @param carried the sum of the further returns at the member's previous time
 * @param arrived the wall clock, in milliseconds; only {@link Book#release} depends on it
 */
record Entry(long time, double value, double carried, int flags, long arrived) {
  static final int RETURN = 1;
  static final int HISTORY = 2;
  static final int NIGHT = 4;

  /** These flags say what has happened to the member since its previous entry. */
  static final int GAP = 8;

  static final int RESET = 16;
  static final int REPEATED = 32;

  /** The entry is the first with a right time after some with wrong ones. */
  static final int CORRECTS = 64;

  static final int REMARKS = GAP | RESET | REPEATED | CORRECTS;

  /** The entry is its member's first, or its time is far from the one before. */
  static final int LEAP = 128;

  static final int LONGS = 5;

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  void pack(long[] into, int at) {
    into[at] = time;
    into[at + 1] = Double.doubleToLongBits(value);
    into[at + 2] = Double.doubleToLongBits(carried);
    into[at + 3] = flags;
    into[at + 4] = arrived;
  }

  static Entry unpack(long[] from, int at) {
    return new Entry(
        from[at],
        Double.longBitsToDouble(from[at + 1]),
        Double.longBitsToDouble(from[at + 2]),
        (int) from[at + 3],
        from[at + 4]);
  }

  void write(DataOutput out) throws IOException {
    long[] packed = new long[LONGS];
    pack(packed, 0);
    for (long part : packed) {
      out.writeLong(part);
    }
  }

  static Entry read(DataInput in) throws IOException {
    long[] packed = new long[LONGS];
    for (int i = 0; i < LONGS; i++) {
      packed[i] = in.readLong();
    }
    return unpack(packed, 0);
  }
}
