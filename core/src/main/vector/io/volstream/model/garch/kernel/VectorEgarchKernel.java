package io.volstream.model.garch.kernel;

import static io.volstream.model.garch.kernel.EgarchKernel.ALPHA;
import static io.volstream.model.garch.kernel.EgarchKernel.BETA;
import static io.volstream.model.garch.kernel.EgarchKernel.GAMMA;
import static io.volstream.model.garch.kernel.EgarchKernel.OMEGA;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.volstream.model.garch.mean.Residuals;
import io.volstream.model.garch.mean.StandardWindow;
import io.volstream.model.garch.variance.Egarch;
import io.volstream.model.garch.variance.Recursion;
import io.volstream.model.garch.variance.VariancePass;
import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Derivatives;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The EGARCH(1,1) pass in vectors, by multiple shooting.
 *
 * <p>All {@link Stretches} run side by side, each from a guess of its first ln h. Newton's method
 * then moves each guess to where the stretch before ends, and they run again until they join. That
 * takes about three sweeps. It always ends, because each sweep makes one more stretch exact.
 *
 * <p>The guesses come from the last run on the same window, so a result's last bits depend on the
 * runs since {@link #load}, and on nothing before it.
 *
 * <p>Every column, the residuals too, is in the order of the stretches. A row's successor is {@link
 * #WIDTH} places on, so the places after the last row hold where the stretches end.
 */
public final class VectorEgarchKernel extends VariancePass {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Enough vectors to keep the processor busy while each waits for its exponential. */
  private static final int WIDTH = 8 * LANES;

  private static final int COEFFICIENTS = 4;
  private static final int PADDING = WIDTH + LANES;

  /**
   * A Newton step leaves an error of less than its square. If that is under this, it is the last.
   */
  private static final double JOINED = 1e-13;

  /** Beyond this ln h, h or 1/h is about to overflow. */
  private static final double WIDEST_LOG = 700;

  private static final double LN_2 = StrictMath.log(2);

  /** The sum of this and a whole number has that number's biased exponent in its low bits. */
  private static final double ROUNDER = 0x1p52 + Double.MAX_EXPONENT;

  private final Stretches stretches = new Stretches(WIDTH);

  /** For each stretch, the place after its last row. */
  private final int[] ends = new int[WIDTH];

  /** The residuals, and zeros after them. */
  private final double[] samples;

  /** Newton's last step, for each stretch. */
  private final double[] moves = new double[WIDTH];

  private final double[] logs;

  /** The slope of a row's ln h by the first of its stretch. */
  private final double[] memory;

  /** 1/√h. */
  private final double[] inverse;

  /** The slope of the next ln h by this one. */
  private final double[] carry;

  /** The objective's total slope by a row's ln h. */
  private final double[] total;

  /** The lanes of {@link #sumCrosses}: three sums for each coefficient. */
  private final double[] crosses = new double[3 * COEFFICIENTS * LANES];

  /** The point of the last run, if that has left slopes that predict the next run's first ln h. */
  private final double[] known = new double[COEFFICIENTS];

  private boolean predicts;
  private double startLog;
  private int rows;

  /** The number of stretches that have rows. */
  private int used;

  public VectorEgarchKernel(Recursion recursion, Residuals residuals, int capacity) {
    super(recursion, residuals, capacity + PADDING);
    samples = new double[capacity + PADDING];
    logs = new double[samples.length];
    memory = new double[samples.length];
    inverse = new double[samples.length];
    carry = new double[samples.length];
    total = new double[samples.length];
    Arrays.fill(memory, 0, WIDTH, 1);
  }

  @Override
  public void load(StandardWindow window, int rows) {
    this.rows = rows;
    startLog = Math.log(Columns.sum(residuals.square().value, rows) / rows);
    stretches.setRows(rows);
    used = Math.min(WIDTH, rows);
    for (int stretch = 0; stretch < used; stretch++) {
      ends[stretch] = stretches.endOf(stretch) + WIDTH;
    }
    stretches.gather(window.column(0), 0, samples);
    Arrays.fill(samples, rows, rows + LANES, 0);
    System.arraycopy(samples, 0, residuals.part(0).value, 0, rows);
    Columns.multiply(samples, samples, residuals.square().value, rows);
    predicts = false;
  }

  @Override
  public double state(int row) {
    return logs[stretches.last()];
  }

  @Override
  public double run(double[] point, boolean withSlopes) {
    guess(point);
    double gap;
    do {
      sweep(point);
      gap = join();
    } while (gap > JOINED);
    predicts = withSlopes && !Double.isNaN(gap);
    if (Double.isNaN(gap)) {
      return Double.NaN;
    }
    finish();
    if (withSlopes) {
      System.arraycopy(point, 0, known, 0, COEFFICIENTS);
      slopes(point);
    }
    return Columns.sum(logs, rows);
  }

  private void guess(double[] point) {
    if (predicts) {
      for (int p = 0; p < COEFFICIENTS; p++) {
        Columns.addScaled(point[p] - known[p], logVariance.slope(p), logs, used);
      }
    }
    for (int stretch = 1; stretch < WIDTH; stretch++) {
      if (!(predicts && Math.abs(logs[stretch]) < WIDEST_LOG)) {
        logs[stretch] = startLog;
      }
    }
    logs[0] = point[OMEGA] + point[BETA] * startLog;
  }

  /**
   * Runs every stretch from its first ln h. The exponential works as {@link Columns#exp} does. It
   * is written out because the JIT would put a vector that is passed to a method on the heap.
   */
  private void sweep(double[] point) {
    double beta = point[BETA];
    double constant = point[OMEGA] - point[ALPHA] * Egarch.MEAN_MODULUS;
    DoubleVector alphas = broadcast(SPECIES, point[ALPHA]);
    DoubleVector gammas = broadcast(SPECIES, point[GAMMA]);
    for (int at = 0; at < rows; at += LANES) {
      DoubleVector log = fromArray(SPECIES, logs, at);
      DoubleVector rounded = log.fma(-0.5 / LN_2, ROUNDER);
      DoubleVector r = rounded.sub(ROUNDER).fma(broadcast(SPECIES, -LN_2), log.mul(-0.5));
      DoubleVector q = r.mul(r);
      DoubleVector power = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector root =
          r.fma(1 / 39916800.0, 1 / 3628800.0)
              .fma(q, r.fma(1 / 362880.0, 1 / 40320.0))
              .fma(q, r.fma(1 / 5040.0, 1 / 720.0))
              .fma(q, r.fma(1 / 120.0, 1 / 24.0))
              .fma(q, r.fma(1 / 6.0, 1 / 2.0))
              .fma(q, r.add(1))
              .mul(broadcast(SPECIES, Double.NaN).blend(power, log.abs().lt(WIDEST_LOG)));
      DoubleVector sample = fromArray(SPECIES, samples, at);
      DoubleVector news = sample.abs().fma(alphas, sample.mul(gammas)).mul(root);
      log.fma(beta, constant).add(news).intoArray(logs, at + WIDTH);
      news.fma(-0.5, beta).mul(fromArray(SPECIES, memory, at)).intoArray(memory, at + WIDTH);
      root.intoArray(inverse, at);
    }
  }

  /**
   * Takes Newton's step. Returns the sum of the moves' squares, or NaN if ln h runs out of range in
   * stretches that have joined.
   */
  private double join() {
    double gap = 0;
    double move = 0;
    for (int stretch = 1; stretch < used; stretch++) {
      int end = ends[stretch - 1];
      double first = Math.fma(memory[end], move, logs[end]);
      if (!(Math.abs(first) < WIDEST_LOG)) {
        if (gap <= JOINED) {
          return Double.NaN;
        }
        first = startLog;
      }
      move = first - logs[stretch];
      moves[stretch] = move;
      logs[stretch] = first;
      gap += move * move;
    }
    return gap;
  }

  /** Carries the last step through the stretches to the first order, which saves a sweep. */
  private void finish() {
    Columns.addScaled(-1, moves, logs, used);
    for (int at = 0; at < rows; at += LANES) {
      DoubleVector move =
          fromArray(SPECIES, memory, at).mul(fromArray(SPECIES, moves, at & (WIDTH - 1)));
      fromArray(SPECIES, logs, at).add(move).intoArray(logs, at);
      DoubleVector root =
          move.fma(0.125, -0.5)
              .fma(move, broadcast(SPECIES, 1.0))
              .mul(fromArray(SPECIES, inverse, at));
      root.intoArray(inverse, at);
      root.mul(root).intoArray(precision, at);
    }
  }

  /** The slopes obey a linear recursion, so one sweep from zero tells where each stretch begins. */
  private void slopes(double[] point) {
    double[] byOmega = logVariance.slope(OMEGA);
    double[] byAlpha = logVariance.slope(ALPHA);
    double[] byGamma = logVariance.slope(GAMMA);
    double[] byBeta = logVariance.slope(BETA);
    for (int p = 0; p < COEFFICIENTS; p++) {
      Arrays.fill(logVariance.slope(p), 0, WIDTH, 0);
    }
    for (int first = 0; first < used; first += LANES) {
      runSlopes(point, first, rows - WIDTH - LANES);
    }
    double gW = 1;
    double gA = 0;
    double gG = 0;
    double gB = startLog;
    for (int stretch = 0; stretch < used; stretch++) {
      byOmega[stretch] = gW;
      byAlpha[stretch] = gA;
      byGamma[stretch] = gG;
      byBeta[stretch] = gB;
      int end = ends[stretch];
      gW = Math.fma(memory[end], gW, byOmega[end]);
      gA = Math.fma(memory[end], gA, byAlpha[end]);
      gG = Math.fma(memory[end], gG, byGamma[end]);
      gB = Math.fma(memory[end], gB, byBeta[end]);
    }
    for (int first = 0; first < used; first += LANES) {
      runSlopes(point, first, 0);
    }
  }

  /**
   * Runs one vector of stretches. Stores cost more than the arithmetic, so it keeps only the
   * results of the rows from a given place on. At the ends it also renews {@link #memory}, which
   * the last Newton step has moved.
   */
  private void runSlopes(double[] point, int first, int keptFrom) {
    double[] byOmega = logVariance.slope(OMEGA);
    double[] byAlpha = logVariance.slope(ALPHA);
    double[] byGamma = logVariance.slope(GAMMA);
    double[] byBeta = logVariance.slope(BETA);
    DoubleVector alphas = broadcast(SPECIES, -0.5 * point[ALPHA]);
    DoubleVector ones = broadcast(SPECIES, 1.0);
    double gamma = -0.5 * point[GAMMA];
    double beta = point[BETA];
    DoubleVector gW = fromArray(SPECIES, byOmega, first);
    DoubleVector gA = fromArray(SPECIES, byAlpha, first);
    DoubleVector gG = fromArray(SPECIES, byGamma, first);
    DoubleVector gB = fromArray(SPECIES, byBeta, first);
    DoubleVector product = ones;
    for (int at = first; at < rows; at += WIDTH) {
      DoubleVector standard = fromArray(SPECIES, samples, at).mul(fromArray(SPECIES, inverse, at));
      DoubleVector size = standard.abs();
      DoubleVector factor = size.fma(alphas, standard.fma(gamma, beta));
      gW = gW.fma(factor, ones);
      gA = gA.fma(factor, size.sub(Egarch.MEAN_MODULUS));
      gG = gG.fma(factor, standard);
      gB = gB.fma(factor, fromArray(SPECIES, logs, at));
      product = product.mul(factor);
      if (at >= keptFrom) {
        factor.intoArray(carry, at);
        gW.intoArray(byOmega, at + WIDTH);
        gA.intoArray(byAlpha, at + WIDTH);
        gG.intoArray(byGamma, at + WIDTH);
        gB.intoArray(byBeta, at + WIDTH);
      }
      if (at >= rows - WIDTH - LANES) {
        product.intoArray(memory, at + WIDTH);
      }
    }
  }

  @Override
  public void addOwnSquare(double[] point, double[] byLog, double[] curvature) {
    Arrays.fill(total, rows, rows + PADDING, 0);
    sweepBack(byLog);
    double later = 0;
    for (int stretch = used - 1; stretch >= 0; stretch--) {
      total[ends[stretch]] = later;
      later = Math.fma(memory[ends[stretch]], later, total[stretch]);
    }
    sweepBack(byLog);
    sumCrosses(point[BETA]);
    Columns.addScaled(-0.5, carry, curvature, rows);
  }

  private void sweepBack(double[] byLog) {
    int whole = rows - rows % LANES;
    for (int at = whole; at < rows; at++) {
      total[at] = Math.fma(total[at + WIDTH], carry[at], byLog[at]);
    }
    for (int at = whole - LANES; at >= 0; at -= LANES) {
      fromArray(SPECIES, total, at + WIDTH)
          .fma(fromArray(SPECIES, carry, at), fromArray(SPECIES, byLog, at))
          .intoArray(total, at);
    }
  }

  @Override
  public void backward(double[] point, Derivatives out) {
    for (int p = 0, at = 0; p < COEFFICIENTS; p++) {
      for (int q = ALPHA; q <= BETA; q++) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
          sum += crosses[at++];
        }
        out.add(out.hessian, p, q, (p == q ? 2 : 1) * (q == BETA ? 1 : -0.5) * sum);
      }
    }
  }

  /**
   * Sums the slopes of ln h, weighted by the next row's total slope times |z|, z and 1. Leaves that
   * weight times carry − β in the place of the carry.
   */
  private void sumCrosses(double beta) {
    double[] byOmega = logVariance.slope(OMEGA);
    double[] byAlpha = logVariance.slope(ALPHA);
    double[] byGamma = logVariance.slope(GAMMA);
    double[] byBeta = logVariance.slope(BETA);
    DoubleVector omegaSize = DoubleVector.zero(SPECIES);
    DoubleVector omegaZ = omegaSize;
    DoubleVector omegaOne = omegaSize;
    DoubleVector alphaSize = omegaSize;
    DoubleVector alphaZ = omegaSize;
    DoubleVector alphaOne = omegaSize;
    DoubleVector gammaSize = omegaSize;
    DoubleVector gammaZ = omegaSize;
    DoubleVector gammaOne = omegaSize;
    DoubleVector betaSize = omegaSize;
    DoubleVector betaZ = omegaSize;
    DoubleVector betaOne = omegaSize;
    for (int at = 0; at < rows; at += LANES) {
      DoubleVector weight = fromArray(SPECIES, total, at + WIDTH);
      DoubleVector standard = fromArray(SPECIES, samples, at).mul(fromArray(SPECIES, inverse, at));
      DoubleVector withSize = weight.mul(standard.abs());
      DoubleVector withZ = weight.mul(standard);
      fromArray(SPECIES, carry, at).sub(beta).mul(weight).intoArray(carry, at);
      DoubleVector slope = fromArray(SPECIES, byOmega, at);
      omegaSize = slope.fma(withSize, omegaSize);
      omegaZ = slope.fma(withZ, omegaZ);
      omegaOne = slope.fma(weight, omegaOne);
      slope = fromArray(SPECIES, byAlpha, at);
      alphaSize = slope.fma(withSize, alphaSize);
      alphaZ = slope.fma(withZ, alphaZ);
      alphaOne = slope.fma(weight, alphaOne);
      slope = fromArray(SPECIES, byGamma, at);
      gammaSize = slope.fma(withSize, gammaSize);
      gammaZ = slope.fma(withZ, gammaZ);
      gammaOne = slope.fma(weight, gammaOne);
      slope = fromArray(SPECIES, byBeta, at);
      betaSize = slope.fma(withSize, betaSize);
      betaZ = slope.fma(withZ, betaZ);
      betaOne = slope.fma(weight, betaOne);
    }
    omegaSize.intoArray(crosses, 0);
    omegaZ.intoArray(crosses, LANES);
    omegaOne.intoArray(crosses, 2 * LANES);
    alphaSize.intoArray(crosses, 3 * LANES);
    alphaZ.intoArray(crosses, 4 * LANES);
    alphaOne.intoArray(crosses, 5 * LANES);
    gammaSize.intoArray(crosses, 6 * LANES);
    gammaZ.intoArray(crosses, 7 * LANES);
    gammaOne.intoArray(crosses, 8 * LANES);
    betaSize.intoArray(crosses, 9 * LANES);
    betaZ.intoArray(crosses, 10 * LANES);
    betaOne.intoArray(crosses, 11 * LANES);
  }
}
