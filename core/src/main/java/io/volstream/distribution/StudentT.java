package io.volstream.distribution;

import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.HalfGamma;
import io.volstream.numeric.derivative.Parameter;
import java.util.List;

/**
 * Student's t of unit variance in d dimensions, with ν from 2.05 to 100.
 *
 * <p>The loss is a·ln(1 + b·u) − C(ν), with a = (ν + d)/2, b = d/(ν − 2) and C = ln Γ(a) − ln
 * Γ(ν/2) + (d/2)·ln(b/π). The shape is 1/ν, in which the likelihood is nearly quadratic.
 */
public record StudentT(int dimensions) implements Distribution {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.between("nu", 1 / 100.0, 1 / 2.05));
  }

  @Override
  public double[] start() {
    return new double[] {1 / 8.0};
  }

  @Override
  public double[] publish(double[] shape) {
    return new double[] {1 / shape[0]};
  }

  /** The a of the loss. */
  public double exponent(double nu) {
    return (nu + dimensions) / 2;
  }

  /** The b of the loss. */
  public double stretch(double nu) {
    return dimensions / (nu - 2);
  }

  /** The sum of the loss, given Σ ln(1 + b·u). */
  public double loss(double nu, int rows, double sumOfLogs) {
    double gammas = dimensions == 1 ? HalfGamma.at(nu / 2).value() : Math.log(nu / 2);
    return exponent(nu) * sumOfLogs
        - rows * (gammas + dimensions / 2.0 * Math.log(stretch(nu) / Math.PI));
  }

  @Override
  public double loss(double[] shape, double[] u, int rows, double[] scratch) {
    double nu = 1 / shape[0];
    Columns.affine(stretch(nu), u, 1, scratch, rows);
    return loss(nu, rows, Columns.sumOfLogs(scratch, rows));
  }

  @Override
  public double differentiateByShape(double[] shape, double[] u, int rows, LossSlopes out) {
    double nu = 1 / shape[0];
    double[] rest = out.byUu;
    Columns.affine(stretch(nu), u, 1, rest, rows);
    double sumOfLogs = Columns.sumOfLogs(rest, rows);
    Columns.reciprocal(rest, rest, rows);
    double[] w = out.byU;
    Columns.affine(-1, rest, 1, w, rows);
    differentiateShape(nu, rows, sumOfLogs, Columns.sum(w, rows), Columns.dot(w, w, rows), out);
    return loss(nu, rows, sumOfLogs);
  }

  @Override
  public double differentiate(double[] shape, double[] u, int rows, LossSlopes out) {
    double loss = differentiateByShape(shape, u, rows, out);
    double nu = 1 / shape[0];
    double a = exponent(nu);
    double b = stretch(nu);
    // That call has left 1/(1 + b·u) here.
    double[] rest = out.byUu;
    double[] byU = out.byU;
    double[] byUShape = out.byUShape[0];
    Columns.affine(a * b, rest, 0, byU, rows);
    Columns.affine(nu * nu / (nu - 2), rest, -nu * nu / (2 * a), byUShape, rows);
    Columns.multiply(byU, byUShape, byUShape, rows);
    for (int t = 0; t < rows; t++) {
      rest[t] = -b * rest[t] * byU[t];
    }
    return loss;
  }

  /**
   * Fills in all of {@code out} but its columns, given sums of ln(1 + b·u) and w = b·u/(1 + b·u).
   */
  public void differentiateShape(
      double nu, int rows, double sumOfLogs, double sumOfW, double sumOfWw, LossSlopes out) {
    int d = dimensions;
    double a = exponent(nu);
    double m = 1 / (nu - 2);
    double gammaSlope = 1 / nu;
    double gammaCurvature = -1 / (nu * nu);
    if (d == 1) {
      HalfGamma gammas = HalfGamma.at(nu / 2);
      gammaSlope = gammas.slope() / 2;
      gammaCurvature = gammas.curvature() / 4;
    }
    double byNu = sumOfLogs / 2 - a * m * sumOfW - rows * (gammaSlope - d * m / 2);
    double byNuNu =
        a * m * m * (2 * sumOfW - sumOfWw) - m * sumOfW - rows * (gammaCurvature + d * m * m / 2);
    double square = nu * nu;
    out.byShape[0] = -square * byNu;
    out.byShapeShape[0][0] = square * (square * byNuNu + 2 * nu * byNu);

    // The information at a fixed scale, then at a fixed variance, where the scale moves with ν.
    double wide = nu + d + 2;
    double scale = d / 2.0 * nu / wide;
    double cross = -d / (2 * a * wide);
    double own = -gammaCurvature - d * (wide + 2) / (4 * nu * a * wide);
    double drift = 2 * m / nu;
    out.scaleInformation = scale;
    out.locationInformation = d * nu * m * 2 * a / wide;
    out.scaleShapeInformation[0] = -square * (cross + drift * scale);
    out.shapeInformation[0] = square * square * (own + drift * (2 * cross + drift * scale));
  }

  @Override
  public Innovation at(double[] shape) {
    return new StudentLaw(this, 1 / shape[0]);
  }
}
