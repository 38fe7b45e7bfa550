package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shared files whose faults lie in their numbers, and the warnings that a command ends with.
 */
class TroubledFilesTest {
  @TempDir Path directory;

  private static Path file(String name) {
    return SharedData.file("../cases/" + name + ".csv");
  }

  private static String lastLine(Outcome outcome) {
    return outcome.succeeded().err().lines().reduce((first, second) -> second).orElseThrow();
  }

  private Outcome backtest(String name, String options) {
    return Outcome.of(
            "backtest", file(name), "--out", directory, options.isEmpty() ? new Object[0] : options)
        .succeeded();
  }

  @Test
  void doubledRowsGiveTheDailyReturns() throws IOException {
    assertThat(lastLine(backtest("doubled-rows", "")))
        .contains("repeated", "600 times from 2015-01-01");
    assertThat(new Results(directory).numbers("value")).hasSize(599);
  }

  @Test
  void keysWithWrongClocksLoseNoSampleAndSaySo() throws IOException {
    Path file = SharedData.wrongByDefault("wrong-clocks.csv.gz");
    Results results = Results.of("backtest", file, directory);

    assertThat(results.numbersByKey("value").values())
        .hasSize(6)
        .allMatch(key -> key.length == 3000);
    assertThat(results.lines("models.jsonl"))
        .filteredOn(line -> line.contains("went back"))
        .allMatch(line -> line.contains("\"time\":\"2024-01-01"))
        .map(line -> line.split(",")[0])
        .map(key -> key.split(":")[1].replace("\"", ""))
        .containsOnly("first1", "first2", "burst900", "burst1100", "two", "every7");
  }

  @Test
  void basketsGoOnWithMembersWhoseClocksWereWrong() throws IOException {
    Path file = SharedData.wrongByDefault("basket-wrong-clock.csv.gz");
    Object[] baskets =
        Stream.of(
                "one.weights.A=0.9",
                "one.weights.B=0.1",
                "both.weights.A=0.5",
                "both.weights.C=0.5")
            .map(weight -> "--set baskets." + weight)
            .toArray();
    Map<String, double[]> next =
        Results.of("backtest", file, directory, baskets).numbersByKey("nextVolatility");

    assertThat(next.get("one")[999]).isCloseTo(0.009, within(0.001));
    assertThat(next.get("both")).hasSize(1000);
  }

  @Test
  void moveAfterAHaltIsNoAlarm() throws IOException {
    backtest("halt", "");
    Results results = new Results(directory);
    JsonNode qlike = results.summary().findValue("qlike");

    assertThat(results.column("forecasts.csv", "detected").subList(595, 899)).containsOnly("false");
    assertThat(qlike.get("model").asDouble()).isCloseTo(qlike.get("ewma").asDouble(), within(0.1));
  }

  @Test
  void horizonOfAShortEgarchStaysNearTheData() throws IOException {
    backtest(
        "egarch-short-window",
        "--set model.variance=egarch --set window.size=100 --set refit.every=5 --set risk.horizons=10");
    DescriptiveStatistics horizon =
        new DescriptiveStatistics(
            Arrays.stream(new Results(directory).numbers("volatility_10"))
                .filter(Double::isFinite)
                .toArray());
    System.out.println(
        "volatility_10: median " + horizon.getPercentile(50) + ", largest " + horizon.getMax());

    assertThat(horizon.getPercentile(50)).isBetween(0.06, 0.11);
    assertThat(horizon.getMax()).isLessThan(0.4);
  }

  @Test
  void fitOfThirteenSamplesWarns() {
    assertThat(Outcome.of("fit", file("thirteen"), "--set model.variance=egarch").succeeded().err())
        .contains("13 samples are too few");
  }

  @Test
  void fitNamesABadPriceAndTheCapMendsIt() throws IOException {
    assertThat(Outcome.of("fit", file("price-times-100")).succeeded().err())
        .contains("the price 48964.86 of 2017-09-07", "model.cap");
    assertThat(
            Outcome.of("fit --json --set model.cap=4", file("price-times-100"))
                .json()
                .at("/parameters/beta1")
                .asDouble())
        .isCloseTo(0.906, within(0.03));
  }

  @Test
  void spikeAfterAFlatStartIsNamed() {
    assertThat(lastLine(backtest("flat-then-spike", ""))).contains("the sample 10.0", "2017-04-20");
  }

  @Test
  void dropOfAMetricIsFoundWithTheFileThatTheWarningSuggests() throws IOException {
    assertThat(backtest("metric-drop", "").err()).contains("use the preset metrics");

    Results results = Results.ready("metrics", file("metric-drop"), directory);
    assertThat(results.column("detections.csv", "sequence")).contains("601").hasSizeLessThan(13);
    assertThat(results.summary().get("warnings").toString()).doesNotContain("look like prices");
  }

  @Test
  void doubtAboutTheKindStandsLastAndInTheReport() throws IOException {
    assertThat(lastLine(backtest("eikon-ticks", "--set input.kind=returns")))
        .contains("look like prices");
    assertThat(new Results(directory).reportData("overview").get("warnings").toString())
        .contains("look like prices");
  }
}
