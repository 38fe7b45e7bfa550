package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.commons.math3.special.Erf;

/**
 * The tests of an expected shortfall by Acerbi and Székely, "Backtesting Expected Shortfall". Both
 * statistics are 0 for a right model, and negative where the losses are larger.
 */
final class Shortfall {
  private final Coverage breaches;
  private double ratios;
  private double squares;

  Shortfall(Coverage breaches) {
    this.breaches = breaches;
  }

  /**
   * Takes a loss beyond the value at risk. A shortfall that is no loss gives no ratio, and counts
   * as right.
   */
  void add(double loss, double shortfall) {
    double ratio = shortfall > 0 ? Math.min(loss / shortfall, 1e100) : 1;
    ratios += ratio;
    squares += ratio * ratio;
  }

  /** The mean of those losses, each over its expected shortfall; NaN if there are none. */
  double ratio() {
    return ratios / (double) breaches.events();
  }

  /** Their Z₂, which weighs how often the value at risk is passed, and by how much. */
  double z2() {
    return 1 - ratios / ((double) breaches.samples() * breaches.nominal());
  }

  /** The one-sided p-value of Z₂, by a Gaussian with the dispersion that the ratios have shown. */
  double pValue() {
    double dispersion = ratios > 0 ? squares * (double) breaches.events() / (ratios * ratios) : 1;
    double variance =
        (dispersion / breaches.nominal() - 1) * breaches.inflation() / (double) breaches.samples();
    return Erf.erfc(-z2() / Math.sqrt(2 * variance)) / 2;
  }

  void addTo(ObjectNode node) {
    boolean any = breaches.events() > 0;
    node.put("lossOverShortfall", any ? Double.valueOf(ratio()) : null)
        .put("z1", any ? Double.valueOf(1 - ratio()) : null)
        .put("z2", z2())
        .put("pValue", pValue());
  }
}
