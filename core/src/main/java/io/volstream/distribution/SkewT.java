package io.volstream.distribution;

import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.HalfGamma;
import io.volstream.numeric.derivative.Jet;
import io.volstream.numeric.derivative.Parameter;
import java.util.List;

/**
 * The skewed t of Hansen, "Autoregressive Conditional Density Estimation", with ν from 2.05 to 100
 * (fitted as 1/ν) and λ within ±0.99. A negative λ makes the lower tail the longer.
 *
 * <p>The loss is ((ν + 1)/2)·ln(1 + v²) − ln(b·c), with v = (a + b·z)/((1 ± λ)·√(ν − 2)) and the
 * sign of a + b·z. Here c is the peak of the unit-variance t, a = 4λc(ν − 2)/(ν − 1), and b² = 1 +
 * 3λ² − a².
 */
final class SkewT implements Distribution {
  private static final StudentT SYMMETRIC = new StudentT(1);

  @Override
  public List<Parameter> parameters() {
    return List.of(SYMMETRIC.parameters().get(0), Parameter.between("lambda", -0.99, 0.99));
  }

  @Override
  public double[] start() {
    return new double[] {SYMMETRIC.start()[0], 0};
  }

  @Override
  public double[] publish(double[] shape) {
    return new double[] {1 / shape[0], shape[1]};
  }

  @Override
  public boolean hasSkew() {
    return true;
  }

  @Override
  public Innovation at(double[] shape) {
    return SkewTLaw.of(1 / shape[0], shape[1]);
  }

  @Override
  public double loss(double[] shape, double[] u, int rows, double[] scratch) {
    Form form = Form.of(shape);
    Columns.affine(1, u, -form.mode.value(), scratch, rows);
    widen(form.even, form.odd, scratch, scratch, rows);
    return rows * form.constant.value() + form.power.value() * Columns.sumOfLogs(scratch, rows);
  }

  /**
   * Works on whole columns, without a branch on the side. With w = 1/(1 + v²), the function G =
   * ln(1 + v²) has the slope 2·(1 − w) by κ, and w has the slope −2·w·(1 − w).
   */
  @Override
  public double differentiate(double[] shape, double[] u, int rows, LossSlopes out) {
    Form form = Form.of(shape);
    double power = form.power.value();
    // The columns of the result serve for what leads to them.
    double[] d = out.byU;
    double[] w = out.byUShape[0];
    double[] side = out.byUShape[1];
    Columns.affine(1, u, -form.mode.value(), d, rows);
    signs(d, side, rows);
    widen(form.even, form.odd, d, w, rows);
    double sumOfLogs = Columns.sumOfLogs(w, rows);
    Columns.reciprocal(w, w, rows);
    Columns.affineTimes(2 * power * form.odd, side, 2 * power * form.even, w, out.byUu, rows);
    Columns.multiply(out.byUu, d, out.byU, rows);
    Columns.affineTimes(2, w, -1, out.byUu, out.byUu, rows);
    double sumOfSides = Columns.sum(side, rows);
    double[] sideW = side;
    Columns.multiply(side, w, sideW, rows);

    // ΣG to the second order in the changes of the mode, the steepness and the tilt.
    Jet mode = form.mode.change();
    Jet steepness = form.steepness.change();
    Jet tilt = form.tilt.change();
    double sumOfW = Columns.sum(w, rows);
    double sumOfSideW = Columns.sum(sideW, rows);
    double bend = 4 * (sumOfW - Columns.dot(w, w, rows));
    Jet byMode =
        mode.affine(Columns.sum(out.byUu, rows) / 2, -Columns.sum(out.byU, rows))
            .plus(steepness.times(-2 * Columns.dot(out.byU, w, rows)))
            .plus(tilt.times(-2 * Columns.dot(out.byU, sideW, rows)));
    Jet bySteepness =
        steepness
            .affine(bend / 2, 2 * (rows - sumOfW))
            .plus(tilt.times(4 * (sumOfSideW - Columns.dot(sideW, w, rows))));
    Jet byTilt = tilt.affine(bend / 2, 2 * (sumOfSides - sumOfSideW));
    Jet loss =
        mode.times(byMode)
            .affine(1 / power, sumOfLogs)
            .plus(steepness.times(bySteepness))
            .plus(tilt.times(byTilt))
            .times(form.power)
            .plus(form.constant.times(rows));
    out.byShape[0] = loss.x();
    out.byShape[1] = loss.y();
    out.byShapeShape[0][0] = loss.xx();
    out.byShapeShape[0][1] = loss.xy();
    out.byShapeShape[1][0] = loss.xy();
    out.byShapeShape[1][1] = loss.yy();

    // The tilt depends only on λ, and the power only on ν.
    double[] byULambda = out.byUShape[1];
    Columns.affine(2 * tilt.y(), sideW, 0, byULambda, rows);
    Columns.addScaled(2 * steepness.y(), w, byULambda, rows);
    Columns.multiply(byULambda, out.byU, byULambda, rows);
    Columns.addScaled(-mode.y(), out.byUu, byULambda, rows);
    double[] byUNu = out.byUShape[0];
    Columns.affineTimes(2 * steepness.x(), w, form.power.x() / power, out.byU, byUNu, rows);
    Columns.addScaled(-mode.x(), out.byUu, byUNu, rows);
    setInformation(1 / shape[0], out);
    return loss.value();
  }

  /** The sign of each row, and 0 for 0, in a form that the JIT vectorises. */
  private static void signs(double[] d, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = d[t] / (Math.abs(d[t]) + Double.MIN_NORMAL);
    }
  }

  /** out = 1 + v², for the distances d from the mode. */
  private static void widen(double even, double odd, double[] d, double[] out, int rows) {
    for (int t = 0; t < rows; t++) {
      out[t] = (even * d[t] + odd * Math.abs(d[t])) * d[t] + 1;
    }
  }

  /** Sets the Fisher information to that of the symmetric t, with a rough figure for λ. */
  private static void setInformation(double nu, LossSlopes out) {
    LossSlopes symmetric = new LossSlopes(0, 1);
    SYMMETRIC.differentiateShape(nu, 0, 0, 0, 0, symmetric);
    out.scaleInformation = symmetric.scaleInformation;
    out.locationInformation = symmetric.locationInformation;
    out.scaleShapeInformation[0] = symmetric.scaleShapeInformation[0];
    out.shapeInformation[0] = symmetric.shapeInformation[0];
    out.shapeInformation[1] = 0.6;
  }

  /**
   * The loss is constant + power·ln(1 + v²), with v = exp(κ)·(z − mode). Above the mode κ is
   * steepness + tilt, and below it steepness − tilt. The jets are in 1/ν and λ.
   *
   * @param even the mean of exp(2κ) over the two sides
   * @param odd half its difference between them
   */
  private record Form(
      Jet constant, Jet power, Jet mode, Jet steepness, Jet tilt, double even, double odd) {
    static Form of(double[] shape) {
      double n = 1 / shape[0];
      Jet nu = new Jet(n, -n * n, 0, 2 * n * n * n, 0, 0);
      Jet lambda = new Jet(shape[1], 0, 1, 0, 0, 0);
      HalfGamma gammas = HalfGamma.at(n / 2);
      Jet logRoot = nu.affine(1, -2).log().times(0.5);
      Jet logC =
          nu.times(0.5)
              .map(gammas.value(), gammas.slope(), gammas.curvature())
              .plus(logRoot.affine(-1, -Math.log(Math.PI) / 2));
      Jet ratio =
          nu.map((n - 2) / (n - 1), 1 / ((n - 1) * (n - 1)), -2 / ((n - 1) * (n - 1) * (n - 1)));
      Jet a = lambda.times(4).times(logC.exp()).times(ratio);
      Jet logB = lambda.times(lambda).affine(3, 1).plus(a.times(a).times(-1)).log().times(0.5);
      Jet logAbove = lambda.affine(1, 1).log();
      Jet logBelow = lambda.affine(-1, 1).log();
      Jet steepness = logB.plus(logRoot.times(-1)).plus(logAbove.plus(logBelow).times(-0.5));
      Jet tilt = logBelow.plus(logAbove.times(-1)).times(0.5);
      double above = Math.exp(2 * (steepness.value() + tilt.value()));
      double below = Math.exp(2 * (steepness.value() - tilt.value()));
      return new Form(
          logB.plus(logC).times(-1),
          nu.affine(0.5, 0.5),
          a.times(logB.times(-1).exp()).times(-1),
          steepness,
          tilt,
          (above + below) / 2,
          (above - below) / 2);
    }
  }
}
