package io.volstream.pipeline.state.part;

import io.volstream.numeric.Columns;
import java.nio.DoubleBuffer;

/** What an intraday key knows of its sessions, and of the gaps between them. */
public final class GapState extends Learned {
  /**
   * The open session's sum of squares and its samples. A market without nights has one every day.
   */
  public double sum;

  public double count;

  /** The same for the earlier sessions, with forgetting, and the samples of the last two. */
  public double pastSum;

  public double pastCount;
  public double lastCount;
  public double countBefore;

  /** When the open session began, and when the last night or weekend ended. */
  public long sessionStart;

  public long openSince;

  /** The start and the length of the last regular weekend of a market without nights, or 0. */
  public long weekendStart;

  public long weekendLength;

  /** The start of the last such pause, regular or not. */
  public long lastPause;

  /**
   * For nights, weekends and holes in turn: the sum of the squares over their unit, and their
   * count.
   */
  public double[] learned = {1.2, 2, 1.2, 2, 2, 2};

  public boolean isStarted() {
    return count > 0 || pastCount > 0;
  }

  @Override
  public double[] pack() {
    double[] fields = {
      sum,
      count,
      pastSum,
      pastCount,
      lastCount,
      countBefore,
      (double) sessionStart,
      (double) openSince,
      (double) weekendStart,
      (double) weekendLength,
      (double) lastPause
    };
    return isStarted() ? Columns.join(fields, learned) : NONE;
  }

  @Override
  public void unpack(double[] stored) {
    if (stored.length == 0) {
      return;
    }
    DoubleBuffer in = DoubleBuffer.wrap(stored);
    sum = in.get();
    count = in.get();
    pastSum = in.get();
    pastCount = in.get();
    lastCount = in.get();
    countBefore = in.get();
    sessionStart = (long) in.get();
    openSince = (long) in.get();
    weekendStart = (long) in.get();
    weekendLength = (long) in.get();
    lastPause = (long) in.get();
    in.get(learned);
  }

  @Override
  protected void unshare() {
    learned = learned.clone();
  }
}
