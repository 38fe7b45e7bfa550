package io.volstream.e2e.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The two examples of {@code docs/flink.md}, and what they must print. */
final class ManualExample {
  static final Path JAR = SharedData.projectRoot().resolve("flink-api/target/volstream-flink.jar");
  static final String SETTINGS = "--set model.variance=gjr --set window.size=500";

  private ManualExample() {}

  static String text(String language) throws IOException {
    String manual = Files.readString(SharedData.projectRoot().resolve("docs/flink.md"));
    return manual.split("```" + language + "\n")[1].split("```")[0];
  }

  static Path samples(Path directory) {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --samples 2000 --out", file).succeeded();
    return file;
  }

  static List<String> detections(Results backtest) throws IOException {
    List<String> keys = backtest.column("detections.csv", "key");
    List<String> times = backtest.column("detections.csv", "time");
    List<String> volatilities = backtest.column("detections.csv", "volatility");
    assertThat(keys).isNotEmpty();
    return IntStream.range(0, keys.size())
        .mapToObj(i -> detection(keys.get(i), times.get(i), volatilities.get(i)))
        .toList();
  }

  static String detection(String key, String time, String volatility) {
    return key + " " + Instant.parse(time) + " " + Double.valueOf(volatility);
  }
}
