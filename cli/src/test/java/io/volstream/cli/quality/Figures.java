package io.volstream.cli.quality;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Results;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Figures of a backtest, pooled over its keys. */
final class Figures {
  private Figures() {}

  /** Prints a figure for the manual, and returns it. */
  static double shown(String what, double figure) {
    System.out.printf(Locale.ROOT, "%s: %.4f%n", what, figure);
    return figure;
  }

  /** The mean over all samples of a figure at a path in each key's scores. */
  static double pooled(Results results, String part, String path) throws IOException {
    List<JsonNode> keys =
        results.summary().findValues("scores").stream().map(key -> key.at(part)).toList();
    return keys.stream()
            .mapToDouble(key -> key.path("samples").asDouble() * key.at(path).asDouble())
            .sum()
        / keys.stream().mapToDouble(key -> key.path("samples").asDouble()).sum();
  }

  static double last(double[] column) {
    return column[column.length - 1];
  }

  static double median(double[] column, int from) {
    return new Median().evaluate(column, from, column.length - from);
  }

  static double qlike(double[] values, double[] volatility, int from) {
    return IntStream.range(from, values.length)
        .mapToDouble(t -> 2 * Math.log(volatility[t]) + Math.pow(values[t] / volatility[t], 2))
        .average()
        .orElseThrow();
  }
}
