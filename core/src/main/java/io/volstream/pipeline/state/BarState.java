package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The bar that a key's ticks are being gathered into. */
public final class BarState extends Part {
  /** The ticks in the open bar, or 0 if none is open. */
  public long ticks;

  public long end;

  /** The last tick's row. Its value is the last price, or the sum of the bar's returns. */
  public double[] row = NONE;

  /** The bar's extremes; NaN unless {@code model.measure} has been set since the bar opened. */
  public double high = Double.NaN;

  public double low = Double.NaN;

  /** The sum of the squared returns of the sub-bars before the open one. */
  public double realisedVariance = Double.NaN;

  /** The end of the open sub-bar, and the close that its return starts from. */
  public long subEnd;

  public double subStart;

  /** Earlier ticks count at this time, because a wrong time has closed their bar. */
  public long earliest = KeyClock.NEVER;

  @Override
  public int layout() {
    return 3;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(ticks);
    out.writeLong(end);
    writeDoubles(out, row);
    out.writeDouble(high);
    out.writeDouble(low);
    out.writeDouble(realisedVariance);
    out.writeLong(subEnd);
    out.writeDouble(subStart);
    out.writeLong(earliest);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    ticks = in.readLong();
    end = in.readLong();
    row = readDoubles(in);
    if (layout >= 2) {
      high = in.readDouble();
      low = in.readDouble();
      realisedVariance = in.readDouble();
      subEnd = in.readLong();
      subStart = in.readDouble();
    }
    earliest = layout >= 3 ? in.readLong() : KeyClock.NEVER;
  }

  @Override
  protected void unshare() {
    row = row.clone();
  }
}
