package io.volstream.radar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Finds the strongest line through the Doppler spectra of a dwell's frames. For one thread.
 *
 * <p>A frame's spectrum is P = |FFT(w·y)|², with w(i) = sin²(π(i + ½)/256). Its background H(k) is
 * the mean of P at k ± 3, 4 and 5. A path gains ln(1 + P/H) in each frame, and may move by two bins
 * between frames. The statistic is the best path's mean gain.
 *
 * <p>A path is held as the product of √(1 + P/H), which needs no logarithm for each bin. P/H is
 * under 2⁴⁸, so 61 frames fit in a double's range if the product starts at 2⁻⁵⁰⁰.
 */
public final class LineSearch {
  /** The pulses in a frame, and the bins of its spectrum. */
  public static final int FRAME = 256;

  /** The pulses from one frame to the next. */
  public static final int HOP = 64;

  private static final double START = 0x1p-500;
  private static final int MARGIN = 5;
  private static final double[] WINDOW =
      IntStream.range(0, FRAME)
          .mapToDouble(i -> StrictMath.sin(Math.PI * (i + 0.5) / FRAME))
          .map(sine -> sine * sine)
          .toArray();

  private final double[][] transform = new double[2][FRAME];
  private final double[] power = new double[FRAME];
  private final double[] gain = new double[FRAME];
  private final double[] wrapped = new double[FRAME + 2 * MARGIN];
  private double lastScale = 1;

  /** The number of frames in a dwell. */
  public static int frames(int pulses) {
    return (pulses - FRAME) / HOP + 1;
  }

  /** The paths that end in each bin, before the first frame. */
  public static double[] newPaths() {
    double[] paths = new double[FRAME];
    Arrays.fill(paths, START);
    return paths;
  }

  /**
   * A frame's power spectrum, which the next call overwrites.
   *
   * @param samples I and Q in turn
   * @param first the frame's first pulse
   * @param scale multiplies the samples
   */
  public double[] spectrum(double[] samples, int first, double scale) {
    double[] real = transform[0];
    double[] imag = transform[1];
    for (int i = 0; i < FRAME; i++) {
      real[i] = samples[2 * (first + i)] * scale * WINDOW[i];
      imag[i] = samples[2 * (first + i) + 1] * scale * WINDOW[i];
    }
    FastFourierTransformer.transformInPlace(
        transform, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int k = 0; k < FRAME; k++) {
      power[k] = real[k] * real[k] + imag[k] * imag[k];
    }
    return power;
  }

  /** Extends the paths by the frame that starts at the pulse {@code first}. */
  public void extend(double[] paths, double[] samples, int first) {
    lastScale = unitScale(samples, first);
    weigh(spectrum(samples, first, lastScale));
    wrap(paths);
    for (int k = 0; k < FRAME; k++) {
      int at = k + MARGIN;
      double near = Math.max(wrapped[at - 1], wrapped[at + 1]);
      double far = Math.max(wrapped[at - 2], wrapped[at + 2]);
      paths[k] = gain[k] * Math.max(wrapped[at], Math.max(near, far));
    }
  }

  /**
   * The power of two that brings a frame's largest part near 1, so that no gain can overflow or
   * underflow its spectrum.
   */
  private static double unitScale(double[] samples, int first) {
    long largest = 0;
    for (int i = 2 * first; i < 2 * (first + FRAME); i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(samples[i]) & Long.MAX_VALUE);
    }
    return Math.scalb(1.0, -Math.getExponent(Double.longBitsToDouble(largest)));
  }

  private void weigh(double[] spectrum) {
    double total = 0;
    for (double each : spectrum) {
      total += each;
    }
    double floor = 1e-12 * total / FRAME + 1e-300;
    wrap(spectrum);
    for (int k = 0; k < FRAME; k++) {
      int at = k + MARGIN;
      double below = wrapped[at - 5] + wrapped[at - 4] + wrapped[at - 3];
      double above = wrapped[at + 3] + wrapped[at + 4] + wrapped[at + 5];
      gain[k] = (below + above) * (1.0 / 6) + floor;
    }
    for (int k = 0; k < FRAME; k++) {
      gain[k] = Math.sqrt(1 + spectrum[k] / gain[k]);
    }
  }

  private void wrap(double[] bins) {
    System.arraycopy(bins, FRAME - MARGIN, wrapped, 0, MARGIN);
    System.arraycopy(bins, 0, wrapped, MARGIN, FRAME);
    System.arraycopy(bins, 0, wrapped, MARGIN + FRAME, MARGIN);
  }

  /** The best path's mean gain, after so many frames. */
  public static double statistic(double[] paths, int frames) {
    return statistic(paths, frames, best(paths));
  }

  /** The same for the best path that ends in one bin, which may be negative. */
  static double statistic(double[] paths, int frames, int bin) {
    return 2 * (StrictMath.log(paths[Math.floorMod(bin, FRAME)]) - StrictMath.log(START)) / frames;
  }

  /** Where the best path ends, from −128 to 127. */
  static int bin(double[] paths) {
    int bin = best(paths);
    return bin < FRAME / 2 ? bin : bin - FRAME;
  }

  /** The amplitude at 0 Hz of the frame that last extended some paths. */
  Complex atZero() {
    return new Complex(transform[0][0] / lastScale, transform[1][0] / lastScale);
  }

  private static int best(double[] paths) {
    int best = 0;
    for (int k = 1; k < FRAME; k++) {
      best = paths[k] > paths[best] ? k : best;
    }
    return best;
  }
}
