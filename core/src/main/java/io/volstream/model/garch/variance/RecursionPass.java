package io.volstream.model.garch.variance;

import io.volstream.model.garch.mean.Residuals;
import io.volstream.model.garch.mean.StandardWindow;
import io.volstream.numeric.Columns;
import io.volstream.numeric.QuickExp;
import io.volstream.numeric.derivative.Derivatives;
import io.volstream.numeric.derivative.Signal;
import io.volstream.numeric.derivative.Term;
import java.util.Arrays;

/**
 * The pass of any recursion.
 *
 * <p>Before the window, the state is that of the mean squared residual, and each lag's news is its
 * own mean over the window. Both depend on the parameters, and the derivatives include that.
 *
 * <p>Each slope of the state obeys the state's own recursion. Second derivatives need none: one
 * backward recursion gives the objective's total slope by each state, which weighs the curvature of
 * the terms that feed it.
 */
public final class RecursionPass extends VariancePass {
  private final Recursion recursion;
  private final VarianceEquation equation;
  private final Link link;
  private final int count;

  private final Signal meanSquare;
  private final Signal start;
  private final Term startTerm;
  private final Term[] newsTerms;
  private final Signal state;
  private final Term logTerm;
  private final LinearFilter filter;

  private final double[][] covariates;
  private final double[] column;
  private final double[] shifted;
  private int rows;

  public RecursionPass(Recursion recursion, Residuals residuals, int capacity) {
    this(recursion, residuals, capacity, new LinearFilter(recursion.lags(), capacity));
  }

  public RecursionPass(
      Recursion recursion, Residuals residuals, int capacity, LinearFilter filter) {
    super(recursion, residuals, capacity);
    this.filter = filter;
    this.recursion = recursion;
    this.equation = recursion.equation();
    this.link = equation.link();
    count = recursion.end();
    Signal power = Signal.parameter(capacity, recursion.powerAt());
    meanSquare = Signal.of(1, recursion.omegaAt());
    start = Signal.of(1, count);
    startTerm = new Term(1, meanSquare, power);
    state = Signal.of(capacity, count);
    logTerm = new Term(capacity, state, power);
    newsTerms = new Term[recursion.archOrder()];
    for (int lag = 1; lag <= newsTerms.length; lag++) {
      Signal a = Signal.parameter(capacity, recursion.indexOfA(lag));
      Signal b = Signal.parameter(capacity, recursion.indexOfB(lag));
      newsTerms[lag - 1] =
          new Term(capacity, residuals.part(0), residuals.square(), state, a, b, power);
    }
    covariates = new double[recursion.covariates()][capacity];
    column = new double[capacity];
    shifted = new double[capacity];
  }

  @Override
  public void load(StandardWindow window, int rows) {
    this.rows = rows;
    filter.arrange(residuals, rows);
    for (int k = 0; k < covariates.length; k++) {
      double[] source = window.column(recursion.covariateColumn(k));
      System.arraycopy(source, window.size() - rows - 1, covariates[k], 0, rows);
    }
  }

  @Override
  public double state(int row) {
    return state.value[filter.placeOf(row)];
  }

  @Override
  public double run(double[] point, boolean withSlopes) {
    double power = recursion.power(point);
    meanSquare.value[0] = Columns.sum(residuals.square().value, rows) / rows;
    start.value[0] = link.state(meanSquare.value[0], power);
    filter.setCoefficients(point, recursion.betaAt(1), recursion.garchOrder(), rows);
    double[] s = state.value;
    Arrays.fill(s, 0, rows, point[recursion.omegaAt()]);
    for (int k = 0; k < covariates.length; k++) {
      Columns.addScaled(point[recursion.covariateAt(k)], covariates[k], s, rows);
    }
    if (equation.feedsBack()) {
      runWithFeedback(point);
    }
    for (int lag = 1; lag <= newsTerms.length && (withSlopes || !equation.feedsBack()); lag++) {
      double a = point[recursion.indexOfA(lag)];
      double b = recursion.coefficientB(point, lag);
      if (equation.feedsBack()) {
        System.arraycopy(precision, 0, column, 0, rows);
      }
      equation.newsColumn(a, b, power, newsTerms[lag - 1], column, rows, withSlopes);
      if (equation.feedsBack()) {
        filter.addFeedback(lag, newsTerms[lag - 1].by(VarianceEquation.STATE), rows);
      } else {
        addLagged(column, lag, newsBeforeWindow(column), s);
      }
    }
    if (!equation.feedsBack()) {
      filter.forward(s, start.value[0], rows);
    }
    if (covariates.length > 0
        && link != Link.LOGARITHM
        && !Columns.allAtLeast(Double.MIN_VALUE, s, rows)) {
      return Double.NaN;
    }
    double sumOfLogs = link.toPrecision(s, power, logVariance.value, precision, rows);
    if (withSlopes) {
      slopes(power);
    }
    return sumOfLogs;
  }

  /** Runs row by row, and leaves 1/√h in {@link #precision}. */
  private void runWithFeedback(double[] point) {
    double[] s = state.value;
    double[] residual = residuals.part(0).value;
    double[] betas = filter.betas();
    for (int lag = 1; lag <= betas.length; lag++) {
      for (int t = 0; t < lag; t++) {
        s[t] += betas[lag - 1] * start.value[0];
      }
    }
    int archOrder = newsTerms.length;
    double firstA = archOrder == 0 ? 0 : point[recursion.indexOfA(1)];
    double firstB = archOrder == 0 ? 0 : recursion.coefficientB(point, 1);
    double now = s[0];
    for (int t = 0; t < rows; t++) {
      double inverse = QuickExp.of(-0.5 * now);
      s[t] = now;
      precision[t] = inverse;
      for (int lag = 2; lag <= betas.length && t + lag < rows; lag++) {
        s[t + lag] += betas[lag - 1] * now;
        if (lag <= archOrder) {
          s[t + lag] +=
              equation.feedbackNews(
                  point[recursion.indexOfA(lag)],
                  recursion.coefficientB(point, lag),
                  residual[t],
                  inverse);
        }
      }
      // The next row depends on the first lag at once, so that stays in a local variable.
      now =
          (t + 1 < rows ? s[t + 1] : 0)
              + betas[0] * now
              + equation.feedbackNews(firstA, firstB, residual[t], inverse);
    }
  }

  private void slopes(double power) {
    for (int p = 0; p < recursion.omegaAt(); p++) {
      meanSquare.slope(p)[0] = Columns.sum(residuals.square().slope(p), rows) / rows;
    }
    link.statePartials(meanSquare.value[0], power, startTerm);
    startTerm.forward(start, 1);
    for (int p = 0; p < count; p++) {
      double[] slope = state.slope(p);
      Arrays.fill(slope, 0, rows, p == recursion.omegaAt() ? 1 : 0);
      for (int lag = 1; lag <= newsTerms.length; lag++) {
        if (newsTerms[lag - 1].slope(p, VarianceEquation.STATE, column, rows)) {
          addLagged(column, lag, newsBeforeWindow(column), slope);
        }
      }
    }
    for (int lag = 1; lag <= recursion.garchOrder(); lag++) {
      addLagged(state.value, lag, start.value[0], state.slope(recursion.betaAt(lag)));
    }
    for (int k = 0; k < covariates.length; k++) {
      System.arraycopy(covariates[k], 0, state.slope(recursion.covariateAt(k)), 0, rows);
    }
    filter.forwardSlopes(state, start, count, rows);
    link.logPartials(power, logVariance.value, precision, logTerm, rows);
    logTerm.forward(logVariance, rows);
    Arrays.fill(logVariance.adjoint, 0, rows, 0);
  }

  @Override
  public void backward(double[] point, Derivatives out) {
    Arrays.fill(state.adjoint, 0, rows, 0);
    logTerm.backward(logVariance.adjoint, rows, out);
    double[] total = column;
    System.arraycopy(state.adjoint, 0, total, 0, rows);
    filter.backward(total, rows);
    double startAdjoint = 0;
    double early = 0;
    for (int lag = 1; lag <= recursion.lags(); lag++) {
      // The first rows read this lag from before the window.
      early += total[lag - 1];
      filter.lead(total, lag, shifted, rows);
      if (lag <= recursion.garchOrder()) {
        int beta = recursion.betaAt(lag);
        startAdjoint += point[beta] * early;
        state.addCross(beta, shifted, rows, out);
        start.adjoint[0] = early;
        start.addCross(beta, start.adjoint, 1, out);
      }
      if (lag <= newsTerms.length) {
        Columns.affine(1, shifted, equation.feedsBack() ? 0 : early / rows, shifted, rows);
        newsTerms[lag - 1].backward(shifted, rows, out);
      }
    }
    start.adjoint[0] = startAdjoint;
    meanSquare.adjoint[0] = 0;
    startTerm.backward(start.adjoint, 1, out);
    if (meanSquare.varies()) {
      double[] adjoint = residuals.square().adjoint;
      Columns.affine(1, adjoint, meanSquare.adjoint[0] / rows, adjoint, rows);
    }
  }

  private double newsBeforeWindow(double[] news) {
    return equation.feedsBack() ? 0 : Columns.sum(news, rows) / rows;
  }

  /** out(t) += source(t − lag). */
  private void addLagged(double[] source, int lag, double beforeWindow, double[] out) {
    filter.lag(source, lag, beforeWindow, shifted, rows);
    Columns.addScaled(1, shifted, out, rows);
  }
}
