package io.volstream.score;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** RiskMetrics' forecast: the mean of past squares, whose weights fall by 0.94 a sample. */
public final class Ewma {
  /** The squares that it sees before it forecasts. */
  public static final int WARM_UP = 20;

  private static final double DECAY = 0.94;

  private double sum;
  private double weight;
  private double variance;
  private int seen;

  public void learn(double square) {
    seen = Math.min(seen + 1, WARM_UP);
    sum = Math.min(DECAY * sum + square, Double.MAX_VALUE);
    weight = DECAY * weight + 1;
    variance = sum / weight >= Double.MIN_NORMAL ? sum / weight : variance;
  }

  /** 0 while there is no forecast. After nothing but zeros, it is the last positive one. */
  public double variance() {
    return seen < WARM_UP ? 0 : variance;
  }

  public Ewma copy() {
    Ewma copy = new Ewma();
    copy.sum = sum;
    copy.weight = weight;
    copy.variance = variance;
    copy.seen = seen;
    return copy;
  }

  public void write(DataOutput out) throws IOException {
    out.writeDouble(sum);
    out.writeDouble(weight);
    out.writeDouble(variance);
    out.writeByte(seen);
  }

  public void read(DataInput in) throws IOException {
    sum = in.readDouble();
    weight = in.readDouble();
    variance = in.readDouble();
    seen = in.readByte();
  }
}
