package io.volstream.model.garch.variance;

import io.volstream.model.garch.mean.Residuals;
import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Signal;
import java.util.Arrays;

/**
 * The recursion x(t) += Σ c(j, t−j)·x(t−j), in place, and its transpose. The coefficient c(j) is
 * β(j), plus the slope of lag j's news by the state where there is feedback.
 *
 * <p>All that a {@link RecursionPass} asks about the order of the rows is here, so a subclass may
 * keep them in another. The first row must stay first.
 */
public class LinearFilter {
  private final double[] betas;
  private final double[][] coefficients;
  private final double[] spare;

  protected LinearFilter(int lags, int capacity) {
    betas = new double[lags];
    coefficients = new double[lags][capacity];
    spare = new double[capacity];
  }

  /** Puts a new window's residuals into this filter's order. */
  protected void arrange(Residuals residuals, int rows) {}

  /** Where one of the last rows, which the next forecast needs, stands in a column. */
  protected int placeOf(int row) {
    return row;
  }

  /** out(t) = in(t − lag), with the given value before the window. */
  protected void lag(double[] in, int lag, double before, double[] out, int rows) {
    Arrays.fill(out, 0, lag, before);
    System.arraycopy(in, 0, out, lag, rows - lag);
  }

  /** out(t) = in(t + lag), with 0 after the window. */
  protected void lead(double[] in, int lag, double[] out, int rows) {
    System.arraycopy(in, lag, out, 0, rows - lag);
    Arrays.fill(out, rows - lag, rows, 0);
  }

  void setCoefficients(double[] point, int from, int garchOrder, int rows) {
    System.arraycopy(point, from, betas, 0, garchOrder);
    for (int j = 0; j < betas.length; j++) {
      Arrays.fill(coefficients[j], 0, rows, betas[j]);
    }
  }

  /** The β of each lag, and 0 beyond the GARCH order. */
  protected final double[] betas() {
    return betas;
  }

  void addFeedback(int lag, double[] slope, int rows) {
    Columns.addScaled(1, slope, coefficients[lag - 1], rows);
  }

  /** Runs forward, where x is {@code before} ahead of the window. */
  protected void forward(double[] x, double before, int rows) {
    if (betas.length == 1) {
      double[] c = coefficients[0];
      double carried = betas[0] * before;
      for (int t = 0; t < rows; t++) {
        double value = x[t] + carried;
        x[t] = value;
        carried = c[t] * value;
      }
      return;
    }
    for (int t = 0; t < rows; t++) {
      double sum = x[t];
      for (int lag = betas.length; lag >= 1; lag--) {
        sum += t < lag ? betas[lag - 1] * before : coefficients[lag - 1][t - lag] * x[t - lag];
      }
      x[t] = sum;
    }
  }

  /** Runs every slope forward. One recursion is bound by latency, so four run side by side. */
  protected void forwardSlopes(Signal signal, Signal before, int count, int rows) {
    if (betas.length > 1) {
      for (int p = 0; p < count; p++) {
        forward(signal.slope(p), before.slope(p)[0], rows);
      }
      return;
    }
    for (int p = 0; p < count; p++) {
      signal.slope(p)[0] += betas[0] * before.slope(p)[0];
    }
    for (int p = 0; p < count; p += 4) {
      forwardFour(
          signal.slope(p),
          p + 1 < count ? signal.slope(p + 1) : spare,
          p + 2 < count ? signal.slope(p + 2) : spare,
          p + 3 < count ? signal.slope(p + 3) : spare,
          rows);
    }
  }

  private void forwardFour(double[] w, double[] x, double[] y, double[] z, int rows) {
    double[] c = coefficients[0];
    double lastW = w[0];
    double lastX = x[0];
    double lastY = y[0];
    double lastZ = z[0];
    for (int t = 1; t < rows; t++) {
      double factor = c[t - 1];
      lastW = w[t] + factor * lastW;
      lastX = x[t] + factor * lastX;
      lastY = y[t] + factor * lastY;
      lastZ = z[t] + factor * lastZ;
      w[t] = lastW;
      x[t] = lastX;
      y[t] = lastY;
      z[t] = lastZ;
    }
  }

  /** x(t) += Σ c(j, t)·x(t+j), from the window's end. */
  protected void backward(double[] x, int rows) {
    if (betas.length == 1) {
      double[] c = coefficients[0];
      double later = 0;
      for (int t = rows - 1; t >= 0; t--) {
        later = x[t] + c[t] * later;
        x[t] = later;
      }
      return;
    }
    for (int t = rows - 1; t >= 0; t--) {
      double sum = x[t];
      for (int lag = Math.min(betas.length, rows - 1 - t); lag >= 1; lag--) {
        sum += coefficients[lag - 1][t] * x[t + lag];
      }
      x[t] = sum;
    }
  }
}
