package io.volstream.basket;

import io.volstream.row.Quote;
import java.io.DataInput;
import java.io.IOException;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A member's first move at some time, as it waits for the other members.
 *
 * @param value the log return or the change of the level, if the flag is {@link #RETURN}
 * @param carried the sum of the further returns at the member's previous time
 * @param arrived the wall clock, in milliseconds; only {@link Book#release} depends on it
 */
record Entry(long time, double value, double carried, int flags, long arrived, Quote quote) {
  static final int RETURN = 1;
  static final int HISTORY = 2;

  /** The return's gap is a night or a weekend. */
  static final int NIGHT = 4;

  /** The return spans a gap of any kind. */
  static final int GAP = 8;

  /** The member has started afresh since its previous entry. */
  static final int RESET = 16;

  /** Since then, the member has sent returns for times that it had passed. */
  static final int REPEATED = 32;

  /** The entry is the first with a right time after some with wrong ones. */
  static final int CORRECTS = 64;

  static final int REMARKS = RESET | REPEATED | CORRECTS;

  /** The entry is its member's first, or its time is far from the one before. */
  static final int LEAP = 128;

  /** The member's returns so far are too large to be fractions. */
  static final int PERCENT = 256;

  /** The longs of an entry without its quote. */
  private static final int LONGS = 5;

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  static long[] pack(List<Entry> entries) {
    LongBuffer out =
        LongBuffer.allocate(entries.stream().mapToInt(entry -> LONGS + entry.quote.length()).sum());
    for (Entry entry : entries) {
      out.put(entry.time)
          .put(Double.doubleToLongBits(entry.value))
          .put(Double.doubleToLongBits(entry.carried));
      entry.quote.pack(out.put(entry.flags).put(entry.arrived));
    }
    return out.array();
  }

  /** The state formats 1 and 2 have no quotes, and do not flag a return over a gap as a return. */
  static List<Entry> unpack(long[] packed, boolean quoted) {
    List<Entry> entries = new ArrayList<>();
    for (LongBuffer in = LongBuffer.wrap(packed); in.hasRemaining(); ) {
      long time = in.get();
      double value = Double.longBitsToDouble(in.get());
      double carried = Double.longBitsToDouble(in.get());
      int flags = (int) in.get();
      flags |= quoted || (flags & GAP) == 0 ? 0 : RETURN;
      entries.add(
          new Entry(time, value, carried, flags, in.get(), quoted ? Quote.unpack(in) : Quote.NONE));
    }
    return entries;
  }

  /** Reads entries of the state formats 1 and 2. */
  static List<Entry> readUnquoted(DataInput in, int entries) throws IOException {
    long[] packed = new long[LONGS * entries];
    for (int i = 0; i < packed.length; i++) {
      packed[i] = in.readLong();
    }
    return unpack(packed, false);
  }
}
