package io.volstream.row;

import java.util.List;

/**
 * The line detector's result for one cell and dwell.
 *
 * @param statistic 0 if there was no decision
 * @param doppler in Hz
 */
public record DwellRow(
    String key,
    long time,
    long sequence,
    double statistic,
    double threshold,
    boolean detected,
    double doppler,
    Extras extras)
    implements FlatRow {
  /** How many of the dwell's pulses the cell lacks; absent if none. */
  public static final String MISSING = "missing";

  /** Pulses a second; absent if all the dwell's pulses have one time. */
  public static final String PULSE_RATE = "pulseRate";

  /** 1 if the cell was stuck; else absent. */
  public static final String STUCK = "stuck";

  public static final List<String> EXTRAS = List.of(MISSING, PULSE_RATE, STUCK);

  public boolean decided() {
    return statistic > 0;
  }
}
