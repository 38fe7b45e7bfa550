package io.volstream.pipeline.state.part;

import java.nio.DoubleBuffer;

/** The range of a key's recent residuals, and how the model in force has kept to it. */
public final class RangeState implements Cloneable {
  public static final double UNKNOWN = -1;

  /** The largest residual of the open block, and of the one before. */
  public double largest;

  public double largestBefore;
  public int inBlock;

  /** The least volatility; {@link #UNKNOWN} until it is computed for this model and block. */
  public double floor = UNKNOWN;

  /** The samples that the model has taken in since its fit, and the recent mean of their z². */
  public long age;

  public double misfit;

  /** A bit for each of the guard's actions that has been taken on this model, or reported. */
  public int taken;

  public int reported;

  /** The mean square of about a block of residuals, and how many it rests on. */
  public double meanSquare;

  public int seen;

  /** The model's first forecast. */
  public double fitted;

  double[] pack() {
    return new double[] {
      largest,
      largestBefore,
      inBlock,
      floor,
      (double) age,
      misfit,
      taken,
      reported,
      meanSquare,
      seen,
      fitted
    };
  }

  RangeState copy() {
    try {
      return (RangeState) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  static RangeState unpack(double[] stored) {
    RangeState range = new RangeState();
    if (stored.length > 0) {
      DoubleBuffer in = DoubleBuffer.wrap(stored);
      range.largest = in.get();
      range.largestBefore = in.get();
      range.inBlock = (int) in.get();
      range.floor = in.get();
      range.age = (long) in.get();
      range.misfit = in.get();
      range.taken = (int) in.get();
      range.reported = (int) in.get();
      range.meanSquare = in.get();
      range.seen = (int) in.get();
      range.fitted = in.get();
    }
    return range;
  }
}
