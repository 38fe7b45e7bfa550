package io.volstream.model.garch.likelihood;

import io.volstream.distribution.Distribution;
import io.volstream.distribution.LossSlopes;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.model.garch.mean.Residuals;
import io.volstream.model.garch.mean.StandardWindow;
import io.volstream.model.garch.variance.Link;
import io.volstream.model.garch.variance.RecursionPass;
import io.volstream.model.garch.variance.VariancePass;
import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Derivatives;
import io.volstream.numeric.derivative.Gram;
import io.volstream.numeric.derivative.Signal;
import io.volstream.numeric.derivative.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The likelihood of any specification: Σ (d/2)·ln h + loss(u), in d dimensions.
 *
 * <p>The loss's argument is u = r·h^(−κ), where r is |ε|² and κ = 1 for a symmetric distribution,
 * and r is ε and κ = ½ for a skewed one.
 */
public final class GeneralLikelihood implements Likelihood {
  private static final int R = 0;
  private static final int LOG = 1;
  private static final int SHAPE = 2;

  private final Specification specification;
  private final VariancePass.Maker passes;
  private final Distribution distribution;
  private final double halfDimensions;
  private final double kappa;
  private final int shapeAt;
  private final double[] shape;
  private final Gram gram = Gram.fastest();
  private Workspace work;
  private int rows;

  public GeneralLikelihood(Specification specification) {
    this(specification, RecursionPass::new);
  }

  public GeneralLikelihood(Specification specification, VariancePass.Maker passes) {
    this.passes = passes;
    this.specification = specification;
    distribution = specification.distribution();
    halfDimensions = specification.layout().dimensions() / 2.0;
    kappa = distribution.hasSkew() ? 0.5 : 1;
    shapeAt = specification.recursion().end();
    shape = new double[specification.size() - shapeAt];
    work = new Workspace(specification, passes, 1);
  }

  @Override
  public void load(StandardWindow window) {
    rows = window.size() - specification.mean().presampleRows();
    if (work.u.length < rows) {
      work = new Workspace(specification, passes, rows + rows / 8);
    }
    work.residuals.load(window);
    work.pass.load(window, rows);
  }

  @Override
  public double state(int row) {
    return work.pass.state(row);
  }

  @Override
  public void leastSquaresMean(double[] point) {
    work.residuals.leastSquares(point);
  }

  @Override
  public double meanSquare(double[] point) {
    work.residuals.moveTo(point);
    return Columns.sum(work.residuals.square().value, rows) / rows;
  }

  @Override
  public double value(double[] point) {
    work.residuals.moveTo(point);
    double sumOfLogs = work.pass.run(point, false);
    if (!Double.isFinite(sumOfLogs)) {
      return Double.NaN;
    }
    standardise(point);
    return halfDimensions * sumOfLogs + distribution.loss(shape, work.u, rows, work.scratch);
  }

  @Override
  public void slope(double[] point, Derivatives out) {
    out.clear();
    work.residuals.moveTo(point);
    work.residuals.forward();
    double sumOfLogs = work.pass.run(point, true);
    if (!Double.isFinite(sumOfLogs)) {
      out.value = Double.NaN;
      return;
    }
    standardise(point);
    out.value =
        halfDimensions * sumOfLogs + distribution.differentiate(shape, work.u, rows, work.slopes);
    firstPartials();

    work.r.addGradient(work.term.by(R), rows, out.gradient);
    work.pass.logVariance.addGradient(work.term.by(LOG), rows, out.gradient);
    System.arraycopy(work.slopes.byShape, 0, out.gradient, shapeAt, shape.length);
  }

  @Override
  public void evaluate(double[] point, Derivatives out) {
    evaluateUnder(Double.POSITIVE_INFINITY, point, out);
  }

  @Override
  public void evaluateUnder(double ceiling, double[] point, Derivatives out) {
    slope(point, out);
    if (!(out.value <= ceiling)) {
      return;
    }
    for (int i = 0; i < shape.length; i++) {
      for (int j = 0; j <= i; j++) {
        out.add(out.hessian, shapeAt + i, shapeAt + j, work.slopes.byShapeShape[i][j]);
      }
    }
    secondPartials();
    work.pass.addOwnSquare(point, work.term.by(LOG), work.byLogLog);
    addSquaresOfLog(out);
    work.term.backward(work.ones, rows, out);
    work.pass.backward(point, out);
    if (work.r.varies()) {
      Columns.affine(2, work.residuals.square().adjoint, 0, work.scratch, rows);
      Columns.addScaled(work.slopes.cornerCurvature, work.pass.precision, work.scratch, rows);
      work.residuals.addSquare(work.scratch, out, out.hessian);
    }
    addInformation(out);
  }

  /** Each row's own gradient, after {@link #evaluate}. */
  public double[][] rowGradients() {
    double[][] gradients = new double[rows][specification.size()];
    for (int p = 0; p < shapeAt; p++) {
      work.term.slope(p, -1, work.scratch, rows);
      for (int t = 0; t < rows; t++) {
        gradients[t][p] = work.scratch[t];
      }
    }
    LossSlopes one = new LossSlopes(1, shape.length);
    for (int t = 0; t < rows && shape.length > 0; t++) {
      distribution.differentiate(shape, new double[] {work.u[t]}, 1, one);
      System.arraycopy(one.byShape, 0, gradients[t], shapeAt, shape.length);
    }
    return gradients;
  }

  /** ε/√h in the last pass, with a column for each real dimension. */
  public Window standardisedResiduals() {
    RowLayout layout = new RowLayout(specification.layout().complex(), List.of());
    double[][] columns = new double[layout.dimensions()][rows];
    for (int part = 0; part < columns.length; part++) {
      double[] residual = work.residuals.part(part).value;
      Arrays.setAll(columns[part], t -> residual[t] * Math.sqrt(work.pass.precision[t]));
    }
    return Window.of(layout, columns);
  }

  /** Sets the shape, h^(−κ) and u. */
  private void standardise(double[] point) {
    System.arraycopy(point, shapeAt, shape, 0, shape.length);
    if (distribution.hasSkew()) {
      double[] precision = work.pass.precision;
      for (int t = 0; t < rows; t++) {
        work.factor[t] = Math.sqrt(precision[t]);
      }
    }
    Columns.multiply(work.r.value, work.factor, work.u, rows);
  }

  /** The partial derivatives of a row's term by ln h and r. */
  private void firstPartials() {
    double[] u = work.u;
    double[] byU = work.slopes.byU;
    double[] byLog = work.term.by(LOG);
    for (int t = 0; t < rows; t++) {
      byLog[t] = halfDimensions - kappa * u[t] * byU[t];
    }
    if (work.term.varies(R)) {
      Columns.multiply(work.factor, byU, work.term.by(R), rows);
    }
  }

  /** The second partial derivatives of a row's term by r, ln h and the shape. */
  private void secondPartials() {
    Term term = work.term;
    LossSlopes loss = work.slopes;
    double[] u = work.u;
    double[] byU = loss.byU;
    double[] byUu = loss.byUu;
    double[] byLogLog = work.byLogLog;
    double factor = kappa * kappa;
    // The bracket is the slope of u·loss′(u).
    for (int t = 0; t < rows; t++) {
      byLogLog[t] = factor * u[t] * (byU[t] + u[t] * byUu[t]);
    }
    if (specification.recursion().equation().link() == Link.VARIANCE) {
      Columns.addScaled(-1, term.by(LOG), work.byLogLog, rows);
    }
    for (int i = 0; i < shape.length; i++) {
      Columns.affineTimes(-kappa, u, 0, loss.byUShape[i], term.by(LOG, SHAPE + i), rows);
    }
    if (term.varies(R)) {
      double[] bend = work.scratch;
      Columns.multiply(u, byUu, bend, rows);
      Columns.addScaled(1, byU, bend, rows);
      Columns.affineTimes(-kappa, work.factor, 0, bend, term.by(R, LOG), rows);
      Columns.multiply(work.factor, byUu, work.scratch, rows);
      Columns.multiply(work.factor, work.scratch, term.by(R, R), rows);
      for (int i = 0; i < shape.length; i++) {
        Columns.multiply(work.factor, loss.byUShape[i], term.by(R, SHAPE + i), rows);
      }
    }
  }

  /**
   * The Hessian and the information both hold multiples of ∇ln h·∇ln hᵀ, so one sweep sums both.
   */
  private void addSquaresOfLog(Derivatives out) {
    work.pass.logVariance.sumSquares(work.byLogLog, work.ones, rows, gram);
    for (int p = 0; p < shapeAt; p++) {
      for (int q = 0; q <= p; q++) {
        out.add(out.hessian, p, q, gram.first(p, q));
        out.add(out.fisher, p, q, work.slopes.scaleInformation * gram.second(p, q));
      }
    }
  }

  private void addInformation(Derivatives out) {
    LossSlopes loss = work.slopes;
    Signal log = work.pass.logVariance;
    for (int p = 0; p < shapeAt; p++) {
      double sum = shape.length == 0 ? 0 : Columns.sum(log.slope(p), rows);
      for (int i = 0; i < shape.length; i++) {
        out.add(out.fisher, p, shapeAt + i, loss.scaleShapeInformation[i] * sum);
      }
    }
    for (int i = 0; i < shape.length; i++) {
      out.add(out.fisher, shapeAt + i, shapeAt + i, rows * loss.shapeInformation[i]);
    }
    if (work.r.varies()) {
      Columns.affine(loss.locationInformation, work.pass.precision, 0, work.scratch, rows);
      work.residuals.addSquare(work.scratch, out, out.fisher);
    }
  }

  /** The columns of a pass, for windows up to a capacity. */
  private static final class Workspace {
    final Residuals residuals;
    final VariancePass pass;
    final Signal r;
    final Term term;
    final LossSlopes slopes;
    final double[] factor;
    final double[] u;

    /** A row's curvature by ln h, which is kept apart from {@link #term}. */
    final double[] byLogLog;

    final double[] ones;
    final double[] scratch;

    Workspace(Specification specification, VariancePass.Maker passes, int capacity) {
      residuals = new Residuals(specification.mean(), capacity);
      pass = passes.make(specification.recursion(), residuals, capacity);
      r = specification.distribution().hasSkew() ? residuals.part(0) : residuals.square();
      List<Signal> inputs = new ArrayList<>(List.of(r, pass.logVariance));
      for (int p = specification.recursion().end(); p < specification.size(); p++) {
        inputs.add(Signal.parameter(capacity, p));
      }
      term = new Term(capacity, inputs.toArray(Signal[]::new));
      slopes = new LossSlopes(capacity, inputs.size() - SHAPE);
      factor = specification.distribution().hasSkew() ? new double[capacity] : pass.precision;
      u = new double[capacity];
      byLogLog = new double[capacity];
      ones = new double[capacity];
      scratch = new double[capacity];
      Arrays.fill(ones, 1);
    }
  }
}
