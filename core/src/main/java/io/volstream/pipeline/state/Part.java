package io.volstream.pipeline.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A part of a key's head record. Each part is stored after the number of its own layout, so one can
 * grow while the others stay as they are.
 */
abstract class Part implements Cloneable {
  static final double[] NONE = {};

  /** The layout that {@link #write} uses. Raise it with any change. */
  int layout() {
    return 1;
  }

  abstract void write(DataOutput out) throws IOException;

  /** Fills a new part from this or any earlier layout. */
  abstract void read(DataInput in, int layout) throws IOException;

  /** Gives a fresh copy its own arrays, where they are changed in place. */
  void unshare() {}

  final Part copy() {
    try {
      Part copy = (Part) clone();
      copy.unshare();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  static void writeDoubles(DataOutput out, double[] values) throws IOException {
    writeDoubles(out, values, values.length);
  }

  static void writeDoubles(DataOutput out, double[] values, int length) throws IOException {
    out.writeInt(length);
    for (int i = 0; i < length; i++) {
      out.writeDouble(values[i]);
    }
  }

  static double[] readDoubles(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
