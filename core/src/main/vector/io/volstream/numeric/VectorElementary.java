package io.volstream.numeric;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The logarithm and the exponential in vectors, by series. The Vector API's own give other bits
 * once they are compiled. Rows after the last whole vector go to the scalar form.
 */
public final class VectorElementary extends Elementary {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final double LN_2 = StrictMath.log(2);
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ONE = Double.doubleToLongBits(1);
  private static final long FRACTION = (1L << 52) - 1;

  /** The sum of this and a whole number has that number's biased exponent in its low bits. */
  private static final double ROUNDER = 0x1p52 + Double.MAX_EXPONENT;

  public VectorElementary() {}

  /** With x = m·2^k and m within a factor √2 of 1, ln x = k·ln 2 + 2·artanh((m − 1)/(m + 1)). */
  @Override
  void log(double[] a, double[] out, int from, int to) {
    int end = to - (to - from) % LANES;
    for (int t = from; t < end; t += LANES) {
      DoubleVector x = fromArray(SPECIES, a, t);
      LongVector bits = x.reinterpretAsLongs().add(ONE - ROOT_HALF);
      DoubleVector m = bits.and(FRACTION).add(ROOT_HALF).reinterpretAsDoubles();
      DoubleVector k =
          bits.lanewise(LSHR, 52)
              .or(Double.doubleToRawLongBits(0x1p52))
              .reinterpretAsDoubles()
              .sub(ROUNDER);
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector q = s.mul(s);
      DoubleVector series =
          q.fma(2 / 19.0, 2 / 17.0)
              .fma(q, broadcast(SPECIES, 2 / 15.0))
              .fma(q, broadcast(SPECIES, 2 / 13.0))
              .fma(q, broadcast(SPECIES, 2 / 11.0))
              .fma(q, broadcast(SPECIES, 2 / 9.0))
              .fma(q, broadcast(SPECIES, 2 / 7.0))
              .fma(q, broadcast(SPECIES, 2 / 5.0))
              .fma(q, broadcast(SPECIES, 2 / 3.0))
              .fma(q, broadcast(SPECIES, 2.0));
      // x − x is NaN unless x is finite.
      series.fma(s, k.fma(broadcast(SPECIES, LN_2), x.sub(x))).intoArray(out, t);
    }
    super.log(a, out, end, to);
  }

  /** With x = k·ln 2 + r for the nearest whole k, exp x is 2^k times Taylor's series in r. */
  @Override
  void exp(double factor, double[] a, double offset, double[] out, int from, int to) {
    int end = to - (to - from) % LANES;
    for (int t = from; t < end; t += LANES) {
      DoubleVector x = fromArray(SPECIES, a, t).fma(factor, offset);
      x = x.blend(-RANGE, x.lt(-RANGE));
      x = x.blend(RANGE, broadcast(SPECIES, RANGE).lt(x));
      DoubleVector rounded = x.fma(1 / LN_2, ROUNDER);
      DoubleVector r = rounded.sub(ROUNDER).fma(broadcast(SPECIES, -LN_2), x);
      DoubleVector q = r.mul(r);
      // The terms go in pairs, which halves the chain that each row waits for.
      r.fma(1 / 6227020800.0, 1 / 479001600.0)
          .fma(q, r.fma(1 / 39916800.0, 1 / 3628800.0))
          .fma(q, r.fma(1 / 362880.0, 1 / 40320.0))
          .fma(q, r.fma(1 / 5040.0, 1 / 720.0))
          .fma(q, r.fma(1 / 120.0, 1 / 24.0))
          .fma(q, r.fma(1 / 6.0, 1 / 2.0))
          .fma(q, r.add(1))
          .mul(rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
          .intoArray(out, t);
    }
    super.exp(factor, a, offset, out, end, to);
  }
}
