package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.Fits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report's data and the CSV files, against each other and the input. */
class ResultFilesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"returns", "iq"})
  void qqPlotCountsTheStandardisedSamples(String kind) throws IOException {
    Path samples = directory.resolve("in.csv");
    Outcome.of("simulate --keys 1 --samples 3000 --set input.kind=" + kind, "--out", samples)
        .succeeded();
    Results results =
        backtest(samples, "--set model.distribution=gaussian --set input.kind=" + kind);
    List<String> values =
        results.column("forecasts.csv", kind.equals("iq") ? "deviation" : "value");
    List<String> volatilities = results.column("forecasts.csv", "volatility");
    double[] scores =
        IntStream.range(250, 3000)
            .mapToDouble(
                t -> Double.parseDouble(values.get(t)) / Double.parseDouble(volatilities.get(t)))
            // The modulus of a complex Gaussian has the tail exp(-z²).
            .map(
                z -> kind.equals("iq") ? -NORMAL.inverseCumulativeProbability(Math.exp(-z * z)) : z)
            .map(z -> Math.max(-8, Math.min(8, Math.round(8 * z) / 8.0)))
            .toArray();

    JsonNode plot = results.reportData("key0").get("qq");
    assertThat(plot.get(1)).hasSize((int) Arrays.stream(scores).distinct().count());
    for (int point = 0; point < plot.get(1).size(); point++) {
      double observed = plot.get(1).get(point).asDouble();
      double rank = Arrays.stream(scores).map(z -> (1 + Math.signum(observed - z)) / 2).sum();
      assertThat(plot.get(0).get(point).asDouble())
          .isCloseTo(NORMAL.inverseCumulativeProbability(rank / scores.length), within(0.006));
    }
  }

  @Test
  void thinnedSeriesShowsEveryDetection() throws IOException {
    double[] values = Fits.simulate("", 70_000, 1);
    values[50_001] = -0.75;
    Results results = backtest(write(List.of("A"), values), "--set refit.every=0");

    JsonNode key = results.reportData("key0");
    assertThat(key.at("/series/step").asInt()).isEqualTo(4);
    assertThat(key.at("/series/value/0/12500").asDouble()).isEqualTo(-0.75);
    assertThat(key.at("/strongest/0/time").asText()).isEqualTo("1970-01-01T13:53:21Z");
    assertThat(key.at("/events/detections/samples").valueStream().map(place -> place.asInt() + 1))
        .hasSizeGreaterThan(30)
        .isEqualTo(
            results.column("detections.csv", "sequence").stream().map(Integer::valueOf).toList());
  }

  @Test
  void terminalShowsLongKeysWhole() throws IOException {
    String far = "x".repeat(70);
    List<String> keys =
        List.of("binance-futures-BTCUSDC", "binance-futures-BTCUSDT", far + 1, far + 2);
    Path samples = write(keys, Fits.simulate("", 300, 1));
    List<String> lines =
        Outcome.of("backtest", samples, "--out", directory, "--set risk.levels=0.01")
            .succeeded()
            .out()
            .lines()
            .toList();

    for (String key : keys) {
      assertThat(lines).filteredOn(line -> line.startsWith(key)).hasSize(2);
    }
    int qlikeEnd = lines.get(1).indexOf("model") + "model".length();
    assertThat(List.of(lines.get(2), lines.get(5)))
        .allSatisfy(
            row -> assertThat(row.substring(0, qlikeEnd + 1)).matches("\\S* +-\\d\\.\\d{4} "));
  }

  @Test
  void reportOfTooManyKeysHasTheFirstByName() throws IOException {
    List<String> keys =
        IntStream.range(0, 5100).mapToObj(n -> "k" + (10_000 + n * 7 % 5100)).toList();
    JsonNode overview = backtest(write(keys, 0.01, -0.01)).reportData("overview");
    assertThat(overview.get("keyCount").asInt()).isEqualTo(5100);
    assertThat(overview.get("keys").findValuesAsText("key"))
        .isEqualTo(keys.stream().sorted().limit(5000).toList());
  }

  @Test
  void eachKeyHasTheColumnsAndScoresOfItsOwnSettings() throws IOException {
    Path samples = write(List.of("A", "B"), Fits.simulate("", 400, 1));
    Results results =
        backtest(
            samples,
            "--set risk.levels=0.01 --set keys.b.pattern=B --set keys.b.risk.levels=0.05",
            "--set keys.b.detector.pfa=0.02");

    for (String level : List.of("0.01", "0.05")) {
      List<String> column = results.column("forecasts.csv", "valueAtRisk_" + level);
      assertThat(column.get(399).isEmpty()).isEqualTo(level.equals("0.05"));
      assertThat(column.get(799).isEmpty()).isEqualTo(level.equals("0.01"));
    }
    JsonNode keys = results.summary().get("keys");
    assertThat(keys.get("A").findValuesAsText("nominal")).containsOnly("0.001", "0.01");
    assertThat(keys.get("B").findValuesAsText("nominal")).containsOnly("0.02", "0.05");
  }

  @Test
  void noTextCellCanStartAFormula() throws IOException {
    double[] values = Fits.simulate("", 260, 1);
    values[259] = 0.5;
    Results results =
        backtest(write(List.of("=1+1", "+A", "-A", "@A", "'A", "A;=1", "A-"), values));
    for (String file : List.of("forecasts.csv", "detections.csv")) {
      assertThat(results.column(file, "key"))
          .containsOnly("'=1+1", "'+A", "'-A", "'@A", "''A", "\"A;=1\"", "A-");
    }
  }

  private Path write(List<String> keys, double... values) throws IOException {
    List<String> rows = new ArrayList<>(List.of("key,time,value"));
    for (String key : keys) {
      for (int t = 0; t < values.length; t++) {
        rows.add(key + "," + Instant.ofEpochSecond(t) + "," + values[t]);
      }
    }
    return Files.write(directory.resolve("in.csv"), rows);
  }

  private Results backtest(Path samples, Object... settings) {
    return Results.of("backtest", samples, directory.resolve("out"), settings);
  }
}
