package io.volstream.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.numeric.derivative.HalfGamma;
import io.volstream.numeric.derivative.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every registered distribution, at its start and at the corners of its range of shapes. */
class DistributionContractTest {
  static Stream<Arguments> laws() {
    List<Arguments> laws = new ArrayList<>();
    for (String name : Distributions.names()) {
      for (boolean complex : new boolean[] {false, true}) {
        if (complex && Distributions.of(name, false).hasSkew()) {
          continue;
        }
        Distribution family = Distributions.of(name, complex);
        int shapes = family.parameters().size();
        laws.add(Arguments.of(name, family, family.start()));
        for (int corner = 0; shapes > 0 && corner < 1 << shapes; corner++) {
          double[] shape = family.start();
          for (int i = 0; i < shapes; i++) {
            Parameter range = family.parameters().get(i);
            // Nine tenths of the way: at ν = 2.05 the variance lies beyond any quadrature.
            shape[i] += 0.9 * (((corner >> i) % 2 == 0 ? range.lower() : range.upper()) - shape[i]);
          }
          laws.add(Arguments.of(name, family, shape));
        }
      }
    }
    return laws.stream();
  }

  /** ∫ g(z)·density from a positive z upward, in panels of ln z. */
  private static double beyond(Innovation law, double from, DoubleUnaryOperator g) {
    GaussIntegratorFactory rules = new GaussIntegratorFactory();
    double sum = 0;
    for (double start = Math.log(from); start < 110; ) {
      double end = start + (Math.abs(start) < 4 ? 0.02 : 0.5);
      sum +=
          rules
              .legendre(8, start, end)
              .integrate(
                  s -> {
                    double z = Math.exp(s);
                    return g.applyAsDouble(z)
                        * Math.exp(law.logDensity(z) + s)
                        * (law.isComplex() ? 2 * Math.PI * z : 1);
                  });
      start = end;
    }
    return sum;
  }

  private static double expect(Innovation law, DoubleUnaryOperator g) {
    return beyond(law, 1e-14, g)
        + (law.isComplex() ? 0 : beyond(law.mirrored(), 1e-14, z -> g.applyAsDouble(-z)));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void densityIntegratesToOneWithZeroMeanAndUnitVariance(
      String name, Distribution family, double[] shape) {
    Innovation law = family.at(shape);
    assertThat(expect(law, z -> 1)).isCloseTo(1, within(1e-6));
    assertThat(expect(law, z -> z * z)).isCloseTo(1, within(1e-6));
    if (!law.isComplex()) {
      assertThat(expect(law, z -> z)).isCloseTo(0, within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void tailsIntegrateTheDensityAndQuantilesInvertThem(
      String name, Distribution family, double[] shape) {
    for (Innovation law : List.of(family.at(shape), family.at(shape).mirrored())) {
      for (double probability : new double[] {0.9, 0.5, 0.1, 1e-3, 1e-9, 1e-15}) {
        double z = law.inverseTail(probability);
        assertThat(law.tail(z)).isCloseTo(probability, withinPercentage(1e-6));
        if (z > 0.01 && probability > 1e-10) {
          assertThat(beyond(law, z, any -> 1)).isCloseTo(probability, withinPercentage(1e-3));
        }
      }
      assertThat(law.pValue(law.threshold(1e-3))).isCloseTo(1e-3, withinPercentage(1e-6));
      assertThat(law.pValue(1e150)).isBetween(0.0, 1e-100);
      assertThat(law.pValue(0)).isBetween(0.1, 1.0);
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void lossIsTheNegativeLogDensity(String name, Distribution family, double[] shape) {
    for (double z : new double[] {0.01, 0.7, 1.9}) {
      double[] u = {family.hasSkew() ? z : z * z};
      double loss = family.loss(shape, u, 1, new double[1]);
      assertThat(loss)
          .isCloseTo(-family.at(shape).logDensity(z), within(1e-10 * (1 + Math.abs(loss))));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheTails(String name, Distribution family, double[] shape) {
    Innovation law = family.at(shape);
    RandomGenerator random = new Well19937c(3);
    double[] draws = DoubleStream.generate(() -> law.draw(random)).limit(10_000).toArray();
    for (double probability : new double[] {0.95, 0.5, 0.05}) {
      double z = law.inverseTail(probability);
      assertThat(Arrays.stream(draws).filter(draw -> draw > z).count() / 1e4)
          .isCloseTo(probability, within(4 * Math.sqrt(probability * (1 - probability) / 1e4)));
    }
  }

  @Test
  void complexStudentThresholdsAreTheClosedForms() {
    // |y|²/h = (ν − 2)/2 · (Pfa^(−2/ν) − 1)
    assertThat(Math.pow(new StudentT(2).at(new double[] {1 / 4.0}).threshold(1e-3), 2))
        .isCloseTo(30.6228, within(1e-4));
    assertThat(Math.pow(new StudentT(2).at(new double[] {1 / 8.0}).threshold(1e-3), 2))
        .isCloseTo(13.8702, within(1e-4));
  }

  /** The references are SciPy's genhyperbolic, standardised. */
  @ParameterizedTest
  @CsvSource({
    "-2, 0.04305588009245855, 0.9675096334247928",
    "0.5, 0.42607218102235783, 0.2905180372353698",
    "3, 0.005053127876274964, 0.002793909029920854"
  })
  void generalizedHyperbolicAgreesWithScipy(double z, double density, double tail) {
    Innovation law = HyperbolicLaw.of(-0.3, 1.2, -1.5);
    assertThat(Math.exp(law.logDensity(z))).isCloseTo(density, withinPercentage(1e-8));
    assertThat(law.tail(z)).isCloseTo(tail, withinPercentage(1e-5));
  }

  @Test
  void halfGammaAgreesWithCommonsMath() {
    for (double a = 1.025; a < 51; a *= 1.1) {
      HalfGamma ours = HalfGamma.at(a);
      assertThat(ours.value())
          .isCloseTo(Gamma.logGamma(a + 0.5) - Gamma.logGamma(a), within(2e-13));
      assertThat(ours.slope()).isCloseTo(Gamma.digamma(a + 0.5) - Gamma.digamma(a), within(1e-9));
      assertThat(ours.curvature())
          .isCloseTo(Gamma.trigamma(a + 0.5) - Gamma.trigamma(a), within(1e-12));
    }
  }

  @Test
  void besselIntegralHasTheClosedFormOfOrderOneHalf() {
    // J(½, x, x) = 2·K½(x) = √(2π/x)·exp(−x)
    for (double x = 0.01; x < 1e4; x *= 3) {
      assertThat(new GigIntegral().log(0.5, x, x, false))
          .isCloseTo(Math.log(2 * Math.PI / x) / 2 - x, within(1e-12 * (1 + x)));
    }
  }
}
