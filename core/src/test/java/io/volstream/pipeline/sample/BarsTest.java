package io.volstream.pipeline.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.testing.EngineRun;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measures of bars and of a vendor's rows. */
class BarsTest {
  private static final double LN2 = Math.log(2);

  @Test
  void barOfPricesHasItsExtremesAndTheSquaredReturnsOfItsSubBars() {
    EngineRun run =
        new EngineRun(
            "input.kind=prices bars.interval=10s bars.sub-interval=2s model.measure=ticks");
    run.at(5, 1).at(10, 64).at(11, 2).at(12, 8).at(19, 4).flush();

    // The sub-bars close at 2, 8 and 4, after a close of 1.
    assertThat(run.forecasts)
        .singleElement()
        .satisfies(bar -> assertThat(bar).containsEntry("high", 64.0).containsEntry("low", 2.0));
    assertThat(run.column("realisedVariance").get(0)).isCloseTo(6 * LN2 * LN2, within(1e-12));
  }

  @Test
  void barOfReturnsMeasuresTheirRunningSum() {
    EngineRun run =
        new EngineRun("bars.interval=10s model.measure=range").send(1, 2, -5, 1).flush();

    assertThat(run.forecasts.get(0))
        .containsEntry("value", -1.0)
        .containsEntry("high", 3.0)
        .containsEntry("low", -2.0)
        .containsEntry("realisedVariance", 31.0);
  }

  @Test
  void barWithoutAMeasureHasOnlyItsClose() {
    assertThat(new EngineRun("bars.interval=10s").send(1, 2).flush().forecasts.get(0))
        .doesNotContainKeys("high", "low", "realisedVariance");
  }

  @Test
  void rangeCoversTheLastClose() {
    EngineRun run =
        new EngineRun("input.kind=prices model.measure=range")
            .send(1)
            .send(3, Map.of("high", 4.0, "low", 2.0));

    assertThat(run.column("realisedVariance").get(0)).isCloseTo(LN2, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "range, high, 2, 4, impossible",
    "range, high, 2.5, 2, impossible",
    "range, high, 4, 0, impossible",
    "range, high, NaN, 2, impossible",
    "range, high, 3, 3, missing",
    "range, x, 4, 2, missing",
    "x, x, -1, 0, negative",
    "x, x, Infinity, 0, negative",
    "x, y, 1, 0, missing"
  })
  void missingOrImpossibleMeasureCostsOnlyAWarning(
      String measure, String name, double value, double low, String cause) {
    EngineRun run = new EngineRun("input.kind=prices model.measure=" + measure).send(1);
    run.send(3, Map.of(name, value, "low", low)).send(5);

    assertThat(run.column("realisedVariance")).containsExactly(null, null);
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains(cause, "squared returns stand in");
  }

  @Test
  void barAfterEmptyOnesIsExpectedToMoveFurther() {
    String settings =
        "bars.interval=1s window.min=1 model.arch-order=0 model.garch-order=0 model.parameters.omega=1 model.parameters.nu=8 bars.after-empty=scale";
    EngineRun run = new EngineRun(settings).at(1, 1).at(2, -1).at(9, 1).flush();

    assertThat(run.column("volatility")).containsExactly(null, 1.0, 2.0);
  }
}
