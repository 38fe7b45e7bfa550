package io.volstream.backtest.roc;

import java.util.List;

/**
 * A detector that decides once for each cell and dwell. The larger its statistic, the more like a
 * target.
 */
interface DwellRival {
  /** A steady target is there for so many pulses before its dwell, so it is no onset. */
  int LEAD = 256;

  /** The statistic of one of the scene's members, as the file has it. */
  double statistic(int member, int dwell);

  /**
   * The statistics of a clutter cell with each of its targets, tried alone.
   *
   * @param gain the targets' root mean square amplitude
   */
  double[] tryTargets(int cell, List<Target> targets, double gain);
}
