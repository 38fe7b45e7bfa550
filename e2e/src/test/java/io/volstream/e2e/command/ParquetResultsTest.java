package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetResultsTest {
  @TempDir Path directory;

  @Test
  void pyarrowReadsTheResultsExactly() throws Exception {
    Path prices = directory.resolve("prices.csv");
    Outcome.of("simulate --samples 600 --set input.kind=prices --out", prices).succeeded();
    Random random = new Random(1);
    Path pulses =
        Files.write(
            directory.resolve("pulses.csv"),
            IntStream.rangeClosed(0, 1200)
                .mapToObj(
                    row ->
                        row == 0
                            ? "I,Q"
                            : (random.nextGaussian() + 9 * Math.cos(row))
                                + ","
                                + (random.nextGaussian() + 9 * Math.sin(row)))
                .toList());
    for (String format : List.of("csv", "parquet")) {
      Results.ready(
          "daily",
          prices,
          directory.resolve(format).resolve("daily"),
          "--format",
          format,
          "--set detector.pfa=0.05 --set window.min=100 --set input.kind=prices");
      Results.of(
          "backtest",
          pulses,
          directory.resolve(format).resolve("radar"),
          "--format",
          format,
          "--set dwell.pulses=256 --set topics.detections=none");
    }
    Results daily = new Results(directory.resolve("csv/daily"));

    assertThat(
            Python.run(
                directory,
                Python.SCRIPTS.resolve("parquet_results.py"),
                "daily/forecasts.parquet daily/detections.parquet radar/dwells.parquet radar/tracks.parquet radar/detections.parquet"))
        .containsExactly(
            daily.summary().get("forecasts") + " 27 timestamp[us, tz=UTC]",
            daily.summary().get("detections") + " 0 timestamp[us, tz=UTC]",
            "4 0 int64",
            "1 1 int64",
            "0 0 timestamp[us, tz=UTC]");
    assertThat(daily.summary().get("detections").asInt()).isPositive();
  }
}
