package io.volstream.pipeline.state.part;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How far a key's samples are apart, and on which days they come. Times are in microseconds. */
public final class SpacingState extends Part {
  /** The commonest step, the recent share of steps near it, and how many steps that rests on. */
  public long step;

  public double share;
  public int steps;

  /** The key's weeks count from its first step. */
  public long weekEnd = Long.MIN_VALUE;

  public long inWeek;
  public int weeks;
  public double perWeek;

  /** Seven bits for each of the last three weeks, set for the days of UTC that had a sample. */
  public int openDays;

  /**
   * For each day of the week from Monday, the weeks in a row in which a daily value stood still.
   */
  public byte[] stillWeeks = {0, 0, 0, 0, 0, Byte.MAX_VALUE, Byte.MAX_VALUE};

  public int stillInARow;

  /** Whether a warning has said that filled-in days are left out. */
  public boolean toldOfFilling;

  /** The rows that repeated the key's first time with other values. */
  public int atFirstTime;

  /** The history's usual step while live steps are still compared with it, and else 0. */
  public double historyStep;

  /** By what factor a step must differ from that, and how many in a row have. */
  public double historyTolerance;

  public int unlikeHistory;

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(step);
    out.writeDouble(share);
    out.writeByte(steps);
    out.writeLong(weekEnd);
    out.writeLong(inWeek);
    out.writeByte(weeks);
    out.writeDouble(perWeek);
    out.writeInt(openDays);
    out.write(stillWeeks);
    out.writeInt(stillInARow);
    out.writeBoolean(toldOfFilling);
    out.writeByte(atFirstTime);
    out.writeDouble(historyStep);
    out.writeDouble(historyTolerance);
    out.writeByte(unlikeHistory);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    step = in.readLong();
    share = in.readDouble();
    steps = in.readByte();
    weekEnd = in.readLong();
    inWeek = in.readLong();
    weeks = in.readByte();
    perWeek = in.readDouble();
    openDays = in.readInt();
    in.readFully(stillWeeks);
    stillInARow = in.readInt();
    toldOfFilling = in.readBoolean();
    atFirstTime = in.readByte();
    historyStep = in.readDouble();
    historyTolerance = in.readDouble();
    unlikeHistory = in.readByte();
  }

  @Override
  protected void unshare() {
    stillWeeks = stillWeeks.clone();
  }
}
