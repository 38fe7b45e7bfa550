package io.volstream.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
  @TempDir Path directory;

  @Test
  void secondRunIntoOneDirectoryLeavesNoResultOfTheFirst(@TempDir Path own) throws IOException {
    Path samples = Files.writeString(own.resolve("iq.csv"), "value,imag\n1,2\n-3,1\n2,-1\n");
    Outcome.of("backtest", samples, "--out", own, "--set dwell.pulses=256").succeeded();
    assertThat(own.resolve("dwells.csv")).exists();

    Outcome.of("backtest", samples, "--out", own, "--format parquet").succeeded();

    assertThat(own.toFile().list())
        .containsExactlyInAnyOrder(
            "iq.csv",
            "forecasts.parquet",
            "detections.parquet",
            "models.jsonl",
            "rejects.jsonl",
            "summary.json",
            "report.html");
  }

  @Test
  void barsOfPricesHaveTheirExtrasAsColumnsAndTheLastBarIsFlushed() throws IOException {
    Results results =
        backtest(
            """
            key,time,value
            A,2024-05-01T09:30:10Z,100
            A,2024-05-01T09:31:20Z,110
            A,2024-05-01T09:31:15Z,90
            A,2024-05-01T09:31:16Z,-1
            """,
            "--set input.kind=prices --set bars.interval=1m --set input.max-delay=10s");

    assertThat(results.lines("forecasts.csv"))
        .containsExactly(
            "key,time,sequence,value,imag,mean,deviation,volatility,threshold,pValue,detected,nextMean,nextVolatility,nextThreshold,modelVersion,price,ticks,stale,provisional,gap,event,profile,scored,alarms,tooManyAlarms,lossOverEwma",
            "A,2024-05-01T09:32:00Z,1,"
                + Math.log1p(0.1)
                + ",0.0,,,,,,false,,,,0,110.0,2.0,,,,,1.0,,,,");
    assertThat(results.lines("rejects.jsonl"))
        .singleElement()
        .asString()
        .contains("\"price-not-positive\"", "\"offset\":5");
  }

  @Test
  void keysStayTextInCsv() throws IOException {
    Results results = backtest("key,value\n=1+1,1\n\"a,\"\"b\"\"\",2\n\" c\nd\",3\n");

    assertThat(directory.resolve("out/forecasts.csv"))
        .content(UTF_8)
        .contains("\n'=1+1,", "\n\"a,\"\"b\"\"\",", "\n\" c\nd\",");
    assertThat(results.summary().get("keys").fieldNames())
        .toIterable()
        .containsExactly(" c\nd", "=1+1", "a,\"b\"");
  }

  @Test
  void failedRunLeavesTheEarlierResultsAlone() throws IOException {
    Results earlier = backtest("value\n1\n");
    Path broken = Files.writeString(directory.resolve("broken.csv"), "value\n1\n2\nthree\n");

    Outcome.of("backtest", broken, "--out", earlier.directory()).failed(2, "line 4", "'three'");

    assertThat(earlier.column("forecasts.csv", "value")).containsExactly("1.0");
    assertThat(earlier.directory()).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void mistakesGetOneLineAndStatusTwo() throws IOException {
    Path iq = Files.writeString(directory.resolve("iq.csv"), "value,imag\n1,2\n");
    Path real = Files.writeString(directory.resolve("real.csv"), "value\n1\n");
    Path out = directory.resolve("out");

    Outcome.of("backtest", directory.resolve("absent.csv"), "--out", out)
        .failed(2, "absent.csv: no such file");
    Outcome.of("backtest", real, "--out", iq).failed(2, "iq.csv", "directory");
    Verdict.of("backtest", iq, "--out", out, "--set input.kind=returns")
        .failed(2, "every sample", "input.kind is not iq");
    Outcome.of("backtest", real, "--out", out, "--set input.kind=iq").failed(2, "--imag-column");
    Outcome.of("backtest", real, "--out", out, "--set window.sise=5").failed(2, "window.size");
    Outcome.of("backtest", real, "--out", out, "--settings absent.yaml").failed(2, "absent.yaml");
  }

  @Test
  void groupOfKeysHasItsOwnKindAndCovariates() throws IOException {
    Results results =
        backtest(
            "key,value,imag,x\nradar,1,2,\nstock,3,0,4\n",
            "--set keys.a.pattern=radar --set keys.a.input.kind=iq",
            "--set keys.b.pattern=stock --set keys.b.model.variance-covariates=x --set keys.b.risk.levels=0.01");

    assertThat(results.column("forecasts.csv", "imag")).containsExactly("2.0", "0.0");
  }

  private Results backtest(String csv, Object... options) throws IOException {
    return Results.of(
        "backtest",
        Files.writeString(directory.resolve("in.csv"), csv),
        directory.resolve("out"),
        options);
  }
}
