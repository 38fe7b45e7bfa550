package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.REJECTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.testing.SharedData;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The ready feeds on what the exchanges really sent. The expected returns are cut from the text of
 * the messages, without the mapping or a JSON parser.
 */
@Timeout(120)
class RealCapturesTest {
  /** A quote has no time of its own. */
  private record Tick(String key, Instant time, double value) {}

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          binance-agg-trades,  binance-futures,   @aggTrade",   91
          binance-agg-trades,  binance-us,        @aggTrade",   11
          binance-book-ticker, binance-futures,   @bookTicker", 613
          binance-book-ticker, binance-us,        @bookTicker", 128
          binance-trades,      binance-us,        @trade",      0
          coinbase-matches,    coinbase-exchange, match",       107
          """)
  void feedTakesItsOwnEventsAndFiltersAllOthers(String feed, String capture, String mark, int count)
      throws Exception {
    List<String> messages;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(SharedData.file(capture + "-2021.jsonl.gz")))) {
      messages = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    List<Tick> prices =
        messages.stream().filter(text -> text.contains(mark)).map(RealCapturesTest::price).toList();
    assertThat(prices).hasSize(count);

    try (LiveJob job =
        new LiveJob(directory, LiveJob.ready(feed, "bars.interval=none", Counters.SETTING))) {
      messages.forEach(text -> job.send(0, text.getBytes(UTF_8)));
      job.runToEnd(directory.resolve("out"));

      assertThat(job.awaitLines(REJECTS, 0)).isEmpty();
      assertThat(
              Counters.of(job.name(), "deserializer_volstream_reason_filtered").values().stream()
                  .mapToLong(Long::longValue)
                  .sum())
          .isEqualTo(messages.size() - count);
      List<JsonNode> forecasts = job.await(FORECASTS, 0);
      forecasts.sort(Comparator.comparing(row -> row.get("key").asText()));
      assertThat(forecasts).zipSatisfy(returnsByKey(prices), RealCapturesTest::assertSame);
    }
  }

  private static void assertSame(JsonNode forecast, Tick expected) {
    assertThat(forecast.get("key").asText()).isEqualTo(expected.key);
    assertThat(forecast.get("value").asDouble()).isCloseTo(expected.value, within(1e-12));
    if (expected.time != null) {
      assertThat(Instant.parse(forecast.get("time").asText())).isEqualTo(expected.time);
    }
  }

  private static Tick price(String text) {
    if (text.contains("@bookTicker")) {
      return new Tick(field(text, "s"), null, (number(text, "b") + number(text, "a")) / 2);
    }
    if (text.contains("@aggTrade")) {
      Instant time = Instant.ofEpochMilli(Long.parseLong(field(text, "T")));
      return new Tick(field(text, "s"), time, number(text, "p"));
    }
    return new Tick(
        field(text, "product_id"), Instant.parse(field(text, "time")), number(text, "price"));
  }

  private static double number(String text, String name) {
    return Double.parseDouble(field(text, name));
  }

  private static String field(String text, String name) {
    Pattern field = Pattern.compile('"' + name + "\":\"?([^\",}]+)");
    return field.matcher(text).results().findFirst().orElseThrow().group(1);
  }

  private static List<Tick> returnsByKey(List<Tick> prices) {
    Map<String, Tick> last = new HashMap<>();
    List<Tick> returns = new ArrayList<>();
    for (Tick price : prices) {
      Tick before = last.put(price.key, price);
      if (before != null) {
        returns.add(new Tick(price.key, price.time, Math.log(price.value / before.value)));
      }
    }
    returns.sort(Comparator.comparing(Tick::key));
    return returns;
  }
}
