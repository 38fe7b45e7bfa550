package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class HistoryAndGroupsTest {
  private static final String BARS =
      "--set input.kind=prices --set bars.interval=4s --set input.max-delay=9s";

  @TempDir Path directory;
  private Path whole;

  @BeforeEach
  void simulate() {
    whole = directory.resolve("whole.csv");
    Outcome.of("simulate --samples 3000 --set input.kind=prices --out", whole).succeeded();
  }

  /** The history overlaps the feed, which starts in the middle of a bar or at its start. */
  @ParameterizedTest
  @CsvSource({"backtest, 2000", "replay, 2002"})
  void warmedKeysGoOnAsIfTheyHadSeenTheirHistoryLive(String command, int start) throws IOException {
    List<String> rows = Files.readAllLines(whole);
    Path history = Files.write(directory.resolve("history.csv"), rows.subList(0, 1 + 3 * 2100));
    List<String> later = new ArrayList<>(rows.subList(3 * start, rows.size()));
    later.set(0, rows.get(0));
    Path live = Files.write(directory.resolve("live.csv"), later);

    Results warmed =
        Results.of(
            command, live, directory.resolve("warmed"), BARS, "--set input.history=" + history);

    Results all = Results.of("backtest", whole, directory.resolve("all"), BARS);
    List<String> expected =
        all.lines("forecasts.csv").stream()
            .skip(1)
            .filter(
                line ->
                    Instant.parse(line.split(",")[1])
                        .isAfter(Instant.parse("2024-01-01T00:33:20Z")))
            .toList();
    Results.assertSameForEachKey(warmed.lines("forecasts.csv").stream().skip(1).toList(), expected);
    assertThat(warmed.lines("rejects.jsonl")).isEmpty();
    assertThat(all.lines("models.jsonl")).containsAll(warmed.lines("models.jsonl"));
    String firstVersion = warmed.column("forecasts.csv", "modelVersion").get(0);
    assertThat(warmed.lines("models.jsonl").get(0)).contains("\"version\":" + firstVersion + ",");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,bid,ask/2024-01-01,1,2 | A history takes no flags",
        "key,time,value/A,2024-01-01,1/A,yesterday,2 | line 3, column 'time': found 'yesterday'",
        "key,time,value/A,2024-01-01,1,5 | line 2: the row has 4 cells"
      })
  void faultyHistoryStopsTheStartWithItsLine(String text, String reason) throws IOException {
    Path history =
        Files.writeString(directory.resolve("history.csv"), text.replace('/', '\n') + "\n");

    Outcome outcome =
        Outcome.of(
            "backtest", whole, "--out", directory.resolve("out"), "--set input.history=" + history);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("input.history", reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Key;TIME;Value\r\nA;2024-01-01;1\r\n;;\r\nA;2024-01-02;2\r\n",
        "key\ttime\tvalue\rA\t2024-01-01\t1\rA\t2024-01-02\t2"
      })
  void historyMayBeSavedByASpreadsheet(String text) throws IOException {
    Path history = Files.writeString(directory.resolve("history.csv"), text);
    Path live =
        Files.writeString(directory.resolve("live.csv"), "key,time,value\nA,2024-01-03,4\n");

    Results warmed =
        Results.of(
            "backtest",
            live,
            directory.resolve("out"),
            "--set input.kind=prices --set input.history=" + history);

    assertThat(warmed.column("forecasts.csv", "sequence")).containsExactly("2");
    assertThat(warmed.column("forecasts.csv", "value"))
        .containsExactly(String.valueOf(Math.log(2)));
  }

  @Test
  void eachGroupGetsWhatAJobOfItsOwnWouldGive() throws IOException {
    String own = "--set model.variance=gjr --set bars.interval=2s --set risk.levels=0.01";
    String prices = "--set input.kind=prices";

    Results mixed =
        Results.of(
            "replay",
            whole,
            directory.resolve("mixed"),
            prices,
            "--set keys.g.pattern=*2",
            own.replace("--set ", "--set keys.g."));

    Results plain = Results.of("backtest", whole, directory.resolve("plain"), prices);
    Results other = Results.of("backtest", whole, directory.resolve("other"), prices, own);
    assertThat(linesOf(mixed, "models.jsonl", "S2"))
        .isNotEmpty()
        .isEqualTo(linesOf(other, "models.jsonl", "S2"));
    for (String column : List.of("value", "volatility", "threshold", "valueAtRisk_0.01")) {
      assertThat(mixed.numbersByKey(column).get("S2"))
          .isNotEmpty()
          .isEqualTo(other.numbersByKey(column).get("S2"));
    }
    assertThat(linesOf(mixed, "models.jsonl", "S1"))
        .isNotEmpty()
        .isEqualTo(linesOf(plain, "models.jsonl", "S1"));
  }

  @Test
  void keyWhoseGroupNowMakesOtherRowsStartsAgainAndSaysSo() throws Exception {
    try (LiveJob job = new LiveJob(directory)) {
      job.send(0, new Input("A", 0, 1, 0));
      job.send(0, new Input("B", 0, 1, 0));
      job.await(OutputKind.FORECASTS, 2);
      job.restart("keys.g.pattern=B", "keys.g.input.kind=iq");
      job.send(0, new Input("A", 1, 1, 0));
      job.send(0, new Input("B", 1, 1, 1));

      assertThat(job.await(OutputKind.FORECASTS, 4).subList(2, 4))
          .extracting(forecast -> forecast.get("key").asText() + forecast.get("sequence"))
          .containsExactlyInAnyOrder("A2", "B1");
      assertThat(job.awaitLines(OutputKind.MODELS, 1))
          .singleElement()
          .asString()
          .contains("\"B\"", "starts again");
    }
  }

  @Test
  void keyThatStartsAgainGoesThroughItsHistory() throws Exception {
    try (LiveJob job = new LiveJob(directory)) {
      job.send(0, new Input("B", 10_000_000, 1, 0));
      job.await(OutputKind.FORECASTS, 1);
      Path history =
          Files.writeString(
              directory.resolve("history.csv"),
              "key,time,value\nB,1970-01-01T00:00:01Z,0.1\nB,1970-01-01T00:00:03Z,-0.1\n");
      job.restart("keys.g.pattern=B", "keys.g.bars.interval=2s", "input.history=" + history);
      job.send(0, new Input("B", 11_000_000, 1, 0));
      job.send(0, new Input("B", 13_000_000, 1, 0));

      assertThat(job.await(OutputKind.FORECASTS, 2).get(1).get("sequence").asInt()).isEqualTo(3);
    }
  }

  private static List<String> linesOf(Results results, String file, String key) throws IOException {
    return results.lines(file).stream()
        .filter(line -> line.startsWith(key + ",") || line.contains('"' + key + '"'))
        .toList();
  }
}
