package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.backtest.ResultFiles;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.e2e.rig.StandInRegistry;
import io.volstream.radar.DwellThresholds;
import io.volstream.radar.Echoes;
import io.volstream.radar.PulseInput;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.testing.Radars;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import io.volstream.wire.write.RecordEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The line detector in the job, against {@code backtest}. */
@Timeout(180)
class LiveRadarTest {
  private static final int N = 256;
  private static final int CELLS = 8;

  @TempDir Path directory;

  private final double[][] cells = Radars.sea(CELLS, 6 * N, 1);

  LiveRadarTest() {
    Radars.addTone(cells[3], 0.125);
  }

  @Test
  void partsGiveTheBacktestsBytesAcrossAKillARescaleAndAnotherBackend() throws Exception {
    cells[5][2 * 300] = Double.NaN;
    Path capture = Radars.npy(directory.resolve("sea.npy"), cells, false);
    List<String> settings =
        ready(
            "dwell.pulses=" + N,
            "radar.frequency=1e10",
            "radar.cell-size=15",
            "flink.parallelism.default=1",
            Counters.SETTING);
    try (StandInRegistry registry = new StandInRegistry();
        LiveJob job = new LiveJob(directory, settings)) {
      job.start();
      send(job, 0, N + 100);
      job.await(OutputKind.DWELLS, CELLS);
      job.await(OutputKind.REJECTS, 1);
      send(job, N + 100, 2 * N + 30);
      job.restoreFromCheckpoint();
      job.await(OutputKind.DWELLS, 2 * CELLS);
      job.restart(
          "flink.parallelism.default=3",
          "flink.state.backend.type=rocksdb",
          "output.format=confluent-avro",
          "registry.url=" + registry.url());
      send(job, 2 * N + 30, 4 * N + 70);
      job.await(OutputKind.DWELLS, 4 * CELLS);
      job.restoreFromCheckpoint();
      send(job, 4 * N + 70, 6 * N);
      List<String> lines = job.awaitLines(OutputKind.DWELLS, 6 * CELLS);
      List<String> tracks = job.awaitLines(OutputKind.TRACKS, 3);
      job.stop();

      Results backtest =
          Results.of(
              "backtest",
              capture,
              directory.resolve("backtest"),
              job.options(),
              "--set file.sample-rate=1000");
      try (ResultFiles files = new ResultFiles(directory.resolve("job"), job.settings())) {
        for (OutputKind kind : List.of(OutputKind.DWELLS, OutputKind.TRACKS)) {
          for (byte[] message : job.messages(kind)) {
            files.add(RecordReader.read(kind, message));
          }
        }
        files.finish(0, List.of());
      }
      Results.assertSameForEachKey(
          new Results(directory.resolve("job")).lines("dwells.csv"), backtest.lines("dwells.csv"));
      assertThat(directory.resolve("job/tracks.csv"))
          .hasSameBinaryContentAs(directory.resolve("backtest/tracks.csv"));
      assertThat(Counters.of(job.name(), "volstream_tracks").get("")).isPositive();
      assertThat(backtest.summary().at("/keys/sea~10003/dwellDetections").asInt()).isEqualTo(6);
      assertThat(job.await(OutputKind.REJECTS, 1))
          .extracting(reject -> reject.get("reason").asText())
          .containsExactly("not-finite");
      assertThat(backtest.summary().at("/rejectsByReason/not-finite").asInt()).isEqualTo(1);
      assertThat(Counters.of(job.name(), "volstream_refits")).containsEntry("", 0L);
      assertThat(Counters.of(job.name(), "volstream_samples").get(""))
          .isGreaterThanOrEqualTo(6L * N * CELLS - 1);
      assertThat(Counters.of(job.name(), "volstream_dwells").get(""))
          .isGreaterThanOrEqualTo(6 * CELLS);
      assertThat(Counters.of(job.name(), "volstream_dwellDetections").get("")).isBetween(6L, 12L);
      assertThat(tail("dwells", job)).containsExactlyInAnyOrderElementsOf(lines);
      assertThat(tail("tracks", job)).isEqualTo(tracks);
    }
  }

  private static List<String> tail(String topic, LiveJob job) {
    String options = "--from-beginning --idle-exit 1s";
    return Outcome.of("tail", topic, options, job.options(), "--set dwell.pulses=none")
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  @Test
  void radarThatExpiresEndsItsTrackAndGoesOnWithTheNextNumber() throws Exception {
    try (LiveJob job = new LiveJob(directory, ready("dwell.pulses=" + N, "input.idle-expiry=2s"))) {
      send(job, 0, 4 * N);
      job.start();
      job.await(OutputKind.TRACKS, 2);
      job.restart("input.idle-expiry=none");
      send(job, 0, 4 * N);

      assertThat(job.await(OutputKind.TRACKS, 3))
          .extracting(row -> row.get("track") + " " + row.get("state").asText())
          .containsExactly("1 started", "1 ended", "2 started");
    }
  }

  @Test
  void singleCellsRunBesideTheEngineAndAQuietOneIsFlushed() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "input.kind=iq",
            "dwell.pulses=" + N,
            "input.max-delay=10ms",
            "input.idle-flush=1s")) {
      for (int pulse = 0; pulse < N; pulse++) {
        job.send(0, new Input("boat", 1000L * pulse, cells[3][2 * pulse], cells[3][2 * pulse + 1]));
      }
      JsonNode dwell = job.await(OutputKind.DWELLS, 1).get(0);

      assertThat(dwell.get("key").asText()).isEqualTo("boat");
      assertThat(dwell.get("doppler").asDouble()).isEqualTo(125);
      assertThat(dwell.get("threshold").asDouble())
          .isEqualTo(DwellThresholds.level(N) * DwellThresholds.factor(N, 1e-3));

      job.restart("dwell.pulses=none");
      job.send(0, new Input("boat", 0, 1, 1));
      assertThat(job.await(OutputKind.REJECTS, 1)).hasSize(1);
      assertThat(job.await(OutputKind.FORECASTS, N)).hasSize(N);
    }
  }

  @Test
  void replayPoolsACaptureAsBacktestDoesBesideTheEngine() throws Exception {
    Path byPulse = Radars.npy(directory.resolve("c/sea.npy"), cells, false);
    Path byCell = Radars.npy(directory.resolve("fortran/sea.npy"), cells, true);
    String settings =
        "--set dwell.pulses=512 --set refit.every=500 --set input.max-delay=2s --set output.format=json";

    Results backtest = Results.of("backtest", byPulse, directory.resolve("backtest"), settings);
    Results replay = Results.of("replay", byCell, directory.resolve("replay"), settings);
    Results single =
        Results.of(
            "backtest",
            byPulse,
            directory.resolve("single"),
            settings,
            "--set input.record=sample");

    replay.assertSameBytesForEachKey(backtest);
    Results.assertSameForEachKey(replay.lines("dwells.csv"), backtest.lines("dwells.csv"));
    assertThat(replay.lines("tracks.csv"))
        .hasSizeGreaterThan(1)
        .isEqualTo(backtest.lines("tracks.csv"));
    assertThat(replay.report()).hasSameBinaryContentAs(backtest.report());
    assertThat(Set.copyOf(backtest.column("dwells.csv", "threshold"))).hasSize(3);
    assertThat(Set.copyOf(single.column("dwells.csv", "threshold"))).hasSize(1);
    assertThat(single.column("dwells.csv", "statistic"))
        .isEqualTo(backtest.column("dwells.csv", "statistic"));
  }

  @Test
  void produceSendsACaptureAsPulses() throws Exception {
    try (LiveJob job = new LiveJob(directory, ready("input.format=json"))) {
      Outcome.of("produce", Radars.npy(directory.resolve("sea.npy"), cells, false), job.options())
          .succeeded();

      assertThat(job.runToEnd(directory.resolve("out")).column("dwells.csv", "detected"))
          .hasSize(CELLS)
          .containsOnlyOnce("true");
    }
  }

  private static List<String> ready(String... changes) {
    return LiveJob.ready("../radar-targets", changes);
  }

  /** Each pulse in two parts. */
  private void send(LiveJob job, int from, int to) {
    RecordEncoder encoder = new RecordEncoder(Format.AVRO);
    for (int i = 2 * from; i < 2 * to; i++) {
      Echoes part = Radars.part("sea", cells, i / 2, i % 2 * 3, i % 2 == 0 ? 3 : CELLS);
      job.send(
          0,
          encoder.pulse(
              new PulseInput(
                  "sea", part.time(), part.firstCell(), part.real(), part.imag(), Map.of())));
    }
    job.flush();
  }
}
