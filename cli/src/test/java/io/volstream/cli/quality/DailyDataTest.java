package io.volstream.cli.quality;

import static io.volstream.cli.quality.Figures.qlike;
import static io.volstream.cli.quality.Figures.shown;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;
import org.apache.commons.math3.stat.regression.RegressionResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the ready files for daily data must reach on real markets. Every figure is out of sample.
 */
class DailyDataTest {
  private static final int FIRST_SCORED = 1000;
  private static final List<String> PLANTED = List.of("AA", "GE", "IBM", "KO", "XOM");
  private static final int PLANTED_AT = 2000;
  private static final String PLAIN_GJR =
      "--set model.variance=gjr --set window.size=2500 --set model.cap=none";
  private static final String FEWER_FIGURES = "--set risk.horizon-levels=none";

  @TempDir static Path directory;
  private static Results dow;

  private static Results dow() {
    if (dow == null) {
      dow =
          Results.ready("daily", SharedData.file("dow30-returns.csv.gz"), directory.resolve("dow"));
    }
    return dow;
  }

  private static double[] qlikeByKey(Results results) throws IOException {
    Map<String, double[]> volatility = results.numbersByKey("volatility");
    return results.numbersByKey("value").entrySet().stream()
        .mapToDouble(key -> qlike(key.getValue(), volatility.get(key.getKey()), FIRST_SCORED))
        .toArray();
  }

  private static double rate(JsonNode keys, String score) {
    List<JsonNode> all = keys.findValues("scores");
    return all.stream().mapToDouble(key -> key.get(score).get("count").asDouble()).sum()
        / all.stream()
            .mapToDouble(
                key -> key.get(score).path("samples").asDouble(key.get("samples").asDouble()))
            .sum();
  }

  @Test
  void dailyFileBeatsAPlainGjrOnTheDowStocksAndTheCapCostsNothing() throws IOException {
    Path file = SharedData.file("dow30-returns.csv.gz");
    double[] daily = qlikeByKey(dow());
    double[] plain =
        qlikeByKey(Results.of("backtest", file, directory.resolve("plain"), PLAIN_GJR));
    double[] uncapped =
        qlikeByKey(
            Results.ready(
                "daily",
                file,
                directory.resolve("uncapped"),
                "--set model.cap=none --set risk.method=model",
                FEWER_FIGURES));

    assertThat(
            shown(
                "Dow stocks better than a plain GJR",
                IntStream.range(0, 30).filter(key -> daily[key] < plain[key]).count()))
        .isGreaterThanOrEqualTo(24);
    assertThat(shown("gain of the cap", StatUtils.meanDifference(uncapped, daily))).isNotNegative();
    assertThat(shown("alarms over nominal", rate(dow().summary().get("keys"), "alarms") / 1e-3))
        .isBetween(0.75, 1.33);
  }

  @Test
  void riskFiguresOfTheDowStocksHold() throws IOException {
    JsonNode keys = dow().summary().get("keys");

    assertThat(
            shown(
                "Dow, rejected by Kupiec",
                keys.findValues("valueAtRisk_0.01").stream()
                    .filter(test -> test.get("kupiec").asDouble() < 0.05)
                    .count()))
        .isLessThanOrEqualTo(3);
    shown("Dow, breaches", rate(keys, "valueAtRisk_0.01"));
    assertTailsHold("Dow", keys);
  }

  @Test
  void riskFiguresOfTheIndexHold() throws IOException {
    JsonNode keys =
        Results.ready("daily", SharedData.file("sp500-yahoo.csv.gz"), directory.resolve("index"))
            .summary()
            .get("keys");

    assertThat(shown("S&P 500, breaches", rate(keys, "valueAtRisk_0.01"))).isBetween(0.009, 0.011);
    assertTailsHold("S&P 500", keys);
  }

  private static void assertTailsHold(String name, JsonNode keys) {
    double ratio =
        keys.findValues("expectedShortfall_0.025").stream()
            .mapToDouble(test -> test.get("lossOverShortfall").asDouble())
            .average()
            .orElseThrow();
    assertThat(shown(name + ", loss over shortfall", ratio)).isBetween(0.95, 1.05);
    assertThat(shown(name + ", ten-day breaches", rate(keys, "valueAtRisk_0.01_10")))
        .isBetween(0.007, 0.0135);
  }

  @Test
  void splitAndBadPrintAreDetectedAndSoonForgotten() throws IOException {
    Map<String, double[]> returns = dow().numbersByKey("value");
    List<String> rows = new ArrayList<>(List.of("key,time,value,split"));
    for (String key : PLANTED) {
      double price = 100;
      for (int t = -1; t < returns.get(key).length; t++) {
        price *= t < 0 ? 1 : Math.exp(returns.get(key)[t]);
        LocalDate day = LocalDate.of(1990, 1, 1).plusDays(t);
        double halved = t < PLANTED_AT ? price : price / 2;
        rows.add("%s split,%s,%s,".formatted(key, day, halved));
        rows.add("%s print,%s,%s,".formatted(key, day, t == PLANTED_AT ? price / 10 : price));
        rows.add("%s adjusted,%s,%s,%s".formatted(key, day, halved, t == PLANTED_AT ? "0.5" : ""));
      }
    }
    Results planted =
        Results.ready(
            "daily",
            Files.write(directory.resolve("planted.csv"), rows),
            directory.resolve("planted"),
            "--set input.kind=prices --set input.adjustment=split",
            FEWER_FIGURES);

    Map<String, double[]> clean = dow().numbersByKey("volatility");
    Map<String, double[]> cleanShortfall = dow().numbersByKey("expectedShortfall_0.025");
    Map<String, double[]> volatility = planted.numbersByKey("volatility");
    Map<String, double[]> shortfall = planted.numbersByKey("expectedShortfall_0.025");
    for (String key : PLANTED) {
      for (String fault : List.of("split", "print")) {
        String name = key + " " + fault;
        assertThat(planted.lines("detections.csv"))
            .anyMatch(
                line ->
                    line.startsWith(name + "," + LocalDate.of(1990, 1, 1).plusDays(PLANTED_AT)));
        assertThat(
                shown(
                    name + ", days over 10% off",
                    errors(volatility.get(name), clean.get(key), 250)
                        .filter(error -> error > 0.1)
                        .count()))
            .isLessThanOrEqualTo(fault.equals("split") ? 60 : 150);
        assertThat(
                shown(
                    name + ", shortfall's error",
                    errors(shortfall.get(name), cleanShortfall.get(key), PLANTED_AT + 300)
                        .average()
                        .orElseThrow()))
            .isLessThan(0.1);
      }
      assertThat(errors(volatility.get(key + " adjusted"), clean.get(key), 250).max().orElseThrow())
          .isLessThan(1e-4);
    }
  }

  private static DoubleStream errors(double[] actual, double[] right, int from) {
    return IntStream.range(from, right.length).mapToDouble(t -> Math.abs(actual[t] / right[t] - 1));
  }

  @Test
  void rangeImprovesTheIndexsForecasts() throws IOException {
    Path file = SharedData.file("sp500-yahoo.csv.gz");
    Results bars = Results.ready("daily-bars", file, directory.resolve("bars"), FEWER_FIGURES);
    Results closes = Results.of("backtest", file, directory.resolve("closes"), PLAIN_GJR);
    int from =
        (int)
            bars.column("forecasts.csv", "time").stream()
                .filter(time -> time.compareTo("1983") < 0)
                .count();

    double[] values = bars.numbers("value");
    assertThat(
            shown(
                "gain of the range from 1983",
                qlike(values, closes.numbers("volatility"), from)
                    - qlike(values, bars.numbers("volatility"), from)))
        .isGreaterThan(0.035);
  }

  @Test
  void realisedVarianceBeatsLogHarRefittedDaily() throws IOException {
    double[] realised = SharedData.column("sp500-realised.csv.gz", "rv5");
    Results results =
        Results.ready(
            "daily",
            SharedData.file("sp500-realised.csv.gz"),
            directory.resolve("realised"),
            "--set model.measure=rv5",
            FEWER_FIGURES);
    double[] measure = results.numbers("nextMeasure");
    double[] volatility = results.numbers("volatility");
    MillerUpdatingRegression regression = new MillerUpdatingRegression(3, true);
    double[] har = new double[realised.length];
    for (int t = 22; t < realised.length; t++) {
      double[] past = {
        Math.log(realised[t - 1]),
        Math.log(StatUtils.mean(realised, t - 5, 5)),
        Math.log(StatUtils.mean(realised, t - 22, 22))
      };
      if (t >= FIRST_SCORED) {
        RegressionResults fit = regression.regress();
        double[] b = fit.getParameterEstimates();
        har[t] =
            Math.exp(
                b[0]
                    + b[1] * past[0]
                    + b[2] * past[1]
                    + b[3] * past[2]
                    + fit.getMeanSquareError() / 2);
      }
      regression.addObservation(past, Math.log(realised[t]));
    }

    assertThat(shown("nextMeasure against rv5", loss(realised, t -> measure[t - 1])))
        .isLessThanOrEqualTo(0.195);
    assertThat(shown("variance against rv5", loss(realised, t -> volatility[t] * volatility[t])))
        .isLessThan(shown("log-HAR", loss(realised, t -> har[t])));
  }

  private static double loss(double[] realised, IntToDoubleFunction forecast) {
    return IntStream.range(FIRST_SCORED, realised.length)
        .mapToDouble(t -> realised[t] / forecast.applyAsDouble(t))
        .map(ratio -> ratio - Math.log(ratio) - 1)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"model.variance=egarch", "model.arch-order=auto --set model.garch-order=auto"})
  void rareRefitsStillBeatAConstantOnAnIndex(String model) throws IOException {
    Results results =
        Results.of(
            "backtest",
            SharedData.file("nikkei-returns.csv"),
            directory.resolve("rare"),
            "--column 2 --set refit.every=500 --set " + model);
    JsonNode qlike = results.summary().findValue("qlike");

    assertThat(
            shown(
                model + ", gain over the rolling variance",
                qlike.get("rolling").asDouble() - qlike.get("model").asDouble()))
        .isGreaterThan(0.05);
  }
}
