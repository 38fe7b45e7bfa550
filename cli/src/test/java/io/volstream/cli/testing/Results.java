package io.volstream.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The files that a replay or a backtest wrote. */
public record Results(Path directory) {
  public static Results of(String command, Path samples, Path directory, Object... options) {
    Outcome.of(command, samples, "--out", directory, options).succeeded();
    return new Results(directory);
  }

  public List<String> lines(String file) throws IOException {
    return Files.readAllLines(directory.resolve(file));
  }

  /** One column of a CSV file whose keys have no commas. */
  public List<String> column(String file, String name) throws IOException {
    List<String> lines = lines(file);
    int column = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
  }

  public JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(directory.resolve("summary.json").toFile());
  }

  public Path report() {
    return directory.resolve("report.html");
  }

  /** The JSON of the report's element with this id. */
  public JsonNode reportData(String id) throws IOException {
    String page = Files.readString(report());
    return new ObjectMapper()
        .readTree(page.substring(page.indexOf('{', page.indexOf("json\" id=\"" + id + '"'))));
  }

  public void assertSameBytesForEachKey(Results other) throws IOException {
    for (String file : List.of("forecasts.csv", "detections.csv", "models.jsonl")) {
      assertSameForEachKey(lines(file), other.lines(file));
    }
    assertThat(lines("summary.json")).isEqualTo(other.lines("summary.json"));
  }

  /** For lines of CSV or JSON, both of which start with their key. */
  public static void assertSameForEachKey(List<String> actual, List<String> expected) {
    Comparator<String> byKey = Comparator.comparing(line -> line.substring(0, line.indexOf(',')));
    List<String> actualByKey = actual.stream().sorted(byKey).toList();
    List<String> expectedByKey = expected.stream().sorted(byKey).toList();
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      assertThat(actualByKey.get(i)).isEqualTo(expectedByKey.get(i));
    }
    assertThat(actual.size()).isEqualTo(expected.size()).isPositive();
  }

  /** One column of the forecasts as numbers, with NaN for an empty cell. */
  public double[] numbers(String name) throws IOException {
    return column("forecasts.csv", name).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  /** The same for each key, in the order in which the keys first come. */
  public Map<String, double[]> numbersByKey(String name) throws IOException {
    List<String> keys = column("forecasts.csv", "key");
    double[] all = numbers(name);
    Map<String, DoubleStream.Builder> columns = new LinkedHashMap<>();
    for (int row = 0; row < all.length; row++) {
      columns.computeIfAbsent(keys.get(row), key -> DoubleStream.builder()).add(all[row]);
    }
    Map<String, double[]> byKey = new LinkedHashMap<>();
    columns.forEach((key, column) -> byKey.put(key, column.build().toArray()));
    return byKey;
  }

  /** A backtest with one of the ready files. */
  public static Results ready(String config, Path samples, Path directory, Object... options) {
    return of("backtest", samples, directory, config(config), options);
  }

  /** The options that choose one of the ready files. */
  public static Object[] config(String name) {
    return new Object[] {"--preset", name};
  }
}
