package io.volstream.pipeline.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.api.FittedModel;
import io.volstream.api.VolatilityModel;
import io.volstream.numeric.Columns;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HaltsTest {
  private static final double[] RETURNS = Fits.simulate("", 900, 1);

  private static double[] part(int from, int to) {
    return Arrays.copyOfRange(RETURNS, from, to);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "window.size=100 refit.every=3 model.variance=egarch",
        "model.cap=4 model.slow-decay=0.99 risk.method=empirical risk.levels=0.05",
        "model.variance=tv-arch model.mean=ar",
        "input.stale-after=150 window.size=100"
      })
  void seriesWithAHaltGoesOnAsTheSeriesWithoutIt(String model) {
    String settings = model + " detector.calibration=none";
    EngineRun clean = new EngineRun(settings).send(RETURNS);
    EngineRun halted = new EngineRun(settings).send(part(0, 500));
    for (int t = 0; t < 200; t++) {
      halted.send(0).restore(settings);
    }
    halted.send(part(500, 900));

    int firstStale = model.contains("stale-after") ? 649 : 520;
    assertThat(halted.column("stale").indexOf(1.0)).isEqualTo(firstStale);
    assertThat(halted.column("stale").lastIndexOf(1.0)).isEqualTo(699);
    assertThat(halted.column("nextVolatility").subList(firstStale, 700))
        .containsOnly(clean.column("nextVolatility").get(499));
    for (String name : List.of("volatility", "threshold", "valueAtRisk_0.05")) {
      assertThat(halted.column(name).subList(700, 1100))
          .isEqualTo(clean.column(name).subList(500, 900));
    }
    assertThat(halted.column("sequence"))
        .isEqualTo(IntStream.rangeClosed(1, 1100).asDoubleStream().boxed().toList());
    assertThat(halted.column("modelVersion")).isSorted();
    assertThat(halted.warnings()).filteredOn(warning -> warning.contains("make a halt")).hasSize(1);
  }

  @Test
  void twentyZerosAreNoHaltAndNeitherAreMoreWhereZerosAreCommon() {
    EngineRun rare = new EngineRun("").send(part(0, 400)).send(new double[20]).send(part(400, 410));
    Random random = new Random(1);
    EngineRun common =
        new EngineRun("")
            .send(Arrays.stream(RETURNS).map(x -> random.nextInt(10) < 8 ? 0 : x).toArray());
    int before = common.forecasts.size();
    common.send(0.01).send(new double[200]);

    assertThat(rare.column("stale")).containsOnlyNulls();
    // With 64% of repeats, chance explains a run of ln 1e-9 / ln 0.64 = 46.
    assertThat(common.column("stale").lastIndexOf(null) - before).isBetween(38, 58);
  }

  /** Some of these fits only drift, and then the range guard's usual size stands in. */
  @Test
  void switchingHaltsOffChangesNoForecastOfASeriesWithoutAny() {
    String settings = "refit.every=0 model.mean=constant";
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[] values =
          IntStream.range(0, 700).mapToDouble(t -> 100 + random.nextGaussian()).toArray();

      assertThat(new EngineRun(settings + " input.stale-after=none").send(values).forecasts)
          .isEqualTo(new EngineRun(settings).send(values).forecasts);
    }
  }

  @Test
  void stuckValueIsAHaltToo() {
    double[] stuck = new double[60];
    Arrays.fill(stuck, 0.5);
    EngineRun run = new EngineRun("").send(part(0, 400)).send(stuck);

    assertThat(run.column("nextVolatility").get(459))
        .isEqualTo(run.column("nextVolatility").get(400));
    assertThat(run.column("episode").subList(420, 460)).containsOnly(0.0);
  }

  @Test
  void sampleThatEndsAFlatStartIsNamed() {
    EngineRun run = new EngineRun("").send(new double[600]).send(10);

    assertThat(run.warnings()).last().asString().contains("the sample 10.0", "600 equal values");
  }

  @Test
  void wholeFitLeavesAHaltOut() {
    VolatilityModel model = VolatilityModel.of(Map.of());
    FittedModel halted = model.fit(Columns.join(part(0, 500), new double[100], part(500, 900)));

    assertThat(halted.parameters()).isEqualTo(model.fit(RETURNS).parameters());
    assertThat(halted.warnings())
        .anyMatch(warning -> warning.contains("halt") && warning.contains("index 520"));
  }

  @Test
  void levelOfASeriesWithAMeanChangesNoVolatility() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[] noise = IntStream.range(0, 700).mapToDouble(t -> random.nextGaussian()).toArray();
      double[] raised = DoubleStream.of(noise).map(value -> 1000 + value).toArray();
      String settings = "refit.every=0 model.mean=constant";

      assertThat(new EngineRun(settings).send(raised).column("nextVolatility").get(699))
          .isCloseTo(
              new EngineRun(settings).send(noise).column("nextVolatility").get(699), within(1e-6));
    }
  }
}
