package io.volstream.cli.demo;

import io.volstream.row.Input;

/**
 * A slow boat: 5 dB under the clutter, with a Doppler shift that sways around 20 Hz. It comes a
 * cell nearer every four seconds, and when it has left the first cell, another enters the last.
 */
final class SteadyTarget {
  /** At this frequency 20 Hz is 3 m/s, and so a cell of this size in four seconds. */
  static final String FREQUENCY = "1e9";

  static final String CELL_SIZE = "12";

  private static final int FIRST_CELL = 9;
  private static final int SECONDS_IN_A_CELL = 4;
  private static final double POWER = 0.3;
  private static final double HERTZ = 20;
  private static final double SWAY_HERTZ = 10;
  private static final double SWAY_SECONDS = 20;

  private double clutterPower;
  private long pulses;

  /** Its cell among so many, so long after the start. */
  static int cell(double seconds, int cells) {
    return Math.floorMod(FIRST_CELL - (long) Math.max(0, seconds) / SECONDS_IN_A_CELL, cells);
  }

  /** Adds the echo to its cell's next sample. */
  Input addTo(Input clutter, double seconds) {
    clutterPower +=
        (clutter.value() * clutter.value() + clutter.imag() * clutter.imag() - clutterPower)
            / (double) ++pulses;
    double amplitude = Math.sqrt(POWER * clutterPower);
    double phase =
        2 * Math.PI * HERTZ * seconds
            + SWAY_HERTZ * SWAY_SECONDS * Math.sin(2 * Math.PI * seconds / SWAY_SECONDS);
    return new Input(
        clutter.key(),
        clutter.time(),
        clutter.value() + amplitude * Math.cos(phase),
        clutter.imag() + amplitude * Math.sin(phase),
        clutter.extras());
  }
}
