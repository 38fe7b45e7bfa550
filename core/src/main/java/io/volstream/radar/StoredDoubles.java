package io.volstream.radar;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Stores an array as its length and its values. They are copied in bulk, because a radar's state
 * holds megabytes of them.
 */
public final class StoredDoubles {
  private StoredDoubles() {}

  public static void write(DataOutput out, double[] values, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES);
    bytes.asDoubleBuffer().put(values, 0, length);
    out.writeInt(length);
    out.write(bytes.array());
  }

  public static double[] read(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    byte[] bytes = new byte[values.length * Double.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }
}
