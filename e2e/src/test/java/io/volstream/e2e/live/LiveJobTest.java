package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.MODELS;
import static io.volstream.record.OutputKind.REJECTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.row.Input;
import io.volstream.wire.read.InputFormat;
import io.volstream.wire.read.SampleDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The running job, fed as a feed would: no end of input helps it along, and a restart fails it. */
@Timeout(120)
class LiveJobTest {
  private static final long SECOND = 1_000_000;
  private static final long CENTURY = 36_525L * 86_400 * SECOND;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"avro", "json"})
  void everyBadMessageIsRejectedWithItsOffsetAndTheJobGoesOn(String format) throws Exception {
    try (LiveJob job = new LiveJob(directory, "input.kind=prices", "output.format=" + format)) {
      job.send(1, new Input("A", 10 * SECOND, 100, 0));
      job.send(1, new byte[] {1, 2, 3});
      job.send(1, (byte[]) null);
      job.send(1, new Input("", 11 * SECOND, 100, 0));
      job.send(1, new Input("A", 11 * SECOND, Double.NaN, 0));
      job.send(1, "{\"key\":\"A\",\"time\":11000000,\"value\":-Infinity}".getBytes(UTF_8));
      job.send(1, new Input("A", 11 * SECOND, 1e200, 0));
      job.send(1, new Input("A", 11 * SECOND, 0, 0, Map.of("volume", 7.0)));
      job.send(1, new Input("A", 9 * SECOND, 100, 0));
      job.send(1, new Input("A".repeat(1025), 11 * SECOND, 100, 0));
      job.send(1, new byte[1_000_000]);
      job.send(1, new Input("A", Long.MIN_VALUE, 100, 0));
      job.send(1, new Input("A", 11 * SECOND, 200, 0));

      List<JsonNode> rejects = job.await(REJECTS, 11);
      rejects.sort(Comparator.comparing(reject -> reject.get("offset").asInt()));

      assertThat(texts(rejects, "reason"))
          .containsExactly(
              "undecodable",
              "null-message",
              "empty-key",
              "not-finite",
              "not-finite",
              "overflow",
              "price-not-positive",
              "late",
              "key-too-long",
              "message-too-large",
              "time-out-of-range");
      assertThat(String.join(" ", texts(rejects, "offset"))).isEqualTo("1 2 3 4 5 6 7 8 9 10 11");
      assertThat(texts(rejects, "partition")).containsOnly("1");
      assertThat(rejects.get(0).get("original").binaryValue()).containsExactly(1, 2, 3);
      assertThat(
              new SampleDecoder(InputFormat.AVRO)
                  .decode(rejects.get(6).get("original").binaryValue()))
          .isEqualTo(new Input("A", 11 * SECOND, 0, 0, Map.of("volume", 7.0)));
      assertThat(texts(job.await(FORECASTS, 1), "value"))
          .singleElement()
          .asString()
          .startsWith("0.693147180559");
    }
  }

  @Test
  void quietKeyIdlePartitionAndWrongTimestampHoldUpNoOtherKey() throws Exception {
    try (LiveJob job = new LiveJob(directory, "input.max-delay=2s")) {
      job.send(0, new Input("quiet", 0, 1, 0));
      for (int t = 0; t < 50; t++) {
        job.send(1, new Input("wrong", t == 10 ? CENTURY : t * SECOND, t, 0));
        // Neighbours change places: 1, 0, 3, 2 and so on.
        job.send(1, new Input("busy", (t ^ 1) * SECOND, t ^ 1, 0));
      }

      // Each key still holds its last two seconds.
      List<JsonNode> forecasts = job.await(FORECASTS, 48 + 48);

      assertThat(numbers(forecasts, "busy", "value"))
          .containsExactly(IntStream.range(0, 48).asDoubleStream().toArray());
      assertThat(numbers(forecasts, "wrong", "value"))
          .isEqualTo(numbers(forecasts, "busy", "value"));
      assertThat(numbers(forecasts, "quiet", "value")).isEmpty();
      assertThat(job.await(REJECTS, 0)).isEmpty();
      assertThat(job.awaitLines(MODELS, 1))
          .filteredOn(line -> line.contains("clock went back"))
          .hasSize(1);
    }
  }

  @Test
  void idleFlushReleasesTheLastBarEachTimeAKeyGoesQuiet() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory, "bars.interval=1m", "input.idle-flush=500ms", "topics.models=none")) {
      job.send(0, new Input("A", SECOND, 1, 0));
      job.await(FORECASTS, 1);
      job.send(0, new Input("A", 61 * SECOND, 2, 0));

      assertThat(texts(job.await(FORECASTS, 2), "time"))
          .containsExactly("1970-01-01T00:01:00Z", "1970-01-01T00:02:00Z");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void degenerateStretchesGiveFiniteOutputAndWarningsAndTheModelRecoversAcrossARestart(
      String backend) throws Exception {
    int length = 1200;
    Map<String, double[]> series = degenerateSeries(length);
    try (LiveJob job =
        new LiveJob(
            directory,
            "window.size=300",
            "input.max-delay=3s",
            "flink.state.backend.type=" + backend)) {
      for (int t = 0; t < length; t++) {
        for (Map.Entry<String, double[]> key : series.entrySet()) {
          job.send(0, new Input(key.getKey(), t * SECOND, key.getValue()[t], 0));
        }
        if (t == length / 2) {
          job.awaitLines(FORECASTS, (t - 2) * series.size());
          job.restart();
        }
      }
      List<JsonNode> forecasts = job.await(FORECASTS, (length - 3) * series.size());
      List<String> expectedModels = backtestModels(series, length - 3);
      List<JsonNode> models = job.await(MODELS, expectedModels.size());

      Results.assertSameForEachKey(job.awaitLines(MODELS, 0), expectedModels);
      assertThat(job.awaitLines(FORECASTS, 0))
          .noneMatch(line -> line.contains("NaN") || line.contains("Infinity"));
      for (String key : series.keySet()) {
        List<JsonNode> warnings = ofKey(models, key).map(model -> model.get("warnings")).toList();
        double[] volatility = numbers(forecasts, key, "volatility");
        // The cap keeps a single jump out of the window.
        assertThat(warnings.stream().allMatch(JsonNode::isEmpty))
            .as(key)
            .isEqualTo(key.equals("jump"));
        assertThat(volatility).hasSize(length - 3);
        assertThat(volatility[length - 4])
            .as(key)
            .isCloseTo(key.equals("rescaled") ? 1e6 : 1, withinPercentage(40));
      }
    }
  }

  /** Unit noise with a fault that starts at sample 400, or for the constant series ends there. */
  private static Map<String, double[]> degenerateSeries(int length) {
    Random random = new Random(3);
    Map<String, double[]> series = new TreeMap<>();
    for (String key : List.of("constant", "zeros", "jump", "rescaled")) {
      series.put(key, DoubleStream.generate(random::nextGaussian).limit(length).toArray());
    }
    Arrays.fill(series.get("constant"), 0, 400, 0.5);
    Arrays.fill(series.get("zeros"), 400, 800, 0);
    series.get("jump")[400] = 1e6;
    IntStream.range(400, length).forEach(t -> series.get("rescaled")[t] *= 1e6);
    return series;
  }

  private List<String> backtestModels(Map<String, double[]> series, int length) throws IOException {
    List<String> rows = new ArrayList<>(List.of("key,time,value"));
    series.forEach(
        (key, values) ->
            IntStream.range(0, length)
                .forEach(t -> rows.add(key + "," + Instant.ofEpochSecond(t) + "," + values[t])));
    Path file = Files.write(directory.resolve("in.csv"), rows);
    return Results.of(
            "backtest",
            file,
            directory.resolve("out"),
            "--set window.size=300 --set input.kind=returns")
        .lines("models.jsonl");
  }

  private static List<String> texts(List<JsonNode> records, String field) {
    return records.stream().map(record -> record.get(field).asText()).toList();
  }

  private static Stream<JsonNode> ofKey(List<JsonNode> records, String key) {
    return records.stream().filter(record -> record.get("key").asText().equals(key));
  }

  private static double[] numbers(List<JsonNode> records, String key, String field) {
    return ofKey(records, key).mapToDouble(record -> record.get(field).asDouble()).toArray();
  }
}
