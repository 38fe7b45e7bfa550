package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.cli.testing.Verdict;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static final String DEM_GBP = "dem-gbp-returns.csv";
  private static final String BENCHMARK =
      "--set model.distribution=gaussian --set model.mean=constant";

  @TempDir Path directory;

  @Test
  void emptyCellOfACovariateIsNamed() throws IOException {
    Path file = Files.writeString(directory.resolve("in.csv"), "time,value,x\n1,0.5,2\n2,-1,\n");

    assertThat(Outcome.of("fit", file, "--set model.mean-covariates=x").err())
        .contains("line 3: the cell of 'x' is empty");
  }

  /** The benchmark of Fiorentini, Calzolari and Panattoni (1996). */
  @Test
  void demGbpGivesThePublishedEstimatesToFiveDigits() throws IOException {
    JsonNode fit = Outcome.of("fit", SharedData.file(DEM_GBP), BENCHMARK, "--json").json();

    Map.of("mu", -0.00619041, "omega", 0.0107613, "alpha1", 0.153134, "beta1", 0.805974)
        .forEach(
            (name, published) ->
                assertThat(parameter(fit, name))
                    .as(name)
                    .isCloseTo(published, withinPercentage(1e-3)));
    assertThat(fit.get("logLikelihood").asDouble()).isCloseTo(-1106.607881, within(1e-5));
    assertThat(fit.get("observations").asInt()).isEqualTo(1974);
    assertThat(fit.get("converged").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1e-6, gaussian", "1e6, gaussian", "1e-6, student-t", "1e6, student-t"})
  void unitChangesNeitherCoefficientsNorDetections(double factor, String distribution)
      throws IOException {
    String model = "--set model.mean=constant --set model.distribution=" + distribution;
    Path original = SharedData.file(DEM_GBP);
    Stream<String> values =
        Arrays.stream(SharedData.column(DEM_GBP, "value"))
            .mapToObj(value -> String.valueOf(value * factor));
    Path scaled =
        Files.write(
            directory.resolve("scaled.csv"), Stream.concat(Stream.of("value"), values).toList());

    JsonNode expected = Outcome.of("fit", original, model, "--json").json();
    JsonNode actual = Outcome.of("fit", scaled, model, "--json").json();

    for (String name : List.of("alpha1", "beta1")) {
      assertThat(parameter(actual, name)).isCloseTo(parameter(expected, name), within(1e-6));
    }
    assertThat(detections(scaled, model)).isNotEmpty().isEqualTo(detections(original, model));
  }

  @Test
  void fileWithSeveralKeysNeedsOneChosen() {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 3 --samples 500 --out", file).succeeded();

    Verdict.of("fit", file).failed(2, "line 3", "'S1', 'S2'", "--key");
    Verdict.of("fit", file, "--key XYZ").failed(2, "no sample with the key 'XYZ'");
    assertThat(Outcome.of("fit", file, "--key S3").succeeded().out())
        .containsPattern("observations +500");
  }

  @Test
  void unusableSeriesIsRefusedWithItsCause() throws IOException {
    Path file = directory.resolve("in.csv");

    Verdict.of("fit", Files.writeString(file, "value\n1\ninf\n"))
        .failed(2, "line 3", "not a finite");
    Verdict.of("fit", Files.writeString(file, "value\n1\n2\n")).failed(2, "cannot fit");
  }

  private List<String> detections(Path file, String model) throws IOException {
    return Results.of("backtest", file, directory.resolve("out"), model, "--set detector.pfa=0.01")
        .column("detections.csv", "sequence");
  }

  private static double parameter(JsonNode fit, String name) {
    return fit.get("parameters").get(name).asDouble();
  }
}
