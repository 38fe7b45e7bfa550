package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** What a daily key was before its last row, in case that row comes again with another value. */
public final class UndoState extends Part {
  /** Copies of the parts that a row changes, or nothing. They are never changed. */
  List<Part> parts = List.of();

  /** The rows that had entered the window. */
  long entered;

  /** The row's time, and the sample that it gave; NaN if it gave none. */
  public long time;

  public double sample;

  public boolean isPossible() {
    return !parts.isEmpty();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    SeriesState.writeParts(out, parts);
    if (isPossible()) {
      out.writeLong(entered);
      out.writeLong(time);
      out.writeDouble(sample);
    }
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    List<Part> empty = new SeriesState().revocable();
    if (SeriesState.readParts(in, empty) > 0) {
      parts = empty;
      entered = in.readLong();
      time = in.readLong();
      sample = in.readDouble();
    }
  }
}
