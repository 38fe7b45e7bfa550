package io.volstream.cli.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.simulate.SeaClutter;
import io.volstream.testing.Radars;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackCommandsTest {
  private static final int PULSES = 12 * 1024;
  private static final int CELLS = 10;

  @TempDir Path directory;

  private Path capture;

  /** A target at 125 Hz, which moves from cell 4 to cell 3 halfway. */
  @BeforeEach
  void writeCapture() throws IOException {
    double[][] cells = Radars.sea(CELLS, PULSES, 1);
    Radars.addEcho(cells, 0.125, pulse -> 4 - 2 * pulse / PULSES, Math.sqrt(SeaClutter.power()));
    capture = Radars.npy(directory.resolve("sea.npy"), cells, false);
  }

  private Outcome backtest(Path file, String options) {
    return Outcome.of(
        "backtest", file, Results.config("radar-targets"), "--out", directory, options);
  }

  @Test
  void backtestWritesTheTracksAndEndsWithTheirList() throws IOException {
    Outcome outcome =
        backtest(
                capture,
                "--set file.sample-rate=1000 --set radar.frequency=9.39e9 --set radar.cell-size=15 --set radar.first-range=2000")
            .succeeded();

    Results results = new Results(directory);
    assertThat(results.lines("tracks.csv"))
        .hasSize(12)
        .startsWith("key,track,time,state,cell,doppler,score,range,speed");
    assertThat(results.lines("tracks.csv").get(1))
        .startsWith("sea,1,1970-01-01T00:00:02.047Z,started,4,125.0,0.6,2060.0,1.995");
    assertThat(outcome.out().lines())
        .anyMatch(line -> line.contains("of 10 keys"))
        .endsWith(
            "1 track",
            "sea, track 1: 11 dwells from 2.047 s, still held at 12.287 s; cell 4 to 3, last at +125.0 Hz, +2.00 m/s, 2045 m");
    assertThat(results.summary().get("tracks").asInt()).isEqualTo(1);
  }

  @Test
  void withoutAPulseRateThereIsNoSpeed() throws IOException {
    Outcome outcome = backtest(capture, "--set radar.frequency=9.39e9").succeeded();

    assertThat(new Results(directory).lines("tracks.csv").get(1))
        .isEqualTo("sea,1,2048,started,4,0.125,0.6,,");
    assertThat(outcome.out()).contains("from pulse 2048", "+0.125 cycles a pulse");
  }

  @Test
  void tracksCanBeSwitchedOff() throws IOException {
    assertThat(backtest(capture, "--set topics.tracks=none").succeeded().out())
        .doesNotContain("track");
    assertThat(new Results(directory).lines("tracks.csv")).hasSize(1);
  }

  /** A wavelength of 0.1 m makes 125 Hz 6.25 m/s. */
  @ParameterizedTest
  @CsvSource({
    "2997924580, 2997924580, , 6.25",
    "2997924580, 2997924580, 5995849160, 3.125",
    "2997924580, 1e9, , ",
    "0, 0, , "
  })
  void sigmfGivesItsFrequencyUnlessTheUserDoes(
      String first, String second, String given, Double speed) throws IOException {
    byte[] npy = Files.readAllBytes(capture);
    Files.write(
        directory.resolve("sea.sigmf-data"),
        Arrays.copyOfRange(npy, npy.length - 16 * CELLS * PULSES, npy.length));
    Path meta =
        Files.writeString(
            directory.resolve("sea.sigmf-meta"),
            """
            {"global": {"core:datatype": "cf64_le", "core:sample_rate": 1000, "core:num_channels": 10},
             "captures": [{"core:sample_start": 0, "core:frequency": %s},
                          {"core:sample_start": 9, "core:frequency": %s}]}
            """
                .formatted(first, second));

    backtest(meta, given == null ? "--format csv" : "--set radar.frequency=" + given).succeeded();

    assertThat(new Results(directory).lines("tracks.csv").get(1))
        .endsWith("," + (speed == null ? "" : speed));
  }

  @ParameterizedTest
  @CsvSource({
    "radar.frequency=9.39, a number of Hz",
    "radar.cell-size=0, metres over 0",
    "radar.first-range=100, unless radar.cell-size is set",
    "topics.tracks=volstream.dwells, different from the other topics"
  })
  void impossibleSettingsAreRefused(String setting, String cause) {
    Outcome outcome = backtest(capture, "--set " + setting);

    assertThat(outcome.status()).isPositive();
    assertThat(outcome.err()).contains(cause);
  }

  @Test
  void tracksHaveASchemaAndATableButOnlyWhenAskedFor() {
    assertThat(Outcome.of("schema --sql").succeeded().out()).doesNotContain("tracks");
    assertThat(Outcome.of("schema --set dwell.pulses=256").succeeded().out()).contains("\"Track\"");
    assertThat(Outcome.of("schema tracks --sql").succeeded().out())
        .contains("`state` STRING NOT NULL", "'volstream.tracks'");
  }

  @Test
  void rocScoresNamedCellsAndCountsAnUnnamedTargetAsFalse() throws IOException {
    String options = "--targets 200 --set dwell.pulses=1024 --set file.sample-rate=1000 --out";

    Outcome named = Outcome.of("roc", capture, "--target-cells 3,4", options, directory);

    assertThat(named.succeeded().out()).contains("after 2.0 s", "0 false tracks", "0.0 an hour");
    assertThat(new Results(directory).lines("track-scores.csv").get(1))
        .isEqualTo("named,1,1.0," + 11.0 / 12 + ",2.0,2.048,0,0.0");

    Outcome.of("roc", capture, options, directory).succeeded();

    List<String> perHour = new Results(directory).column("track-scores.csv", "falseTracksPerHour");
    assertThat(Double.valueOf(perHour.get(0))).isCloseTo(3600 / 12.288, within(1e-9));
  }

  @Test
  void rocFindsTheSphereOfRecording40AsOneTrack() throws IOException {
    Path recording = SharedData.file("ipix-40-target-and-clutter.npy");

    Outcome outcome =
        Outcome.of("roc", recording, "--target-cells 0 --targets 100 --out", directory).succeeded();

    Results results = new Results(directory);
    assertThat(results.column("track-scores.csv", "oneTrack")).startsWith("1.0");
    assertThat(Double.valueOf(results.column("track-scores.csv", "held").get(0)))
        .isGreaterThanOrEqualTo(0.97);
    assertThat(outcome.out()).contains("0 false tracks", "set file.sample-rate");
  }
}
