package io.volstream.model.garch.kernel;

import static io.volstream.numeric.VectorApi.multiplyAdd;

import io.volstream.model.garch.mean.Residuals;
import io.volstream.model.garch.mean.StandardWindow;
import io.volstream.model.garch.variance.Egarch;
import io.volstream.model.garch.variance.Recursion;
import io.volstream.model.garch.variance.VariancePass;
import io.volstream.numeric.Columns;
import io.volstream.numeric.VectorApi;
import io.volstream.numeric.derivative.Derivatives;
import java.util.stream.IntStream;

/**
 * The pass of a zero-mean EGARCH(1,1), in scalar code. Each row's exponential depends on the row
 * before, so latency bounds the loop. The exponential is a table's entry times a short polynomial.
 * The next entry is chosen from this entry alone, so the polynomial and the slopes are computed
 * beside that chain.
 */
final class EgarchKernel extends VariancePass {
  /** Indices in a point. */
  static final int OMEGA = 0;

  static final int ALPHA = 1;
  static final int GAMMA = 2;
  static final int BETA = 3;

  /**
   * The loop's state is y = STEPS·log₂(1/√h), and a whole number near it indexes {@link #POWERS}.
   */
  private static final int STEPS = 512;

  private static final double STEP = StrictMath.log(2) / STEPS;
  private static final int TABLE_RANGE = 6 * STEPS;

  /** Beyond the table, a power of two scales it. Beyond this, 1/h would overflow. */
  private static final int WIDEST = 500 * STEPS;

  /** Within so many steps of an entry, the polynomial is good to 1e-12. */
  private static final double NEAR = 1.5;

  /** Adding this rounds to a whole number, which is then in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] POWERS =
      IntStream.rangeClosed(-TABLE_RANGE, TABLE_RANGE)
          .mapToDouble(i -> StrictMath.pow(2, (double) i / STEPS))
          .toArray();

  private final double[] z;

  /** The slope of the next ln h by this one. */
  private final double[] carry;

  /** What each row's slopes of ln h count for in the Hessian's row of a coefficient. */
  private final double[] weightOfAlpha;

  private final double[] weightOfGamma;
  private final double[] weightOfBeta;
  private double startLog;
  private int rows;

  EgarchKernel(Recursion recursion, Residuals residuals, int capacity) {
    super(recursion, residuals, capacity);
    z = new double[capacity];
    carry = new double[capacity];
    weightOfAlpha = new double[capacity];
    weightOfGamma = new double[capacity];
    weightOfBeta = new double[capacity];
  }

  static VariancePass fastest(Recursion recursion, Residuals residuals, int capacity) {
    return VectorApi.orElse(
        VariancePass.class,
        EgarchKernel.class.getPackageName() + ".VectorEgarchKernel",
        () -> new EgarchKernel(recursion, residuals, capacity),
        recursion,
        residuals,
        capacity);
  }

  @Override
  public void load(StandardWindow window, int rows) {
    this.rows = rows;
    startLog = Math.log(Columns.sum(residuals.square().value, rows) / rows);
  }

  @Override
  public double state(int row) {
    return -Math.log(precision[row]);
  }

  @Override
  public double run(double[] point, boolean withSlopes) {
    double beta = point[BETA];
    double[] residual = residuals.part(0).value;
    double[] byOmega = logVariance.slope(OMEGA);
    double[] byAlpha = logVariance.slope(ALPHA);
    double[] byGamma = logVariance.slope(GAMMA);
    double[] byBeta = logVariance.slope(BETA);
    double toSteps = -0.5 / STEP;
    double constant = toSteps * (point[OMEGA] - point[ALPHA] * Egarch.MEAN_MODULUS);
    double y = toSteps * (point[OMEGA] + beta * startLog);
    double rounded = y + ROUNDER;
    // The table's entries count times this scale, and the first stands for these bits of rounded.
    double scale = 1;
    long first = Double.doubleToRawLongBits(ROUNDER - TABLE_RANGE);
    double alpha = toSteps * point[ALPHA];
    double gamma = toSteps * point[GAMMA];
    double sum = 0;
    double gW = 1;
    double gA = 0;
    double gG = 0;
    double gB = startLog;
    for (int t = 0; t < rows; t++) {
      long place = Double.doubleToRawLongBits(rounded) - first;
      double rest = y - (rounded - ROUNDER);
      if (!(Math.abs(rest) < NEAR) || place < 0 || place > 2 * TABLE_RANGE) {
        if (!(Math.abs(y) < WIDEST)) {
          return Double.NaN;
        }
        // A call of Math.exp here, however rare, would make the loop keep y in memory.
        int whole = (int) Double.doubleToRawLongBits(y + ROUNDER);
        int octaves = whole / STEPS;
        scale = Double.longBitsToDouble((long) (octaves + Double.MAX_EXPONENT) << 52);
        first = Double.doubleToRawLongBits(ROUNDER - TABLE_RANGE) + (long) octaves * STEPS;
        alpha = toSteps * point[ALPHA] * scale;
        gamma = toSteps * point[GAMMA] * scale;
        place = (long) TABLE_RANGE + whole % STEPS;
        rest = y - whole;
      }
      double power = POWERS[(int) place];
      double fraction =
          multiplyAdd(
              multiplyAdd(rest, STEP * STEP * STEP / 6, STEP * STEP / 2),
              rest * rest,
              multiplyAdd(rest, STEP, 1));
      double news = multiplyAdd(alpha, Math.abs(residual[t]), gamma * residual[t]);
      double kept = multiplyAdd(beta, y, constant);
      double next = multiplyAdd(news * power, fraction, kept);
      double inverse = scale * power * fraction;
      rounded = multiplyAdd(news, power, kept + ROUNDER);
      sum += y;
      precision[t] = inverse * inverse;
      if (withSlopes) {
        double standard = residual[t] * inverse;
        double factor = multiplyAdd(STEP, next - kept, beta);
        z[t] = standard;
        carry[t] = factor;
        byOmega[t] = gW;
        byAlpha[t] = gA;
        byGamma[t] = gG;
        byBeta[t] = gB;
        gW = multiplyAdd(factor, gW, 1);
        gA = multiplyAdd(factor, gA, Math.abs(standard) - Egarch.MEAN_MODULUS);
        gG = multiplyAdd(factor, gG, standard);
        gB = multiplyAdd(factor, gB, -2 * STEP * y);
      }
      y = next;
    }
    return -2 * STEP * sum;
  }

  @Override
  public void addOwnSquare(double[] point, double[] byLog, double[] curvature) {
    double beta = point[BETA];
    // The objective's total slope by the next row's ln h weighs this row's curvature.
    double total = 0;
    for (int t = rows - 1; t >= 0; t--) {
      double half = -0.5 * total;
      weightOfBeta[t] = total;
      weightOfGamma[t] = half * z[t];
      weightOfAlpha[t] = half * Math.abs(z[t]);
      curvature[t] += half * (carry[t] - beta);
      total = multiplyAdd(carry[t], total, byLog[t]);
    }
  }

  @Override
  public void backward(double[] point, Derivatives out) {
    logVariance.addCross(BETA, weightOfBeta, rows, out);
    logVariance.addCross(GAMMA, weightOfGamma, rows, out);
    logVariance.addCross(ALPHA, weightOfAlpha, rows, out);
  }
}
