package io.volstream.numeric;

import java.nio.DoubleBuffer;

/** Arithmetic on the first rows of columns. The loops are of the shape that the JIT vectorises. */
public final class Columns {
  private static final Reductions REDUCTIONS =
      VectorApi.orElse(Reductions.class, "VectorReductions", Reductions::new);
  private static final Elementary ELEMENTARY =
      VectorApi.isWide()
          ? VectorApi.orElse(Elementary.class, "VectorElementary", Elementary::new)
          : new Elementary();

  private Columns() {}

  public static double dot(double[] a, double[] b, int rows) {
    return REDUCTIONS.dot(a, b, rows);
  }

  /** An array for {@link #dots} over so many columns. */
  public static double[] newDots(int columns) {
    return new double[columns + 4 * REDUCTIONS.lanes()];
  }

  /**
   * The dot products of {@code a} with the first columns, four at a time so as to load it less
   * often.
   */
  public static void dots(double[] a, double[][] columns, int count, int rows, double[] out) {
    int c = 0;
    for (; c + 4 <= count; c += 4) {
      REDUCTIONS.fourDots(a, columns, c, rows, out);
    }
    for (; c < count; c++) {
      out[c] = dot(a, columns[c], rows);
    }
  }

  public static double sum(double[] a, int rows) {
    return REDUCTIONS.sum(a, rows);
  }

  /** Σ |a|. */
  public static double sumOfSizes(double[] a, int rows) {
    double even = 0;
    double odd = 0;
    int t = 0;
    for (; t + 3 < rows; t += 4) {
      even += Math.abs(a[t]) + Math.abs(a[t + 1]);
      odd += Math.abs(a[t + 2]) + Math.abs(a[t + 3]);
    }
    for (; t < rows; t++) {
      even += Math.abs(a[t]);
    }
    return even + odd;
  }

  /** The number of rows in which both columns are zero. */
  public static int zeros(double[] a, double[] b, int rows) {
    return REDUCTIONS.zeros(a, b, 0, rows);
  }

  /** False also if a value is NaN. */
  public static boolean allAtLeast(double least, double[] a, int rows) {
    for (int t = 0; t < rows; t++) {
      if (!(a[t] >= least)) {
        return false;
      }
    }
    return true;
  }

  /** out = a·b. */
  public static void multiply(double[] a, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = a[t] * b[t];
    }
  }

  /** out = a² where a is negative, and else 0. */
  public static void squaresOfFalls(double[] a, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = 0.5 * (a[t] - Math.abs(a[t])) * a[t];
    }
  }

  /** out += a·b. */
  public static void addProduct(double[] a, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] += a[t] * b[t];
    }
  }

  /** out += factor·a. */
  public static void addScaled(double factor, double[] a, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] += factor * a[t];
    }
  }

  /** out = factor·a + offset. */
  public static void affine(double factor, double[] a, double offset, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = factor * a[t] + offset;
    }
  }

  /** out = factor·a + b. */
  public static void addScaled(double factor, double[] a, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = factor * a[t] + b[t];
    }
  }

  /** out = (factor·a + offset)·b. */
  public static void affineTimes(
      double factor, double[] a, double offset, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = (factor * a[t] + offset) * b[t];
    }
  }

  /** out = a/b. */
  public static void divide(double[] a, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = a[t] / b[t];
    }
  }

  /** out = 1/a. */
  public static void reciprocal(double[] a, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = 1 / a[t];
    }
  }

  /** out = ln a, for a of {@link Double#MIN_NORMAL} or more. It is finite only if a is. */
  public static void log(double[] a, double[] out, int rows) {
    ELEMENTARY.log(a, out, 0, rows);
  }

  /** out = exp(factor·a + offset), with the argument held within ±708. */
  public static void exp(double factor, double[] a, double offset, double[] out, int rows) {
    ELEMENTARY.exp(factor, a, offset, out, 0, rows);
  }

  /** out = offset + Σ factor(k)·column(k), for one column or more. */
  public static void combine(
      double offset, double[] factors, double[][] columns, double[] out, int rows) {
    int k = 2 - columns.length % 2;
    if (k == 1) {
      affine(factors[0], columns[0], offset, out, rows);
    } else {
      setToTwo(factors[0], columns[0], factors[1], columns[1], offset, out, rows);
    }
    for (; k < columns.length; k += 2) {
      addTwo(factors[k], columns[k], factors[k + 1], columns[k + 1], out, rows);
    }
  }

  private static void setToTwo(
      double f, double[] a, double g, double[] b, double offset, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = f * a[t] + g * b[t] + offset;
    }
  }

  private static void addTwo(double f, double[] a, double g, double[] b, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] += f * a[t] + g * b[t];
    }
  }

  /**
   * Σ ln a, of positive values. It multiplies them in blocks, and takes a logarithm only when the
   * product is about to leave the safe range. If a block's own product leaves it, the blocks
   * shrink.
   */
  public static double sumOfLogs(double[] a, int rows) {
    int block = 32 * REDUCTIONS.lanes();
    double sum = 0;
    double running = 1;
    for (int start = 0; start < rows; ) {
      double product = REDUCTIONS.product(a, start, Math.min(rows, start + block));
      if (!isSafe(product) && block > 1) {
        block /= 2;
        continue;
      }
      if (isSafe(running * product)) {
        running *= product;
      } else {
        sum += Math.log(running);
        running = product;
      }
      start += block;
    }
    return sum + Math.log(running);
  }

  private static boolean isSafe(double product) {
    return product > 1e-290 && product < 1e290;
  }

  /** The arrays, one after another. */
  public static double[] join(double[]... parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    DoubleBuffer joined = DoubleBuffer.allocate(length);
    for (double[] part : parts) {
      joined.put(part);
    }
    return joined.array();
  }
}
