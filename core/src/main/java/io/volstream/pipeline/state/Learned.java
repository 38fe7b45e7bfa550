package io.volstream.pipeline.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A part that a key has learned under some settings. It is stored as one array of numbers. */
public abstract class Learned extends Part {
  /** A hash of those settings. */
  public long fingerprint;

  /** The stored form, which is empty while nothing has been learned. */
  abstract double[] pack();

  abstract void unpack(double[] stored);

  @Override
  void write(DataOutput out) throws IOException {
    writeDoubles(out, pack());
    out.writeLong(fingerprint);
  }

  @Override
  void read(DataInput in, int layout) throws IOException {
    unpack(readDoubles(in));
    fingerprint = in.readLong();
  }
}
