package io.volstream.cli.demo;

import io.volstream.row.Input;

/**
 * A slow boat in one range cell: 5 dB under the clutter, with a Doppler shift that sways around 20
 * Hz.
 */
final class SteadyTarget {
  static final int CELL = 9;

  private static final double POWER = 0.3;
  private static final double HERTZ = 20;
  private static final double SWAY_HERTZ = 10;
  private static final double SWAY_SECONDS = 20;

  private double clutterPower;
  private long pulses;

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
