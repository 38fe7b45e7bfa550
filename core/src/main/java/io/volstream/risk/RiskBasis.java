package io.volstream.risk;

import io.volstream.numeric.Columns;

/**
 * The part of a key's risk figures that changes only at a refit.
 *
 * @param tails each level's standardised quantile and shortfall
 * @param ratios the same for each horizon and each of its levels, over the horizon's volatility
 * @param phi the AR coefficients; this and the path are empty without horizons
 * @param path what the {@link VariancePath} needs
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the arrays once they are filled.
public record RiskBasis(double[] tails, double[] ratios, double[] phi, double[] path) {
  /** The stored form, which {@link Risk#unpack} reads. */
  public double[] pack() {
    return Columns.join(tails, ratios, new double[] {phi.length}, phi, path);
  }
}
