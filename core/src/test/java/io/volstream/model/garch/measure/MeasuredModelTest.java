package io.volstream.model.garch.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.api.Series;
import io.volstream.api.VolatilityFilter;
import io.volstream.api.VolatilityModel;
import io.volstream.model.Covariance;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelFamily;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.model.garch.GarchFamily;
import io.volstream.model.garch.estimate.Problem;
import io.volstream.model.garch.kernel.Kernels;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.model.garch.mean.MeanEquation;
import io.volstream.numeric.derivative.Derivatives;
import io.volstream.row.ModelRow;
import io.volstream.simulate.Simulator;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredModelTest {
  private static final String BOTH = "model.variance=gjr model.slow-decay=0.9 model.measure=rv ";
  private static final Map<String, Double> TRUTH =
      Map.of(
          "omega",
          0.05,
          "alpha1",
          0.2,
          "gamma1",
          0.1,
          "beta1",
          0.35,
          "slow",
          0.25,
          "leverage",
          0.1,
          "scale",
          1.3,
          "nu",
          7.0);

  private static String given() {
    return TRUTH.entrySet().stream()
        .map(each -> " model.parameters." + each.getKey() + "=" + each.getValue())
        .collect(Collectors.joining());
  }

  @Test
  void filterIsTheEquation() {
    EngineRun run = new EngineRun(BOTH + "window.min=5" + given());
    Simulator simulator = new Simulator(Fits.family(BOTH), TRUTH, 0, 1);
    double slow = 1;
    double h = 1;
    for (int t = 0; t < 600; t++) {
      double r = simulator.next();
      boolean missing = t % 7 == 0;
      run.send(r, missing ? Map.of() : Map.of("rv", simulator.measure()));
      double y = missing ? r * r / 1.3 : simulator.measure();
      slow = 0.9 * slow + 0.1 * y;
      h = 0.05 + (r < 0 ? 0.3 : 0.2) * y + 0.25 * slow + (r < 0 ? 0.1 * r * r : 0) + 0.35 * h;
    }

    assertThat(run.column("nextMeasure").get(599)).isCloseTo(h, withinPercentage(1e-6));
    assertThat(run.column("nextVolatility").get(599))
        .isCloseTo(Math.sqrt(1.3 * h), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOTH,
        BOTH + "model.cap=8 model.mean=constant",
        "model.slow-decay=0.9",
        "model.measure=rv",
        "model.slow-decay=0.9 input.kind=iq",
        BOTH + "model.variance-covariates=x model.mean-covariates=x"
      })
  void simulatedParametersAreRecoveredFromANeutralStart(String settings) throws FitFailure {
    ModelFamily family = Fits.family(settings);
    Map<String, Double> truth = new TreeMap<>(TRUTH);
    truth.putAll(Map.of("mu", 0.1, "mean_x", 0.3, "variance_x", 0.1));
    truth.keySet().retainAll(family.typicalParameters().keySet());
    Window window = new Simulator(family, truth, 0, 7).window(20_000);

    Fit fit = family.newEstimator().fit(window, Estimator.COLD, 0);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.model().parameters()).containsOnlyKeys(truth.keySet());
    Map<String, Double> errors = family.infer(fit, window, Covariance.ROBUST).standardErrors();
    truth.forEach(
        (name, value) -> {
          assertThat(errors.get(name)).as(name).isLessThan(0.05 + 0.2 * value);
          assertThat(fit.model().parameters().get(name))
              .as(name)
              .isCloseTo(value, within(4 * errors.get(name)));
        });
  }

  @Test
  void derivativesAgreeWithFiniteDifferences() throws FitFailure {
    Regressors regressors =
        new Regressors(0.9, true, new RowLayout(false, List.of(RowLayout.SLOW, RowLayout.FALLS)));
    Specification specification =
        new GarchFamily(
                "gjr",
                Fits.settings("model.distribution=gaussian").values(),
                new MeanEquation(regressors.derived(), false, 0, List.of()),
                regressors.derived().extras(),
                Map.of())
            .specification();
    Problem problem = new Problem(specification, Kernels.likelihood(specification));
    problem.load(regressors.derive(new Simulator(Fits.family(BOTH), TRUTH, 0, 1).window(80), 1.3));
    double[] point = {0.1, 0.15, 0.25, 0.3, 0.2, 0.1};
    Derivatives exact = new Derivatives(point.length);
    problem.likelihood().evaluate(point, exact);

    for (int p = 0; p < point.length; p++) {
      double[] moved = point.clone();
      moved[p] += 1e-7;
      Derivatives there = new Derivatives(point.length);
      problem.likelihood().evaluate(moved, there);
      assertThat(exact.gradient[p]).isCloseTo((there.value - exact.value) / 1e-7, within(1e-3));
      for (int q = 0; q < point.length; q++) {
        assertThat(exact.hessian[p * point.length + q])
            .isCloseTo((there.gradient[q] - exact.gradient[q]) / 1e-7, within(1e-2));
      }
    }
  }

  @Test
  void unitOfTheMeasureChangesOnlyTheScale() throws FitFailure {
    Window window = new Simulator(Fits.family(BOTH), TRUTH, 0, 1).window(2000);
    double[] returns = Arrays.copyOf(window.column(0), 2000);
    Fit fit = Fits.cold(BOTH, returns, Arrays.copyOf(window.column(1), 2000));
    Fit other =
        Fits.cold(
            BOTH, returns, Arrays.stream(window.column(1), 0, 2000).map(x -> 1e4 * x).toArray());

    assertThat(other.filter()[Model.VOLATILITY])
        .isCloseTo(fit.filter()[Model.VOLATILITY], withinPercentage(1e-3));
    assertThat(other.model().scale()).isCloseTo(fit.model().scale() / 1e4, withinPercentage(1e-3));
  }

  @Test
  void scaleFollowsAChangeInHowTheMeasureIsRecorded() throws FitFailure {
    Window window = new Simulator(Fits.family(BOTH), TRUTH, 0, 1).window(2500);
    double[] halvedLately =
        IntStream.range(0, 2500)
            .mapToDouble(t -> window.column(1)[t] / (t < 1800 ? 1 : 2))
            .toArray();

    assertThat(Fits.cold(BOTH, Arrays.copyOf(window.column(0), 2500), halvedLately).model().scale())
        .isGreaterThan(1.5 * 1.3);
  }

  @Test
  void horizonIsTheSumOfTheExpectedVariances() {
    EngineRun run = new EngineRun(BOTH + "window.min=5 risk.horizons=20" + given());
    double slow = 1;
    for (int t = 0; t < 400; t++) {
      double y = t < 398 ? 1 + t % 3 : 9;
      run.send(t % 2 == 0 ? 1 : -2, Map.of("rv", y));
      slow = 0.9 * slow + 0.1 * y;
    }
    double h = run.column("nextMeasure").get(399);
    double sum = 0;
    for (int step = 0; step < 20; step++) {
      sum += 1.3 * h;
      slow = 0.9 * slow + 0.1 * h;
      h = 0.05 + (0.2 + 0.1 / 2 + 0.1 * 1.3 / 2 + 0.35) * h + 0.25 * slow;
    }

    assertThat(run.column("volatility_20").get(399))
        .isCloseTo(Math.sqrt(sum), withinPercentage(1e-6));
  }

  @Test
  void forecastNeverLooksAheadAndOutlivesRestores() {
    String settings =
        BOTH
            + "window.size=150 model.cap=4 model.mean=ar risk.method=empirical risk.levels=0.05 risk.horizons=3,5s risk.horizon-levels=0.05";
    Simulator simulator = new Simulator(Fits.family(BOTH), TRUTH, 0, 1);
    EngineRun straight = new EngineRun(settings);
    EngineRun restored = new EngineRun(settings);
    for (int t = 0; t < 300; t++) {
      straight.send(simulator.next(), Map.of("rv", simulator.measure()));
      restored
          .send(straight.column("value").get(t), Map.of("rv", simulator.measure()))
          .restore(settings);
    }
    assertThat(restored.forecasts).isEqualTo(straight.forecasts);

    straight.send(0.1, Map.of("rv", 0.1));
    restored.send(-9, Map.of("rv", 99.0));
    for (String name : List.of("mean", "volatility", "threshold")) {
      assertThat(restored.column(name)).isEqualTo(straight.column(name));
    }
  }

  @Test
  void restoreCanTurnAMeasureOnAndKeepsTheWindow() {
    EngineRun run = new EngineRun("input.max-delay=3s").send(Fits.simulate("", 400, 1));
    run.restore("input.max-delay=3s model.measure=rv").send(0.01, Map.of("rv", 1e-4)).flush();

    ModelRow fit = run.fits().get(run.fits().size() - 1);
    assertThat(fit.observations()).isEqualTo(397);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("squared returns stand in"));
    assertThat(run.column("nextMeasure").get(400)).isPositive();
  }

  @Test
  void apiFiltersBarsAsTheEngineDoes() {
    Map<String, String> settings = Map.of("model.measure", "range");
    double[] close = Fits.simulate("", 502, 1);
    Arrays.parallelPrefix(close, Double::sum);
    Arrays.setAll(close, t -> Math.exp(close[t]));
    double[] high =
        IntStream.range(0, 502).mapToDouble(t -> close[t] * (1.002 + t % 5 / 1e3)).toArray();
    double[] low = IntStream.range(0, 502).mapToDouble(t -> close[t] * 0.997).toArray();
    EngineRun run = new EngineRun("input.kind=prices model.measure=range window.min=500");
    IntStream.range(0, 502)
        .forEach(t -> run.send(close[t], Map.of("high", high[t], "low", low[t])));

    VolatilityFilter filter =
        VolatilityModel.of(settings)
            .fit(
                Series.ofBars(
                    Arrays.copyOf(close, 501), Arrays.copyOf(high, 501), Arrays.copyOf(low, 501)))
            .filter();
    filter.updateBar(close[501], high[501], low[501]);

    assertThat(filter.measure()).isEqualTo(run.column("nextMeasure").get(500));
  }

  @ParameterizedTest
  @CsvSource({
    "model.variance=egarch model.slow-decay=0.99, are linear in it",
    "model.variance=tv-arch model.measure=x, are linear in it",
    "model.measure=x input.kind=iq, none for I/Q",
    "model.measure=ticks, those of a bar",
    "model.slow-decay=0.99 estimator=bmm-penalty, bmm with",
    "model.slow-decay=1, from 0.5",
    "bars.interval=1m bars.sub-interval=2m, at most bars.interval"
  })
  void meaninglessSettingsAreRefusedWithTheReason(String settings, String reason) {
    Fits.assertRefused(settings, reason);
  }
}
