package io.volstream.pipeline.state.part;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A part that a key has learned under some settings. It is stored as one array of numbers. */
public abstract class Learned extends Part {
  /** A hash of those settings. */
  public long fingerprint;

  /** The stored form, which is empty while nothing has been learned. */
  public abstract double[] pack();

  public abstract void unpack(double[] stored);

  @Override
  public void write(DataOutput out) throws IOException {
    writeDoubles(out, pack());
    out.writeLong(fingerprint);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    unpack(readDoubles(in));
    fingerprint = in.readLong();
  }
}
