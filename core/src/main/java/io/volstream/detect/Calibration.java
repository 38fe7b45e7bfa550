package io.volstream.detect;

import java.nio.DoubleBuffer;

/**
 * Steers the level ℓ at which the model's tail is cut, until alarms come at the rate asked for.
 * After each sample ln ℓ moves by −g·(alarm − Pfa). This is Gibbs and Candès's adaptive conformal
 * inference, on a log scale.
 */
final class Calibration {
  /** Left free, ℓ would take hundreds of thousands of samples to return after a target. */
  private static final double LOWEST = Math.log(1e-3);

  private static final double HIGHEST = Math.log(10);

  private static final double FIRST_GAIN = 2.5;
  private static final double LAST_GAIN = 0.1;

  /** A longer run of alarms is a target, and says nothing about false ones. */
  private static final int LONGEST_RUN = 5;

  /** A longer run of equal values is a stuck feed, whose lack of alarms says nothing either. */
  private static final int MOST_REPEATS = 50;

  /**
   * After a change of settings, the gain is that of a key with at most so many false alarms due.
   */
  private static final double CARRIED_OVER = 10;

  /** ln(ℓ/Pfa). */
  double shift;

  /** The false alarms that were due so far: Pfa times the samples. */
  private double due;

  private long alarmsInARow;
  private long repeats;
  private double lastReal;
  private double lastImag;

  /**
   * @param event whether the sample is so far out that it is no false alarm; nor is the rest of its
   *     run
   * @param byRuns whether a run of alarms counts as one. Then only samples after a quiet one count
   */
  void update(double pfa, boolean alarm, boolean event, boolean byRuns, double real, double imag) {
    boolean afterAlarm = alarmsInARow > 0;
    alarmsInARow = alarm ? Math.max(alarmsInARow, event ? LONGEST_RUN : 0) + 1 : 0;
    repeats = real == lastReal && imag == lastImag ? repeats + 1 : 0;
    lastReal = real;
    lastImag = imag;
    if (alarmsInARow > LONGEST_RUN || repeats >= MOST_REPEATS || (byRuns && afterAlarm)) {
      return;
    }
    due += pfa;
    double gain = Math.max(LAST_GAIN, FIRST_GAIN / Math.sqrt(1 + due));
    double moved = shift - gain * ((alarm ? 1 : 0) - pfa);
    shift = Math.max(LOWEST, Math.min(HIGHEST, moved));
  }

  /** Keeps the level, but lets it move quickly again. */
  void loosen() {
    due = Math.min(due, CARRIED_OVER);
  }

  Calibration copy() {
    Calibration copy = new Calibration();
    copy.shift = shift;
    copy.due = due;
    copy.alarmsInARow = alarmsInARow;
    copy.repeats = repeats;
    copy.lastReal = lastReal;
    copy.lastImag = lastImag;
    return copy;
  }

  double[] pack() {
    return new double[] {shift, due, (double) alarmsInARow, (double) repeats, lastReal, lastImag};
  }

  void unpack(DoubleBuffer in) {
    shift = in.get();
    due = in.get();
    alarmsInARow = (long) in.get();
    repeats = (long) in.get();
    lastReal = in.get();
    lastImag = in.get();
  }
}
