package io.volstream.model.garch.kernel;

import io.volstream.model.garch.likelihood.Likelihood;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.model.garch.mean.StandardWindow;
import io.volstream.model.garch.variance.Recursion;
import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Derivatives;
import io.volstream.numeric.derivative.Gram;
import java.util.Arrays;

/**
 * The likelihood of a variance of order (1,1) that is linear in its coefficients, h(t) = Σ
 * θ(p)·x(p, t), for given residuals. The regressors x are a constant, the last square or its two
 * halves in GJR, the last h, and any covariates, among them a slow average and a measure's falls.
 *
 * <p>Every column is in the order of {@link Stretches}. The gradient needs one recursion,
 * backwards: the <em>adjoint</em> λ(t) is the objective's total slope by h(t), so the slope by θ(p)
 * is Σ λ·x(p). The matrices need one more for each coefficient.
 */
final class LinearLikelihood implements Likelihood {
  private static final int ONE = 0;
  private static final int RISES = 1;

  final Stretches stretches;
  final KernelLoss loss;

  /** The residuals' parts, which a mean may change before it calls {@link #takeResiduals}. */
  final double[][] residuals;

  double[] squares = {};
  double[] inverse = {};
  double[] v = {};
  double[] adjoint = {};

  private final Specification specification;
  private final Recursion recursion;
  private final int omegaAt;

  /** Indices among the regressors. Without leverage the falls are among the rises. */
  private final int falls;

  private final int lastH;

  private final double[][] regressors;
  private final double[][] slopes;

  /** The regressors but the constant and the last h, and their coefficients. */
  private final double[][] inputs;

  private final double[] coefficients;
  private final double[] dots;
  private final double[] plainDots;
  private final Gram gram = Gram.fastest();

  private double[] h = {};
  private double[] weight = {};
  private double[] scratch = {};
  private int rows;
  private double meanSquare;
  private boolean signedCovariates;

  /** The second sum of {@link KernelLoss#total} in the last pass. */
  private double rest;

  LinearLikelihood(Specification specification, Stretches stretches) {
    this.specification = specification;
    this.stretches = stretches;
    recursion = specification.recursion();
    loss = new KernelLoss(specification.distribution(), specification.layout().dimensions());
    omegaAt = recursion.omegaAt();
    lastH = recursion.betaAt(1) - omegaAt;
    falls = lastH - 1;
    int count = recursion.end() - omegaAt;
    residuals = new double[specification.layout().dimensions()][0];
    regressors = new double[count][0];
    slopes = new double[count][0];
    inputs = new double[count - 2][];
    coefficients = new double[count - 2];
    dots = Columns.newDots(count);
    plainDots = Columns.newDots(count);
  }

  @Override
  public void load(StandardWindow window) {
    int presample = specification.mean().presampleRows();
    rows = window.size() - presample;
    if (h.length < rows) {
      grow(rows + rows / 8);
    }
    stretches.setRows(rows);
    signedCovariates = false;
    for (int k = 0; k < recursion.covariates(); k++) {
      double[] column = regressors[lastH + 1 + k];
      stretches.gather(window.column(recursion.covariateColumn(k)), presample - 1, column);
      signedCovariates |= !recursion.isDerived(k) && !Columns.allAtLeast(0, column, rows);
    }
    if (omegaAt == 0) {
      for (int part = 0; part < residuals.length; part++) {
        stretches.gather(window.column(part), presample, residuals[part]);
      }
      takeResiduals();
    }
  }

  private void grow(int capacity) {
    for (double[][] columns : new double[][][] {residuals, regressors, slopes}) {
      Arrays.setAll(columns, any -> new double[capacity]);
    }
    Arrays.fill(regressors[ONE], 1);
    Arrays.setAll(inputs, k -> regressors[regressorOf(k)]);
    squares = new double[capacity];
    inverse = new double[capacity];
    v = new double[capacity];
    adjoint = new double[capacity];
    h = new double[capacity];
    weight = new double[capacity];
    scratch = new double[capacity];
  }

  private int regressorOf(int input) {
    return input + 1 < lastH ? input + 1 : input + 2;
  }

  /** Makes the squares and their regressors. Before the window each is its own mean. */
  void takeResiduals() {
    double[] real = residuals[0];
    Columns.multiply(real, real, squares, rows);
    if (residuals.length == 2) {
      Columns.addProduct(residuals[1], residuals[1], squares, rows);
    }
    meanSquare = Columns.sum(squares, rows) / rows;
    if (falls == RISES) {
      stretches.lag(squares, meanSquare, regressors[RISES]);
      return;
    }
    Columns.squaresOfFalls(real, scratch, rows);
    double meanOfFalls = Columns.sum(scratch, rows) / rows;
    stretches.lag(scratch, meanOfFalls, regressors[falls]);
    stretches.lag(squares, meanSquare, regressors[RISES]);
    Columns.addScaled(-1, regressors[falls], regressors[RISES], rows);
  }

  @Override
  public double state(int row) {
    return h[stretches.last()];
  }

  @Override
  public double meanSquare(double[] point) {
    return meanSquare;
  }

  @Override
  public double value(double[] point) {
    return run(point, false);
  }

  /** Finds h and the objective, and if asked 1/h and v. */
  private double run(double[] point, boolean withSlopes) {
    for (int k = 0; k < inputs.length; k++) {
      coefficients[k] = point[omegaAt + regressorOf(k)];
    }
    Columns.combine(point[omegaAt], coefficients, inputs, scratch, rows);
    stretches.forward(scratch, point[omegaAt + lastH], meanSquare, h);
    if (signedCovariates && !Columns.allAtLeast(Double.MIN_VALUE, h, rows)) {
      return Double.NaN;
    }
    loss.moveTo(point);
    double logs = Columns.sumOfLogs(h, rows);
    if (withSlopes || !loss.hasShape()) {
      Columns.divide(regressors[ONE], h, inverse, rows);
    }
    if (loss.hasShape()) {
      Columns.addScaled(loss.b, squares, h, scratch, rows);
      rest = Columns.sumOfLogs(scratch, rows) - logs;
      if (withSlopes) {
        Columns.divide(squares, scratch, v, rows);
      }
    } else {
      rest = Columns.dot(squares, inverse, rows);
      if (withSlopes) {
        Columns.multiply(squares, inverse, v, rows);
      }
    }
    return loss.total(rows, logs, rest);
  }

  @Override
  public void slope(double[] point, Derivatives out) {
    out.clear();
    out.value = run(point, true);
    if (Double.isNaN(out.value)) {
      return;
    }
    Columns.affineTimes(-loss.c, v, loss.halfD, inverse, scratch, rows);
    stretches.backward(scratch, point[omegaAt + lastH], adjoint);
    stretches.lag(h, meanSquare, regressors[lastH]);
    Columns.dots(adjoint, regressors, regressors.length, rows, dots);
    System.arraycopy(dots, 0, out.gradient, omegaAt, regressors.length);
    if (loss.hasShape()) {
      loss.differentiateShape(rows, rest, Columns.sum(v, rows), Columns.dot(v, v, rows), out);
    }
  }

  @Override
  public void evaluate(double[] point, Derivatives out) {
    slope(point, out);
    if (Double.isNaN(out.value)) {
      return;
    }
    int count = slopes.length;
    int betaAt = omegaAt + lastH;
    for (int p = 0; p < count; p++) {
      stretches.forward(regressors[p], point[betaAt], 0, slopes[p]);
    }
    // The only regressor that depends on the coefficients is the last h.
    stretches.lead(adjoint, scratch);
    Columns.dots(scratch, slopes, count, rows, dots);
    for (int p = 0; p < count; p++) {
      out.add(out.hessian, betaAt, omegaAt + p, p == lastH ? 2 * dots[p] : dots[p]);
    }
    Columns.multiply(inverse, inverse, scratch, rows);
    curvatureByH(loss, v, scratch, weight, rows);
    gram.sum(slopes, weight, scratch, rows);
    for (int p = 0; p < count; p++) {
      for (int q = 0; q <= p; q++) {
        out.add(out.hessian, omegaAt + p, omegaAt + q, gram.first(p, q));
        out.add(out.fisher, omegaAt + p, omegaAt + q, loss.scaleInformation() * gram.second(p, q));
      }
    }
    if (loss.hasShape()) {
      Columns.dots(inverse, slopes, count, rows, plainDots);
      Columns.affineTimes(loss.crossByVv(), v, loss.crossByV(), v, weight, rows);
      Columns.multiply(weight, inverse, weight, rows);
      Columns.dots(weight, slopes, count, rows, dots);
      for (int p = 0; p < count; p++) {
        loss.addShapeCross(omegaAt + p, dots[p], plainDots[p], out);
      }
    }
  }

  /** By h, a row's loss has the curvature (c·v·(2 − b·v) − d/2)/h². */
  private static void curvatureByH(
      KernelLoss loss, double[] v, double[] inverseSquare, double[] out, int rows) {
    double byVv = -loss.b * loss.c;
    double byV = 2 * loss.c;
    double halfD = loss.halfD;
    for (int t = 0; t < rows; t++) {
      out[t] = ((byVv * v[t] + byV) * v[t] - halfD) * inverseSquare[t];
    }
  }
}
