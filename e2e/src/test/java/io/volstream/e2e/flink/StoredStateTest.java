package io.volstream.e2e.flink;

import static io.volstream.e2e.rig.Releases.RELEASES;
import static io.volstream.e2e.rig.Releases.fixturesWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The savepoints of the operator and of the SQL function must restore for good. A fixture is a
 * savepoint, and the forecasts that followed it in a run without a break. {@code
 * -Dwrite-fixtures=FOLDER} writes new ones.
 */
@Timeout(120)
class StoredStateTest {

  private static final String WRITE = System.getProperty("write-fixtures");
  private static final String FORECASTS = "forecasts.csv";
  private static final Map<String, String> SETTINGS =
      Map.of("window.size", "200", "refit.every", "20", "input.max-delay", "3s");

  /** B falls silent at the savepoint, so only its stored timer can release what waits. */
  private static final List<Sample> SAMPLES = samples(290, 320);

  private static final int BEFORE = 2 * 290;

  @TempDir Path directory;

  static Stream<String> fixtures() throws IOException {
    if (WRITE != null) {
      return Stream.of(Front.values()).map(front -> WRITE + "/" + folder(front));
    }
    return fixturesWith(FORECASTS).stream();
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void savepointGoesOnAsItsReleaseDid(String name) throws Exception {
    Path fixture = RELEASES.resolve(name);
    Front front = Front.valueOf(fixture.getFileName().toString().toUpperCase(Locale.ROOT));
    if (WRITE != null) {
      write(front, fixture);
    }
    List<Forecast> made = restore(front, fixture, SETTINGS);

    List<String> expected = Files.readAllLines(fixture.resolve(FORECASTS));
    assertThat(made).hasSameSizeAs(expected).anyMatch(forecast -> forecast.key().equals("B"));
    for (int i = 0; i < made.size(); i++) {
      String line = expected.get(i);
      int last = line.lastIndexOf(',') + 1;
      assertThat(line(made.get(i))).startsWith(line.substring(0, last));
      // Processors differ in the last digits, and a refit stops wherever those let it.
      assertThat(made.get(i).volatility())
          .isCloseTo(Double.parseDouble(line.substring(last)), withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anotherKindOfInputIsRefusedWithoutRestarts(Front front) {
    Map<String, String> bars = new HashMap<>(SETTINGS);
    bars.put("bars.interval", "1m");
    assertThatThrownBy(() -> restore(front, RELEASES.resolve("flink-api-1/" + folder(front)), bars))
        .rootCause()
        .hasMessageContaining("the stored state holds returns, but the settings ask for");
  }

  private List<Forecast> restore(Front front, Path fixture, Map<String, String> settings)
      throws Exception {
    Path savepoint = directory.resolve("savepoint");
    FileUtils.copyDirectory(fixture.resolve("savepoint").toFile(), savepoint.toFile());
    // The time to live must have no effect on the function's state.
    try (UserJob job =
        UserJob.restored(
            savepoint,
            "restart-strategy.type",
            "exponential-delay",
            "table.exec.state.ttl",
            "1 ms")) {
      front.define(job, SAMPLES.subList(BEFORE, SAMPLES.size()), settings);
      job.runToTheEnd();
      return byKey(front.forecasts(job));
    }
  }

  private void write(Front front, Path fixture) throws Exception {
    assertThat(fixture).as("a fixture is written once").doesNotExist();
    try (UserJob stopped = new UserJob();
        UserJob unbroken = new UserJob()) {
      front.define(stopped, SAMPLES.subList(0, BEFORE), SETTINGS);
      FileUtils.copyDirectory(
          stopped.runToASavepoint(directory).toFile(), fixture.resolve("savepoint").toFile());
      front.define(unbroken, SAMPLES, SETTINGS);
      unbroken.runToTheEnd();
      List<Forecast> after = new ArrayList<>(byKey(front.forecasts(unbroken)));
      after.removeAll(front.forecasts(stopped));
      Files.write(fixture.resolve(FORECASTS), after.stream().map(StoredStateTest::line).toList());
    }
  }

  private static String folder(Front front) {
    return front.name().toLowerCase(Locale.ROOT);
  }

  private static List<Forecast> byKey(List<Forecast> forecasts) {
    return forecasts.stream().sorted(Comparator.comparing(Forecast::key)).toList();
  }

  private static String line(Forecast row) {
    return "%s,%s,%s,%s,%s"
        .formatted(row.key(), row.time(), row.sequence(), row.modelVersion(), row.volatility());
  }

  /** A GARCH series as A, and its start, doubled, as B. */
  private static List<Sample> samples(int ofB, int ofA) {
    Random random = new Random(11);
    List<Sample> samples = new ArrayList<>();
    double variance = 1;
    for (int t = 0; t < ofA; t++) {
      double value = Math.sqrt(variance) * random.nextGaussian();
      variance = 0.1 + 0.2 * value * value + 0.7 * variance;
      samples.add(new Sample("A", Instant.ofEpochSecond(t), value));
      if (t < ofB) {
        samples.add(new Sample("B", Instant.ofEpochSecond(t), 2 * value));
      }
    }
    return samples;
  }
}
