package io.volstream.radar;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Infers lost pulses from a radar's timestamps. Eight steps in a row that agree within a quarter
 * establish the pulse interval, and eight in a row that miss it discard it. So a radar with
 * irregular times, or a staggered one, never seems to lose a pulse.
 */
final class PulseRhythm {
  private static final int RUN = 8;

  /** In shorter steps, the rounding of times to microseconds would look like a loss. */
  private static final int SHORTEST = 8;

  /** In microseconds. Until it is known, this is the candidate. */
  private double interval;

  private boolean known;

  /** The steps in a row that speak for a change of {@link #known}. */
  private int run;

  /** Takes the time from one pulse to the next, and returns how many pulses were lost between. */
  long lostIn(long step) {
    boolean regular = step >= SHORTEST && Math.abs((double) step - interval) <= interval / 4;
    if (regular) {
      interval += ((double) step - interval) / 16;
    }
    run = regular == known ? 0 : run + 1;
    if (run == RUN) {
      known = !known;
      run = 0;
    }
    if (!known && !regular) {
      interval = (double) step;
    }
    return known ? Math.max(0, Math.round((double) step / interval) - 1) : 0;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(interval);
    out.writeBoolean(known);
    out.writeByte(run);
  }

  void read(DataInput in) throws IOException {
    interval = in.readDouble();
    known = in.readBoolean();
    run = in.readByte();
  }
}
