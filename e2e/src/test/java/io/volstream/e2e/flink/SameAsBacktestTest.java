package io.volstream.e2e.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.volstream.api.flink.Volatility.Detection;
import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.ModelUpdate;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The Dow file at parallelism 2, with a savepoint while samples wait: 1,200 days, or with {@code
 * -Dlong} all.
 */
@Timeout(300)
class SameAsBacktestTest {
  private static final String DOW = "dow30-returns.csv.gz";
  private static final Map<String, String> SETTINGS =
      new HashMap<>(
          Map.of(
              "input.max-delay", "3d",
              "refit.every", "250",
              "risk.levels", "0.01",
              "keys.oil.pattern", "XOM, CV*",
              "keys.oil.model.variance", "gjr"));

  @TempDir static Path directory;
  private static List<Sample> samples;
  private static Results backtest;

  @BeforeAll
  static void runBacktest() throws IOException {
    Path calendar =
        Files.writeString(
            directory.resolve("events.csv"),
            "key,time,event\n*,1987-10-19,news\nXOM,1990-08-02,news\nI*,1991-09-02,report\n");
    SETTINGS.put("events.file", calendar.toString());
    List<String> keys = SharedData.texts(DOW, "key");
    List<String> days = SharedData.texts(DOW, "time");
    double[] values = SharedData.column(DOW, "value");
    samples =
        IntStream.range(0, Boolean.getBoolean("long") ? values.length : 30 * 1200)
            .mapToObj(
                i -> new Sample(keys.get(i), Instant.parse(days.get(i) + "T00:00:00Z"), values[i]))
            .toList();
    Object[] options =
        SETTINGS.entrySet().stream()
            .map(each -> "--set " + each.toString().replace(" ", ""))
            .toArray();
    Stream<String> rows =
        samples.stream().map(each -> each.key() + "," + each.time() + "," + each.value());
    Path file =
        Files.write(
            directory.resolve("dow.csv"),
            Stream.concat(Stream.of("key,time,value"), rows).toList());
    backtest = Results.of("backtest", file, directory.resolve("out"), options);
  }

  /** The savepoint is made on the heap, and the last part runs on RocksDB. */
  @ParameterizedTest
  @EnumSource
  void givesEveryNumberOfABacktestAcrossASavepoint(Front front) throws Exception {
    int cut = samples.size() * 9 / 10 + 7;
    try (UserJob first = new UserJob()) {
      front.define(first, samples.subList(0, cut), SETTINGS);
      Path savepoint = first.runToASavepoint(directory);
      assertThat(front.forecasts(first).size()).isBetween(cut - 4 * 30, cut - 30);

      try (UserJob second = UserJob.restored(savepoint, "state.backend.type", "rocksdb")) {
        front.define(second, samples.subList(cut, samples.size()), SETTINGS);
        second.runToTheEnd();

        assertSameCells("forecasts.csv", joined(first, second, front::forecasts, Forecast::key));
        if (front == Front.OPERATOR) {
          assertSameCells(
              "detections.csv",
              joined(first, second, job -> job.results(Detection.class), Detection::key));
          assertSameModels(
              joined(first, second, job -> job.results(ModelUpdate.class), ModelUpdate::key));
        }
      }
    }
  }

  private static <T> List<T> joined(
      UserJob first, UserJob second, Function<UserJob, List<T>> results, Function<T, String> key) {
    return Stream.of(first, second)
        .map(results)
        .flatMap(List::stream)
        .sorted(Comparator.comparing(key))
        .toList();
  }

  private static void assertSameCells(String file, List<? extends Record> records)
      throws Exception {
    List<String> lines = new ArrayList<>(backtest.lines(file));
    String[] header = lines.remove(0).split(",");
    lines.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(','))));
    assertThat(records.size()).isEqualTo(lines.size()).isPositive();
    RecordComponent[] fields = records.get(0).getClass().getRecordComponents();
    for (int row = 0; row < lines.size(); row++) {
      Map<Object, Object> made = new HashMap<>();
      for (RecordComponent field : fields) {
        Object value = field.getAccessor().invoke(records.get(row));
        if (value instanceof Map<?, ?> extras) {
          made.putAll(extras);
        } else {
          made.put(field.getName(), value);
        }
      }
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < header.length; column++) {
        if (!isWritten(made.remove(header[column]), cells[column])) {
          throw new AssertionError(
              header[column] + " of " + records.get(row) + " is not " + cells[column]);
        }
      }
      assertThat(made.isEmpty()).isTrue();
    }
  }

  private static boolean isWritten(Object value, String cell) {
    return value instanceof Double number
        ? !cell.isEmpty() && number.equals(Double.valueOf(cell))
        : cell.equals(value == null ? "" : value.toString());
  }

  private static void assertSameModels(List<ModelUpdate> models) throws IOException {
    ObjectMapper json = new ObjectMapper();
    json.registerModule(
        new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance));
    List<JsonNode> expected = new ArrayList<>();
    for (String line : backtest.lines("models.jsonl")) {
      expected.add(json.readTree(line));
    }
    expected.sort(Comparator.comparing(model -> model.get("key").asText()));
    assertThat(models.size()).isEqualTo(expected.size()).isPositive();
    for (int i = 0; i < models.size(); i++) {
      assertThat(json.readTree(json.writeValueAsString(models.get(i)))).isEqualTo(expected.get(i));
    }
  }
}
