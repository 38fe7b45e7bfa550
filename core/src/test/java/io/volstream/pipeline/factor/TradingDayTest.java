package io.volstream.pipeline.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sessions of thirty prices, five minutes apart, whose variances are known. */
class TradingDayTest {
  private static final int BARS = 30;
  private static final double USUAL = 1e-3;
  private static final double NIGHT = 1e-2;
  private static final String SETTINGS =
      "input.kind=prices profile.zone=America/New_York model.arch-order=0 model.garch-order=0 model.distribution=gaussian refit.every=100 risk.levels=0.01 risk.horizons=6,29,30m,1d ";

  /** The opening return is five times the usual one, and the last six of the day are twice. */
  private static double factor(int bar) {
    return bar == 1 ? 5 : bar >= BARS - 6 ? 2 : 1;
  }

  private static EngineRun run(String settings) {
    EngineRun run = new EngineRun(SETTINGS + settings);
    Random random = new Random(1);
    double price = 100;
    for (LocalDate day = LocalDate.of(2024, 1, 1);
        day.getMonthValue() < 12;
        day = day.plusDays(1)) {
      long open = day.atTime(9, 30).atZone(ZoneId.of("America/New_York")).toEpochSecond();
      for (int bar = 0; bar < BARS && day.getDayOfWeek().getValue() < 6; bar++) {
        price *=
            Math.exp(
                (random.nextBoolean() ? 1 : -1)
                    * (bar == 0 ? NIGHT : USUAL * factor(bar))
                    * (1 + 1e-3 * random.nextGaussian()));
        run.at(open + 300L * bar, price);
      }
      if (day.getDayOfMonth() % 10 == 8) {
        run.restore(SETTINGS + settings);
      }
    }
    return run;
  }

  /** A figure of the last whole day but one, in usual returns. */
  private static double at(EngineRun run, int bar, String name) {
    return run.forecasts.get(run.forecasts.size() - 2 * BARS + bar).get(name) / USUAL;
  }

  @Test
  void horizonsSumTheComingSlotsAndANightThatTheySpan() {
    EngineRun run = run("profile.interval=30m risk.method=model");
    double session = 25 + 22 + 6 * 4;

    assertThat(at(run, 5, "volatility_6")).isCloseTo(Math.sqrt(6), withinPercentage(3));
    assertThat(at(run, 20, "volatility_6")).isCloseTo(Math.sqrt(3 + 3 * 4), withinPercentage(3));
    assertThat(at(run, 20, "volatility_30m"))
        .isCloseTo(at(run, 20, "volatility_6"), withinPercentage(0.1));
    assertThat(at(run, 27, "volatility_30m")).isCloseTo(Math.sqrt(2 * 4), withinPercentage(3));
    assertThat(at(run, 27, "volatility_6"))
        .isCloseTo(Math.sqrt(2 * 4 + 25 + 3), withinPercentage(4));
    for (int bar : new int[] {1, 15, 29}) {
      assertThat(at(run, bar, "volatility_29")).isCloseTo(Math.sqrt(session), withinPercentage(3));
      assertThat(at(run, bar, "volatility_1d"))
          .isCloseTo(Math.sqrt(session + 100), withinPercentage(3));
    }
  }

  @Test
  void openingHasAFactorOfItsOwnWhichTheCloseForesees() {
    EngineRun run = run("profile.interval=30m risk.method=model");

    assertThat(at(run, 1, "volatility")).isCloseTo(5, withinPercentage(5));
    assertThat(at(run, 2, "volatility")).isCloseTo(1, withinPercentage(5));
    assertThat(at(run, 29, "nextVolatility")).isCloseTo(5, withinPercentage(5));
    assertThat(at(run, 23, "nextVolatility")).isCloseTo(2, withinPercentage(5));
    assertThat(at(run, 29, "valueAtRisk_0.01")).isCloseTo(5 * 2.326, withinPercentage(5));
  }

  @Test
  void durationsFollowTheTradingDayWithoutAProfileToo() {
    EngineRun run = run("");

    assertThat(at(run, 10, "volatility_1d")).isCloseTo(Math.sqrt(71 + 100), withinPercentage(3));
    assertThat(at(run, 10, "volatility_30m"))
        .isCloseTo(at(run, 10, "volatility_6"), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"1, 10d, 10", "7, 28d, 4"})
  void daysOfADailySeriesAreTradingDays(int step, String duration, int samples) {
    EngineRun run = new EngineRun("risk.horizons=" + samples + "," + duration);
    double[] values = Fits.simulate("", 300, 1);
    IntStream.range(0, 300)
        .forEach(t -> run.at(86_400L * (step == 1 ? t + t / 5 * 2 : t * step), values[t]));

    assertThat(run.column("volatility_" + duration).get(299))
        .isCloseTo(run.column("volatility_" + samples).get(299), withinPercentage(1e-6));
  }
}
