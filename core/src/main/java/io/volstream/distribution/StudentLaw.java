package io.volstream.distribution;

import io.volstream.numeric.Columns;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/**
 * One {@link StudentT} distribution. Its deviate is s = √(ν·ln(1 + b·z²)): in the plane the p-value
 * is exactly exp(−s²/2), and on the line a {@link TailTable} is interpolated in 1/ν.
 */
final class StudentLaw implements RadialLaw {
  /** The range of 1/ν, from 0 to ½, is cut into pieces that are tabulated when first needed. */
  private static final int PIECES = 16;

  private static final int NODES = 10;
  private static final double[] NODE_AT =
      IntStream.range(0, NODES).mapToDouble(i -> TailTable.node(i, NODES)).toArray();
  private static final double[] NODE_WEIGHT =
      IntStream.range(0, NODES)
          .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * (i + 0.5) / NODES))
          .toArray();
  private static final AtomicReferenceArray<TailTable @Nullable []> TABLES =
      new AtomicReferenceArray<>(PIECES);

  private final StudentT family;
  private final double nu;
  private final double stretch;
  private final double logPeak;
  private @Nullable TailTable table;

  StudentLaw(StudentT family, double nu) {
    this.family = family;
    this.nu = nu;
    this.stretch = family.stretch(nu);
    this.logPeak = -family.loss(nu, 1, 0);
  }

  @Override
  public int dimensions() {
    return family.dimensions();
  }

  @Override
  public double logDensity(double z) {
    return logPeak - family.exponent(nu) * log1p(stretch * z * z);
  }

  @Override
  public double modulusTail(double modulus) {
    double square = nu * log1p(stretch * modulus * modulus);
    if (isComplex()) {
      return Math.exp(-square / 2);
    }
    double s = Math.sqrt(square);
    return s <= TailTable.LARGEST ? table().pValue(s) : exactPValue(nu, s);
  }

  @Override
  public double threshold(double pValue) {
    if (isComplex()) {
      return Math.sqrt(expm1(-2 / nu * Math.log(pValue)) / stretch);
    }
    if (pValue < TailTable.SMALLEST) {
      return solveTail(pValue / 2);
    }
    double s = table().deviate(pValue);
    return Math.sqrt(expm1(s * s / nu) / stretch);
  }

  @Override
  public double draw(RandomGenerator random) {
    double chiSquare = new GammaDistribution(random, nu / 2, 2).sample();
    return new Gaussian(dimensions()).draw(random) * Math.sqrt((nu - 2) / chiSquare);
  }

  private static double exactPValue(double nu, double s) {
    double log = -s * s / nu;
    return s < 1
        ? 1 - Beta.regularizedBeta(-Math.expm1(log), 0.5, nu / 2)
        : Beta.regularizedBeta(Math.exp(log), nu / 2, 0.5);
  }

  /** Threads that race here make equal tables. */
  private TailTable table() {
    TailTable made = table;
    if (made == null) {
      double place = 2 * PIECES / nu;
      int piece = (int) place;
      double x = 2 * (place - piece) - 1;
      double[] weights = new double[NODES];
      double total = 0;
      for (int i = 0; i < NODES; i++) {
        // The barycentric formula; on a node, that node's weight swamps the rest.
        weights[i] = NODE_WEIGHT[i] / (x == NODE_AT[i] ? 1e-100 : x - NODE_AT[i]);
        total += weights[i];
      }
      Columns.affine(1 / total, weights, 0, weights, NODES);
      made = TailTable.blend(tablesOf(piece), weights);
      table = made;
    }
    return made;
  }

  private static TailTable[] tablesOf(int piece) {
    TailTable[] tables = TABLES.get(piece);
    if (tables == null) {
      tables = new TailTable[NODES];
      for (int i = 0; i < NODES; i++) {
        double nu = 2 * PIECES / (piece + (NODE_AT[i] + 1) / 2);
        tables[i] = TailTable.of(s -> exactPValue(nu, s));
      }
      TABLES.set(piece, tables);
    }
    return tables;
  }

  /** Accurate to 1e-12, and faster than {@code Math.log1p}, which is a native call in Java 17. */
  private static double log1p(double x) {
    return x < 1e-3 ? x * (1 - x * (0.5 - x * (1 / 3.0 - x / 4))) : Math.log(1 + x);
  }

  private static double expm1(double x) {
    return x < 1e-3 ? x * (1 + x * (0.5 + x * (1 / 6.0 + x / 24))) : Math.exp(x) - 1;
  }
}
