package io.volstream.risk;

import io.volstream.distribution.Innovation;
import io.volstream.model.Model;
import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * Simulation by a Latin hypercube: at every step the paths share out the same evenly spaced
 * quantiles of the innovation, in another order. The orders come from one fixed seed, so forecasts
 * do not jitter from sample to sample.
 */
final class SimulatedPath implements VariancePath {
  private static final int PATHS = 256;
  private static final int SEED = 1;

  private final int[][] orders;

  SimulatedPath(int steps) {
    RandomGenerator random = new Well19937c(SEED);
    orders = new int[steps][];
    for (int step = 1; step < steps; step++) {
      orders[step] = MathArrays.natural(PATHS);
      MathArrays.shuffle(orders[step], random);
    }
  }

  /** The quantiles. The outermost two are stretched to carry the variance that lies beyond. */
  @Override
  public double[] prepare(Model model) {
    Innovation law = model.innovation();
    double[] nodes = new double[PATHS];
    for (int i = 0; i < PATHS / 2; i++) {
      double tail = (i + 0.5) / PATHS;
      nodes[i] = law.inverseTail(tail);
      nodes[PATHS - 1 - i] = law.isSkewed() ? -law.mirrored().inverseTail(tail) : -nodes[i];
    }
    double missing = Math.max(0, PATHS - Arrays.stream(nodes).map(z -> z * z).sum());
    double outer = nodes[0] * nodes[0] + nodes[PATHS - 1] * nodes[PATHS - 1];
    double stretch = Math.sqrt(1 + missing / outer);
    nodes[0] *= stretch;
    nodes[PATHS - 1] *= stretch;
    return nodes;
  }

  @Override
  public void fill(Forecast now, double[] prepared, double[] path, int steps) {
    Model model = now.model();
    double[] filter = now.filter();
    double[] row = now.row();
    double[] ahead = new double[filter.length];
    Arrays.fill(path, 0, steps, 0);
    path[0] = 1;
    for (int p = 0; p < PATHS; p++) {
      System.arraycopy(filter, 0, ahead, 0, filter.length);
      for (int step = 1; step < steps; step++) {
        row[0] = ahead[Model.MEAN] + ahead[Model.VOLATILITY] * prepared[orders[step][p]];
        model.advance(ahead, row);
        path[step] += VariancePath.ratio(ahead, filter) / PATHS;
      }
    }
  }
}
