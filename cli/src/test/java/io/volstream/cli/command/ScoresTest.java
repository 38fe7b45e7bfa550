package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A backtest's scores, and what they must be on real data. */
class ScoresTest {
  @TempDir Path directory;

  @Test
  void scoresFollowFromTheForecasts() throws IOException {
    Path samples = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 1 --out", samples).succeeded();
    Outcome outcome =
        Outcome.of("backtest", samples, "--set risk.levels=0.05 --out", directory).succeeded();
    Results results = new Results(directory);
    double[] value = results.numbers("value");
    double[] volatility = results.numbers("volatility");
    double[] valueAtRisk = results.numbers("valueAtRisk_0.05");

    int scored = value.length - 250;
    double[] qlike = new double[3];
    double[] error = new double[3];
    int breaches = 0;
    double ewma = 0;
    for (int t = 0; t < value.length; t++) {
      double square = value[t] * value[t];
      if (t >= 250) {
        double rolling = Arrays.stream(value, t - 250, t).map(x -> x * x).sum() / 250;
        double[] variances = {volatility[t] * volatility[t], ewma, rolling};
        for (int i = 0; i < 3; i++) {
          qlike[i] += (Math.log(variances[i]) + square / variances[i]) / scored;
          error[i] += Math.pow(square - variances[i], 2) / scored;
        }
        breaches += -value[t] > valueAtRisk[t - 1] ? 1 : 0;
      }
      ewma = 0.94 * ewma + 0.06 * square;
    }

    JsonNode scores = results.summary().at("/keys/S1/scores");
    List<String> names = List.of("model", "ewma", "rolling");
    for (int i = 0; i < 3; i++) {
      assertThat(scores.get("qlike").get(names.get(i)).asDouble())
          .isCloseTo(qlike[i], withinPercentage(1e-5));
      assertThat(scores.get("squaredError").get(names.get(i)).asDouble())
          .isCloseTo(error[i], withinPercentage(1e-5));
    }
    assertThat(scores.at("/valueAtRisk_0.05/count").asInt()).isPositive().isEqualTo(breaches);
    assertThat(scores.at("/alarms/count").asInt())
        .isEqualTo(results.lines("detections.csv").size() - 1);
    assertThat(outcome.out()).contains("VaR 0.05", String.format(Locale.ROOT, "%.4f", qlike[1]));
  }

  @Test
  void lossThatOverflowsIsNull() throws IOException {
    Path samples = directory.resolve("samples.csv");
    Files.writeString(samples, "value\n" + "1\n-2\n3\n".repeat(100) + "1e150\n");

    JsonNode scores =
        Results.of("backtest", samples, directory).summary().at("/keys/series/scores");
    assertThat(scores.at("/squaredError/model").isNull()).isTrue();
    assertThat(scores.at("/qlike/model").isDouble()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "ipix-hi, radar, '', 0.001",
    "ipix-lo, radar, '', 0.01",
    "ipix-17-clutter, radar, '', 0.01",
    "ipix-17-near-target, radar, '', 0.001",
    "ipix-18-clutter, radar, '', 0.001",
    "sp500-yahoo, '', --column Close --time-column Date --set input.kind=prices, 0.01",
    "dow30-returns, '', '', 0.01",
    "dow30-returns, '', '', 0.001"
  })
  void realisedFalseAlarmRateIsTheNominalOne(String file, String config, String options, double pfa)
      throws IOException {
    JsonNode keys = backtest(file, config, options, pfa).summary().get("keys");

    double alarms =
        keys.valueStream().mapToDouble(key -> key.at("/scores/alarms/count").asInt()).sum();
    double samples = keys.valueStream().mapToDouble(key -> key.at("/scores/samples").asInt()).sum();
    double ratio = alarms / samples / pfa;
    System.out.printf(Locale.ROOT, "realised over nominal, %s at %s: %.3f%n", file, pfa, ratio);
    assertThat(ratio).isBetween(pfa == 0.01 ? 0.9 : 0.75, pfa == 0.01 ? 1.1 : 1.33);
  }

  @Test
  void modelBeatsEwmaOnTheDowStocks() throws IOException {
    JsonNode keys =
        backtest("dow30-returns", "", "--set model.variance=gjr --set window.size=2500", 0.001)
            .summary()
            .get("keys");

    assertThat(keys.findValues("scores").stream().map(scores -> scores.get("qlike")))
        .filteredOn(qlike -> qlike.get("model").asDouble() < qlike.get("ewma").asDouble())
        .hasSizeGreaterThanOrEqualTo(28);
  }

  @ParameterizedTest
  @CsvSource({
    "trades-raw, --column PRICE --time-column DT --set bars.interval=none",
    "trades-raw, --column PRICE --time-column DT",
    "trades-three-symbols, --set bars.interval=none",
    "trades-three-symbols, ''"
  })
  void tradesGiveFiniteOutputAndNoFlood(String file, String options) throws IOException {
    Results results =
        backtest(file, "", "--set input.max-delay=2s --set bars.interval=10s " + options, 0.01);

    assertThat(results.lines("forecasts.csv"))
        .noneMatch(line -> line.contains("NaN") || line.contains("Infinity"));
    assertThat(results.summary().get("keys"))
        .isNotEmpty()
        .allSatisfy(
            key -> assertThat(key.at("/scores/alarms/realised").asDouble()).isBetween(0.005, 0.02));
  }

  private Results backtest(String file, String config, String options, double pfa) {
    return Results.of(
        "backtest",
        SharedData.file(file + ".csv.gz"),
        directory,
        config.isEmpty() ? new Object[0] : Results.config(config),
        "--set detector.pfa=" + pfa + " " + options);
  }

  @Test
  void scoresFollowFromThePublishedFigures() throws IOException {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 1 --samples 2000 --out", file).succeeded();
    Outcome outcome =
        Outcome.of(
                "backtest",
                file,
                "--out",
                directory,
                "--set risk.method=empirical --set risk.levels=0.05 --set risk.horizons=5,5s --set risk.horizon-levels=0.05")
            .succeeded();
    Results results = new Results(directory);
    double[] values = results.numbers("value");
    JsonNode scores = results.summary().findValue("scores");

    for (String suffix : List.of("", "_5", "_5s")) {
      int span = suffix.isEmpty() ? 1 : 5;
      double[] valueAtRisk = results.numbers("valueAtRisk_0.05" + suffix);
      double[] shortfall = results.numbers("expectedShortfall_0.05" + suffix);
      double[] ratios =
          IntStream.range(250, values.length - span)
              .filter(t -> -StatUtils.sum(values, t + 1, span) > valueAtRisk[t])
              .mapToDouble(t -> -StatUtils.sum(values, t + 1, span) / shortfall[t])
              .toArray();

      assertThat(scores.get("valueAtRisk_0.05" + suffix).get("count").asInt())
          .isPositive()
          .isEqualTo(ratios.length);
      assertThat(scores.get("expectedShortfall_0.05" + suffix).get("z2").asDouble())
          .isCloseTo(
              1 - StatUtils.sum(ratios) / (0.05 * (values.length - span - 250)), within(1e-9));
    }
    JsonNode year = scores.at("/valueAtRisk_0.05/byYear/0");
    assertThat(year.get("breaches")).isEqualTo(scores.at("/valueAtRisk_0.05/count"));
    assertThat(outcome.out()).contains("Basel light", "2024 " + year.get("breaches") + "/1749");
  }
}
