package io.volstream.distribution;

import io.volstream.numeric.derivative.Parameter;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * The generalized hyperbolic distribution, standardised, in rugarch's parameters: the skew ρ, the
 * shape ζ (fitted as ln ζ) and λ.
 *
 * <p>Y = b·W + √W·N, with N Gaussian, W generalized inverse Gaussian (λ, 1, ζ²) and b = ρζ/√(1 −
 * ρ²); Z is Y standardised. The loss is −b·y − ln J(λ − ½, 1 + y², b² + ζ²) plus a constant, with J
 * the {@link GigIntegral}.
 */
final class Hyperbolic implements Distribution {
  private static final int SHAPES = 3;

  /** The loss's inner variables, each a function of the shape: y, b, λ − ½ and b² + ζ². */
  private static final int INNER = 4;

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("skew", -0.99, 0.99),
        Parameter.between("zeta", Math.log(0.05), Math.log(25)),
        Parameter.between("lambda", -6, 6));
  }

  @Override
  public double[] start() {
    return new double[] {0, Math.log(2), -0.5};
  }

  @Override
  public double[] publish(double[] shape) {
    return new double[] {shape[0], Math.exp(shape[1]), shape[2]};
  }

  @Override
  public double[] unpublish(double[] published) {
    return new double[] {published[0], Math.log(published[1]), published[2]};
  }

  @Override
  public boolean hasSkew() {
    return true;
  }

  @Override
  public Innovation at(double[] shape) {
    return HyperbolicLaw.of(shape[0], Math.exp(shape[1]), shape[2]);
  }

  @Override
  public double loss(double[] shape, double[] u, int rows, double[] scratch) {
    Innovation law = at(shape);
    double sum = 0;
    for (int t = 0; t < rows; t++) {
      sum -= law.logDensity(u[t]);
    }
    return sum;
  }

  @Override
  public double differentiate(double[] shape, double[] u, int rows, LossSlopes out) {
    Constants constants = new Constants(shape);
    GigIntegral integral = new GigIntegral();
    double[] first = new double[INNER];
    double[][] second = new double[INNER][INNER];
    double[][] jacobian = {
      new double[SHAPES], constants.b.slope, constants.order.slope, constants.steepness.slope
    };
    double[] firstSum = new double[INNER];
    double tilted = 0;
    double stretch = constants.spread.value;
    double sum = rows * constants.constant.value;
    constants.constant.writeTimes(rows, out);
    Arrays.fill(out.shapeInformation, 1e-3);
    for (int t = 0; t < rows; t++) {
      double y = constants.centre.value + stretch * u[t];
      sum += localLoss(y, constants, integral, first, second);
      for (int i = 0; i < SHAPES; i++) {
        jacobian[0][i] = constants.centre.slope[i] + constants.spread.slope[i] * u[t];
      }
      out.byU[t] = first[0] * stretch;
      out.byUu[t] = second[0][0] * stretch * stretch;
      for (int i = 0; i < SHAPES; i++) {
        double score = 0;
        for (int a = 0; a < INNER; a++) {
          double along = 0;
          for (int c = 0; c < INNER; c++) {
            along += second[a][c] * jacobian[c][i];
          }
          for (int j = 0; j < SHAPES; j++) {
            out.byShapeShape[i][j] += along * jacobian[a][j];
          }
          if (a == 0) {
            out.byUShape[i][t] = along * stretch + first[0] * constants.spread.slope[i];
          }
          score += first[a] * jacobian[a][i];
        }
        out.byShape[i] += score;
        score += constants.constant.slope[i];
        out.shapeInformation[i] += Math.min(score * score, 100) / rows;
      }
      for (int a = 0; a < INNER; a++) {
        firstSum[a] += first[a];
      }
      tilted += first[0] * u[t];
    }
    constants.centre.addCurvature(firstSum[0], out);
    constants.spread.addCurvature(tilted, out);
    constants.b.addCurvature(firstSum[1], out);
    constants.steepness.addCurvature(firstSum[3], out);
    out.scaleInformation = 0.35;
    out.locationInformation = 1.2;
    return sum;
  }

  /** The loss without its constant, and its derivatives by the inner variables. */
  private static double localLoss(
      double y, Constants constants, GigIntegral integral, double[] first, double[][] second) {
    double b = constants.b.value;
    double log = integral.log(constants.order.value, 1 + y * y, constants.steepness.value, true);
    double[] slope = integral.slope;
    double[][] curvature = integral.curvature;
    first[0] = -b - 2 * y * slope[1];
    first[1] = -y;
    first[2] = -slope[0];
    first[3] = -slope[2];
    second[0][0] = -2 * slope[1] - 4 * y * y * curvature[1][1];
    second[0][1] = second[1][0] = -1;
    second[0][2] = second[2][0] = -2 * y * curvature[1][0];
    second[0][3] = second[3][0] = -2 * y * curvature[1][2];
    second[2][2] = -curvature[0][0];
    second[2][3] = second[3][2] = -curvature[0][2];
    second[3][3] = -curvature[2][2];
    return -b * y - log;
  }

  /** What {@link HyperbolicLaw#of} computes, with first and second derivatives by the shape. */
  private static final class Constants {
    final ShapeFunction b;
    final ShapeFunction order;
    final ShapeFunction steepness;
    final ShapeFunction centre;
    final ShapeFunction spread;
    final ShapeFunction constant;

    Constants(double[] shape) {
      DerivativeStructure skew = new DerivativeStructure(SHAPES, 2, 0, shape[0]);
      DerivativeStructure zeta = new DerivativeStructure(SHAPES, 2, 1, shape[1]).exp();
      DerivativeStructure lambda = new DerivativeStructure(SHAPES, 2, 2, shape[2]);
      DerivativeStructure psi = zeta.multiply(zeta);
      DerivativeStructure steep = psi.divide(skew.multiply(skew).negate().add(1));
      DerivativeStructure tilt = skew.multiply(steep.sqrt());
      DerivativeStructure logMass = logIntegral(lambda, psi);
      DerivativeStructure mean = logIntegral(lambda.add(1), psi).subtract(logMass).exp();
      DerivativeStructure meanSquare = logIntegral(lambda.add(2), psi).subtract(logMass).exp();
      DerivativeStructure deviation =
          mean.add(tilt.multiply(tilt).multiply(meanSquare.subtract(mean.multiply(mean)))).sqrt();
      b = new ShapeFunction(tilt);
      order = new ShapeFunction(lambda.subtract(0.5));
      steepness = new ShapeFunction(steep);
      centre = new ShapeFunction(tilt.multiply(mean));
      spread = new ShapeFunction(deviation);
      constant =
          new ShapeFunction(logMass.subtract(deviation.log()).add(Math.log(2 * Math.PI) / 2));
    }

    /** ln J(v, 1, ψ), by its Taylor expansion, which is exact to the order that is kept. */
    private static DerivativeStructure logIntegral(DerivativeStructure v, DerivativeStructure psi) {
      GigIntegral j = new GigIntegral();
      double log = j.log(v.getValue(), 1, psi.getValue(), true);
      DerivativeStructure dv = v.subtract(v.getValue());
      DerivativeStructure dp = psi.subtract(psi.getValue());
      return dv.multiply(
              dv.multiply(j.curvature[0][0] / 2)
                  .add(dp.multiply(j.curvature[0][2]))
                  .add(j.slope[0]))
          .add(dp.multiply(dp.multiply(j.curvature[2][2] / 2).add(j.slope[2])))
          .add(log);
    }
  }
}
