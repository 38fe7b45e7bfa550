package io.volstream.detect;

import io.volstream.numeric.Columns;
import java.nio.DoubleBuffer;

/** What the {@link Detector} keeps for one key. Thresholds are in units of the volatility. */
public final class Thresholds implements Cloneable {
  Calibration calibration = new Calibration();

  /** The settings under which the calibration and the hits were gathered; 0 before a model. */
  double pfa;

  int mode;

  /** The last samples as bits, the newest lowest. */
  long hits;

  /** The calibration's shift when the thresholds were computed. */
  double appliedShift;

  double below;
  double above;
  double upper;

  public double pfa() {
    return pfa;
  }

  /** The threshold for a sample below the mean. */
  public double below() {
    return below;
  }

  public double above() {
    return above;
  }

  /** The lower of the two thresholds, which differ only for a skewed distribution. */
  public double lowest() {
    return Math.min(below, above);
  }

  /** Where the likelihood ratio's region ends; infinite if it does not. */
  public double upper() {
    return upper;
  }

  /** After a change of settings, lets the calibration move quickly. */
  public void loosen() {
    calibration.loosen();
  }

  public Thresholds copy() {
    try {
      Thresholds copy = (Thresholds) clone();
      copy.calibration = calibration.copy();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The stored form. */
  public double[] pack() {
    return Columns.join(
        calibration.pack(),
        new double[] {pfa, mode, (double) hits, appliedShift, below, above, upper});
  }

  /** An empty array is the state before the first model. */
  public static Thresholds unpack(double[] stored) {
    Thresholds state = new Thresholds();
    if (stored.length > 0) {
      DoubleBuffer in = DoubleBuffer.wrap(stored);
      state.calibration.unpack(in);
      state.pfa = in.get();
      state.mode = (int) in.get();
      state.hits = (long) in.get();
      state.appliedShift = in.get();
      state.below = in.get();
      state.above = in.get();
      state.upper = in.get();
    }
    return state;
  }
}
