package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.SimulatedTrades;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Files through real Kafka and real Flink, at parallelism 2. */
@Timeout(300)
class ReplayCommandTest {
  @TempDir Path directory;

  @Test
  void returnsGiveTheBacktestsBytes() throws IOException {
    JsonNode summary = replayEqualToBacktest(simulate("--keys 30 --samples 1200"));

    assertThat(summary.get("forecasts").asInt()).isEqualTo(36_000);
    assertThat(summary.get("keys")).hasSize(30);
  }

  @Test
  void tradesGiveTheBacktestsBarsOnRocksDbAndInJson() throws IOException {
    JsonNode summary =
        replayEqualToBacktest(
            SimulatedTrades.write(directory.resolve("trades.csv"), ChronoUnit.MICROS),
            Results.config("trades"),
            "--set flink.state.backend.type=rocksdb --set input.format=json --set output.format=json");

    assertThat(summary.get("samples").asInt()).isEqualTo(SimulatedTrades.COUNT);
    assertThat(summary.get("keys")).hasSize(3);
  }

  @Test
  void clutterGivesTheBacktestsBytesAtLeastOnce() throws IOException {
    JsonNode summary =
        replayEqualToBacktest(
            simulate("--keys 1 --samples 20000", Results.config("radar")),
            Results.config("radar"),
            "--set kafka.delivery=at-least-once");

    assertThat(summary.get("forecasts").asInt()).isEqualTo(20_000);
  }

  /** A market has bursts, lulls and long runs of one price, which the simulated trades lack. */
  @Test
  void realTradesGiveTheBacktestsBars() throws IOException {
    JsonNode summary =
        replayEqualToBacktest(
            SharedData.file("trades-three-symbols.csv.gz"), Results.config("trades"));

    assertThat(summary.get("samples").asInt()).isEqualTo(43_581);
    assertThat(summary.get("keys")).hasSize(3);
  }

  private Path simulate(Object... options) {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --out", file, options).succeeded();
    return file;
  }

  private JsonNode replayEqualToBacktest(Path samples, Object... options) throws IOException {
    Results replay = Results.of("replay", samples, directory.resolve("replay"), options);

    Results backtest = Results.of("backtest", samples, directory.resolve("backtest"), options);
    replay.assertSameBytesForEachKey(backtest);
    assertThat(Files.mismatch(replay.report(), backtest.report())).isEqualTo(-1);
    JsonNode summary = replay.summary();
    assertThat(summary.get("rejects").asInt()).isZero();
    assertThat(summary.get("keys")).allMatch(key -> key.get("models").asInt() > 0);
    return summary;
  }
}
