package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Where a key's window stands among the store's chunks, and the rows that fill no chunk yet. */
public final class WindowState extends Part {
  private static final double[][] NO_CHUNKS = {};

  /** Counts the rows that have entered the window; {@link #sequence()} adds the skipped ones. */
  long entered;

  /** Counts the key's other samples: those of halts, and those before its last reset. */
  public long skipped;

  long firstChunk;

  /** The rows after the last full chunk, in its first {@link #openLength} places. */
  double[] openChunk = NONE;

  int openLength;

  /** The store's chunks from {@link #cachedFrom} on, as the last refit read them. Not stored. */
  double[][] cached = NO_CHUNKS;

  long cachedFrom;

  public long entered() {
    return entered;
  }

  /** The number of the key's last sample. */
  public long sequence() {
    return entered + skipped;
  }

  @Override
  public int layout() {
    return 2;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(entered);
    out.writeLong(firstChunk);
    writeDoubles(out, openChunk, openLength);
    out.writeLong(skipped);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    entered = in.readLong();
    firstChunk = in.readLong();
    openChunk = readDoubles(in);
    openLength = openChunk.length;
    skipped = layout >= 2 ? in.readLong() : 0;
  }

  @Override
  protected void unshare() {
    openChunk = openChunk.clone();
  }

  public long cachedBytes() {
    return cached.length == 0 ? 0 : (long) Double.BYTES * cached.length * cached[0].length;
  }

  public void dropCache() {
    cached = NO_CHUNKS;
  }
}
