package io.volstream.model.garch.variance;

import io.volstream.numeric.Columns;
import io.volstream.numeric.derivative.Parameter;
import io.volstream.numeric.derivative.Term;
import io.volstream.settings.SettingException;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * APARCH: the state is σ^δ, and the news is α·(|ε| − γ·ε)^δ. Ding, Granger and Engle, "A Long
 * Memory Property of Stock Market Returns and a New Model".
 *
 * <p>In α, γ and δ the likelihood has long curved valleys. So the news is fitted as a·|ε|^δ/κ after
 * a rise and b·|ε|^δ/κ after a fall, where κ is the Gaussian E|z|^δ. The model is then stationary,
 * for Gaussian innovations, exactly when ½Σ(a + b) + Σβ < 1; and γ = ±1 is a bound on a or b.
 */
final class Aparch implements VarianceEquation {
  @Override
  public List<Parameter> lagParameters() {
    return List.of(Parameter.coefficient("alpha", 0.5), Parameter.coefficient("gamma", 0.5));
  }

  @Override
  public Link link() {
    return Link.POWER;
  }

  private static double logKappa(double power) {
    return power / 2 * Math.log(2) + Gamma.logGamma((power + 1) / 2) - Math.log(Math.PI) / 2;
  }

  @Override
  public double news(
      double a, double b, double power, double residual, double square, double state) {
    return (residual < 0 ? b : a)
        * Math.exp(power * Math.log(Math.abs(residual)) - logKappa(power));
  }

  @Override
  public void newsColumn(
      double a, double b, double power, Term term, double[] news, int rows, boolean partials) {
    double[] residual = term.input(RESIDUAL);
    double[] rises = term.by(A);
    double[] falls = term.by(B);
    double[] byPower = term.by(POWER, POWER);
    // At ε = 0 the tiny term keeps the logarithm finite, and the last factor makes the power 0.
    for (int t = 0; t < rows; t++) {
      byPower[t] = Math.abs(residual[t]) + 1e-300;
    }
    Columns.log(byPower, byPower, rows);
    Columns.exp(power - 1, byPower, -logKappa(power) - Math.log(2), news, rows);
    for (int t = 0; t < rows; t++) {
      rises[t] = (Math.abs(residual[t]) + residual[t]) * news[t];
    }
    for (int t = 0; t < rows; t++) {
      falls[t] = (Math.abs(residual[t]) - residual[t]) * news[t];
    }
    Columns.affine(a, rises, 0, news, rows);
    Columns.addScaled(b, falls, news, rows);
    if (!partials) {
      return;
    }
    // Now the slope of the news' logarithm by δ.
    Columns.affine(1, byPower, -(Math.log(2) + Gamma.digamma((power + 1) / 2)) / 2, byPower, rows);
    if (term.varies(RESIDUAL)) {
      residualPartials(power, term, news, rows);
    }
    Columns.multiply(rises, byPower, term.by(A, POWER), rows);
    Columns.multiply(falls, byPower, term.by(B, POWER), rows);
    Columns.multiply(news, byPower, term.by(POWER), rows);
    Columns.multiply(term.by(POWER), byPower, byPower, rows);
    Columns.addScaled(-Gamma.trigamma((power + 1) / 2) / 4, news, byPower, rows);
  }

  private static void residualPartials(double power, Term term, double[] news, int rows) {
    double[] residual = term.input(RESIDUAL);
    double[] slope = term.by(RESIDUAL, RESIDUAL);
    for (int t = 0; t < rows; t++) {
      slope[t] = residual[t] == 0 ? 0 : power / residual[t];
    }
    Columns.multiply(term.by(A), slope, term.by(RESIDUAL, A), rows);
    Columns.multiply(term.by(B), slope, term.by(RESIDUAL, B), rows);
    Columns.multiply(news, slope, term.by(RESIDUAL), rows);
    Columns.affine(1, term.by(POWER, POWER), 1 / power, term.by(RESIDUAL, POWER), rows);
    Columns.multiply(term.by(RESIDUAL), term.by(RESIDUAL, POWER), term.by(RESIDUAL, POWER), rows);
    Columns.multiply(term.by(RESIDUAL), slope, slope, rows);
    Columns.affine(1 - 1 / power, slope, 0, slope, rows);
  }

  @Override
  public double[] publish(double a, double b, double power) {
    double larger = Math.max(a, b);
    if (larger == 0) {
      return new double[] {0, 0};
    }
    double rise = Math.pow(a / larger, 1 / power);
    double fall = Math.pow(b / larger, 1 / power);
    double alpha = larger * Math.exp(-logKappa(power)) * Math.pow((rise + fall) / 2, power);
    return new double[] {alpha, (fall - rise) / (fall + rise)};
  }

  @Override
  public double[] unpublish(double alpha, double gamma, double power) {
    if (alpha < 0 || Math.abs(gamma) > 1 || power <= 0) {
      throw new SettingException(
          "aparch needs each alpha to be 0 or more, each gamma from -1 to 1, and delta above 0");
    }
    double scaled = alpha * Math.exp(logKappa(power));
    return new double[] {scaled * Math.pow(1 - gamma, power), scaled * Math.pow(1 + gamma, power)};
  }

  @Override
  public String boundOf(int coefficient, int lag) {
    return "gamma" + lag;
  }
}
