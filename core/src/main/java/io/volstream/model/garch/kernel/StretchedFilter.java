package io.volstream.model.garch.kernel;

import io.volstream.model.garch.mean.Residuals;
import io.volstream.model.garch.variance.LinearFilter;
import io.volstream.model.garch.variance.RecursionPass;
import io.volstream.model.garch.variance.VariancePass;
import io.volstream.numeric.derivative.Signal;

/**
 * Lets the general pass run its recursions in vectors, by keeping the rows in the order of {@link
 * Stretches}. It serves any zero-mean model of order (1,1) without feedback or covariates.
 */
final class StretchedFilter extends LinearFilter {
  private final Stretches stretches;
  private final double[] inTime;

  private StretchedFilter(Stretches stretches, int capacity) {
    super(1, capacity);
    this.stretches = stretches;
    inTime = new double[capacity];
  }

  static VariancePass.Maker passes(Stretches stretches) {
    return (recursion, residuals, capacity) ->
        new RecursionPass(recursion, residuals, capacity, new StretchedFilter(stretches, capacity));
  }

  @Override
  protected void arrange(Residuals residuals, int rows) {
    stretches.setRows(rows);
    reorder(residuals.part(0).value, rows);
    reorder(residuals.square().value, rows);
  }

  private void reorder(double[] column, int rows) {
    System.arraycopy(column, 0, inTime, 0, rows);
    stretches.gather(inTime, 0, column);
  }

  @Override
  protected int placeOf(int row) {
    return stretches.last();
  }

  @Override
  protected void lag(double[] in, int lag, double before, double[] out, int rows) {
    stretches.lag(in, before, out);
  }

  @Override
  protected void lead(double[] in, int lag, double[] out, int rows) {
    stretches.lead(in, out);
  }

  @Override
  protected void forward(double[] x, double before, int rows) {
    stretches.forward(x, betas()[0], before, x);
  }

  @Override
  protected void forwardSlopes(Signal signal, Signal before, int count, int rows) {
    for (int p = 0; p < count; p++) {
      forward(signal.slope(p), before.slope(p)[0], rows);
    }
  }

  @Override
  protected void backward(double[] x, int rows) {
    stretches.backward(x, betas()[0], x);
  }
}
