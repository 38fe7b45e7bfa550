package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.cli.testing.Results;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.row.Input;
import io.volstream.testing.Keys;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new user gets from real data, and from layouts that are easy to misread. */
class NoSettingsTest {
  private static final String LEVEL = "--set risk.levels=0.01";

  @TempDir Path directory;

  private Results backtest(Path file, Object... options) {
    return Results.of("backtest", file, directory.resolve("out"), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sp500-yahoo.csv.gz",
        "dow30-returns.csv.gz",
        "stocks-daily.csv.gz",
        "fx-5min.csv.gz",
        "bp-minutes.csv.gz"
      })
  void realDataBeatsEwmaAndKeepsItsValueAtRisk(String file) throws IOException {
    Results results = backtest(SharedData.file(file), LEVEL);

    assertThat(
            Figures.shown(
                file + ", gain over EWMA",
                Figures.pooled(results, "", "/qlike/ewma")
                    - Figures.pooled(results, "", "/qlike/model")))
        .isPositive();
    assertThat(
            Figures.shown(
                file + ", breaches in percent",
                100 * Figures.pooled(results, "", "/valueAtRisk_0.01/realised")))
        .isBetween(0.85, 1.25);
    Figures.shown(
        file + ", alarms over nominal", 1000 * Figures.pooled(results, "", "/alarms/realised"));
  }

  /** Up to 79% of these returns are zero, and the others lie on a coarse grid. */
  @ParameterizedTest
  @ValueSource(strings = {"trades-raw.csv.gz", "trades-three-symbols.csv.gz"})
  void rawTradesKeepTheirValueAtRisk(String file) throws IOException {
    Results results = backtest(SharedData.file(file), LEVEL);

    assertThat(results.summary().findValues("scores"))
        .allSatisfy(
            key ->
                assertThat(
                        Figures.shown(
                            file + ", breaches in percent",
                            100 * key.at("/valueAtRisk_0.01/realised").asDouble()))
                    .isBetween(0.75, 1.4));
  }

  @ParameterizedTest
  @CsvSource({
    "sp500-yahoo.csv.gz, Close, , PRICES",
    "dow30-returns.csv.gz, value, key, RETURNS",
    "stocks-daily.csv.gz, close, symbol, PRICES",
    "new-listings.csv.gz, close, symbol, PRICES",
    "stocks-5min.csv.gz, close, symbol, PRICES",
    "fx-5min.csv.gz, close, symbol, PRICES",
    "bp-minutes.csv.gz, close, , PRICES",
    "bp-stale-holiday.csv, close, , PRICES",
    "nikkei-returns.csv, value, , RETURNS",
    "dem-gbp-returns.csv, value, , RETURNS",
    "sp500-realised.csv.gz, value, , RETURNS",
    "trades-raw.csv.gz, PRICE, , PRICES",
    "trades-three-symbols.csv.gz, value, key, PRICES"
  })
  void kindIsFoundWithoutTheColumnsName(String file, String column, String key, InputKind kind) {
    double[] values = SharedData.column(file, column);
    List<String> keys =
        key == null ? Collections.nCopies(values.length, "") : SharedData.texts(file, key);
    Map<String, List<Input>> series =
        IntStream.range(0, values.length)
            .mapToObj(t -> new Input(keys.get(t), t, values[t], 0))
            .collect(Collectors.groupingBy(Input::key));

    assertThat(series.values()).extracting(KindRule::of).containsOnly(kind);
  }

  @Test
  void newListingsHaveSoundForecastsInTheirFirstYear() throws IOException {
    Results results = backtest(SharedData.file("new-listings.csv.gz"), LEVEL);
    String part = "/provisional";

    assertThat(
            Figures.shown(
                "new listings, gain over EWMA",
                Figures.pooled(results, part, "/qlike/ewma")
                    - Figures.pooled(results, part, "/qlike/model")))
        .isGreaterThan(0.015);
    assertThat(
            Figures.shown(
                "new listings, breaches in percent",
                100 * Figures.pooled(results, part, "/valueAtRisk_0.01/realised")))
        .isBetween(0.6, 1.5);
  }

  @Test
  void splitAndBadPrintAreDetectedAndSoonForgotten() throws IOException {
    double[] returns = SharedData.column("dow30-returns.csv.gz", "value");
    List<String> keys = SharedData.texts("dow30-returns.csv.gz", "key");
    for (String key : List.of("AA", "GE", "IBM", "KO", "XOM")) {
      double[] prices =
          Keys.prices(
              IntStream.range(0, returns.length)
                  .filter(t -> keys.get(t).equals(key))
                  .mapToDouble(t -> returns[t])
                  .toArray());
      double[] clean = new Keys("").daily(prices).volatilities();
      for (boolean split : List.of(true, false)) {
        double[] spoilt = prices.clone();
        Arrays.setAll(spoilt, t -> prices[t] / (split ? t > 2000 ? 2 : 1 : t == 2001 ? 10 : 1));
        Keys run = new Keys("").daily(spoilt);
        double[] made = run.volatilities();
        long off =
            IntStream.range(0, clean.length)
                .filter(t -> Math.abs(made[t] / clean[t] - 1) > 0.1)
                .count();

        assertThat(run.forecasts().get(2000).detected()).isTrue();
        assertThat(Figures.shown(key + (split ? " split" : " print") + ", days over 10% off", off))
            .isLessThanOrEqualTo(split ? 60 : 150);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "prices-as-value.csv, none, nextVolatility, 0.0155, 10",
    "level-through-zero.csv, daily, nextVolatility, 0.04, 10",
    "weekly-annual.csv, daily, annualVolatility, 0.146, 3",
    "filled-weekends.csv, daily, annualVolatility, 0.161, 3"
  })
  void medianFigureIsRight(String file, String preset, String figure, double right, double percent)
      throws IOException {
    Results results = backtest(SharedData.wrongByDefault(file), "--preset " + preset);

    assertThat(Figures.median(results.numbers(figure), 250))
        .isCloseTo(right, withinPercentage(percent));
  }

  @Test
  void daysInSydneyGiveAReturnForEachClose() throws IOException {
    Results results =
        backtest(
            SharedData.wrongByDefault("day-bars.csv"),
            "--preset daily --set bars.interval=1d --set profile.zone=Australia/Sydney");

    assertThat(results.numbers("value")).hasSize(399);
  }

  @Test
  void correctedCloseGivesTheCleanFilesForecastsAndScores() throws IOException {
    Path file = SharedData.wrongByDefault("corrected-close.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.remove(
        lines.stream().filter(line -> line.startsWith("2004-05-24")).findFirst().orElseThrow());
    Results clean =
        Results.ready(
            "daily",
            Files.write(directory.resolve("clean.csv"), lines),
            directory.resolve("clean"));
    Results results = backtest(file, "--preset daily");

    assertThat(Figures.last(results.numbers("nextVolatility")))
        .isEqualTo(Figures.last(clean.numbers("nextVolatility")));
    assertThat(results.summary().findValue("scores"))
        .isEqualTo(clean.summary().findValue("scores"));
  }

  @ParameterizedTest
  @CsvSource({"after-level-step.csv, 1400, 6, 5", "nightly-job.csv, 2200, 4, 4"})
  void trueEventsHideNoLaterSpike(String file, int first, int spikes, int fewest)
      throws IOException {
    List<String> detected =
        backtest(SharedData.wrongByDefault(file), "--preset metrics")
            .column("forecasts.csv", "detected");

    assertThat(
            IntStream.range(0, spikes)
                .filter(spike -> detected.get(first + 300 * spike).equals("true"))
                .count())
        .isGreaterThanOrEqualTo(fewest);
  }
}
