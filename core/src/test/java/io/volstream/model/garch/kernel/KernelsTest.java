package io.volstream.model.garch.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.FitFailure;
import io.volstream.model.Window;
import io.volstream.model.garch.estimate.Problem;
import io.volstream.model.garch.likelihood.GeneralLikelihood;
import io.volstream.model.garch.likelihood.Likelihood;
import io.volstream.model.garch.likelihood.Likelihood.MeanDerivatives;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.numeric.VectorApi;
import io.volstream.numeric.derivative.Derivatives;
import io.volstream.simulate.Simulator;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final List<String> MODELS =
      List.of(
          "model.distribution=gaussian",
          "model.distribution=student-t",
          "model.distribution=gaussian input.kind=iq",
          "model.distribution=student-t input.kind=iq");
  private static final List<String> LAWS = List.of("gaussian", "student-t", "skew-t", "ged");
  private static final String EGARCH = "model.variance=egarch model.distribution=gaussian";

  @Property(tries = 300, seed = "1")
  void scalarAndVectorKernelsEqualTheGeneralLikelihood(
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll boolean leverage,
      @ForAll @IntRange(min = 10, max = 1500) int rows,
      @ForAll long seed)
      throws FitFailure {
    String model = MODELS.get(law) + (leverage && law < 2 ? " model.variance=gjr" : "");
    Specification specification = Fits.specification(model);
    Window window = new Simulator(Fits.family(model), Map.of(), 0, seed).window(rows);
    Random random = new Random(seed);
    double beta = random.nextInt(10) == 0 ? 0 : 0.999 * random.nextDouble();
    int betaAt = specification.recursion().betaAt(1);
    double[] point = random.doubles(specification.size(), 0.01, 0.46).toArray();
    point[0] = 0.01 + random.nextDouble();
    for (int p = 1; p < betaAt; p++) {
      point[p] = random.nextInt(10) == 0 ? 0 : (1 - beta) * random.nextDouble();
    }
    point[betaAt] = beta;
    for (Likelihood tuned :
        List.of(
            new TunedLikelihood(specification, new GarchKernel()),
            Kernels.likelihood(specification))) {
      assertThat(tuned).isInstanceOf(TunedLikelihood.class);
      assertEqualsGeneral(specification, tuned, window, point);
    }
  }

  @Property(tries = 200, seed = "1")
  void egarchKernelsEqualTheGeneralLikelihood(
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll @IntRange(min = 10, max = 1500) int wanted,
      @ForAll long seed)
      throws FitFailure {
    String model = "model.variance=egarch model.distribution=" + LAWS.get(law);
    Specification specification = Fits.specification(model);
    // A fit needs two rows for each parameter, which only for the skewed t is more than ten.
    int rows = Math.max(wanted, 2 * specification.size());
    Window window = new Simulator(Fits.family(model), Map.of(), 0, seed).window(rows);
    Random random = new Random(seed);
    // A wild print spoils the table entry that one kernel chooses ahead, and the other's guesses.
    window.column(0)[rows / 2] *= random.nextInt(3) == 0 ? 100 : 1;
    // An ω of 30 takes the variance beyond the scalar kernel's table.
    double omega = random.nextInt(10) == 0 ? 30 : 0.1 * random.nextDouble();
    double alpha = 0.3 * random.nextDouble();
    double[] point = {omega, alpha, -alpha * random.nextDouble(), 0.95 * random.nextDouble(), 0};
    point = Arrays.copyOf(point, specification.size());
    specification.setShape(point, specification.distribution().start());

    assertEqualsGeneral(
        specification, new GeneralLikelihood(specification, EgarchKernel::new), window, point);
    assertEqualsGeneral(specification, Kernels.likelihood(specification), window, point);
  }

  @Property(tries = 100, seed = "1")
  void egarchKernelFindsTheValueFromAnyEarlierPoint(@ForAll long seed) throws FitFailure {
    Specification specification = Fits.specification(EGARCH);
    Window window = new Simulator(Fits.family(EGARCH), Map.of(), 0, seed).window(700);
    Likelihood tuned = Kernels.likelihood(specification);
    Likelihood general = new GeneralLikelihood(specification);
    new Problem(specification, tuned).load(window);
    new Problem(specification, general).load(window);
    Derivatives actual = new Derivatives(4);
    Random random = new Random(seed);

    for (int step = 0; step < 10; step++) {
      double alpha = 0.5 * random.nextDouble();
      double beta = 1 - Math.pow(1e-4, random.nextDouble());
      double[] point = {0.05 * random.nextDouble(), alpha, -alpha * random.nextDouble(), beta};
      tuned.evaluate(point, actual);
      assertThat(actual.value).isCloseTo(general.value(point), withinPercentage(1e-10));
    }
  }

  @Test
  void egarchKernelForgetsTheWindowBefore() throws FitFailure {
    Specification specification = Fits.specification(EGARCH);
    Simulator simulator = new Simulator(Fits.family(EGARCH), Map.of(), 0, 1);
    double[] point = {0.01, 0.2, -0.1, 0.97};
    Likelihood used = Kernels.likelihood(specification);

    for (int rows : new int[] {900, 333, 21, 500}) {
      Window window = simulator.window(rows);
      assertThat(evaluate(specification, used, window, point))
          .usingRecursiveComparison()
          .isEqualTo(evaluate(specification, Kernels.likelihood(specification), window, point));
    }
  }

  @Test
  void explosiveEgarchHasNoLikelihood() throws FitFailure {
    Specification specification = Fits.specification(EGARCH);
    Likelihood likelihood = Kernels.likelihood(specification);
    new Problem(specification, likelihood)
        .load(new Simulator(Fits.family(EGARCH), Map.of(), 0, 1).window(1000));

    assertThat(likelihood.value(new double[] {-0.5, 0, 2, 0.99})).isNaN();
    assertThat(likelihood.value(new double[] {1, 0.1, 0, 1})).isNaN();
    assertThat(likelihood.value(new double[] {0, 0.1, 0, 0.9})).isFinite();
  }

  @Property(tries = 200, seed = "1")
  void passInStretchesEqualsTheGeneralLikelihood(
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll @IntRange(min = 0, max = 2) int equation,
      @ForAll @IntRange(min = 14, max = 700) int rows,
      @ForAll long seed)
      throws FitFailure {
    String variance = List.of("garch", "gjr", "aparch").get(equation);
    String model = "model.variance=" + variance + " model.distribution=" + LAWS.get(law);
    Specification specification = Fits.specification(model);
    Window window = new Simulator(Fits.family(model), Map.of(), 0, seed).window(rows);
    window.column(0)[rows / 2] = 0;
    Random random = new Random(seed);
    double[] point = randomPoint(specification, random);
    if (variance.equals("aparch")) {
      point[specification.recursion().end() - 1] = 0.5 + 2 * random.nextDouble();
    }
    specification.setShape(point, specification.distribution().start());

    for (Stretches stretches : List.of(new Stretches(4), Stretches.fastest())) {
      Likelihood tuned = new GeneralLikelihood(specification, StretchedFilter.passes(stretches));
      assertEqualsGeneral(specification, tuned, window, point);
    }
  }

  @Property(tries = 200, seed = "1")
  void linearKernelEqualsTheGeneralLikelihood(
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll @IntRange(min = 0, max = 2) int equation,
      @ForAll @IntRange(min = 25, max = 700) int rows,
      @ForAll long seed)
      throws FitFailure {
    String covariates = " model.variance-covariates=" + List.of("x", "none", "x,y,z").get(equation);
    String model =
        MODELS.get(law) + covariates + (law < 2 && equation > 0 ? " model.variance=gjr" : "");
    Specification specification = Fits.specification(model);
    Window window = new Simulator(Fits.family(model), Map.of(), 0, seed).window(rows);
    double[] point = randomPoint(specification, new Random(seed));

    for (Stretches stretches : List.of(new Stretches(4), new Stretches(32), Stretches.fastest())) {
      assertEqualsGeneral(
          specification, new LinearLikelihood(specification, stretches), window, point);
    }
  }

  @Test
  void negativeCovariateCanLeaveNoLikelihood() throws FitFailure {
    String model = "model.distribution=gaussian model.variance-covariates=x";
    Specification specification = Fits.specification(model);
    Window window = new Simulator(Fits.family(model), Map.of(), 0, 1).window(200);
    window.column(1)[50] = -50;
    window.column(1)[70] = -50;
    Likelihood likelihood = Kernels.likelihood(specification);
    new Problem(specification, likelihood).load(window);

    assertThat(likelihood.value(new double[] {0.5, 0.1, 0, 0.5})).isNaN();
    assertThat(likelihood.value(new double[] {0.5, 0.1, 0, 0.001})).isFinite();
  }

  @Property(tries = 200, seed = "1")
  void meanAsABlockHasTheExactValueGradientAndCurvatureOfTheVariance(
      @ForAll @IntRange(min = 0, max = 3) int law,
      @ForAll @IntRange(min = 0, max = 2) int mean,
      @ForAll @IntRange(min = 45, max = 700) int rows,
      @ForAll long seed)
      throws FitFailure {
    String model =
        MODELS.get(law)
            + List.of(
                    " model.mean=constant",
                    " model.mean=ar model.ar-order=4",
                    " model.mean=ar model.mean-covariates=x model.variance-covariates=y")
                .get(mean);
    Specification specification = Fits.specification(model);
    Window window = new Simulator(Fits.family(model), Map.of(), 0, seed).window(rows);
    double[] point = randomPoint(specification, new Random(seed));
    Derivatives expected =
        evaluate(specification, new GeneralLikelihood(specification), window, point);
    Likelihood blocks = Kernels.likelihood(specification);

    for (MeanDerivatives kind : MeanDerivatives.values()) {
      assertThat(blocks.setMeanDerivatives(kind)).isTrue();
      Derivatives actual = evaluate(specification, blocks, window, point);
      int size = point.length;
      int first = specification.mean().size();
      int known = kind == MeanDerivatives.NONE ? first : 0;
      assertThat(actual.value).isCloseTo(expected.value, withinPercentage(1e-10));
      assertClose(
          Arrays.copyOfRange(actual.gradient, known, size),
          Arrays.copyOfRange(expected.gradient, known, size),
          rows);
      for (int p = first; p < size; p++) {
        assertClose(
            Arrays.copyOfRange(actual.hessian, p * size + first, (p + 1) * size),
            Arrays.copyOfRange(expected.hessian, p * size + first, (p + 1) * size),
            rows);
      }
    }
  }

  private static double[] randomPoint(Specification specification, Random random) {
    double[] point = random.doubles(specification.size(), 0.01, 0.3).toArray();
    point[specification.recursion().betaAt(1)] = random.nextInt(10) == 0 ? 0 : random.nextDouble();
    return point;
  }

  private static void assertEqualsGeneral(
      Specification specification, Likelihood tuned, Window window, double[] point)
      throws FitFailure {
    int rows = window.size() - specification.mean().presampleRows();
    Likelihood general = new GeneralLikelihood(specification);
    Derivatives expected = evaluate(specification, general, window, point);
    Derivatives actual = evaluate(specification, tuned, window, point);
    assertThat(actual.value).isCloseTo(expected.value, withinPercentage(1e-10));
    assertClose(actual.gradient, expected.gradient, rows);
    assertClose(actual.hessian, expected.hessian, rows);
    assertClose(actual.fisher, expected.fisher, rows);
    Derivatives slopeOnly = new Derivatives(point.length);
    tuned.slope(point, slopeOnly);
    assertThat(slopeOnly.value).isCloseTo(expected.value, withinPercentage(1e-10));
    assertClose(slopeOnly.gradient, expected.gradient, rows);
    assertThat(tuned.value(point)).isCloseTo(general.value(point), withinPercentage(1e-10));
    assertThat(tuned.state(rows - 1))
        .isCloseTo(
            general.state(rows - 1), within(1e-11 * (1 + Math.abs(general.state(rows - 1)))));
  }

  @Test
  void testsRunWithVectors() {
    assertThat(VectorApi.describe()).startsWith("vector");
  }

  private static Derivatives evaluate(
      Specification specification, Likelihood likelihood, Window window, double[] point)
      throws FitFailure {
    new Problem(specification, likelihood).load(window);
    Derivatives derivatives = new Derivatives(point.length);
    likelihood.evaluate(point, derivatives);
    return derivatives;
  }

  private static void assertClose(double[] actual, double[] expected, int rows) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).isCloseTo(expected[i], within(1e-10 * (rows + Math.abs(expected[i]))));
    }
  }
}
