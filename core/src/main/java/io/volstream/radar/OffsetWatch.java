package io.volstream.radar;

import io.volstream.radar.track.Line;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathUtils;

/**
 * Tells a step in a cell's offset from a slow target. Both are lines near 0 Hz, but an offset keeps
 * its phase through a dwell and into the next. A target does that only if it moves by less than a
 * twentieth of a wavelength.
 */
final class OffsetWatch {
  static final int STORED_BYTES = 5 * Double.BYTES + 2;

  /**
   * The coherence is the modulus of the mean of the frames' phases, as unit vectors. An offset's
   * falls short of 1 by at most so much for each frame, since a long dwell shows a fainter one.
   */
  private static final double SLACK = 0.006;

  /** A line whose coherence is at most so much lower than that may yet prove to be an offset. */
  private static final double DOUBT = 0.15;

  /** The most that an offset's phase turns from one dwell to the next, in radians. */
  private static final double TURN = 0.5;

  private Complex sum = Complex.ZERO;
  private Complex phases = Complex.ZERO;
  private double phaseBefore = Double.NaN;

  /** What the last dwell with a decision showed. */
  private boolean still;

  private boolean found;

  /** Takes a frame's amplitude at 0 Hz. */
  void add(Complex amplitude) {
    double modulus = amplitude.abs();
    if (modulus > 0) {
      sum = sum.add(amplitude);
      phases = phases.add(amplitude.divide(modulus));
    }
  }

  /**
   * Judges the dwell's line, once. An offset stays one as it fades, for as long as its phase holds.
   *
   * @param atZero whether the line runs along 0 Hz
   */
  Line.Motion judge(boolean atZero, int frames) {
    double shortfall = 1 - SLACK * frames - phases.abs() / frames;
    boolean keepsPhase =
        Math.abs(MathUtils.normalizeAngle(sum.getArgument() - phaseBefore, 0)) <= TURN;
    boolean hasMoved = still && !keepsPhase;
    still = atZero && shortfall <= DOUBT;
    found = keepsPhase && (found || (atZero && shortfall <= 0));
    if (atZero && found) {
      return Line.Motion.OFFSET;
    }
    return still && !hasMoved ? Line.Motion.STILL : Line.Motion.MOVING;
  }

  void startDwell() {
    if (!sum.equals(Complex.ZERO)) {
      phaseBefore = sum.getArgument();
    }
    sum = Complex.ZERO;
    phases = Complex.ZERO;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(sum.getReal());
    out.writeDouble(sum.getImaginary());
    out.writeDouble(phases.getReal());
    out.writeDouble(phases.getImaginary());
    out.writeDouble(phaseBefore);
    out.writeBoolean(still);
    out.writeBoolean(found);
  }

  void read(DataInput in) throws IOException {
    sum = new Complex(in.readDouble(), in.readDouble());
    phases = new Complex(in.readDouble(), in.readDouble());
    phaseBefore = in.readDouble();
    still = in.readBoolean();
    found = in.readBoolean();
  }
}
