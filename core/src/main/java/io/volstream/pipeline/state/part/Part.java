package io.volstream.pipeline.state.part;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A part of a key's head record. Each part is stored after the number of its own layout, so one can
 * grow while the others stay as they are.
 */
public abstract class Part implements Cloneable {
  protected static final double[] NONE = {};

  /** The layout that {@link #write} uses. Raise it with any change. */
  public int layout() {
    return 1;
  }

  public abstract void write(DataOutput out) throws IOException;

  /** Fills a new part from this or any earlier layout. */
  public abstract void read(DataInput in, int layout) throws IOException;

  /** Gives a fresh copy its own arrays, where they are changed in place. */
  protected void unshare() {}

  public final Part copy() {
    try {
      Part copy = (Part) clone();
      copy.unshare();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public static void writeDoubles(DataOutput out, double[] values) throws IOException {
    writeDoubles(out, values, values.length);
  }

  public static void writeDoubles(DataOutput out, double[] values, int length) throws IOException {
    out.writeInt(length);
    for (int i = 0; i < length; i++) {
      out.writeDouble(values[i]);
    }
  }

  public static void writeLongs(DataOutput out, long[] values) throws IOException {
    out.writeInt(values.length);
    for (long value : values) {
      out.writeLong(value);
    }
  }

  public static long[] readLongs(DataInput in) throws IOException {
    long[] values = new long[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readLong();
    }
    return values;
  }

  public static double[] readDoubles(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
