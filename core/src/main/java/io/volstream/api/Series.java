package io.volstream.api;

import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.row.Input;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Returns, bars or I/Q samples, oldest first, with any covariates. Immutable. */
public final class Series {
  private final double[] values;
  private final double @Nullable [] imag;
  private final Map<String, double[]> covariates;

  private final boolean prices;

  private Series(
      double[] values, double @Nullable [] imag, Map<String, double[]> covariates, boolean prices) {
    this.prices = prices;
    this.values = values;
    this.imag = imag;
    this.covariates = covariates;
  }

  /** A series of returns, not prices, in any unit. */
  public static Series of(double[] returns) {
    return new Series(returns.clone(), null, Map.of(), false);
  }

  /**
   * Bars, for {@code model.measure: range}. The log returns of their closes are modelled, so the
   * first bar gives none.
   */
  public static Series ofBars(double[] close, double[] high, double[] low) {
    return new Series(close.clone(), null, Map.of(), true)
        .withCovariate(SamplingSettings.HIGH, high)
        .withCovariate(SamplingSettings.LOW, low);
  }

  /** Complex samples, by their in-phase and quadrature parts. */
  public static Series ofIq(double[] real, double[] imag) {
    return new Series(real.clone(), sameLength("imag", imag, real), Map.of(), false);
  }

  /**
   * This series with one more covariate. Its value at an index is known with the sample there, and
   * bears on the next one. The realised variances that {@code model.measure} names are given so
   * too.
   */
  public Series withCovariate(String name, double[] covariate) {
    Map<String, double[]> all = new TreeMap<>(covariates);
    all.put(name, sameLength(name, covariate, values));
    return new Series(values, imag, all, prices);
  }

  boolean isPrices() {
    return prices;
  }

  /** NaN unless the series is bars. */
  double lastClose() {
    return prices ? values[values.length - 1] : Double.NaN;
  }

  int size() {
    return values.length;
  }

  boolean isComplex() {
    return imag != null;
  }

  Input input(int index) {
    Map<String, Double> extras = new TreeMap<>();
    covariates.forEach((name, covariate) -> extras.put(name, covariate[index]));
    return new Input("series", index, values[index], imag == null ? 0 : imag[index], extras);
  }

  private static double[] sameLength(String name, double[] column, double[] values) {
    if (column.length != values.length) {
      throw new IllegalArgumentException(
          name + " has " + column.length + " values, but the series has " + values.length);
    }
    return column.clone();
  }
}
