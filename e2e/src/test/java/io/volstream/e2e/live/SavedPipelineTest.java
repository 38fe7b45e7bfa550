package io.volstream.e2e.live;

import static io.volstream.e2e.rig.Releases.RELEASES;
import static io.volstream.e2e.rig.Releases.fixturesWith;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.volstream.api.Pipeline;
import io.volstream.api.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every release's saved pipeline must load, and go on as that release did without the save. {@code
 * -Dwrite-fixtures=FOLDER} writes a new one. The input after the save must stay as it is.
 */
class SavedPipelineTest {

  private static final String WRITE = System.getProperty("write-fixtures");
  private static final String SAVED = "saved.gz";
  private static final String RESULTS = "results.jsonl";
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(
              new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance));

  private static final Instant START = Instant.parse("2024-01-01T09:00:00Z");
  private static final int STEPS_A_DAY = 80;

  /**
   * At the save A has come further than B. Between them lie a night, and the end of a chunk of A's
   * log.
   */
  private static final int SAVED_B = 316;

  private static final int SAVED_A = 324;
  private static final int END = 330;

  static Stream<String> fixtures() throws IOException {
    if (WRITE != null) {
      return Stream.of(WRITE + "/pipeline");
    }
    return fixturesWith(SAVED).stream();
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void savedPipelineGoesOnAsItsReleaseDid(String name) throws IOException {
    Path fixture = RELEASES.resolve(name);
    if (WRITE != null) {
      write(fixture);
    }
    List<String> made;
    try (InputStream saved = Files.newInputStream(fixture.resolve(SAVED))) {
      made = goOn(Pipeline.load(saved));
    }

    List<String> stored = Files.readAllLines(fixture.resolve(RESULTS));
    assertThat(made).hasSameSizeAs(stored);
    for (int i = 0; i < stored.size(); i++) {
      JsonNode expected = JSON.readTree(stored.get(i));
      new StoredResults(false)
          .assertClose("result " + i, JSON.readTree(made.get(i)), expected, StoredResults.FILTERED);
    }
  }

  /** No refit comes after the save, so the results hardly depend on the processor. */
  private static void write(Path fixture) throws IOException {
    assertThat(fixture).as("a fixture is written once").doesNotExist();
    Pipeline pipeline =
        Pipeline.of(
            Map.of(
                "window.size", "200",
                "refit.every", "100",
                "risk.levels", "0.01",
                "risk.horizons", "1d",
                "contributions.every", "5",
                "keys.late.pattern", "B",
                "keys.late.input.max-delay", "5m",
                "baskets.X.amounts.B", "-5000"));
    pipeline.setQuantity("X", "A", START, 200);
    pipeline.setQuantity("X", "A", time(SAVED_A + 2), 50);
    pipeline.addEvent("*", time(2 * STEPS_A_DAY).minusSeconds(3600), "earnings");
    pipeline.addEvent("*", time(4 * STEPS_A_DAY).minusSeconds(3600), "earnings");
    pipeline.addEvent("A", time(100), "release");
    pipeline.addEvent("A", time(SAVED_A + 1), "release");
    pipeline.addEvent("B", time(SAVED_A), "release");
    pipeline.cancelEvent("B", time(SAVED_A), "release");
    add(pipeline, "A", 0, SAVED_A);
    add(pipeline, "B", 0, SAVED_B);
    // Too few to show their kind.
    add(pipeline, "NEW", 0, 2);
    for (int day = 0; day < 30; day++) {
      pipeline.add("DAILY", time(day * STEPS_A_DAY), price("DAILY", day));
    }

    try (OutputStream saved =
        Files.newOutputStream(Files.createDirectories(fixture).resolve(SAVED))) {
      pipeline.save(saved);
    }
    Files.write(fixture.resolve(RESULTS), goOn(pipeline));
  }

  /** The results of the input after the save, as JSON. */
  private static List<String> goOn(Pipeline pipeline) throws IOException {
    List<Result> results = new ArrayList<>(add(pipeline, "B", SAVED_B, END));
    results.addAll(add(pipeline, "A", SAVED_A, END));
    results.addAll(add(pipeline, "NEW", 2, 7));
    // A correction of the last row before the save.
    results.addAll(pipeline.add("DAILY", time(29 * STEPS_A_DAY), 101));
    results.addAll(pipeline.flush());
    List<String> lines = new ArrayList<>();
    for (Result result : results) {
      lines.add(JSON.writeValueAsString(result));
    }
    return lines;
  }

  private static List<Result> add(Pipeline pipeline, String key, int from, int to) {
    List<Result> results = new ArrayList<>();
    for (int step = from; step < to; step++) {
      results.addAll(pipeline.add(key, time(step), price(key, step)));
    }
    return results;
  }

  /** Steps of five minutes, in sessions. */
  private static Instant time(int step) {
    return START.plus(Duration.ofDays(step / STEPS_A_DAY)).plusSeconds(step % STEPS_A_DAY * 300L);
  }

  /** A random walk, half of whose variance all keys share. */
  private static double price(String key, int step) {
    Random market = new Random(1);
    Random own = new Random(key.hashCode());
    double price = 100;
    for (int t = 0; t < step; t++) {
      price *= 1 + (market.nextGaussian() + own.nextGaussian()) / 500;
    }
    return price;
  }
}
