package io.volstream.model.garch.variance;

import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Term;
import java.util.Arrays;

/**
 * What the state s of a recursion is, in terms of the variance h.
 *
 * <p>The {@link Term}s that it fills in have two inputs: 0 is the state or the variance, and 1 is
 * δ.
 */
public enum Link {
  /**
   * s = h. The curvature of ln h is −∇ln h·∇ln hᵀ; the likelihood adds it to its own such product.
   */
  VARIANCE {
    @Override
    public double state(double variance, double power) {
      return variance;
    }

    @Override
    public double volatility(double state, double power) {
      return Math.sqrt(state);
    }

    @Override
    double toPrecision(double[] state, double power, double[] logs, double[] precision, int rows) {
      Columns.reciprocal(state, precision, rows);
      return Columns.sumOfLogs(state, rows);
    }

    @Override
    void logPartials(double power, double[] logs, double[] precision, Term term, int rows) {
      System.arraycopy(precision, 0, term.by(0), 0, rows);
    }

    @Override
    void statePartials(double variance, double power, Term term) {
      term.by(0)[0] = 1;
    }
  },

  /**
   * s = ln h. For news with feedback, whose pass has already put 1/√h into the precision column.
   */
  LOGARITHM {
    @Override
    public double state(double variance, double power) {
      return Math.log(variance);
    }

    @Override
    public double volatility(double state, double power) {
      return Math.exp(state / 2);
    }

    @Override
    double toPrecision(double[] state, double power, double[] logs, double[] precision, int rows) {
      Columns.multiply(precision, precision, precision, rows);
      return Columns.sum(state, rows);
    }

    @Override
    void logPartials(double power, double[] logs, double[] precision, Term term, int rows) {
      Arrays.fill(term.by(0), 0, rows, 1);
    }

    @Override
    void statePartials(double variance, double power, Term term) {
      term.by(0)[0] = 1 / variance;
      term.by(0, 0)[0] = -1 / (variance * variance);
    }
  },

  /** s = h^(δ/2). */
  POWER {
    @Override
    public double state(double variance, double power) {
      return Math.pow(variance, power / 2);
    }

    @Override
    public double volatility(double state, double power) {
      return Math.pow(state, 1 / power);
    }

    @Override
    double toPrecision(double[] state, double power, double[] logs, double[] precision, int rows) {
      Columns.log(state, logs, rows);
      Columns.affine(2 / power, logs, 0, logs, rows);
      Columns.exp(-1, logs, 0, precision, rows);
      return Columns.sum(logs, rows);
    }

    @Override
    void logPartials(double power, double[] logs, double[] precision, Term term, int rows) {
      double[] state = term.input(0);
      double[] first = term.by(0);
      double[] second = term.by(0, 0);
      double factor = 2 / power;
      for (int t = 0; t < rows; t++) {
        double inverse = 1 / state[t];
        first[t] = factor * inverse;
        second[t] = -factor * inverse * inverse;
      }
      Columns.affine(-1 / power, first, 0, term.by(0, 1), rows);
      Columns.affine(-1 / power, logs, 0, term.by(1), rows);
      Columns.affine(2 / (power * power), logs, 0, term.by(1, 1), rows);
    }

    @Override
    void statePartials(double variance, double power, Term term) {
      double state = state(variance, power);
      double half = power / 2;
      double halfLog = Math.log(variance) / 2;
      term.by(0)[0] = half * state / variance;
      term.by(1)[0] = state * halfLog;
      term.by(0, 0)[0] = half * (half - 1) * state / (variance * variance);
      term.by(0, 1)[0] = state / variance * (0.5 + half * halfLog);
      term.by(1, 1)[0] = state * halfLog * halfLog;
    }
  };

  public abstract double state(double variance, double power);

  public abstract double volatility(double state, double power);

  /** Writes 1/h, and ln h if {@link #logPartials} will want it; returns Σ ln h. */
  abstract double toPrecision(
      double[] state, double power, double[] logs, double[] precision, int rows);

  /** Fills in the partial derivatives of ln h by the state and the power. */
  abstract void logPartials(double power, double[] logs, double[] precision, Term term, int rows);

  /** Fills in one row: the partial derivatives of the state by the variance and the power. */
  abstract void statePartials(double variance, double power, Term term);
}
