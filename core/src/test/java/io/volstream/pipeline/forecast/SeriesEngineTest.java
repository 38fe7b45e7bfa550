package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.FitFailure;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.SettingException;
import io.volstream.simulate.Simulator;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesEngineTest {
  private static final String SHORT = "window.size=200 window.min=100 ";

  @ParameterizedTest
  @CsvSource({"gaussian, returns", "student-t, returns", "gaussian, iq", "student-t, iq"})
  void modelsOwnThresholdHoldsTheFalseAlarmRateOverAMillionSamples(
      String distribution, String kind) {
    String settings =
        "detector.pfa=0.01 detector.calibration=none model.distribution="
            + distribution
            + " input.kind="
            + kind;
    Simulator simulator = new Simulator(Fits.family(settings), Map.of(), 0, 1);
    SeriesEngine engine = new SeriesEngine(Fits.settings(settings));
    SeriesState state = new SeriesState();
    SeriesStore store = new ArrayStore();
    long[] counts = new long[2];
    SeriesOutput counter =
        any -> {
          if (any instanceof ForecastRow row) {
            counts[0] += row.modelled() ? 1 : 0;
            counts[1] += row.detected() ? 1 : 0;
          } else if (any instanceof ModelRow update) {
            assertThat(update.logLikelihood()).isNotNull();
          }
        };

    for (int t = 0; t < 1_000_000; t++) {
      engine.accept(state, store, new Input("k", t, simulator.next(), simulator.imag()), counter);
    }

    double rate = (double) counts[1] / counts[0];
    System.out.printf(Locale.ROOT, "false alarm rate, %s %s: %.5f%n", distribution, kind, rate);
    assertThat(rate).isCloseTo(0.01, withinPercentage(15));
  }

  @Property(tries = 20, seed = "1")
  void changingASampleChangesNoEarlierOutputNorItsOwnForecast(
      @ForAll @IntRange(min = 90, max = 399) int changed, @ForAll boolean skewed) {
    String settings =
        SHORT
            + "model.mean=ar "
            + (skewed ? "model.distribution=ghyp refit.every=100" : "refit.every=1");
    double[] returns = Arrays.copyOf(Fits.simulate("", 400, changed), changed + 1);
    EngineRun first = new EngineRun(settings).send(returns);
    returns[changed] = -50 * returns[changed];
    EngineRun second = new EngineRun(settings).send(returns);

    assertThat(second.forecasts.subList(0, changed)).isEqualTo(first.forecasts.subList(0, changed));
    for (String name : List.of("mean", "volatility", "threshold", "modelVersion")) {
      assertThat(second.column(name)).isEqualTo(first.column(name));
    }
    assertThat(second.forecasts.get(changed)).isNotEqualTo(first.forecasts.get(changed));
  }

  @Test
  void nextFiguresAreTheNextRecordsAndRefitsComeByCount() {
    EngineRun run =
        new EngineRun(SHORT + "model.mean=constant refit.every=50").send(Fits.simulate("", 330, 1));

    assertThat(run.models)
        .extracting(ModelRow::sequence)
        .containsExactly(100L, 150L, 200L, 250L, 300L);
    assertThat(run.models)
        .extracting(ModelRow::observations)
        .containsExactly(100, 150, 200, 200, 200);
    assertThat(run.column("volatility").subList(0, 9)).containsOnlyNulls();
    assertThat(run.column("nextMean").subList(9, 329))
        .isEqualTo(run.column("mean").subList(10, 330));
    assertThat(run.column("nextVolatility").subList(9, 329))
        .isEqualTo(run.column("volatility").subList(10, 330));
    assertThat(run.column("nextThreshold").subList(9, 329))
        .isEqualTo(run.column("threshold").subList(10, 330));
  }

  @Test
  void refitSeesExactlyTheLatestRows() throws FitFailure {
    double[] returns = Fits.simulate("", 1500, 3);
    EngineRun run = new EngineRun("window.size=700 window.min=700 refit.every=37").send(returns);

    for (ModelRow model : run.models) {
      double[] window =
          Arrays.copyOfRange(returns, (int) model.sequence() - 700, (int) model.sequence());
      assertThat(model.logLikelihood())
          .isCloseTo(Fits.cold("", window).logLikelihood(), within(1e-5));
    }
    assertThat(run.models).hasSize(22);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "model.variance=aparch model.mean=ar",
        "model.arch-order=auto model.garch-order=auto model.order-every=3",
        "input.max-delay=4s bars.interval=2s"
      })
  void newEngineAndStoredStateAtEverySampleGiveTheSameBits(String model) {
    double[] returns = Fits.simulate("", 500, 2);
    EngineRun restored = new EngineRun(SHORT + model);
    for (double value : returns) {
      restored.send(value).restore(SHORT + model);
    }

    EngineRun straight = new EngineRun(SHORT + model).send(returns);
    assertThat(restored.forecasts).isEqualTo(straight.forecasts);
    assertThat(restored.models).isNotEmpty().isEqualTo(straight.models);
  }

  @Test
  void changedModelKeepsTheWindowAndIsFittedBeforeTheNextSample() {
    EngineRun run = new EngineRun(SHORT).send(Fits.simulate("", 305, 1));
    run.restore("window.size=150 model.variance=gjr").send(0.01);

    ModelRow refitted = run.models.get(run.models.size() - 1);
    assertThat(refitted.model()).startsWith("gjr");
    assertThat(refitted.sequence()).isEqualTo(305);
    assertThat(refitted.observations()).isEqualTo(150);
    assertThat(run.column("modelVersion").get(305)).isEqualTo((double) refitted.version());
    assertThatThrownBy(() -> run.restore("input.kind=iq").send(0.01))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("holds returns, but the settings ask for iq");
  }

  @Test
  void orderIsChosenAgainOnlyOnItsOwnSchedule() {
    EngineRun run =
        new EngineRun(
            "model.arch-order=auto model.garch-order=auto model.order-every=5 refit.every=50 window.min=1000");
    run.send(Fits.simulate("model.arch-order=0 model.garch-order=0", 1000, 1))
        .send(Fits.simulate("model.garch-order=0", 2000, 1));
    run.models.retainAll(run.fits());

    assertThat(run.models.get(0).model()).startsWith("garch(0,0)");
    assertThat(run.models.get(run.models.size() - 1).model()).startsWith("garch(1,0)");
    for (int refit = 1; refit < run.models.size(); refit++) {
      if (refit % 5 != 0) {
        assertThat(run.models.get(refit).model()).isEqualTo(run.models.get(refit - 1).model());
      }
    }
  }

  @Test
  void fixedParametersOnlyFilter() {
    String given =
        "model.parameters.omega=2e-6 model.parameters.alpha1=0.1 model.parameters.beta1=0.85";
    double[] returns = Fits.simulate("", 300, 1);
    EngineRun run =
        new EngineRun("window.min=1 model.distribution=gaussian " + given).send(returns);

    assertThat(run.models)
        .singleElement()
        .extracting(ModelRow::parameters)
        .isEqualTo(Map.of("omega", 2e-6, "alpha1", 0.1, "beta1", 0.85));
    double variance = 2e-6 + 0.95 * returns[0] * returns[0];
    for (int t = 1; t < returns.length; t++) {
      variance = 2e-6 + 0.1 * returns[t - 1] * returns[t - 1] + 0.85 * variance;
      assertThat(run.column("volatility").get(t))
          .isCloseTo(Math.sqrt(variance), withinPercentage(1e-10));
    }
  }

  @Test
  void skewedDistributionHasEqualTails() {
    String settings =
        "window.min=1 detector.calibration=none detector.pfa=0.02 model.distribution=ghyp model.arch-order=0 model.garch-order=0"
            + " model.parameters.omega=1 model.parameters.skew=-0.6 model.parameters.zeta=1 model.parameters.lambda=-1";
    EngineRun run = new EngineRun(settings).send(Fits.simulate(settings, 20_000, 1));

    for (int sign : new int[] {-1, 1}) {
      assertThat(
              run.forecasts.stream()
                  .filter(row -> row.get("episode") > 0 && sign * row.get("value") > 0)
                  .count())
          .isBetween(150L, 250L);
    }
    assertThat(run.forecasts.get(5).get("thresholdBelow"))
        .isGreaterThan(1.5 * run.forecasts.get(5).get("thresholdAbove"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.cap=4", "model.slow-decay=0.99", "model.measure=rv"})
  void skewedDistributionGivesBothThresholdsWhateverWrapsItsFamily(String wrapper) {
    EngineRun run =
        new EngineRun(SHORT + "model.distribution=skew-t model.mean=constant " + wrapper)
            .send(Fits.simulate("", 101, 1));

    assertThat(run.forecasts.get(100)).containsKeys("thresholdBelow", "thresholdAbove");
  }

  @ParameterizedTest
  @CsvSource({
    "input.kind=iq model.variance=gjr, no sign",
    "input.kind=iq model.distribution=ghyp, no skew",
    "input.kind=iq bars.interval=1s, no closing value",
    "model.arch-order=0, needs an α",
    "window.size=100 window.min=200, at most window.size (100)",
    "model.variance=gjrr, did you mean gjr",
    "pfa=0.1, the nearest is detector.pfa",
    "model.parameters.omega=1, 'omega, alpha1, beta1, nu'",
    "model.garch-order=0 model.parameters.omega=1 model.parameters.alpha1=0.5 model.parameters.nu=1, from 2.05 to 100.0",
    "model.garch-order=0 model.parameters.omega=1 model.parameters.alpha1=-1 model.parameters.nu=5, at least 0.0"
  })
  void meaninglessSettingsAreRefusedWithTheReason(String settings, String reason) {
    Fits.assertRefused(settings, reason);
  }
}
