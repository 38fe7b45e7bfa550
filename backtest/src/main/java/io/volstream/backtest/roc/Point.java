package io.volstream.backtest.roc;

/**
 * One measured probability of detection.
 *
 * @param pfa the false alarm rate that the threshold gives on the clutter alone
 * @param pulses how long the targets last; on the curve against age, the one pulse that is counted
 */
public record Point(Curve curve, String detector, double scrDb, double pfa, int pulses, double pd) {
  /** What a curve varies. */
  public enum Curve {
    SCR,
    PFA,
    AGE,
    /** The realised Pfa, for the real targets of named cells, whose {@code scrDb} is NaN. */
    TARGET;

    boolean isAgainstPfa() {
      return this == PFA || this == TARGET;
    }
  }
}
