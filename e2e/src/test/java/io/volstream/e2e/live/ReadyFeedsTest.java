package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.REJECTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.volstream.cli.testing.Exchange;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.SimulatedTrades;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated trades, as the messages of each feed in {@code config/feeds}. */
@Timeout(180)
class ReadyFeedsTest {

  private static final Map<ChronoUnit, List<String>> CLEAN = new HashMap<>();

  private interface Sender {
    void send(LiveJob job, List<String> messages) throws Exception;
  }

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "binance-trades, MILLIS",
    "binance-book-ticker, ",
    "coinbase-trades, MICROS",
    "coinbase-matches, MICROS",
    "polygon-trades, MILLIS",
    "debezium, MICROS"
  })
  void feedGivesTheForecastsOfTheCleanFile(String feed, ChronoUnit precision) throws Exception {
    assertForecastsOfTheCleanFile(feed, precision, ReadyFeedsTest::produce);
  }

  @Test
  void kcatCanSendAFeedWithItsTombstones() throws Exception {
    assertForecastsOfTheCleanFile("debezium", ChronoUnit.MICROS, this::kcat);
  }

  private void assertForecastsOfTheCleanFile(String feed, ChronoUnit precision, Sender sender)
      throws Exception {
    Exchange exchange = new Exchange(feed, SimulatedTrades.all());
    // A feed without times has no bars to compare, so there each tick is forecast.
    List<String> changes =
        precision == null
            ? List.of("bars.interval=none", "refit.every=5000")
            : List.of("refit.every=250");
    List<String> settings = LiveJob.ready(feed, Counters.SETTING);
    settings.addAll(changes);

    try (LiveJob job = new LiveJob(directory, settings)) {
      sender.send(job, exchange.messages);
      Results streamed = job.runToEnd(directory.resolve("streamed"));
      if (!CLEAN.containsKey(precision)) {
        Results clean = backtest(precision == null ? ChronoUnit.MICROS : precision, changes);
        CLEAN.put(precision, forecasts(clean, precision));
      }

      Results.assertSameForEachKey(forecasts(streamed, precision), CLEAN.get(precision));
      assertThat(job.messages(REJECTS)).isEmpty();
      assertThat(Counters.of(job.name(), "volstream_samples"))
          .isEqualTo(Map.of("", (long) SimulatedTrades.COUNT));
      assertThat(Counters.of(job.name(), "deserializer_volstream_reason_filtered"))
          .isEqualTo(exchange.filtered)
          .hasSizeGreaterThan(1);
      assertThat(Counters.of(job.name(), "volstream_repeats").get(""))
          .isEqualTo(exchange.repeats)
          .isPositive();
    }
  }

  private static void produce(LiveJob job, List<String> messages) {
    for (String message : messages) {
      job.send(0, message.isEmpty() ? null : message.replace('\'', '"').getBytes(UTF_8));
    }
  }

  private void kcat(LiveJob job, List<String> messages) throws Exception {
    Path lines =
        Files.write(
            directory.resolve("messages"),
            messages.stream().map(message -> "feed\t" + message.replace('\'', '"')).toList());
    ProcessBuilder command =
        new ProcessBuilder(
                "kcat",
                "-P",
                "-Z",
                "-K\t",
                "-Xenable.idempotence=true",
                "-b" + LiveJob.broker().bootstrapServers(),
                "-t" + TopicSettings.from(job.settings()).samples())
            .redirectInput(lines.toFile())
            .redirectErrorStream(true);
    Process kcat;
    try {
      kcat = command.start();
    } catch (IOException e) {
      kcat = abort("needs kcat");
    }
    String output = new String(kcat.getInputStream().readAllBytes(), UTF_8);
    assertThat(kcat.waitFor()).as(output).isZero();
  }

  private Results backtest(ChronoUnit precision, List<String> changes) throws IOException {
    return Results.of(
        "backtest",
        SimulatedTrades.write(directory.resolve("clean.csv"), precision),
        directory.resolve("clean"),
        "--set input.kind=prices --set input.max-delay=2s --set bars.interval=10s",
        changes.stream().map(change -> "--set " + change).toArray());
  }

  private static List<String> forecasts(Results results, ChronoUnit precision) throws IOException {
    List<String> lines = results.lines("forecasts.csv");
    assertThat(lines).hasSizeGreaterThan(1200);
    return precision == null
        ? lines.stream().map(line -> line.replaceFirst(",[^,]*", "")).toList()
        : lines;
  }
}
