package io.volstream.cli.radar;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.Radars;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadarCommandsTest {
  @TempDir Path directory;

  @Test
  void rocFindsNamedAndAddedTargetsOnlyByTheirLines() throws IOException {
    double[][] cells = Radars.sea(10, 8192, 1);
    Radars.addTone(cells[4], 0.06);
    Arrays.fill(cells[9], 0);
    Path capture = Radars.npy(directory.resolve("sea.npy"), cells, false);

    Outcome outcome =
        Outcome.of(
                "roc",
                capture,
                "--target-cells 4 --targets 100 --set dwell.pulses=512 --set dwell.pfa=0.01 --out",
                directory)
            .succeeded();

    assertThat(outcome.err()).contains("never change: 'sea/0009'").doesNotContain("stand in");
    assertThat(outcome.out()).contains("(the named cells)", "At its own threshold");
    assertThat(pd("target,line,,", 0.01)).isEqualTo(1);
    assertThat(pd("target,per-sample,,", 0.01)).isLessThan(0.2);
    assertThat(pd("scr,line,10.0,", 0.01))
        .isGreaterThan(0.7)
        .isGreaterThan(pd("scr,per-sample,10.0,", 0.01) + 0.5);
    assertThat(pd("scr,doppler-cfar,20.0,", 0.01)).isGreaterThan(0.9);
    assertThat(pd("scr,doppler-cfar,-20.0,", 0.01)).isLessThan(0.1);
    assertThat(directory.resolve("roc.svg")).content().contains("the named cells");
    assertThat(Outcome.of("roc", capture, "--target-cells 12 --out", directory).err())
        .contains("names '12'", "'sea/0000'");
  }

  @Test
  void steadyTargetsInsideTheHighSeasBandAreFound() throws IOException {
    Outcome.of(
            "roc",
            SharedData.file("ipix-hi.csv.gz"),
            "--set dwell.pulses=1024 --targets 1000 --out",
            directory)
        .succeeded();

    assertThat(pd("scr,line,0.0,", 1e-3)).isGreaterThanOrEqualTo(0.85);
  }

  /** The best Pd among the rows of roc.csv that start so and keep to the rate. */
  private double pd(String start, double pfa) throws IOException {
    return new Results(directory)
        .lines("roc.csv").stream()
            .filter(line -> line.startsWith(start))
            .map(line -> line.split(",", -1))
            .filter(row -> Double.parseDouble(row[3]) <= pfa)
            .mapToDouble(row -> Double.parseDouble(row[5]))
            .max()
            .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "dwell.pulses=1000, a multiple of 64",
    "dwell.pulses=8192, from 256 to 4096",
    "dwell.pfa=1e-6, from 1e-5 to 0.1",
    "dwell.pulses=256, input.kind is iq"
  })
  void impossibleSettingsAreRefused(String setting, String cause) throws IOException {
    Path returns = Files.writeString(directory.resolve("in.csv"), "return\n0.01\n-0.02\n");

    Outcome outcome = Outcome.of("backtest", returns, "--out", directory, "--set", setting);

    assertThat(outcome.status()).isPositive();
    assertThat(outcome.err()).contains(cause);
  }

  @Test
  void dwellsHaveASchemaAndATableButOnlyWhenAskedFor() {
    assertThat(Outcome.of("schema --sql").succeeded().out()).doesNotContain("dwells");
    assertThat(Outcome.of("schema --set dwell.pulses=256").succeeded().out()).contains("\"Dwell\"");
    assertThat(Outcome.of("schema dwells --sql").succeeded().out())
        .contains("`doppler` DOUBLE NOT NULL", "'volstream.dwells'");
  }

  @ParameterizedTest
  @CsvSource({
    "none, pulse 1 to pulse 512, 512, 0.125, pulses",
    "2000, 0 s to 0.2555 s, 1970-01-01T00:00:00.255500Z, 250.0, seconds"
  })
  void rateGivesSecondsAndHertzAndWithoutOnePulsesAreNumbered(
      String rate, String span, String time, String doppler, String scale) throws IOException {
    double[][] cells = Radars.sea(2, 512, 1);
    Radars.addTone(cells[0], 0.125);
    Path capture = Radars.npy(directory.resolve("sea.npy"), cells, false);

    Outcome outcome =
        Outcome.of(
                "backtest",
                capture,
                "--set dwell.pulses=512 --set detector.pfa=0.1 --set file.sample-rate=" + rate,
                "--out",
                directory)
            .succeeded();

    Results results = new Results(directory);
    assertThat(outcome.err()).contains(span).doesNotContain("1970-");
    assertThat(results.column("dwells.csv", "time")).containsOnly(time);
    assertThat(results.column("dwells.csv", "doppler")).startsWith(doppler);
    assertThat(results.reportData("overview").get("timeScale").asText()).isEqualTo(scale);
    assertThat(results.reportData("key1").get("strongest"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.get("time").asText()).matches("[0-9.]+( s)?"));
  }

  @Test
  void rateOfATableIsThatOfEachKey() throws IOException {
    Path table =
        Files.writeString(
            directory.resolve("in.csv"), "key,value,imag\nA,1,2\nB,2,1\nA,3,1\nB,1,5\n");

    Results results = Results.of("backtest", table, directory, "--set file.sample-rate=4");

    assertThat(results.column("forecasts.csv", "time"))
        .map(time -> time.substring(17))
        .containsExactly("00Z", "00Z", "00.250Z", "00.250Z");
  }
}
