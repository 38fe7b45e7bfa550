package io.volstream.pipeline.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Rejection;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Adjustments, resets, repeated rows and session hours. */
class MarksTest {
  private static final long DAY = 86_400;

  private static double[] prices(int length) {
    double[] prices = Fits.simulate("", length, 1);
    Arrays.parallelPrefix(prices, Double::sum);
    return Arrays.stream(prices).map(log -> 100 * Math.exp(log)).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "input.max-delay=5s",
        "bars.interval=4s input.max-delay=3s model.measure=range",
        "bars.interval=4s model.measure=ticks"
      })
  void adjustedSplitChangesNoForecast(String input) {
    String settings = "input.kind=prices input.adjustment=split window.min=50 " + input;
    double[] prices = prices(600);
    EngineRun clean = new EngineRun(settings).send(prices).flush();
    EngineRun split = new EngineRun(settings);
    for (int t = 0; t < prices.length; t++) {
      split
          .send(prices[t] / (t < 402 ? 1 : 2), t == 402 ? Map.of("split", 0.5) : Map.of())
          .restore(settings);
    }
    split.flush();

    for (String name : List.of("value", "volatility", "nextVolatility", "realisedVariance")) {
      assertThat(split.column(name)).isEqualTo(clean.column(name));
    }
  }

  @Test
  void repeatedRowIsAdjustedOnce() {
    for (String bars : List.of("none", "1d")) {
      String settings = "input.kind=prices input.adjustment=split bars.interval=" + bars;
      Input split = new Input("k", 2 * DAY * 1_000_000L, 51, 0, Map.of("split", 0.5));
      EngineRun run = new EngineRun(settings).at(0, 100).at(DAY, 100).send(split);
      run.restore(settings).send(split).at(3 * DAY, 51).flush();

      assertThat(run.column("value")).containsExactly(0.0, Math.log1p(0.02), 0.0);
    }
  }

  @Test
  void adjustmentIsTakenOutOfALogReturn() {
    EngineRun run = new EngineRun("input.adjustment=a").send(Math.log(0.51), Map.of("a", 0.5));

    assertThat(run.column("value").get(0)).isCloseTo(Math.log(1.02), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "a, 0, bad-adjustment",
    "a, -1, bad-adjustment",
    "a, NaN, bad-adjustment",
    "r, NaN, not-finite"
  })
  void impossibleMarkIsRejected(String name, double value, String reason) {
    EngineRun run = new EngineRun("input.adjustment=a input.reset=r").send(1, Map.of(name, value));

    assertThat(run.rejections).extracting(Rejection::reason).containsExactly(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "input.max-delay=3s bars.interval=2s profile.interval=5m"})
  void resetKeyIsANewOneWhoseNumbersGoOn(String input) {
    String settings = "input.kind=prices input.reset=fresh window.size=100 " + input;
    double[] prices = prices(400);
    EngineRun run = new EngineRun(settings);
    IntStream.range(0, 333).forEach(t -> run.at(9000 + t, prices[t]));
    run.send(prices[0], Map.of("fresh", 1.0));
    int before = run.forecasts.size();
    run.restore(settings).send(Arrays.copyOfRange(prices, 1, 400)).flush();
    EngineRun fresh = new EngineRun(settings).send(prices).flush();

    assertThat(run.rejections).isEmpty();
    assertThat(before).isEqualTo(input.isEmpty() ? 332 : 166);
    for (String name : List.of("second", "value", "volatility", "threshold")) {
      assertThat(run.column(name).subList(before, run.forecasts.size()))
          .isEqualTo(fresh.column(name));
    }
    assertThat(run.column("sequence"))
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith((double) run.forecasts.size());
    assertThat(run.fits()).extracting(ModelRow::version).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"prices, 2, 0", "prices, 3, 57600", "returns, 2, 0"})
  void dailyRowsThatAreRepeatedCountOnce(String kind, int copies, long timeOfDay) {
    double[] values = prices(40);
    EngineRun once = new EngineRun("input.kind=" + kind);
    EngineRun repeated = new EngineRun("input.kind=" + kind);
    for (int t = 0; t < values.length; t++) {
      once.at((t + 1) * DAY + timeOfDay, values[t]);
      for (int copy = 0; copy < copies; copy++) {
        repeated.at((t + 1) * DAY + timeOfDay, values[t]);
      }
    }

    assertThat(repeated.forecasts).isEqualTo(once.forecasts);
    assertThat(repeated.warnings())
        .hasSize(40 * (copies - 1))
        .allMatch(warning -> warning.contains("repeated"));
  }

  @Test
  void ticksMayShareATimeAndAPrice() {
    EngineRun run = new EngineRun("input.kind=prices").at(5, 10).at(5, 10).at(6, 11).at(6, 11);

    assertThat(run.column("value")).hasSize(3);
  }

  @Test
  void twoPricesOfOneDateAreARowAndItsCorrection() {
    EngineRun run = new EngineRun("input.kind=prices");
    IntStream.range(2, 40).forEach(t -> run.at(t / 2 * DAY, 100 + t));

    assertThat(run.forecasts)
        .hasSize(36)
        .filteredOn(row -> row.containsKey("replaces"))
        .hasSize(18);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "09:30-16:00 | 14.5 | 21.0 | 14",
        "22:00-02:00 | 3.0 | 7.0 | 9",
        "9:30-11:30,13:00-15:00 | 14.5 | 20.0 | 10"
      })
  void samplesOutsideTheHoursAreFiltered(String hours, double first, double last, int kept) {
    EngineRun run = new EngineRun("profile.zone=America/New_York session.hours=" + hours);
    IntStream.range(0, 48).forEach(half -> run.at(half * 1800L, half + 1));

    assertThat(run.column("second")).hasSize(kept).startsWith(first * 3600).endsWith(last * 3600);
    assertThat(run.rejections).hasSize(48 - kept).containsOnly(Rejection.OUTSIDE_HOURS);
  }

  @Test
  void splitOnATradeBeforeTheOpenStillCounts() {
    EngineRun run =
        new EngineRun(
                "input.kind=prices input.adjustment=a input.max-gap=none session.hours=09:00-16:00")
            .at(15 * 3600, 100);
    run.send(new Input("k", (DAY + 3600) * 1_000_000, 47, 0, Map.of("a", 0.5)))
        .at(DAY + 10 * 3600, 50);

    assertThat(run.column("value")).containsExactly(0.0);
  }
}
