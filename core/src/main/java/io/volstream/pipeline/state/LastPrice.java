package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import io.volstream.row.Quote;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A key's last price, where its next return starts from. For a series of returns it holds the last
 * return.
 */
public final class LastPrice extends Part {
  /** Whether there has been a price, and the last one. */
  public boolean seen;

  public double value;

  public long time;

  /** The usual time from one price to the next, in microseconds; under 1 before the first step. */
  public double usualStep;

  /** Whether the last price was the first after a night, and so gave no return. */
  public boolean afterNight;

  /** Whether the last sample lacked its measure. */
  public boolean unmeasured;

  /**
   * The time and the factor of the last adjustment, so that a repeated row cannot apply it twice.
   */
  public long adjustedAt;

  public double adjustedBy = 1;

  /** The product of all adjustments. */
  public double adjustments = 1;

  /** What the key last told the baskets, or would have. */
  public @Nullable Quote quote;

  @Override
  public int layout() {
    return 4;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeDouble(value);
    out.writeLong(time);
    out.writeDouble(usualStep);
    out.writeBoolean(afterNight);
    out.writeBoolean(unmeasured);
    out.writeLong(adjustedAt);
    out.writeDouble(adjustedBy);
    out.writeBoolean(seen);
    out.writeDouble(adjustments);
    out.writeBoolean(quote != null);
    if (quote != null) {
      quote.write(out);
    }
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    value = in.readDouble();
    time = in.readLong();
    usualStep = in.readDouble();
    afterNight = layout >= 2 && in.readBoolean();
    unmeasured = layout >= 2 && in.readBoolean();
    if (layout >= 3) {
      adjustedAt = in.readLong();
      adjustedBy = in.readDouble();
    }
    seen = layout >= 4 ? in.readBoolean() : value != 0 || time != 0;
    if (layout >= 4) {
      adjustments = in.readDouble();
      quote = in.readBoolean() ? Quote.read(in) : null;
    }
  }
}
