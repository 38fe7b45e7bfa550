package io.volstream.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.SeriesOutput;
import io.volstream.simulate.Simulator;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorTest {
  private static final String CLUTTER = "input.kind=iq refit.every=250 ";
  private static final String STEADY = "model.arch-order=0 model.garch-order=0 ";

  /** The alarms in simulated clutter, each sample of which is scaled and then has an echo added. */
  private static BitSet alarms(
      String truth,
      String settings,
      int length,
      IntToDoubleFunction scale,
      IntToDoubleFunction echo) {
    Simulator clutter = new Simulator(Fits.family(truth), Map.of(), length, 1);
    SeriesEngine engine = new SeriesEngine(Fits.settings(settings));
    SeriesState state = new SeriesState();
    SeriesStore store = new ArrayStore();
    BitSet alarms = new BitSet();
    SeriesOutput output =
        any -> {
          if (any instanceof ForecastRow row) {
            alarms.set((int) row.time(), row.detected());
          } else if (any instanceof ModelRow update) {
            assertThat(update.logLikelihood()).isNotNull();
          }
        };
    for (int t = 0; t < length; t++) {
      double factor = scale.applyAsDouble(t);
      double real = factor * clutter.next() + echo.applyAsDouble(t);
      engine.accept(state, store, new Input("k", t, real, factor * clutter.imag()), output);
    }
    return alarms;
  }

  private static double rate(String truth, String settings, int length) {
    double rate = alarms(truth, settings, length, t -> 1, t -> 0).cardinality() / (length - 250.0);
    System.out.printf(Locale.ROOT, "alarm rate %.6f with %s%n", rate, settings);
    return rate;
  }

  @Test
  void calibrationHoldsTheRateThatAWrongModelMisses() {
    String gaussian = "model.distribution=gaussian refit.every=250 ";

    assertThat(rate("", gaussian + "detector.calibration=none", 100_000)).isGreaterThan(0.004);
    assertThat(rate("", gaussian, 100_000)).isCloseTo(0.001, withinPercentage(15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.distribution=ghyp",
        "model.distribution=laplace",
        "model.variance=tv-arch refit.every=100",
        "input.kind=iq detector.rule=likelihood-ratio detector.censor=true"
      })
  void calibrationHoldsTheRateOfOtherModelsAndRules(String model) {
    String truth = model.contains("iq") ? CLUTTER : "";

    assertThat(rate(truth, "detector.pfa=0.01 refit.every=5000 " + model, 30_000))
        .isCloseTo(0.01, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"none, 0.01, 200000", "none, 0.001, 1000000", "adaptive, 0.001, 200000"})
  void threeOfFiveDeliversTheNominalRate(String calibration, double pfa, int length) {
    String settings =
        CLUTTER
            + "window.size=4000 refit.every=1000 detector.confirm=3-of-5 detector.calibration=%s detector.pfa=%s";

    assertThat(rate(CLUTTER, settings.formatted(calibration, pfa), length))
        .isCloseTo(pfa, withinPercentage(15));
  }

  @Test
  void alarmIsAHitWithEnoughOthersAmongTheLastFew() {
    EngineRun run =
        new EngineRun(
                STEADY
                    + "window.min=1 model.distribution=gaussian model.parameters.omega=1 detector.confirm=2-of-3 detector.calibration=none detector.pfa=0.019")
            .send(1, 9, 0, 0, 9, 0, -9, 9, 0, 0);

    assertThat(run.column("episode")).containsExactly(0., 0., 0., 0., 0., 0., 7., 7., 0., 0.);
    // 0.1·(1 − 0.9²) is 0.019, and the normal's two-sided 10% point is 1.6449.
    assertThat(run.column("threshold").get(1)).isCloseTo(1.644854, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "adaptive"})
  void censoringKeepsALongTargetFromHidingItself(String calibration) {
    String settings = CLUTTER + "detector.calibration=" + calibration;
    IntToDoubleFunction echo = t -> t % 2000 >= 1950 ? 0.1 : 0;
    long[] found = new long[2];
    for (int censor = 0; censor < 2; censor++) {
      BitSet alarms =
          alarms(CLUTTER, settings + " detector.censor=" + (censor == 1), 40_000, t -> 1, echo);
      found[censor] = alarms.stream().filter(t -> echo.applyAsDouble(t) > 0).count();
    }

    System.out.println(
        "of 1000 target pulses, without and with censoring: " + Arrays.toString(found));
    assertThat(found[1]).isGreaterThan(found[0] * 5 / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", STEADY, STEADY + "model.distribution=gaussian"})
  void lastingTenfoldRiseStopsAlarmingWithinOneWindow(String truth) {
    BitSet alarms =
        alarms(
            CLUTTER + truth,
            CLUTTER + "detector.censor=true",
            8000,
            t -> t < 3000 ? 1 : 10,
            t -> 0);

    assertThat(alarms.get(3000, 3050).cardinality()).isPositive();
    assertThat(alarms.get(4000, 8000).cardinality()).isLessThan(12);
  }

  @Test
  void censoredSampleEntersAtItsThreshold() {
    String settings =
        "model.mean=constant window.min=200 refit.every=50 detector.calibration=none ";
    double[] returns = Fits.simulate("", 260, 1);
    returns[230] = -1;
    EngineRun censored = new EngineRun(settings + "detector.censor=true").send(returns);
    returns[230] = censored.column("mean").get(230) - censored.column("threshold").get(230);
    EngineRun capped = new EngineRun(settings).send(returns);

    assertThat(censored.column("value").get(230)).isEqualTo(-1);
    for (int t : new int[] {231, 259}) {
      assertThat(censored.column("volatility").get(t))
          .isCloseTo(capped.column("volatility").get(t), withinPercentage(1e-6));
    }
  }

  @Test
  void targetAndStuckFeedLeaveTheLevelNearlyAlone() {
    String settings =
        STEADY
            + "window.min=1 model.distribution=gaussian model.parameters.omega=1 detector.pfa=0.01";
    EngineRun run =
        new EngineRun(settings).send(IntStream.range(0, 50).mapToDouble(t -> 100 + t).toArray());
    List<Double> thresholds = run.send(new double[1000]).column("threshold");

    assertThat(thresholds.get(49)).isEqualTo(thresholds.get(1));
    assertThat(thresholds.get(1049)).isEqualTo(thresholds.get(101)).isLessThan(thresholds.get(49));
  }

  @Test
  void levelOutlastsAChangeOfModelButNotOfTheRate() {
    String gaussian = "model.distribution=gaussian refit.every=500 ";
    EngineRun run = new EngineRun(gaussian).send(Fits.simulate("", 20_000, 1));
    double learned = lastThreshold(run);

    assertThat(learned).isGreaterThan(3.8);
    assertThat(lastThreshold(run.restore(gaussian + "model.variance=gjr").send(0.001)))
        .isCloseTo(learned, withinPercentage(0.5));
    assertThat(lastThreshold(run.restore(gaussian + "detector.pfa=0.01").send(0.001)))
        .isCloseTo(2.575829, within(1e-6));
  }

  private static double lastThreshold(EngineRun run) {
    int last = run.forecasts.size() - 1;
    return run.column("threshold").get(last) / run.column("volatility").get(last);
  }

  @ParameterizedTest
  @CsvSource({
    "detector.rule=likelihood-ratio, a Swerling I target is complex",
    "input.kind=iq detector.rule=likelihood-ratio model.distribution=ged, gaussian or student-t",
    "detector.confirm=6-of-5, M-of-N",
    "detector.confirm=5-of-5 detector.pfa=0.1, at most 0.03125"
  })
  void meaninglessSettingsAreRefusedWithTheReason(String settings, String reason) {
    Fits.assertRefused(settings, reason);
  }
}
