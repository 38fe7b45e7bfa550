package io.volstream.model.garch.kernel;

import io.volstream.numeric.VectorApi;
import java.util.Arrays;

/**
 * An order of a window's rows in which a first-order linear recursion runs in vectors.
 *
 * <p>The window is cut into {@link #width} stretches, of which the first few have one row more. A
 * column holds the first row of every stretch, then the second of every stretch, and so on, without
 * gaps. Sums and row-by-row arithmetic do not care about that order. A recursion takes two sweeps:
 * the first starts from zero and tells what each stretch adds, from which follows the state at
 * which each begins; the second runs from there. This is the scalar form.
 */
class Stretches {
  final int width;
  private final double[] states;

  /** For each place in a column, the row that stands there. */
  private int[] order = {};

  private int rows;

  /** The rows of a short stretch, and the number of long ones. */
  private int steps;

  private int longer;

  Stretches(int width) {
    this.width = width;
    states = new double[width];
  }

  static Stretches fastest() {
    return VectorApi.orElse(Stretches.class, "VectorStretches", () -> new Stretches(4));
  }

  final void setRows(int count) {
    if (count == rows) {
      return;
    }
    rows = count;
    steps = count / width;
    longer = count % width;
    if (order.length < count) {
      order = new int[count + count / 8];
    }
    for (int stretch = 0, row = 0; stretch < width; stretch++) {
      for (int at = stretch; at < count; at += width) {
        order[at] = row++;
      }
    }
  }

  /** The place of the window's last row. */
  final int last() {
    return endOf(Math.min(width, rows) - 1);
  }

  /** The place of a stretch's last row. */
  final int endOf(int stretch) {
    return (stretch < longer ? steps : steps - 1) * width + stretch;
  }

  /**
   * Reorders the rows of {@code source}, which are in time order from {@code from} on, into a
   * column.
   */
  final void gather(double[] source, int from, double[] out) {
    int[] rowAt = order;
    for (int at = 0; at < rows; at++) {
      out[at] = source[from + rowAt[at]];
    }
  }

  /** The inverse of {@link #gather}. */
  final void scatter(double[] column, double[] out) {
    for (int at = 0; at < rows; at++) {
      out[order[at]] = column[at];
    }
  }

  /** out(t) = in(t − 1), with the given value before the first row. */
  final void lag(double[] in, double before, double[] out) {
    System.arraycopy(in, 0, out, Math.min(width, rows), Math.max(0, rows - width));
    out[0] = before;
    for (int stretch = 1; stretch < Math.min(width, rows); stretch++) {
      out[stretch] = in[endOf(stretch - 1)];
    }
  }

  /** out(t) = in(t + 1), with 0 after the last row. */
  final void lead(double[] in, double[] out) {
    System.arraycopy(in, Math.min(width, rows), out, 0, Math.max(0, rows - width));
    out[last()] = 0;
    for (int stretch = 1; stretch < Math.min(width, rows); stretch++) {
      out[endOf(stretch - 1)] = in[stretch];
    }
  }

  /** out(t) = in(t) + β·out(t − 1), with the given value before the first row. */
  final void forward(double[] in, double beta, double before, double[] out) {
    int tail = steps * width;
    sweepFromZero(in, beta, states, 0, width, steps);
    double decay = power(beta, steps);
    double state = before;
    for (int stretch = 0; stretch < width; stretch++) {
      double added = states[stretch];
      states[stretch] = state;
      state = decay * state + added;
      if (stretch < longer) {
        state = beta * state + in[tail + stretch];
        out[tail + stretch] = state;
      }
    }
    sweep(in, beta, states, 0, width, steps, out);
  }

  /** out(t) = in(t) + β·out(t + 1), from the last row back. */
  final void backward(double[] in, double beta, double[] out) {
    int tail = steps * width;
    sweepFromZero(in, beta, states, tail - width, -width, steps);
    double decay = power(beta, steps);
    double state = 0;
    for (int stretch = width - 1; stretch >= 0; stretch--) {
      if (stretch < longer) {
        state = beta * state + in[tail + stretch];
        out[tail + stretch] = state;
      }
      double added = states[stretch];
      states[stretch] = state;
      state = decay * state + added;
    }
    sweep(in, beta, states, tail - width, -width, steps, out);
  }

  /** A whole power by repeated squaring, which is quicker than {@link Math#pow}. */
  static double power(double beta, int exponent) {
    double power = 1;
    double square = beta;
    for (int bits = exponent; bits > 0; bits >>= 1, square *= square) {
      power *= (bits & 1) == 0 ? 1 : square;
    }
    return power;
  }

  /** Finds what so many steps add to every stretch's state. */
  void sweepFromZero(double[] in, double beta, double[] state, int first, int stride, int count) {
    Arrays.fill(state, 0);
    for (int step = 0, at = first; step < count; step++, at += stride) {
      for (int stretch = 0; stretch < width; stretch++) {
        state[stretch] = beta * state[stretch] + in[at + stretch];
      }
    }
  }

  /** Writes every stretch's states, from the given ones on. */
  void sweep(
      double[] in, double beta, double[] state, int first, int stride, int count, double[] out) {
    for (int step = 0, at = first; step < count; step++, at += stride) {
      for (int stretch = 0; stretch < width; stretch++) {
        state[stretch] = beta * state[stretch] + in[at + stretch];
        out[at + stretch] = state[stretch];
      }
    }
  }
}
