package io.volstream.backtest.roc;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** What a detector compares with its threshold; the larger, the more like a target. */
enum Statistic {
  /** The model's own tail probability, negated. */
  MODEL,
  /** Cell-averaging CFAR: the power over the mean power of the preceding pulses. */
  CELL_AVERAGING,
  /** Ordered-statistic CFAR: the power over the upper quartile of the preceding pulses' powers. */
  ORDERED;

  /** The preceding pulses from which a CFAR detector judges the clutter. */
  static final int REFERENCE = 32;

  /** The statistic of one pulse, given the squared residuals up to it. */
  double of(double[] power, int pulse, double pValue) {
    return this == MODEL ? -pValue : power[pulse] / (level(power, pulse) + Double.MIN_NORMAL);
  }

  private double level(double[] power, int pulse) {
    if (this == CELL_AVERAGING) {
      return StatUtils.sum(power, pulse - REFERENCE, REFERENCE) / REFERENCE;
    }
    double[] reference = Arrays.copyOfRange(power, pulse - REFERENCE, pulse);
    Arrays.sort(reference);
    return reference[REFERENCE * 3 / 4 - 1];
  }
}
