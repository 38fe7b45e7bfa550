package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.MODELS;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.backtest.Renderer;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.distribution.Distributions;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.model.garch.variance.VarianceEquations;
import io.volstream.row.Input;
import io.volstream.testing.Fits;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models and estimators beside the default, through real Kafka and real Flink. */
@Timeout(180)
class OtherModelsInTheJobTest {
  private static final int LENGTH = 500;
  private static final String SCHEDULE =
      " input.kind=returns window.size=300 window.min=100 refit.every=30";
  private static final String RELAXED = "model.variance=relaxed-garch";
  private static final String TV_ARCH =
      "model.variance=tv-arch model.arch-order=auto model.garch-order=auto model.order-every=4 model.mean=ar";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {RELAXED, TV_ARCH})
  void replayGivesTheBacktestsBytes(String model) throws Exception {
    Results backtest = run("backtest", model);

    run("replay", model).assertSameBytesForEachKey(backtest);
    assertThat(backtest.summary().get("detections").asInt()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("everyEquationAndDistribution")
  void restoreBetweenRefitsChangesNothing(String model) throws Exception {
    Results backtest = run("backtest", model);
    List<Input> samples = samples();
    try (LiveJob job = new LiveJob(directory, (model + SCHEDULE).split(" "))) {
      for (int t = 0; t < LENGTH; t++) {
        job.send(0, samples.get(t));
        if (t == 265) {
          job.awaitLines(FORECASTS, t + 1);
          job.restoreFromCheckpoint();
        }
      }

      job.awaitLines(FORECASTS, LENGTH);
      List<String> models = backtest.lines("models.jsonl");
      assertThat(job.awaitLines(MODELS, models.size())).hasSize(14).isEqualTo(models);
      assertThat(rendered(job.messages(FORECASTS), model + SCHEDULE))
          .isEqualTo(backtest.lines("forecasts.csv").subList(1, 1 + LENGTH));
    }
  }

  /** Whatever is registered, each at least once, and the models with estimators of their own. */
  static Stream<String> everyEquationAndDistribution() {
    List<String> equations = VarianceEquations.names();
    List<String> laws = Distributions.names();
    return Stream.concat(
        IntStream.range(0, Math.max(equations.size(), laws.size()))
            .mapToObj(
                i ->
                    "model.variance="
                        + equations.get(i % equations.size())
                        + " model.distribution="
                        + laws.get(i % laws.size())
                        + (i % 2 == 0 ? "" : " model.mean=ar")),
        Stream.of(RELAXED, TV_ARCH, "estimator=bmm-penalty"));
  }

  private static List<String> rendered(List<byte[]> forecasts, String model) throws IOException {
    Renderer renderer =
        new Renderer(
            JobSettings.of(SettingsSource.read(null, List.of(model.split(" ")), Map.of())));
    List<String> lines = new ArrayList<>();
    for (byte[] message : forecasts) {
      byte[] line = renderer.line(RecordReader.read(FORECASTS, message));
      lines.add(new String(line, StandardCharsets.UTF_8).strip());
    }
    return lines;
  }

  /** One planted outlier, and a ceiling on every third sample. */
  private static List<Input> samples() {
    double[] values = Fits.simulate("", LENGTH, 1);
    values[400] = 0.2;
    List<Input> samples = new ArrayList<>();
    for (int t = 0; t < LENGTH; t++) {
      Map<String, Double> bounds = t % 3 == 1 ? Map.of("volatilityMax", 0.009) : Map.of();
      samples.add(new Input("A", t * 1_000_000L, values[t], 0, bounds));
    }
    return samples;
  }

  private Results run(String command, String model) throws Exception {
    List<String> rows = new ArrayList<>(List.of("key,time,value,volatilityMax"));
    for (Input sample : samples()) {
      Instant time = Instant.ofEpochSecond(sample.time() / 1_000_000);
      rows.add("A," + time + "," + sample.value() + (sample.extras().isEmpty() ? "," : ",0.009"));
    }
    Path file = Files.write(directory.resolve("samples.csv"), rows);
    String options = "--set " + (model + SCHEDULE).replace(" ", " --set ");
    return Results.of(command, file, directory.resolve(command), options);
  }
}
