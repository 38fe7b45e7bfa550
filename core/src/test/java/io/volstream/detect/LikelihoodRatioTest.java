package io.volstream.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.detect.NeymanPearson.Region;
import io.volstream.row.Input;
import io.volstream.testing.EngineRun;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelihoodRatioTest {
  private static final String UNIT_CLUTTER =
      "input.kind=iq window.min=1 model.arch-order=0 model.garch-order=0 model.parameters.omega=1"
          + " detector.calibration=none detector.rule=likelihood-ratio ";

  @ParameterizedTest
  @CsvSource({
    "4, 10, 1e-3, 24.338, 41.35, 0.0848",
    "4, 10, 1e-2, 8.925, 80.38, 0.4399",
    "4, 20, 1e-3, 30.610, 1114.1, 0.7385",
    "8, 10, 1e-3, 13.869, 131.40, 0.2829"
  })
  void regionIsTheKnownIntervalAndMonteCarloAgrees(
      double nu, double decibels, double pfa, double from, double to, double pd) {
    EngineRun run =
        new EngineRun(
            UNIT_CLUTTER
                + "model.parameters.nu=%s detector.scr-db=%s detector.pfa=%s"
                    .formatted(nu, decibels, pfa));
    for (double power : new double[] {1, 0.99 * from, 1.01 * from, 0.99 * to, 1.01 * to}) {
      run.send(new Input("k", 0, 0, Math.sqrt(power)));
    }

    assertThat(run.column("episode")).containsExactly(0.0, 0.0, 3.0, 3.0, 0.0);
    assertThat(Math.pow(run.column("threshold").get(1), 2)).isCloseTo(from, withinPercentage(0.01));
    assertThat(Math.pow(run.column("upperThreshold").get(1), 2))
        .isCloseTo(to, withinPercentage(0.02));

    // Gao, Zhao and Palomar's (26): the ratio's threshold is its quantile in a million draws.
    double target = Math.pow(10, decibels / 10);
    DoubleUnaryOperator ratio = ratioBySum(nu, target);
    double[] clutter = powers(nu, 0, 1_000_000);
    double[] ratios = Arrays.stream(clutter).map(ratio).sorted().toArray();
    double threshold = ratios[(int) ((1 - pfa) * ratios.length)];
    long disagreements =
        Arrays.stream(clutter)
            .filter(x -> (ratio.applyAsDouble(x) >= threshold) != (x > from && x < to))
            .count();
    assertThat((double) disagreements).isLessThan(4 * Math.sqrt(pfa * clutter.length));
    long found =
        Arrays.stream(powers(nu, target, 100_000))
            .filter(x -> ratio.applyAsDouble(x) >= threshold)
            .count();
    assertThat(found / 1e5).isCloseTo(pd, within(0.01));
  }

  private static double[] powers(double nu, double target, int count) {
    RandomGenerator random = new Well19937c(1);
    GammaDistribution precision = new GammaDistribution(random, nu / 2, 2 / (nu - 2));
    return DoubleStream.generate(
            () -> -(1 / precision.sample() + target) * Math.log(1 - random.nextDouble()))
        .limit(count)
        .toArray();
  }

  /** The ratio as a plain sum over the texture's precision, interpolated in ln(1 + x). */
  private static DoubleUnaryOperator ratioBySum(double nu, double target) {
    GammaDistribution precision = new GammaDistribution(null, nu / 2, 2 / (nu - 2));
    double[] nodes = new double[2000];
    Arrays.setAll(nodes, i -> 20 * Math.pow((i + 0.5) / nodes.length, 3));
    double[] weights =
        Arrays.stream(nodes).map(p -> precision.density(p) * Math.pow(p, 2 / 3.0)).toArray();
    double[] table = new double[1001];
    for (int k = 0; k < table.length; k++) {
      double x = Math.expm1(k / 100.0);
      double with = 0;
      double without = 0;
      for (int i = 0; i < nodes.length; i++) {
        with += weights[i] * Math.exp(-x / (1 / nodes[i] + target)) / (1 / nodes[i] + target);
        without += weights[i] * Math.exp(-x * nodes[i]) * nodes[i];
      }
      table[k] = with / without;
    }
    return x -> {
      double place = Math.min(100 * Math.log(1 + x), 999.9);
      int k = (int) place;
      return table[k] + (place - k) * (table[k + 1] - table[k]);
    };
  }

  @Property(tries = 300, seed = "1")
  void everyRegionHoldsItsRate(
      @ForAll @DoubleRange(min = 2.05, max = 100) double nu,
      @ForAll @DoubleRange(min = -2, max = 6) double logTarget,
      @ForAll @DoubleRange(min = -15, max = -0.13) double logPfa) {
    double pfa = Math.pow(10, logPfa);
    Region region = new NeymanPearson(nu, Math.pow(10, logTarget)).region(pfa);

    DoubleUnaryOperator tail = x -> Math.pow(1 + 2 * x / (nu - 2), -nu / 2);
    assertThat(region.to()).isGreaterThan(region.from());
    assertThat(tail.applyAsDouble(region.from()) - tail.applyAsDouble(region.to()))
        .isCloseTo(pfa, within(1e-6 * pfa + 1e-13 * tail.applyAsDouble(region.from())));
  }

  @Test
  void inGaussianClutterTheRegionIsTheEnvelopes() {
    Map<String, Double> forecast =
        new EngineRun(UNIT_CLUTTER + "model.distribution=gaussian").send(1, 1000).forecasts.get(1);

    assertThat(forecast.get("threshold")).isCloseTo(Math.sqrt(Math.log(1000)), within(1e-9));
    assertThat(forecast).containsEntry("episode", 2.0).doesNotContainKey("upperThreshold");
  }
}
