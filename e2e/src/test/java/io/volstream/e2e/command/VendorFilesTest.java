package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on files as they were published. */
class VendorFilesTest {
  private static final String SP500 = "sp500-yahoo.csv.gz";
  private static final String SELDOM = "--set refit.every=2000";

  @TempDir Path directory;

  @Test
  void yahoosPricesAreModelledByTheirReturnsWithNoFlags() throws IOException {
    Outcome outcome =
        Outcome.of("backtest", SharedData.file(SP500), "--out", directory).succeeded();

    double[] prices = SharedData.column(SP500, "Adj Close");
    List<String> values = new Results(directory).column("forecasts.csv", "value");
    assertThat(values).hasSize(prices.length - 1);
    for (int t = 1; t < prices.length; t++) {
      assertThat(Double.parseDouble(values.get(t - 1)))
          .isCloseTo(Math.log(prices[t] / prices[t - 1]), within(1e-14));
    }
    assertThat(outcome.err())
        .contains(
            "values from 'Adj Close'", "the values are prices", "24,114 samples", "from 1927-12-30")
        .doesNotContain("warning");
  }

  @Test
  void wideDowFileGivesTheLongOnesForecasts() throws IOException {
    backtest(SharedData.file("dow30-returns-wide.csv.gz"), SELDOM)
        .assertSameBytesForEachKey(backtest(SharedData.file("dow30-returns.csv.gz"), SELDOM));
  }

  @Test
  void rawTradesNeedOnlyTheirConfig() throws IOException {
    String trades = "trades-raw.csv.gz";
    List<String> times = SharedData.texts(trades, "DT");
    List<String> prices = SharedData.texts(trades, "PRICE");
    Stream<String> rows =
        IntStream.range(0, times.size())
            .mapToObj(i -> "XXX," + times.get(i).replace(' ', 'T') + "Z," + prices.get(i));

    Results results = backtest(SharedData.file(trades), Results.config("trades"));

    results.assertSameBytesForEachKey(
        backtest(write("key,time,value", rows), Results.config("trades")));
    assertThat(results.summary().get("samples").asInt()).isEqualTo(77_263);
    assertThat(results.lines("models.jsonl")).isNotEmpty();
  }

  @Test
  void clutterAsPublishedNeedsOnlyItsConfig() throws IOException {
    List<String> inPhase = SharedData.texts("ipix-hi.csv.gz", "value");
    List<String> quadrature = SharedData.texts("ipix-hi.csv.gz", "imag");
    Path clean =
        write(
            "value,imag",
            IntStream.range(0, 4096).mapToObj(i -> inPhase.get(i) + "," + quadrature.get(i)));

    backtest(SharedData.file("ipix-hi-as-published.dat"), Results.config("radar"))
        .assertSameBytesForEachKey(backtest(clean, Results.config("radar")));
  }

  @Test
  void fitAndItsScaleFileAreTheSameForAGermanExportThatIsNewestFirst() throws IOException {
    List<String> dates = SharedData.texts(SP500, "Date");
    List<String> prices = SharedData.texts(SP500, "Close");
    Stream<String> rows =
        IntStream.iterate(dates.size() - 1, i -> i >= 0, i -> i - 1)
            .mapToObj(
                i ->
                    dates.get(i).replaceAll("(.*)-(.*)-(.*)", "$3.$2.$1;")
                        + prices.get(i).replace('.', ','));
    String model = "--json --set model.variance=tv-arch --set estimator=lse --scale-out";
    Path scale = directory.resolve("scale.csv");
    Path expected = directory.resolve("expected.csv");

    assertThat(Outcome.of("fit", write("Datum;Kurs", rows), model, scale).json())
        .isEqualTo(
            Outcome.of(
                    "fit",
                    SharedData.file(SP500),
                    "--column Close --set input.kind=prices",
                    model,
                    expected)
                .json());
    assertThat(scale).hasSameTextualContentAs(expected);
  }

  @Test
  void fitLeavesOutAFirstReturnOfNaN() throws IOException {
    Stream<String> returns = SharedData.texts("dem-gbp-returns.csv", "value").stream();

    Outcome outcome = Outcome.of("fit", write("return\nNaN", returns), "--json");

    assertThat(outcome.json().get("observations").asInt()).isEqualTo(1974);
    assertThat(outcome.err()).contains("left out 1 gap");
  }

  @Test
  void producedFileGivesTheBacktestsResults() throws Exception {
    Path file =
        write(
            "Date,Close/Last",
            Stream.of("03/16/2020,$99.50", "03/13/2020,$101.25", "03/12/2020,$100.00"));
    try (LiveJob job = new LiveJob(directory, List.of("input.kind=prices"))) {
      Outcome outcome =
          Outcome.of(
              "produce",
              file,
              "--set kafka.bootstrap-servers=" + LiveJob.broker().bootstrapServers(),
              "--set topics.samples=" + job.name() + ".samples");

      outcome.succeeded();
      assertThat(job.runToEnd(directory.resolve("job")).lines("forecasts.csv"))
          .hasSize(3)
          .isEqualTo(backtest(file, "--set file.key=in").lines("forecasts.csv"));
    }
  }

  private Path write(String header, Stream<String> rows) throws IOException {
    return Files.write(
        directory.resolve("in.csv"), Stream.concat(Stream.of(header), rows).toList());
  }

  private Results backtest(Path file, Object... options) {
    return Results.of("backtest", file, directory.resolve("of-" + file.getFileName()), options);
  }
}
