package io.volstream.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.row.ForecastRow;
import io.volstream.settings.Presets;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import io.volstream.testing.Keys;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a key gets with no settings. */
class DefaultsTest {
  private static final double[] RETURNS = Keys.returns(7, 600);

  @Test
  void provisionalForecastsRunFromTheTenthSampleToTheFirstFit() {
    List<ForecastRow> rows =
        new Keys("risk.levels=0.01 risk.horizons=10").restoring().daily(RETURNS).forecasts();

    assertThat(rows.subList(0, 9)).noneMatch(ForecastRow::modelled);
    assertThat(rows.subList(9, 250))
        .allMatch(row -> row.has("provisional") && row.modelVersion() == 0 && row.threshold() > 0)
        .allMatch(row -> row.has("valueAtRisk_0.01") && row.has("volatility_10"))
        .allMatch(row -> row.volatility() > 0.004 && row.volatility() < 0.025);
    assertThat(rows.subList(250, 600)).noneMatch(row -> row.has("provisional"));
    // Student's t with four degrees of freedom has its 1% point at 3.747, and a variance of 2.
    assertThat(rows.get(20).extras().get("valueAtRisk_0.01", 0) / rows.get(20).nextVolatility())
        .isCloseTo(3.747 / Math.sqrt(2), within(1e-3));
  }

  @Test
  void capChangesNothingWithoutAnOutlier() {
    assertThat(new Keys("").daily(RETURNS).volatilities())
        .containsExactly(new Keys("model.cap=none").daily(RETURNS).volatilities());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100, 400})
  void badPrintIsSoonForgottenWheneverItComes(int day) {
    double[] prices = Keys.prices(RETURNS);
    double[] clean = new Keys("").daily(prices).volatilities();
    prices[day] /= 10;
    double[] spoilt = new Keys("").restoring().daily(prices).volatilities();

    assertThat(
            IntStream.range(day + 40, clean.length)
                .mapToDouble(t -> Math.abs(spoilt[t] / clean[t] - 1))
                .summaryStatistics())
        .matches(errors -> errors.getAverage() < 0.1 && errors.getMax() < 0.5);
  }

  @Test
  void lastingChangeOfScaleIsFollowed() {
    double[] returns =
        IntStream.range(0, 600).mapToDouble(t -> RETURNS[t] * (t < 400 ? 1 : 100)).toArray();

    assertThat(new Keys("").daily(returns).volatilities()[450]).isBetween(0.4, 2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "none", "4"})
  void noModelLowersItsForecastAfterAShock(String cap) {
    String egarch =
        "model.variance=egarch model.distribution=gaussian model.parameters.omega=-0.46 model.parameters.alpha1=0.05 model.parameters.gamma1=-0.1 model.parameters.beta1=0.95";
    double[] returns = Arrays.copyOf(RETURNS, 400);
    returns[399] = 3;
    ForecastRow shock = new Keys(egarch + " model.cap=" + cap).daily(returns).last();

    assertThat(shock.nextVolatility()).isGreaterThanOrEqualTo(shock.volatility());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 250, 270, 320, 333})
  void correctedRowReplacesTheFirst(int day) {
    String settings =
        "window.size=256 risk.levels=0.01 risk.horizons=5,2d risk.horizon-levels=0.05";
    double[] prices = Keys.prices(RETURNS);
    Keys corrected = new Keys(settings).restoring();
    for (int t = 0; t < prices.length; t++) {
      if (t == day) {
        corrected.at(Keys.weekday(t), 0.8 * prices[t]);
      }
      corrected.at(Keys.weekday(t), prices[t]);
    }
    Keys clean = new Keys(settings).daily(prices);
    List<ForecastRow> rows = new ArrayList<>(corrected.forecasts());
    if (day > 0) {
      assertThat(rows.get(day).extras().get("replaces", 0)).isEqualTo(rows.remove(day - 1).value());
    }

    assertThat(rows.stream().mapToDouble(ForecastRow::volatility).toArray())
        .containsExactly(clean.volatilities());
    assertThat(corrected.last().extras().toMap()).isEqualTo(clean.last().extras().toMap());
    assertThat(rows).extracting(ForecastRow::sequence).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void filledWeekendsAreLeftOutButTradedOnesCount() {
    double[] prices = Keys.prices(RETURNS);
    Keys filled = new Keys("risk.periods-per-year=auto").restoring();
    Keys everyDay = new Keys("risk.periods-per-year=auto");
    for (int t = 0; t < prices.length; t++) {
      everyDay.at(Keys.weekday(0) + t * Keys.DAY, prices[t]);
      for (int later = 0; later < (t % 5 == 4 ? 3 : 1); later++) {
        filled.at(Keys.weekday(t) + later * Keys.DAY, prices[t]);
      }
    }

    assertThat(filled.volatilities()).containsExactly(new Keys("").daily(prices).volatilities());
    assertThat(periods(filled)).isCloseTo(252, within(1e-6));
    assertThat(periods(everyDay)).isCloseTo(365, within(1e-6));
  }

  private static double periods(Keys keys) {
    return Math.pow(
        keys.last().extras().get("annualVolatility", 0) / keys.last().nextVolatility(), 2);
  }

  @ParameterizedTest
  @CsvSource({"168, 52", "730, 12", "1, 8766", "6, 1461"})
  void periodsInAYearFollowTheSpacing(long hours, double periods) {
    Keys keys = new Keys("risk.periods-per-year=auto");
    for (int t = 0; t < 600; t++) {
      keys.at(Keys.weekday(0) + t * hours * Keys.DAY / 24, RETURNS[t]);
    }

    assertThat(periods(keys)).isCloseTo(periods, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "none, 2024-04-05T13:00:00Z, 2024-04-07T14:00:00Z",
    "10:00-16:00, 2024-04-05T05:00:00Z, 2024-04-07T06:00:00Z"
  })
  void dailyBarsEndWithTheSessionOrTheZonesDay(String hours, String second, String fourth) {
    Keys keys =
        new Keys(
            "input.kind=prices bars.interval=1d profile.zone=Australia/Sydney session.hours="
                + hours);
    for (int t = 0; t < 8; t++) {
      ZonedDateTime time =
          LocalDate.of(2024, 4, 4 + t / 2)
              .atTime(t % 2 == 0 ? 10 : 16, 0)
              .atZone(ZoneId.of("Australia/Sydney"));
      keys.at(Times.micros(time.toInstant()), 100 + t);
    }
    List<ForecastRow> bars = keys.flush().forecasts();

    assertThat(bars)
        .extracting(bar -> bar.extras().get("price", 0))
        .containsExactly(103.0, 105.0, 107.0);
    assertThat(List.of(bars.get(0), bars.get(2)))
        .extracting(bar -> Times.format(bar.time()))
        .containsExactly(second, fourth);
  }

  @Test
  void trueEventsLeaveTheThresholdAlone() {
    double[] returns = Keys.returns(7, 3000);
    ForecastRow clean = new Keys("").daily(returns).last();
    for (int t = 300; t < 2000; t += 50) {
      returns[t] = 0.3;
    }
    ForecastRow after = new Keys("").daily(returns).last();

    assertThat(after.threshold() / after.volatility())
        .isLessThan(1.1 * clean.threshold() / clean.volatility());
  }

  @Test
  void presetLiesUnderOtherSettingsAndAGroupsReplacesTheJobs() throws IOException {
    Settings job =
        Keys.settings("preset=daily refit.every=7 keys.fast.pattern=F* keys.fast.preset=minutes");
    List<EngineSettings> engines = KeySettings.from(job).engines();

    assertThat(engines).extracting(engine -> engine.window().size()).containsExactly(2500, 20_000);
    assertThat(engines).allMatch(engine -> engine.window().refitEvery() == 7);
    assertThat(engines.get(1).risk().horizonLevels()).isEmpty();
    try (Stream<Path> files = Files.list(SharedData.projectRoot().resolve("config"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> file.getFileName().toString().replace(".yaml", "")))
          .containsExactlyInAnyOrderElementsOf(Presets.NAMES);
    }
  }
}
