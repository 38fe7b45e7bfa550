package io.volstream.row;

import static java.lang.Double.NaN;

import io.volstream.numeric.Columns;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * What a key knows of itself after a sample, for its baskets. Figures are NaN where it has none.
 *
 * @param score the sample's standardised residual
 * @param volatility the one that was forecast for that sample
 * @param adjustments the product of all its values of {@code input.adjustment}
 * @param step the time between its samples, or 0 unless that is regular
 * @param horizons the volatility over each horizon that any group of keys has
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
public record Quote(
    Kind kind,
    double score,
    double volatility,
    double nextVolatility,
    double price,
    double adjustments,
    long step,
    double[] horizons) {
  public static final Quote NONE = new Quote(Kind.UNKNOWN, NaN, NaN, NaN, NaN, 1, 0, new double[0]);

  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final int FIXED = 7;

  /** The key's {@code input.kind}. Stored state holds the ordinals, so add at the end. */
  public enum Kind {
    UNKNOWN,
    RETURNS,
    PRICES,
    LEVELS,
    IQ
  }

  public boolean isKnown() {
    return kind != Kind.UNKNOWN;
  }

  /** How many longs {@link #pack} writes. */
  public int length() {
    return 1 + FIXED + horizons.length;
  }

  public void pack(LongBuffer out) {
    out.put(horizons.length).put(KINDS.indexOf(kind)).put(step);
    for (double figure :
        Columns.join(
            new double[] {score, volatility, nextVolatility, price, adjustments}, horizons)) {
      out.put(Double.doubleToLongBits(figure));
    }
  }

  public static Quote unpack(LongBuffer in) {
    double[] horizons = new double[(int) in.get()];
    Kind kind = KINDS.get((int) in.get());
    long step = in.get();
    DoubleSupplier next = () -> Double.longBitsToDouble(in.get());
    Quote quote =
        new Quote(
            kind,
            next.getAsDouble(),
            next.getAsDouble(),
            next.getAsDouble(),
            next.getAsDouble(),
            next.getAsDouble(),
            step,
            horizons);
    Arrays.setAll(horizons, any -> next.getAsDouble());
    return quote;
  }

  public void write(DataOutput out) throws IOException {
    LongBuffer packed = LongBuffer.allocate(length());
    pack(packed);
    out.writeShort(length());
    for (long part : packed.array()) {
      out.writeLong(part);
    }
  }

  public static Quote read(DataInput in) throws IOException {
    long[] packed = new long[in.readShort()];
    for (int i = 0; i < packed.length; i++) {
      packed[i] = in.readLong();
    }
    return unpack(LongBuffer.wrap(packed));
  }
}
