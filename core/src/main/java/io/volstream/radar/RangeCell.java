package io.volstream.radar;

import io.volstream.radar.track.Line;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * One cell's part of the open dwell: its running mean, the frame that is filling, and its paths.
 */
final class RangeCell {
  /** The mean forgets at the rate of one in so many pulses. */
  private static final int MEAN_PULSES = 8192;

  /** So many equal samples in a row are a stuck feed. */
  private static final int STUCK_RUN = 50;

  /** A line runs along 0 Hz if the path that ends there has this share of its statistic. */
  private static final double ALONG_ZERO = 0.85;

  private static final double[] NONE = {};

  /** The radar's count of pulses when this cell last came. */
  long lastPulse;

  private int averaged;
  private double meanReal;
  private double meanImag;
  private double lastReal;
  private double lastImag;
  private int run;

  private boolean stuck;
  private int present;

  /** The dwell's pulses that have gone into frames, missing ones too. */
  private int position;

  /** I and Q in turn, less their mean. It grows as needed, so a stray cell costs little. */
  private double[] frame = NONE;

  private int filled;
  private double[] paths = NONE;
  private final OffsetWatch offset = new OffsetWatch();

  /** Takes the sample of the dwell's pulse {@code at}, counted from 1. */
  void add(int at, double real, double imag, int mayMiss, LineSearch search) {
    run = real == lastReal && imag == lastImag ? Math.min(run + 1, STUCK_RUN) : 1;
    lastReal = real;
    lastImag = imag;
    if (run == STUCK_RUN) {
      stuck = true;
      // A mean of stuck values would leave an offset, and so a line at 0 Hz, once the feed is back.
      averaged = 0;
    } else {
      averaged = Math.min(averaged + 1, MEAN_PULSES);
      meanReal = averaged == 1 ? real : meanReal + (real - meanReal) / averaged;
      meanImag = averaged == 1 ? imag : meanImag + (imag - meanImag) / averaged;
    }
    present++;
    if (padTo(at - 1, at - present, mayMiss, search)) {
      append(real - meanReal, imag - meanImag, search);
    }
  }

  /** Completes a dwell of so many pulses, and returns its statistic, or 0 for no decision. */
  double finish(int pulses, int mayMiss, LineSearch search) {
    return padTo(pulses, pulses - present, mayMiss, search)
        ? LineSearch.statistic(paths, LineSearch.frames(pulses))
        : 0;
  }

  /**
   * Puts zeros for missing pulses, which keeps a line's phase. Returns false if the cell is stuck
   * or lacks too many pulses.
   */
  private boolean padTo(int end, int missing, int mayMiss, LineSearch search) {
    if (stuck || missing > mayMiss) {
      return false;
    }
    while (position < end) {
      append(0, 0, search);
    }
    return true;
  }

  private void append(double real, double imag, LineSearch search) {
    if (filled == frame.length) {
      frame = Arrays.copyOf(frame, Math.min(2 * LineSearch.FRAME, 2 * filled + 8));
    }
    frame[filled++] = real;
    frame[filled++] = imag;
    position++;
    if (filled == 2 * LineSearch.FRAME) {
      paths = paths.length == 0 ? LineSearch.newPaths() : paths;
      search.extend(paths, frame, 0);
      offset.add(search.atZero());
      filled -= 2 * LineSearch.HOP;
      System.arraycopy(frame, 2 * LineSearch.HOP, frame, 0, filled);
    }
  }

  /**
   * The strongest line of a dwell that has a decision.
   *
   * @param evidence turns a statistic into evidence for a track
   */
  Line line(int cell, int frames, DoubleUnaryOperator evidence) {
    double[] ends = paths;
    int bin = LineSearch.bin(ends);
    IntToDoubleFunction at = end -> evidence.applyAsDouble(LineSearch.statistic(ends, frames, end));
    boolean atZero =
        LineSearch.statistic(ends, frames, 0)
            >= ALONG_ZERO * LineSearch.statistic(ends, frames, bin);
    return new Line(cell, bin, at.applyAsDouble(bin), offset.judge(atZero, frames), at);
  }

  boolean isStuck() {
    return stuck;
  }

  int present() {
    return present;
  }

  void startDwell() {
    stuck = false;
    present = 0;
    position = 0;
    filled = 0;
    paths = NONE;
    offset.startDwell();
  }

  /** At least the bytes that {@link #write} takes. */
  int storedSize() {
    return 80 + OffsetWatch.STORED_BYTES + Double.BYTES * (filled + paths.length);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(lastPulse);
    out.writeInt(averaged);
    out.writeDouble(meanReal);
    out.writeDouble(meanImag);
    out.writeDouble(lastReal);
    out.writeDouble(lastImag);
    out.writeByte(run);
    out.writeBoolean(stuck);
    out.writeInt(present);
    out.writeInt(position);
    StoredDoubles.write(out, frame, filled);
    StoredDoubles.write(out, paths, paths.length);
    offset.write(out);
  }

  static RangeCell read(DataInput in, boolean hasOffset) throws IOException {
    RangeCell cell = new RangeCell();
    cell.lastPulse = in.readLong();
    cell.averaged = in.readInt();
    cell.meanReal = in.readDouble();
    cell.meanImag = in.readDouble();
    cell.lastReal = in.readDouble();
    cell.lastImag = in.readDouble();
    cell.run = in.readByte();
    cell.stuck = in.readBoolean();
    cell.present = in.readInt();
    cell.position = in.readInt();
    cell.frame = StoredDoubles.read(in);
    cell.filled = cell.frame.length;
    cell.paths = StoredDoubles.read(in);
    if (hasOffset) {
      cell.offset.read(in);
    }
    return cell;
  }
}
