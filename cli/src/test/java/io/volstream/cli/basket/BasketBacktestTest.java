package io.volstream.cli.basket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class BasketBacktestTest {
  private static final String SPREAD =
      "--set baskets.X.weights.S1=1 --set baskets.X.weights.S2=-0.5";
  private static final String PRICES = "--set input.kind=prices";

  @TempDir Path directory;

  private Results backtest(Path samples, Object... options) throws IOException {
    return Results.of("backtest", samples, Files.createTempDirectory(directory, "out"), options);
  }

  /** Rows are separated by blanks. */
  private Path file(String header, String rows) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "in", ".csv"),
        header + "\n" + rows.replace(' ', '\n') + "\n");
  }

  private static List<String> linesOf(Results results, String file, String key) throws IOException {
    return results.lines(file).stream()
        .filter(line -> line.startsWith(key + ",") || line.startsWith("{\"key\":\"" + key + '"'))
        .toList();
  }

  private static double[] numbers(Results results, String key, String column) throws IOException {
    int index = List.of(results.lines("forecasts.csv").get(0).split(",")).indexOf(column);
    return linesOf(results, "forecasts.csv", key).stream()
        .map(line -> line.split(",", -1)[index])
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void dowBasketHasItsMembersMeanReturnAndEveryFigure() throws IOException {
    DowBasket dow = DowBasket.write(directory, 400);
    Map<String, Double> growth =
        Files.readAllLines(dow.samples()).stream()
            .skip(1)
            .map(line -> line.split(","))
            .collect(
                Collectors.groupingBy(
                    cells -> cells[1],
                    TreeMap::new,
                    Collectors.averagingDouble(cells -> Math.exp(Double.parseDouble(cells[2])))));
    Results made = backtest(dow.samples(), "--settings", dow.settings());

    assertThat(numbers(made, DowBasket.NAME, "value"))
        .containsExactly(growth.values().stream().mapToDouble(Math::log).toArray(), within(1e-15));
    for (String column :
        List.of(
            "nextVolatility",
            "valueAtRisk_0.01",
            "expectedShortfall_0.025",
            "valueAtRisk_0.01_10")) {
      assertThat(DoubleStream.of(numbers(made, DowBasket.NAME, column)))
          .as(column)
          .hasSizeGreaterThan(100)
          .allMatch(figure -> figure > 0.003 && figure < 1);
    }
    assertThat(made.reportData("overview").get("keys").findValuesAsText("key"))
        .contains(DowBasket.NAME);
  }

  @Test
  void splitAndResetOfAMemberAreNoMovesOfTheBasketButItsGapIs() throws IOException {
    Path prices =
        file(
            "key,time,value,split,fresh",
            "S1,2024-01-01,100,1,0 S1,2024-01-02,55,0.5,0 S1,2024-01-03,55,1,0 S1,2024-01-04,9,1,1 S1,2024-01-05,9.9,1,0 S1,2024-01-06,9.9,1,0"
                + " S2,2024-01-01,10,1,0 S2,2024-01-02,11,1,0 S2,2024-01-05,20,1,0 S2,2024-01-06,22,1,0");
    Results results =
        backtest(
            prices,
            SPREAD,
            PRICES,
            "--set input.adjustment=split --set input.reset=fresh --set input.max-gap=2d");
    assertThat(numbers(results, "X", "value"))
        .containsExactly(
            new double[] {Math.log(1.05), 0, Math.log(1.1 - 0.5 * 9 / 11), Math.log(0.95)},
            within(1e-14));
    assertThat(results.summary().get("warnings").toString()).contains("'S1' was reset");
  }

  @Test
  void totalLossNameClashAndAbsentMemberAreEachExplained() throws IOException {
    Path returns =
        file(
            "key,time,value",
            "S2,2024-01-01,0.01 X,2024-01-01,0.01 S2,2024-01-02,1.2 S2,2024-01-03,0.01");
    Results results = backtest(returns, SPREAD);
    assertThat(numbers(results, "X", "sequence")).containsExactly(1, 2);
    assertThat(results.summary().get("rejectsByReason").toString())
        .isEqualTo("{\"basket-loss\":1,\"basket-name\":1}");
    assertThat(results.summary().get("warnings").toString())
        .contains("loses 116.0% of its value", "'S1' never had a sample");
  }

  @Test
  void historyOfTheMembersOrOfTheBasketItselfWarmsIt() throws IOException {
    Path whole = directory.resolve("whole.csv");
    Outcome.of("simulate --samples 400", PRICES, "--out", whole).succeeded();
    List<String> rows = Files.readAllLines(whole);
    Path live = file(rows.get(0), String.join(" ", rows.subList(1 + 3 * 300, rows.size())));
    List<String> all = linesOf(backtest(whole, SPREAD, PRICES), "forecasts.csv", "X");

    Results warmed = backtest(live, SPREAD, PRICES, "--set input.history=" + whole);
    assertThat(linesOf(warmed, "forecasts.csv", "X"))
        .isEqualTo(all.subList(all.size() - 100, all.size()));
    assertThat(linesOf(warmed, "models.jsonl", "X").get(0)).contains("\"sequence\":299", "omega");

    Path own =
        file(
            "key,time,value",
            all.stream()
                .map(line -> line.split(","))
                .map(cells -> cells[0] + "," + cells[1] + "," + cells[3])
                .collect(Collectors.joining(" ")));
    Results ofOwn = backtest(live, SPREAD, PRICES, "--set input.history=" + own);
    assertThat(numbers(ofOwn, "X", "sequence")).hasSize(99).endsWith(399);
    assertThat(numbers(ofOwn, "X", "volatility")).hasSize(99);
  }

  /** The last bars close only when the input ends, and the member S9 never comes. */
  @Test
  void replayOfWarmedBarsGivesTheBacktestsBytes() throws IOException {
    Path whole = directory.resolve("whole.csv");
    Outcome.of("simulate --samples 2000", PRICES, "--out", whole).succeeded();
    List<String> rows = Files.readAllLines(whole);
    Path live = file(rows.get(0), String.join(" ", rows.subList(1 + 3 * 1200, rows.size())));
    Object[] options = {
      SPREAD,
      PRICES,
      "--set bars.interval=4s --set input.max-delay=9s --set input.history=" + whole,
      "--set baskets.Y.weights.S3=1 --set baskets.Y.weights.S9=1 --set baskets.Z.weights.S9=1 --set keys.g.pattern=Y --set keys.g.model.variance=gjr"
    };
    Results expected = backtest(live, options);
    Results.of("replay", live, directory.resolve("replay"), options)
        .assertSameBytesForEachKey(expected);
    assertThat(numbers(expected, "X", "volatility")).hasSize(200);
    assertThat(linesOf(expected, "models.jsonl", "Y").get(0)).contains("gjr");
    assertThat(linesOf(expected, "models.jsonl", "Z"))
        .singleElement()
        .asString()
        .contains("'S9' never");
  }
}
