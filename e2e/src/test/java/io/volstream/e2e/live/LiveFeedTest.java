package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.DETECTIONS;
import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.REJECTS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.e2e.rig.Traffic;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Foreign messages and pulses in the running job. */
@Timeout(120)
class LiveFeedTest {
  @TempDir Path directory;

  private static String trade(String symbol, int id, long millis, Object price) {
    return "{'e':'trade','s':'%s','t':%s,'T':%s,'p':'%s'}".formatted(symbol, id, millis, price);
  }

  @Test
  void idleFlushGivesTheLastBarOfAKeyThatGoesQuiet() throws Exception {
    try (LiveJob job =
        new LiveJob(directory, LiveJob.ready("binance-trades", "input.idle-flush=300ms"))) {
      job.sendJson(
          trade("A", 1, 1000, 100), trade("A", 2, 11_000, 150), trade("A", 3, 12_000, 200));
      job.start();

      JsonNode bar = job.await(FORECASTS, 1).get(0);

      assertThat(bar.get("time").asText()).isEqualTo("1970-01-01T00:00:20Z");
      assertThat(bar.get("extras")).hasToString("{\"price\":200.0,\"profile\":1.0,\"ticks\":2.0}");
    }
  }

  @Test
  void withoutIdleFlushPausesChangeNothing() throws Exception {
    List<String> settings =
        LiveJob.ready(
            "binance-trades", "bars.interval=50ms", "input.max-delay=30ms", "window.min=50");
    // Neighbours change places. Each pause falls inside a bar, just before the earlier of a pair.
    List<String> trades =
        IntStream.range(0, 600)
            .mapToObj(i -> trade("A", i, 10L * (i ^ 1), 100 + (i ^ 1) * 37 % 11))
            .toList();
    try (LiveJob paused = new LiveJob(directory.resolve("paused"), settings);
        LiveJob steady = new LiveJob(directory.resolve("steady"), settings);
        LiveJob flushing =
            new LiveJob(
                directory.resolve("flushing"),
                LiveJob.ready("binance-trades", "input.idle-flush=400ms"))) {
      paused.start();
      flushing.start();
      for (int i = 0; i < trades.size(); i++) {
        if (i % 200 == 107) {
          paused.awaitLines(FORECASTS, i / 5 - 3);
          // The pause lasts until a job that has an idle flush has used it.
          flushing.sendJson(trade("K" + i, 1, 1000, 100), trade("K" + i, 2, 11_000, 150));
          flushing.awaitLines(FORECASTS, i / 200 + 1);
        }
        paused.sendJson(trades.get(i));
        steady.sendJson(trades.get(i));
      }
      paused.awaitLines(FORECASTS, 118);
      paused.stop();
      steady.runToEnd(directory.resolve("out"));

      // Only the end of the input gives the last bar.
      assertThat(steady.awaitLines(FORECASTS, 0)).hasSize(119);
      assertThat(paused.awaitLines(FORECASTS, 0))
          .isEqualTo(steady.awaitLines(FORECASTS, 0).subList(0, 118));
      assertThat(paused.messages(REJECTS)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void eachKeyRemembersItsLastIdsAcrossARestart(String backend) throws Exception {
    List<String> settings =
        LiveJob.ready(
            "binance-trades",
            "input.kind=returns",
            "input.max-delay=0s",
            "bars.interval=none",
            "mapping.remembered-ids=3",
            "flink.state.backend.type=" + backend);
    try (LiveJob job = new LiveJob(directory, settings)) {
      IntStream.of(1, 2, 1, 3, 4).forEach(id -> job.sendJson(trade("A", id, 0, id)));
      job.start();
      job.await(FORECASTS, 4);
      job.restart("mapping.remembered-ids=2");
      // The key remembers the ids 2, 3 and 4. The next new one leaves only the last two: 4 and 1.
      IntStream.of(2, 4, 1, 4, 3, 9).forEach(id -> job.sendJson(trade("A", id, 0, id)));
      job.await(FORECASTS, 7);
      job.sendJson(trade("B", 9, 0, 9));

      assertThat(
              job.await(FORECASTS, 8).stream()
                  .map(row -> row.get("key").asText() + row.get("value").asInt()))
          .containsExactlyInAnyOrder("A1", "A2", "A3", "A4", "A1", "A3", "A9", "B9");
    }
  }

  @Test
  void resetForgetsTheIdsSoThatAHistoryCanBeSentAgain() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "mapping.key=k",
            "mapping.time=t",
            "mapping.time-unit=s",
            "mapping.value=v",
            "mapping.id=t",
            "mapping.extras=fresh=r",
            "input.reset=fresh")) {
      String plain = "{'k':'A','t':1700000005,'v':5}";
      String reset = "{'k':'A','t':1700000001,'v':1,'r':1}";
      job.sendJson(plain, reset, reset, plain, "{'k':'A','t':1700000009,'v':9}");

      assertThat(job.await(FORECASTS, 4))
          .map(row -> row.get("value").asInt())
          .containsExactly(5, 1, 5, 9);
    }
  }

  @Test
  void badElementsAreRejectedWithTheirPlacesAndGoodOnesKept() throws Exception {
    String good = "{'trade_id':'%s','product_id':'A','price':'5','time':'2024-05-01'}";
    List<String> many = IntStream.range(10, 10_015).mapToObj(good::formatted).toList();
    try (LiveJob job =
        new LiveJob(directory, LiveJob.ready("coinbase-trades", "input.kind=returns"))) {
      job.sendJson(
          "{'events':[{'trades':[%s,%s]},{'tickers':[]},{'trades':[%s,%s]}]}"
              .formatted(
                  good.formatted(1),
                  good.formatted(2).replace("price", "px"),
                  good.formatted(3).replace("'5'", "{}"),
                  good.formatted(4)),
          "{'events':[{'trades':" + many + "}]}");
      job.runToEnd(directory.resolve("out"));
      List<JsonNode> rejects = job.await(REJECTS, 0);
      rejects.sort(Comparator.comparing(reject -> reject.get("offset").asInt()));

      assertThat(rejects)
          .map(
              reject ->
                  Stream.of("/offset", "/reason", "/extras/path", "/extras/element")
                      .map(field -> reject.at(field).asText())
                      .toList()
                      .toString())
          .containsExactly(
              "[0, missing-field, events[0].trades[1].price, events[0].trades[1]]",
              "[0, missing-field, events[1].trades, events[1]]",
              "[0, wrong-type, events[2].trades[0].price, events[2].trades[0]]",
              "[1, too-many-samples, events[].trades[], events[0].trades[10000]]");
      assertThat(rejects.get(0).get("original").binaryValue()).asString().contains("\"px\"");
      assertThat(rejects.get(1).get("original").binaryValue()).isEmpty();
      assertThat(job.await(FORECASTS, 1).get(0).at("/extras/ticks").asInt()).isEqualTo(10_002);
    }
  }

  @Test
  void clutterGivesTheSameDetectionsAsPulsesAndAsSamples() throws Exception {
    int cells = 4;
    Path file = directory.resolve("clutter.csv");
    Path settings = SharedData.projectRoot().resolve("config/radar.yaml");
    Outcome.of("simulate --samples 8192 --keys", cells, "--settings", settings, "--out", file)
        .succeeded();
    List<Input> clutter = Traffic.read(file);
    try (LiveJob pulses = new LiveJob(directory.resolve("pulses"), LiveJob.ready("radar-pulses"));
        LiveJob samples =
            new LiveJob(
                directory.resolve("samples"),
                LiveJob.ready("radar-pulses", "input.record=sample"));
        SamplePublisher radar = new SamplePublisher(pulses.settings())) {
      for (int t = 0; t < 8192; t++) {
        List<Input> pulse = clutter.subList(t * cells, (t + 1) * cells);
        double[] i = pulse.stream().mapToDouble(Input::value).toArray();
        double[] q = pulse.stream().mapToDouble(Input::imag).toArray();
        radar.publishPulse(new PulseInput("radar", 1000L * t, 40, i, q, Map.of()));
        for (int cell = 0; cell < cells; cell++) {
          samples.send(0, new Input("radar/004" + cell, 1000L * t, i[cell], q[cell]));
        }
      }
      radar.flush();
      pulses.runToEnd(directory.resolve("out"));
      samples.runToEnd(directory.resolve("out"));

      assertThat(pulses.awaitLines(DETECTIONS, 0)).hasSizeGreaterThan(15);
      Results.assertSameForEachKey(
          pulses.awaitLines(DETECTIONS, 0), samples.awaitLines(DETECTIONS, 0));
      assertThat(pulses.messages(REJECTS)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyCellReachesItsOwnTaskAcrossARescale(boolean unaligned) throws Exception {
    double[] cells = IntStream.range(0, 100).asDoubleStream().toArray();
    try (LiveJob job =
            new LiveJob(
                directory,
                "input.record=pulse",
                "flink.execution.checkpointing.unaligned.enabled=" + unaligned);
        SamplePublisher radar = new SamplePublisher(job.settings())) {
      radar.publishPulse(new PulseInput("r", 0, 0, cells, new double[0], Map.of()));
      job.await(FORECASTS, 100);
      job.restart("flink.parallelism.default=3");
      radar.publishPulse(new PulseInput("r", 1, 0, cells, new double[0], Map.of()));

      assertThat(job.await(FORECASTS, 200).subList(100, 200))
          .extracting(
              forecast ->
                  forecast.get("key").asText()
                      + " "
                      + forecast.get("sequence")
                      + " "
                      + forecast.get("value"))
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 100)
                  .mapToObj(cell -> "r/%04d 2 %d.0".formatted(cell, cell))
                  .toList());
    }
  }
}
