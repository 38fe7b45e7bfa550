package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scores in a key's extras, against those that a backtest works out from the records. */
class LiveScoresTest {
  private static final Instant MONDAY = Instant.parse("2024-01-01T00:00:00Z");
  private static final String SETTINGS =
      "--set input.kind=prices --set risk.levels=0.05,0.2 --set detector.pfa=0.05 --set refit.every=50";

  @TempDir Path directory;

  /** Daily prices with corrected rows, or minutes with nights. Both have a halt. */
  private Path prices(boolean daily, int rows) throws IOException {
    Random random = new Random(rows);
    StringBuilder text = new StringBuilder("key,time,value\n");
    double price = 100;
    for (int row = 0; row < rows; row++) {
      Instant time =
          daily
              ? MONDAY.plus(Duration.ofDays(row))
              : MONDAY.plus(Duration.ofDays(row / 60).plusHours(10).plusMinutes(row % 60));
      boolean halted = row > rows - 150 && row < rows - 110;
      if (daily && !halted && row % 17 == 16) {
        text.append("A," + time + "," + price * 0.97 + "\n");
      }
      price *= halted ? 1 : Math.exp(0.01 * random.nextGaussian());
      text.append("A," + time + "," + price + "\n");
    }
    return Files.writeString(directory.resolve("prices.csv"), text);
  }

  private static double last(Results results, String key, String extra) throws IOException {
    return Figures.last(results.numbersByKey(extra).get(key));
  }

  @ParameterizedTest
  @CsvSource({"true, 480, replaces", "true, 1500, replaces", "false, 480, gap", "false, 1500, gap"})
  void liveScoresEqualTheBacktests(boolean daily, int rows, String met) throws IOException {
    Results results =
        Results.of(
            "backtest",
            prices(daily, rows),
            directory.resolve("out"),
            SETTINGS,
            "--set baskets.B.amounts.A=1000");

    for (String extra : List.of(met, "stale")) {
      assertThat(results.column("forecasts.csv", extra)).as(extra).anyMatch(c -> !c.isEmpty());
    }
    for (String key : List.of("A", "B")) {
      JsonNode scores = results.summary().at("/keys/" + key + "/scores");
      for (String level : List.of("0.05", "0.2")) {
        JsonNode light = scores.at("/valueAtRisk_" + level + "/trafficLight");
        assertThat(last(results, key, "breaches_" + level))
            .isPositive()
            .isEqualTo(light.get("breaches").asInt());
        assertThat(Arrays.stream(results.numbersByKey("breaches_" + level).get(key)))
            .contains(light.get("mostBreaches").asDouble());
        double scored = last(results, key, "scored");
        assertThat(Double.isNaN(scored) ? 250 : scored).isEqualTo(light.get("samples").asInt());
      }
    }
    if (rows < 500) {
      // The live record has forgotten nothing yet.
      JsonNode scores = results.summary().at("/keys/A/scores");
      assertThat(last(results, "A", "alarms"))
          .isPositive()
          .isEqualTo(scores.at("/alarms/count").asInt());
      assertThat(last(results, "A", "lossOverEwma"))
          .isCloseTo(
              scores.at("/qlike/model").asDouble() - scores.at("/qlike/ewma").asDouble(),
              within(1e-12));
    }
  }

  @Test
  void modelThatGoesBadTurnsRedAndRecovers() throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("value\n");
    for (int row = 0; row < 3000; row++) {
      text.append(random.nextGaussian() * (row >= 1000 && row < 1300 ? 2.5 : 1)).append('\n');
    }
    // A given model, which is right but for the storm.
    Results results =
        Results.of(
            "backtest",
            Files.writeString(directory.resolve("storm.csv"), text),
            directory.resolve("out"),
            "--set input.kind=returns --set risk.levels=0.01 --set risk.method=model",
            "--set model.distribution=gaussian --set model.parameters.omega=0.99",
            "--set model.parameters.alpha1=0.01 --set model.parameters.beta1=0");

    double[] breaches = results.numbers("breaches_0.01");
    double[] red = results.numbers("redLight");
    double[] alarms = results.numbers("alarms");
    List<String> detected = results.column("forecasts.csv", "detected");
    for (int row = 1200; row < 3000; row++) {
      assertThat(red[row] == 0.01).isEqualTo(breaches[row] >= 10);
      assertThat(alarms[row])
          .isEqualTo(detected.subList(row - 249, row + 1).stream().filter("true"::equals).count());
    }
    double[] tooMany = results.numbers("tooManyAlarms");
    double[] loss = results.numbers("lossOverEwma");
    assertThat(List.of(red[1299], tooMany[1299])).containsExactly(0.01, 1.0);
    assertThat(loss[1299]).isGreaterThan(0.1);
    assertThat(List.of(red[2999], tooMany[2999])).allMatch(value -> value.isNaN());
    assertThat(loss[2999]).isNegative();
  }
}
