package io.volstream.distribution;

import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Parameter;
import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * The skewed t of Hansen, "Autoregressive Conditional Density Estimation", with ν from 2.05 to 100
 * (fitted as 1/ν) and λ within ±0.99. A negative λ makes the lower tail the longer.
 *
 * <p>The loss is ((ν + 1)/2)·ln(1 + v²) − ln(b·c), with v = (a + b·z)/((1 ± λ)·√(ν − 2)) and the
 * sign of a + b·z. Here c is the peak of the unit-variance t, a = 4λc(ν − 2)/(ν − 1), and b² = 1 +
 * 3λ² − a².
 */
final class SkewT implements Distribution {
  private static final int SHAPES = 2;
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
    Constants constants = new Constants(shape);
    for (int t = 0; t < rows; t++) {
      int side = constants.sideOf(u[t]);
      double v = constants.offsets[side].value + constants.stretches[side].value * u[t];
      scratch[t] = 1 + v * v;
    }
    return rows * constants.constant.value
        + constants.power.value * Columns.sumOfLogs(scratch, rows);
  }

  @Override
  public double differentiate(double[] shape, double[] u, int rows, LossSlopes out) {
    Constants constants = new Constants(shape);
    ShapeFunction power = constants.power;
    constants.constant.writeTimes(rows, out);
    double[] byShape = new double[SHAPES];
    double[] slopeSums = new double[2];
    double[] tiltedSums = new double[2];
    for (int t = 0; t < rows; t++) {
      int side = constants.sideOf(u[t]);
      ShapeFunction offset = constants.offsets[side];
      ShapeFunction stretch = constants.stretches[side];
      double v = offset.value + stretch.value * u[t];
      double inverse = 1 / (1 + v * v);
      // The first and second derivatives of ln(1 + v²).
      double first = 2 * v * inverse;
      double second = 2 * (1 - v * v) * inverse * inverse;
      out.byU[t] = power.value * first * stretch.value;
      out.byUu[t] = power.value * second * stretch.value * stretch.value;
      for (int i = 0; i < SHAPES; i++) {
        byShape[i] = offset.slope[i] + stretch.slope[i] * u[t];
      }
      for (int i = 0; i < SHAPES; i++) {
        double ofSlope = power.slope[i] * first + power.value * second * byShape[i];
        out.byUShape[i][t] = ofSlope * stretch.value + power.value * first * stretch.slope[i];
        out.byShape[i] += power.value * first * byShape[i];
        for (int j = 0; j < SHAPES; j++) {
          out.byShapeShape[i][j] += ofSlope * byShape[j] + power.slope[j] * first * byShape[i];
        }
      }
      slopeSums[side] += power.value * first;
      tiltedSums[side] += power.value * first * u[t];
    }
    for (int side = 0; side < 2; side++) {
      constants.offsets[side].addCurvature(slopeSums[side], out);
      constants.stretches[side].addCurvature(tiltedSums[side], out);
    }
    double loss = loss(shape, u, rows, new double[rows]);
    double sumOfLogs = (loss - rows * constants.constant.value) / power.value;
    Columns.addScaled(sumOfLogs, power.slope, out.byShape, SHAPES);
    power.addCurvature(sumOfLogs, out);
    setInformation(1 / shape[0], out);
    return loss;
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
   * The loss is constant + power·ln(1 + v²), with v = offset + stretch·z on each side of the mode.
   */
  private static final class Constants {
    final ShapeFunction constant;
    final ShapeFunction power;
    final ShapeFunction[] offsets = new ShapeFunction[2];
    final ShapeFunction[] stretches = new ShapeFunction[2];

    Constants(double[] shape) {
      DerivativeStructure nu = new DerivativeStructure(SHAPES, 2, 0, shape[0]).reciprocal();
      DerivativeStructure lambda = new DerivativeStructure(SHAPES, 2, 1, shape[1]);
      HalfGamma gammas = HalfGamma.at(nu.getValue() / 2);
      DerivativeStructure root = nu.subtract(2).sqrt();
      DerivativeStructure c =
          nu.divide(2)
              .compose(gammas.value(), gammas.slope(), gammas.curvature())
              .exp()
              .divide(root.multiply(Math.sqrt(Math.PI)));
      DerivativeStructure a =
          lambda.multiply(c).multiply(4).multiply(nu.subtract(2)).divide(nu.subtract(1));
      DerivativeStructure b =
          lambda.multiply(lambda).multiply(3).add(1).subtract(a.multiply(a)).sqrt();
      constant = new ShapeFunction(b.multiply(c).log().negate());
      power = new ShapeFunction(nu.add(1).divide(2));
      for (int side = 0; side < 2; side++) {
        DerivativeStructure width = lambda.multiply(2 * side - 1).add(1).multiply(root);
        offsets[side] = new ShapeFunction(a.divide(width));
        stretches[side] = new ShapeFunction(b.divide(width));
      }
    }

    /** 0 below the mode, and 1 above it. */
    int sideOf(double z) {
      return offsets[0].value + stretches[0].value * z < 0 ? 0 : 1;
    }
  }
}
