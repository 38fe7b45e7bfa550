package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.FitFailure;
import io.volstream.row.ModelRow;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ticks: nights and weekends, the time of day, and returns that are exactly zero. */
class SessionsTest {
  private static final int BARS = 78;
  private static final String PROFILE = "profile.interval=30m profile.zone=America/New_York ";

  /** Five-minute steps from 09:30 in New York, where the clocks change on day 38. */
  private static long second(int sample) {
    return LocalDate.of(2024, 2, 1)
            .plusDays(sample / BARS)
            .atTime(9, 30)
            .atZone(ZoneId.of("America/New_York"))
            .toEpochSecond()
        + 300L * (sample % BARS);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, 7",
    "bars.interval=1h, 1, 7",
    "input.max-gap=none, 1, 0",
    "input.max-gap=2d, 1, 1",
    "'', 78, 0"
  })
  void nightsAndWeekendsAreGapsUnlessPricesAreDaily(String settings, int every, int gaps) {
    EngineRun run = new EngineRun("input.kind=prices " + settings);
    for (int day : new int[] {0, 1, 2, 3, 4, 7, 8, 9}) {
      for (int bar = 0; bar < BARS; bar += every) {
        run.at(second(day * BARS + bar), Math.exp(day + 1e-4 * bar));
      }
    }

    assertThat(run.column("gap")).filteredOn(seconds -> seconds != null).hasSize(gaps);
    assertThat(run.column("value")).filteredOn(value -> value > 0.5).hasSize(7);
  }

  @Test
  void profileTakesOutTheOpenThroughAChangeOfClocks() {
    double[] returns = Fits.simulate("", 80 * BARS, 1);
    String settings = "detector.pfa=0.01 refit.every=100 ";
    EngineRun with = new EngineRun(settings + PROFILE);
    EngineRun without = new EngineRun(settings);
    for (int t = 0; t < returns.length; t++) {
      with.at(second(t), returns[t] * (t % BARS < 6 ? 4 : 1));
      without.at(second(t), returns[t] * (t % BARS < 6 ? 4 : 1));
    }

    List<Double> factor = with.column("profile");
    assertThat(factor.subList(0, BARS)).containsOnly(1.0);
    assertThat(factor.get(79 * BARS) / factor.get(79 * BARS + 6))
        .isCloseTo(4, withinPercentage(20));
    assertThat(meanSquareAtTheOpen(without)).isGreaterThan(3);
    assertThat(meanSquareAtTheOpen(with)).isCloseTo(1, withinPercentage(20));
  }

  private static double meanSquareAtTheOpen(EngineRun run) {
    List<Double> scores = run.column("score");
    return IntStream.range(20 * BARS, scores.size())
        .filter(t -> t % BARS < 6)
        .mapToDouble(t -> Math.pow(scores.get(t), 2))
        .average()
        .orElseThrow();
  }

  @Test
  void profileNeverLooksAhead() {
    double[] returns = Fits.simulate("", 5 * BARS + 3, 1);
    EngineRun first = new EngineRun(PROFILE);
    EngineRun second = new EngineRun(PROFILE);
    for (int t = 0; t < returns.length; t++) {
      first.at(second(t), returns[t]);
      second.at(second(t), t == returns.length - 1 ? 1 : returns[t]);
    }

    for (String name : List.of("profile", "volatility", "threshold")) {
      assertThat(second.column(name)).isEqualTo(first.column(name));
    }
  }

  private static ModelRow lastFitUpTo(EngineRun run, int sequence) {
    return run.fits().stream()
        .filter(fit -> fit.sequence() <= sequence)
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  private static double[] withZeros(double[] returns, int end, double share) {
    Random random = new Random(1);
    return IntStream.range(0, returns.length)
        .mapToDouble(t -> t < end && random.nextDouble() < share ? 0 : returns[t])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "model.distribution=ged", "model.variance=egarch model.mean=ar"})
  void mostlyZerosWarnAndNeitherCollapseTheVarianceNorFlood(String model) throws FitFailure {
    double[] returns = withZeros(Fits.simulate("", 7000, 1), 5000, 0.8);
    EngineRun run =
        new EngineRun("input.stale-after=none detector.pfa=0.01 refit.every=250 " + model)
            .send(returns);

    ModelRow sparse = lastFitUpTo(run, 5000);
    int end = (int) sparse.sequence();
    assertThat(sparse.warnings()).anyMatch(warning -> warning.matches("[78].% of .* bars .*"));
    assertThat(sparse.parameters()).containsEntry("nu", 8.0);
    String gaussian = model + " model.distribution=gaussian";
    assertThat(sparse.logLikelihood())
        .isCloseTo(
            Fits.cold(gaussian, Arrays.copyOfRange(returns, end - 1000, end)).logLikelihood(),
            withinPercentage(0.1));
    assertThat(run.column("episode").subList(250, 5000))
        .filteredOn(episode -> episode > 0)
        .hasSizeBetween(35, 65);
    assertThat(lastFitUpTo(run, 7000).warnings()).isEmpty();
    assertThat(lastFitUpTo(run, 7000).model()).doesNotContain("gaussian");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PROFILE + "model.variance=gjr model.mean=ar model.arch-order=auto",
        PROFILE + "model.distribution=ghyp",
        PROFILE + "model.variance=tv-arch model.distribution=student-t",
        "model.variance=egarch",
        "model.variance=relaxed-garch"
      })
  void storedStateHoldsAllThatTheseFeaturesLearn(String model) {
    String settings =
        model
            + " input.kind=prices window.size=100 refit.every=60 detector.pfa=0.02 detector.censor=true"
            + " detector.confirm=2-of-4 risk.levels=0.01 risk.horizons=3";
    double[] returns = withZeros(Fits.simulate("", 330, 1), 150, 0.3);
    EngineRun straight = new EngineRun(settings);
    EngineRun restored = new EngineRun(settings);
    double price = 100;
    for (int t = 0; t < returns.length; t++) {
      price *= Math.exp(returns[t]);
      straight.at(second(t), price);
      restored.at(second(t), price).restore(settings);
    }

    assertThat(restored.forecasts).isEqualTo(straight.forecasts);
    assertThat(restored.models).isEqualTo(straight.models);
    Map<String, Double> last = straight.forecasts.get(straight.forecasts.size() - 1);
    assertThat(last).containsKeys("valueAtRisk_0.01", "volatility_3");
  }

  @ParameterizedTest
  @CsvSource({
    "input.kind=returns input.max-gap=1h, unless input.kind is prices",
    "input.kind=prices bars.interval=1h input.max-gap=1m, at least bars.interval",
    "profile.interval=7m, divide a day",
    "profile.interval=1h input.kind=iq, no sessions",
    "profile.interval=1h model.variance=relaxed-garch, past its bounds",
    "profile.zone=Mars/Olympus, a time zone"
  })
  void meaninglessSettingsAreRefusedWithTheReason(String settings, String reason) {
    Fits.assertRefused(settings, reason);
  }
}
