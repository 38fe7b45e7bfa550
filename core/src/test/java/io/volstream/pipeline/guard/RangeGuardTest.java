package io.volstream.pipeline.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.Spread;
import io.volstream.testing.Combinations;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeGuardTest {
  private static final int LENGTH = 700;
  private static final int HALT = 60;

  /** Every model with every distribution that it takes, each under a schedule drawn by its seed. */
  static Stream<Arguments> models() {
    List<String> models =
        new ArrayList<>(
            Combinations.withMeans(List.of("")).filter(each -> !each.contains("iq")).toList());
    for (String family : List.of("relaxed-garch", "tv-arch")) {
      Stream.of("gaussian", "student-t")
          .forEach(law -> models.add("model.variance=" + family + " model.distribution=" + law));
    }
    models.addAll(
        List.of(
            "estimator=bmm-penalty",
            "model.slow-decay=0.99",
            "model.slow-decay=0.95 model.variance=gjr model.measure=x"));
    long first = Long.getLong("seed", 0) * models.size();
    return IntStream.range(0, models.size()).mapToObj(i -> Arguments.of(models.get(i), first + i));
  }

  @ParameterizedTest
  @MethodSource("models")
  void boundsHoldThroughHaltsStepsSpikesAndRepeats(String model, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int window = new int[] {100, 150, 300}[random.nextInt(3)];
    int every =
        new int[] {0, 500, 60, 20, 7, 1}
            [random.nextInt(model.matches(".*(ghyp|aparch|relaxed|penalty).*") ? 3 : 6)];
    String settings =
        "%s window.size=%d window.min=100 refit.every=%d risk.horizons=5 model.cap=%s model.mean=%s"
            .formatted(
                model,
                window,
                every,
                random.nextInt(3) == 0 ? 4 : "none",
                random.nextInt(4) == 0 ? "ar" : "zero");
    double[] values = Fits.simulate("", LENGTH, seed);
    int halt = 130 + random.nextInt(100);
    Arrays.fill(values, halt, halt + HALT, 0);
    values[halt + HALT] =
        Math.copySign(
            Spread.medianOfPositive(
                Arrays.stream(values, halt - 20, halt).map(Math::abs).toArray()),
            values[0]);
    values[300 + random.nextInt(300)] *= Math.pow(10, 1 + random.nextInt(4));
    int repeat = 300 + random.nextInt(300);
    Arrays.fill(
        values, repeat, repeat + 2 + random.nextInt(18), random.nextBoolean() ? 0 : values[repeat]);
    double step = Math.pow(10, random.nextInt(7) - 3);
    IntStream.range(300 + random.nextInt(300), LENGTH).forEach(t -> values[t] *= step);

    EngineRun run = new EngineRun(settings).send(values);

    assertThat(run.warnings()).as(settings).noneMatch(warning -> warning.contains("a fault in"));
    assertThat(run.column("episode").get(halt + HALT)).as(settings).isZero();
    List<Double> sizes = new ArrayList<>();
    for (Map<String, Double> row : run.forecasts) {
      if (row.get("stale") == null && row.get("value") != 0) {
        sizes.add(row.getOrDefault("deviation", Math.abs(row.get("value"))));
      }
      if (row.containsKey("nextVolatility")) {
        double[] recent =
            sizes.subList(Math.max(0, sizes.size() - 2 * window), sizes.size()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double most = 10 * Arrays.stream(recent).max().orElseThrow();
        // The window at the last fit may have had another median than the present one.
        double least =
            Math.min(
                    Spread.medianOfPositive(recent),
                    Spread.medianOfPositive(
                        Arrays.copyOfRange(
                            recent, Math.max(0, recent.length - window), recent.length)))
                / 100;
        assertThat(row.get("nextVolatility")).as("%s at %s", settings, row).isBetween(least, most);
        assertThat(row.get("volatility_5") / Math.sqrt(5))
            .as("%s at %s", settings, row)
            .isBetween(least, most);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"egarch", "aparch"})
  void boundThatActsIsReported(String variance) {
    EngineRun run =
        new EngineRun(
                "input.stale-after=none model.sparse=off window.size=200 model.variance="
                    + variance)
            .send(Fits.simulate("", 300, 1))
            .send(new double[80])
            .send(0.01, -0.01);

    assertThat(run.column("nextVolatility").subList(300, 382))
        .allMatch(next -> next > 5e-5 && next < 0.2);
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("fell under"));
  }

  @Test
  void whiteNoiseThatIsFittedOnceGivesTheAlarmsThatAreDue() {
    long alarms = 0;
    for (int key = 0; key < 100; key++) {
      EngineRun run =
          new EngineRun("refit.every=0")
              .send(
                  new Random(key)
                      .doubles(5000)
                      .map(new NormalDistribution()::inverseCumulativeProbability)
                      .toArray());
      alarms += run.column("episode").stream().filter(episode -> episode > 0).count();
    }
    System.out.println("alarms of white noise, where 475 are due: " + alarms);

    assertThat(alarms).isBetween(400L, 630L);
  }

  @Test
  void modelThatFailsIsRefittedEarly() {
    double[] values = Fits.simulate("model.arch-order=0 model.garch-order=0", 600, 1);
    IntStream.range(300, 600).forEach(t -> values[t] *= 20);
    EngineRun run = new EngineRun("refit.every=5000 model.cap=4").send(values);

    assertThat(run.warnings()).anyMatch(warning -> warning.contains("refitted early"));
    assertThat(run.column("volatility").get(599)).isCloseTo(0.2, withinPercentage(35));
  }

  @Test
  void autoOrdersFollowAGrowingWindow() {
    EngineRun run =
        new EngineRun("model.arch-order=auto model.garch-order=auto refit.every=500")
            .send(Fits.simulate("model.arch-order=0 model.garch-order=0", 250, 1))
            .send(Fits.simulate("", 1500, 2));

    assertThat(run.fits().get(0).model()).startsWith("garch(0,0)");
    assertThat(run.fits().get(run.fits().size() - 1).model()).startsWith("garch(1,1)");
  }

  @ParameterizedTest
  @CsvSource({"1, auto, true", "1, off, false", "86400, auto, false"})
  void ruleForZerosIsForTicksAndCanBeSwitchedOff(long step, String sparse, boolean applies) {
    EngineRun run = new EngineRun("model.sparse=" + sparse);
    double[] values = Fits.simulate("", 300, 1);
    IntStream.range(0, 300).forEach(t -> run.at(t * step, t % 6 == 0 ? 0 : values[t]));

    assertThat(run.fits())
        .isNotEmpty()
        .allMatch(fit -> fit.model().contains("gaussian") == applies);
    assertThat(run.warnings().toString().contains("bars")).isEqualTo(step == 1);
  }
}
