package io.volstream.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Origin;
import io.volstream.row.Refusal;
import io.volstream.testing.Keys;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KindsTest {
  private static double[] walk(long seed, double start, double drift, int count) {
    Random random = new Random(seed);
    double[] levels = new double[count];
    Arrays.setAll(
        levels, t -> t == 0 ? start : levels[t - 1] + drift + 0.04 * random.nextGaussian());
    return levels;
  }

  private static InputKind kindOf(double[] values) {
    return KindRule.of(
        Arrays.stream(values).mapToObj(value -> new Input("k", 0, value, 0)).toList());
  }

  @Test
  void noKindIsMistakenInAThousandKeys() {
    for (int seed = 0; seed < 1000; seed++) {
      double[] returns = Keys.returns(seed, 20);
      double[] ticks = Arrays.stream(returns).map(each -> Math.rint(each * 60) / 100).toArray();
      double[] spoilt = Keys.prices(returns);
      spoilt[seed % 8] = new double[] {0, -999, 10, 1e4}[seed / 8 % 4];

      assertThat(kindOf(returns)).isEqualTo(InputKind.RETURNS);
      assertThat(kindOf(ticks)).isEqualTo(InputKind.RETURNS);
      assertThat(kindOf(Keys.prices(returns))).isEqualTo(InputKind.PRICES);
      assertThat(kindOf(Keys.prices(ticks))).isEqualTo(InputKind.PRICES);
      assertThat(kindOf(spoilt)).as("seed " + seed).isEqualTo(InputKind.PRICES);
      assertThat(kindOf(walk(seed, -0.5, 0, 120))).as("seed " + seed).isEqualTo(InputKind.LEVELS);
    }
  }

  @Test
  void foundKindGivesTheResultsOfTheGivenOneAndIsReportedOnce() {
    double[] prices = Keys.prices(Keys.returns(1, 300));
    Keys found = new Keys("").restoring().daily(prices);

    assertThat(found.volatilities())
        .containsExactly(new Keys("input.kind=prices").daily(prices).volatilities());
    assertThat(found.all(ModelRow.class).get(0).extras()).containsKey("kind_prices");
    assertThat(found.warnings()).singleElement().asString().contains("prices");
  }

  @Test
  void atMostTwentySamplesWaitAndAFlushReleasesThem() {
    double[] unclear = walk(3, -0.5, 0, 20);

    assertThat(new Keys("").daily(Arrays.copyOf(unclear, 19)).rows).isEmpty();
    assertThat(new Keys("").daily(unclear).forecasts())
        .hasSize(19)
        .allMatch(row -> row.has("level"));
    assertThat(new Keys("").daily(0.01, -0.02).flush().forecasts()).hasSize(2);
  }

  @Test
  void rateThatFallsThroughZeroBecomesLevelsAndLosesNoSample() {
    Keys keys = new Keys("").restoring().daily(walk(5, 2, -0.01, 700));

    assertThat(keys.all(Refusal.class)).isEmpty();
    assertThat(keys.last().nextVolatility()).isCloseTo(0.04, withinPercentage(20));
    assertThat(keys.warnings()).anyMatch(warning -> warning.contains("turn out to be levels"));
  }

  @Test
  void storedKeyKeepsItsKindAndIsWarnedOnce() {
    double[] prices = Keys.prices(Keys.returns(1, 400));
    Keys keys = new Keys("input.kind=returns").daily(Arrays.copyOf(prices, 5)).restore("");
    for (int t = 5; t < prices.length; t++) {
      keys.at(Keys.weekday(t), prices[t]);
    }

    assertThat(keys.last().value()).isEqualTo(prices[400]);
    assertThat(keys.warnings())
        .filteredOn(warning -> warning.contains("look like prices"))
        .hasSize(1);
  }

  @Test
  void quadraturePartsMakeIqButOneStrayIsRejected() {
    Keys radar = new Keys("");
    Keys stray = new Keys("");
    double[] values = Keys.returns(2, 30);
    for (int t = 0; t < 29; t++) {
      radar.send(new Input("k", t, values[t], values[t + 1]));
      stray.send(new Input("k", t, values[t], t == 1 ? 1 : 0));
    }

    assertThat(radar.forecasts()).hasSize(29);
    assertThat(stray.forecasts()).hasSize(28);
    assertThat(stray.all(Refusal.class))
        .extracting(Refusal::reason)
        .containsExactly("unexpected-imag");
  }

  private static Warmup history(double[] values) {
    return (key, time) ->
        IntStream.range(0, values.length)
            .filter(t -> Keys.weekday(t) < time)
            .mapToObj(
                t ->
                    new Warmup.Earlier(
                        new Input(key, Keys.weekday(t), values[t], 0), Origin.UNKNOWN))
            .toList();
  }

  @Test
  void historyGivesTheKindAndAForecastBeforeAnySample() {
    double[] prices = Keys.prices(Keys.returns(1, 300));
    Keys keys = new Keys("", history(prices));
    ForecastRow before = keys.engine().preview("k").orElseThrow();

    assertThat(keys.rows).isEmpty();
    assertThat(keys.at(Keys.weekday(301), prices[300] * 1.01).last().volatility())
        .isEqualTo(before.nextVolatility());
  }

  @Test
  void historyOfAnotherKindOrSpacingGetsAWarning() {
    double[] returns = Keys.returns(1, 300);
    double[] prices = Keys.prices(returns);
    Keys otherKind = new Keys("", history(prices));
    Keys minutes = new Keys("", history(prices));
    Keys days = new Keys("", history(prices));
    for (int t = 0; t < 20; t++) {
      otherKind.at(Keys.weekday(301 + t), returns[t]);
      minutes.at(Keys.weekday(301) + t * 60_000_000L, prices[300 - t]);
      days.at(Keys.weekday(301 + t), prices[300 - t]);
    }

    assertThat(otherKind.warnings())
        .anyMatch(warning -> warning.contains("holds prices and the feed returns"));
    assertThat(minutes.warnings())
        .anyMatch(warning -> warning.contains("86400 s apart and the feed's 60 s"));
    assertThat(days.warnings()).noneMatch(warning -> warning.contains("history"));
  }
}
