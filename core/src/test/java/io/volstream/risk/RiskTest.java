package io.volstream.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.distribution.Distributions;
import io.volstream.distribution.Innovation;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelProcess;
import io.volstream.model.Window;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskTest {
  /** Ends in a large fall, so that the variances to come are far from the long-run one. */
  private static final double[] RETURNS =
      IntStream.range(0, 400)
          .mapToDouble(t -> t == 399 ? -4 : Math.sin(t * t) * (1 + t % 7 / 3.0))
          .toArray();

  /** The last forecast, after one fit to the whole series. */
  private static EngineRun after(String settings, double[] returns) {
    return new EngineRun(settings + " risk.method=model window.min=" + returns.length)
        .send(returns);
  }

  private static double last(EngineRun run, String name) {
    return Objects.requireNonNull(run.forecasts.get(run.forecasts.size() - 1).get(name), name);
  }

  private static String given(String parameters) {
    return (" " + parameters).replace(" ", " model.parameters.");
  }

  static List<String> distributions() {
    return Distributions.names();
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void valueAtRiskAndShortfallAgreeWithIntegrationOfTheDensity(String distribution)
      throws FitFailure {
    String model = "model.mean=constant model.distribution=" + distribution;
    double[] returns = Fits.simulate(model, 1000, 1);
    EngineRun run = after(model + " risk.levels=0.05,1e-3 risk.periods-per-year=256", returns);
    Innovation law = Fits.cold(model, returns).model().innovation();
    double mean = last(run, "nextMean");
    double volatility = last(run, "nextVolatility");

    for (String level : List.of("0.001", "0.05")) {
      double edge = (-last(run, "valueAtRisk_" + level) - mean) / volatility;
      double mass = 0;
      double loss = 0;
      for (int i = 0; i < 20_000; i++) {
        double u = (i + 0.5) / 20_000;
        double z = edge - u / (1 - u);
        double weight = Math.exp(law.logDensity(z)) / (20_000 * (1 - u) * (1 - u));
        mass += weight;
        loss -= weight * (mean + volatility * z);
      }
      assertThat(mass).isCloseTo(Double.parseDouble(level), withinPercentage(1e-4));
      assertThat(last(run, "expectedShortfall_" + level))
          .isCloseTo(loss / mass, withinPercentage(1e-3));
    }
    assertThat(last(run, "annualVolatility")).isEqualTo(16 * volatility);
  }

  @ParameterizedTest
  @CsvSource({"2.05, 1e-6", "2.05, 0.25", "4, 0.01", "100, 1e-6", "100, 0.25"})
  void studentShortfallHasItsClosedForm(double nu, double level) {
    EngineRun run =
        after(
            "model.arch-order=0 model.garch-order=0 risk.levels="
                + level
                + given("omega=1 nu=" + nu),
            RETURNS);

    TDistribution t = new TDistribution(null, nu, 1e-13);
    double q = t.inverseCumulativeProbability(level);
    double expected = t.density(q) / level * (nu + q * q) / (nu - 1) * Math.sqrt((nu - 2) / nu);
    assertThat(last(run, "expectedShortfall_" + RiskSettings.label(level)))
        .isCloseTo(expected, withinPercentage(1e-5));
  }

  /**
   * The references are from Python's arch 5.3.1: {@code arch_model(y, mean="Zero", dist="t",
   * …).fix(…).forecast(horizon=20)}, as the root of the summed variances. It simulated 400,000
   * paths for EGARCH and APARCH.
   */
  @ParameterizedTest
  @CsvSource({
    "garch model.arch-order=2, omega=0.1 alpha1=0.06 alpha2=0.04 beta1=0.85, 1.9382909468, 4.44226353561, 8.29652738818, 1e-8",
    "gjr model.arch-order=2 model.garch-order=2, omega=0.1 alpha1=0.02 alpha2=0.03 gamma1=0.1 gamma2=0.04 beta1=0.5 beta2=0.33, 2.17301321077, 4.83855601609, 9.05190538068, 1e-8",
    "egarch, omega=0.02 alpha1=0.15 gamma1=-0.08 beta1=0.95, 1.96212929214, 4.21070167126, 7.5103111128, 0.5",
    "aparch, omega=0.05 alpha1=0.08 gamma1=0.4 beta1=0.9 delta=1.4, 2.09249952882, 4.59809085913, 8.68246529461, 0.5"
  })
  void volatilityOverAHorizonAgreesWithArch(
      String model, String parameters, double one, double five, double twenty, double percent) {
    EngineRun run =
        after(
            "risk.horizons=20,1,5 model.variance=" + model + given(parameters + " nu=8"), RETURNS);

    System.out.println(
        model
            + ": "
            + last(run, "volatility_5") / five
            + ", "
            + last(run, "volatility_20") / twenty
            + " of arch's");
    assertThat(last(run, "volatility_1")).isCloseTo(one, withinPercentage(1e-6));
    assertThat(last(run, "volatility_5")).isCloseTo(five, withinPercentage(percent));
    assertThat(last(run, "volatility_20")).isCloseTo(twenty, withinPercentage(percent));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.variance=igarch",
        "model.variance=tv-arch model.mean=ar",
        "model.variance=relaxed-garch model.mean=ar",
        "model.variance=gjr model.mean=ar model.ar-order=2 model.arch-order=auto"
      })
  void volatilityOverAHorizonIsThatOfSimulatedSums(String model) throws FitFailure {
    double[] returns = Fits.simulate("model.variance=gjr", 1000, 2);
    returns[999] = -0.04;
    for (int t = 1; t < returns.length && model.contains("mean"); t++) {
      returns[t] += 0.5 * returns[t - 1];
    }
    Fit fit = Fits.cold(model, returns);
    Risk risk = new Risk(Fits.settings(model + " risk.horizons=6").risk());
    double[] row = new double[3];
    RiskBasis prepared =
        risk.prepare(
            fit.model(),
            fit.filter(),
            Window.of(Fits.family(model).layout(), returns),
            Outlook.Even.PLAIN,
            1);
    double forecast =
        risk.figures(
                new Forecast(fit.model(), fit.filter(), row),
                prepared,
                Outlook.Even.PLAIN,
                any -> any,
                Double.NaN)[0];

    RandomGenerator random = new Well19937c(1);
    SummaryStatistics sums = new SummaryStatistics();
    for (int path = 0; path < 40_000; path++) {
      double[] filter = fit.filter().clone();
      double sum = 0;
      for (int step = 0; step < 6; step++) {
        ModelProcess.drawSample(fit.model().innovation(), filter, random, row);
        fit.model().advance(filter, row);
        sum += row[0];
      }
      sums.addValue(sum);
    }
    assertThat(forecast).isCloseTo(sums.getStandardDeviation(), withinPercentage(1.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0.6})
  void leverageUnderSkewCountsTheShareOfTheVarianceInFalls(double skew) throws FitFailure {
    String model =
        "model.variance=gjr model.distribution=ghyp"
            + given("omega=0.1 alpha1=0.02 gamma1=0.3 beta1=0.7 zeta=1 lambda=-1 skew=" + skew);
    Fit fit = Fits.cold(model, RETURNS);
    double falls = fit.model().innovation().expectation(z -> z < 0 ? z * z : 0);
    double next = Math.pow(fit.filter()[Model.VOLATILITY], 2);

    assertThat(Math.pow(last(after(model + " risk.horizons=2", RETURNS), "volatility_2"), 2))
        .isCloseTo(next + 0.1 + (0.72 + 0.3 * falls) * next, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gjr", "egarch", "aparch", "tv-arch", "relaxed-garch"})
  void figuresStayFiniteThroughExtremes(String variance) {
    double[] returns = Fits.simulate("", 160, 1);
    System.arraycopy(new double[] {1.3e154, -1.3e154, 1e-320, 1.3e154}, 0, returns, 120, 4);
    EngineRun run =
        new EngineRun(
                "window.min=100 model.mean=ar risk.levels=1e-6 risk.horizons=30 risk.periods-per-year=1e15 model.variance="
                    + variance)
            .send(returns);

    for (Map<String, Double> forecast : run.forecasts.subList(99, 160)) {
      assertThat(forecast)
          .containsKeys("expectedShortfall_0.000001", "volatility_30", "annualVolatility");
      assertThat(forecast.values()).allMatch(Double::isFinite);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "risk.levels=0.99, such as 0.01",
    "risk.horizons=0, from 1 to 1000",
    "input.kind=iq risk.levels=0.01, no losses"
  })
  void meaninglessSettingsAreRefusedWithTheReason(String settings, String reason) {
    Fits.assertRefused(settings, reason);
  }
}
