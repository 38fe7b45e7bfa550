package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.SettingsSource;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  @TempDir static Path directory;
  private static Path returns;

  @BeforeAll
  static void simulate() {
    returns = directory.resolve("returns.csv");
    Outcome.of("simulate --keys 3 --samples 900 --out", returns).succeeded();
  }

  private static Path write(String name, String... lines) throws IOException {
    return Files.write(directory.resolve(name), List.of(lines));
  }

  /** Daily prices with a range, a covariate that one row lacks, and a halt of 30 days. */
  private static Path bars() throws IOException {
    Random random = new Random(3);
    List<String> rows = new ArrayList<>(List.of("date,high,low,close,news"));
    double price = 100;
    for (int t = 0; t < 700; t++) {
      double volatility = t >= 500 && t < 530 ? 0 : 0.01 * Math.exp(Math.sin(t / 20.0));
      price *= Math.exp(volatility * random.nextGaussian());
      rows.add(
          "%s,%s,%s,%s,%s"
              .formatted(
                  LocalDate.of(2020, 1, 1).plusDays(t),
                  price * (1 + volatility),
                  price * (1 - volatility),
                  price,
                  t == 400 ? "" : random.nextDouble()));
    }
    return Files.write(directory.resolve("bars.csv"), rows);
  }

  private static JsonNode place(JsonNode result, String name) {
    return result.get("ranking").findParents("name").stream()
        .filter(place -> place.get("name").asText().endsWith(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void winnersFileGivesItsScoreInABacktest() throws IOException {
    Path base =
        write(
            "base.yaml",
            "risk: {levels: [0.01, 0.05], horizons: 1h}",
            "window.size: 9",
            "profile.interval: 5m");
    Path best = directory.resolve("new/best.yml");
    JsonNode result =
        Outcome.of(
                "compare",
                returns,
                "--settings",
                base,
                "--set window.size=400 --vary model.variance=garch,gjr --vary refit.every=50,500 --json --out",
                best)
            .json();
    assertThat(result.get("ranking")).hasSize(6);
    assertThat(result.get("ranking").findValues("qlike")).map(JsonNode::asDouble).isSorted();
    assertThat(result.get("ranking").findValues("keysWon").stream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(3);
    assertThat(result.get("samples").asInt()).isEqualTo(3 * 650);
    assertThat(result.at("/leftOut/withoutForecast").asInt()).isEqualTo(3 * 250);

    Results backtest =
        Results.of("backtest", returns, directory.resolve("backtest"), "--settings", best);
    assertThat(backtest.lines("forecasts.csv").get(0)).contains("valueAtRisk_0.05");
    Map.of("model", result.at("/winner/name").asText(), "ewma", "EWMA")
        .forEach(
            (theirs, ours) ->
                assertThat(place(result, ours).get("qlike").asDouble())
                    .isCloseTo(meanQlike(backtest, theirs), within(1e-9)));
  }

  private static double meanQlike(Results backtest, String forecast) {
    try {
      return backtest.summary().findValues("scores").stream()
          .mapToDouble(key -> key.get("qlike").get(forecast).asDouble())
          .average()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void candidatesWithOtherColumnsAreScoredOnTheSamplesThatTheyShare() throws IOException {
    Path range =
        write("range.yaml", "input.kind: prices", "model.measure: range", "window.min: 300");
    Path news = write("news.yaml", "model.variance-covariates: news", "input.max-delay: 3d");
    JsonNode result =
        Outcome.of("compare", bars(), "--json --settings", Path.of(news + "," + range)).json();
    // The row without news is rejected for one candidate, whose next return then spans two days.
    assertThat(result.get("leftOut").toString())
        .isEqualTo(
            "{\"withoutForecast\":300,\"stale\":10,\"unshared\":2,\"overflowed\":0,\"keys\":[]}");
    assertThat(result.get("samples").asInt()).isEqualTo(699 - 312);
    assertThat(result.get("har").asText()).startsWith("the range");
    assertThat(result.get("warnings").toString())
        .contains("news.yaml' rejected 1 row as missing-covariate");
    assertThat(place(result, "range.yaml").get("qlike").asDouble())
        .isLessThan(place(result, "news.yaml").get("qlike").asDouble());
    assertThat(Outcome.of("compare", bars(), "--json --settings", range, "--settings", news).json())
        .isEqualTo(result);
  }

  @Test
  void basketsAreNotScoredButStayInTheWinnersSettings() throws IOException {
    JsonNode result =
        Outcome.of("compare", bars(), "--json --set baskets.book.weights.series=2").json();
    assertThat(result.get("keys")).hasSize(1);
    assertThat(result.get("warnings").toString()).contains("has baskets, which are not scored");
    assertThat(result.at("/winner/settings").toString())
        .isEqualTo("{\"baskets.book.weights.series\":\"2\",\"input.kind\":\"prices\"}");
  }

  @Test
  void captureIsRankedAndRefusesTheCandidateThatIsNotForIq() throws IOException {
    byte[] counts = new byte[2 * 800];
    new Random(5).nextBytes(counts);
    JsonNode result =
        Outcome.of(
                "compare",
                Files.write(directory.resolve("noise.cu8"), counts),
                "--json --vary model.variance=garch,gjr")
            .json();
    assertThat(result.get("samples").asInt()).isEqualTo(550);
    assertThat(result.at("/winner/settings/input.kind").asText()).isEqualTo("iq");
    assertThat(result.at("/notRanked/model.variance=gjr").asText()).contains("refused", "I/Q");
  }

  @Test
  void refusedAndModellessCandidatesAreNamedAndCostTheOthersNothing() {
    Outcome outcome = Outcome.of("compare", returns, "--vary window.min=250,950,5000").succeeded();
    assertThat(outcome.out())
        .contains("Not ranked: 'window.min=5000', as its settings are refused")
        .contains("Not ranked: 'window.min=950', as it never got a model")
        .contains("the same 1,950 samples of 3 keys", "keys won", "\nwindow.min: 250\n");
  }

  @Test
  void rivalThatWinsIsSaidToAndTheBestCandidateIsWrittenWithoutItsSecrets() throws IOException {
    Path fixed =
        write(
            "fixed.yaml",
            "model.distribution: gaussian",
            "model.parameters: {omega: 1, alpha1: 0, beta1: 0}",
            "kafka.properties.sasl.jaas.config: '${PATH}'");
    Outcome outcome =
        Outcome.of("compare", returns, "--settings", fixed, "--out", directory.resolve("lost"))
            .succeeded();
    assertThat(outcome.out()).contains("The rival HAR beats every candidate");
    assertThat(Files.readString(directory.resolve("lost/best.yaml")))
        .contains("The rival HAR did better", "${PATH}", "omega: 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a: b # c", "null", "- [x", "two\nlines\u001b", "'\"", "<<", "", "010"})
  void anyTextOfASettingReadsBack(String text) throws IOException {
    Path best = directory.resolve("text.yaml");
    Outcome.of(
            "compare",
            returns,
            "--set refit.every=900 --out",
            best,
            "--set",
            new StringBuilder("kafka.properties.client.id=" + text))
        .succeeded();
    assertThat(SettingsSource.asWritten(best, List.of()))
        .containsEntry("kafka.properties.client.id", text);
  }

  @Test
  void meansAreJudgedOnTheSampleItself() throws IOException {
    Random random = new Random(4);
    List<String> rows = new ArrayList<>(List.of("value"));
    double load = 0;
    for (int t = 0; t < 3000; t++) {
      load = 0.8 * load + random.nextGaussian();
      rows.add(String.valueOf(500 + load));
    }
    JsonNode result =
        Outcome.of(
                "compare",
                Files.write(directory.resolve("load.csv"), rows),
                "--set input.kind=returns --set refit.every=200 --vary model.mean=constant,ar --json")
            .json();
    // A right forecast of a Gaussian loses 1 + ln h, and the last sample errs by 2/(1 + φ).
    assertThat(place(result, "=ar").get("qlike").asDouble()).isCloseTo(1, within(0.08));
    assertThat(place(result, "=constant").get("qlike").asDouble()).isGreaterThan(1.5);
    assertThat(place(result, "EWMA").get("qlike").asDouble())
        .isCloseTo(1 + Math.log(2 / 1.8), within(0.1));
    assertThat(place(result, "=constant").get("pValue").asDouble()).isLessThan(0.001);
  }

  @Test
  void wildValuesAndKeysLeaveNoInfinityAndNoControlCharacter() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(returns));
    rows.set(2000, rows.get(2000).replaceFirst("[^,]*$", "1e153"));
    rows.add(rows.get(1).replaceFirst("^[^,]*", "short\u001b[2J"));
    Path file = Files.write(directory.resolve("wild.csv"), rows);
    assertThat(Outcome.of("compare", file, "--vary detector.pfa=0.01,0.001").succeeded().out())
        .contains("1 sample whose loss overflows", "Keys without a scored sample: 'short?[2J'")
        .doesNotContain("NaN", "Infinity", "\u001b");
    assertThat(Outcome.of("compare", file, "--json").succeeded().out())
        .doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--vary bars.interval=none,5s | bars.interval is 'none' for the first and '5s'",
        "--vary input.kind=returns,prices | samples differ in kind: input.kind",
        "--set keys.a.pattern=S2 --vary keys.a.bars.interval=2s,5s | for the key 'S2'",
        "--vary file.zone=UTC,Asia/Tokyo | the file is read only once",
        "--vary model.variance=garch,gjrr | did you mean gjr",
        "--vary risk.levels=[0.01,0.05],[0.01,7] | in 'risk.levels=0.01,7'",
        "--vary window.size | each --vary needs",
        "--vary refit.every=1 --vary refit.every=2 | twice",
        "--vary window.min=950,5000 | never got a model",
        "--vary session.hours=none,12:00-13:00 | 'session.hours=12:00-13:00' cannot be ranked",
        "--settings absent.yaml | absent.yaml does not exist"
      })
  void whatCannotBeRankedIsRefusedWithItsCause(String options, String cause) {
    Outcome outcome =
        Outcome.of("compare", returns, options, "--out", directory.resolve("never.yaml"));
    assertThat(outcome.err()).contains(cause);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(directory.resolve("never.yaml")).doesNotExist();
  }

  @Test
  void harFindsARealisedVarianceThatNoCandidateNames() throws IOException {
    JsonNode result =
        Outcome.of("compare", SharedData.file("sp500-realised.csv.gz"), "--json").json();
    assertThat(result.get("har").asText()).isEqualTo("the file's realised variance");
    assertThat(result.at("/ranking/0/name").asText()).isEqualTo("HAR");
    assertThat(result.at("/winner/beatsRivals").asBoolean(true)).isFalse();
  }
}
