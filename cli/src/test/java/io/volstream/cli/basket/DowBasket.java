package io.volstream.cli.basket;

import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An equal-weight basket of the thirty Dow stocks, with the ready settings for daily data. */
public record DowBasket(Path samples, Path settings) {
  public static final String NAME = "DOW";
  public static final int STOCKS = 30;
  private static final String FILE = "dow30-returns.csv.gz";

  /** Writes the first days, or with {@code -Dlong} all of them. */
  public static DowBasket write(Path directory, int days) throws IOException {
    List<String> keys = SharedData.texts(FILE, "key");
    List<String> times = SharedData.texts(FILE, "time");
    List<String> values = SharedData.texts(FILE, "value");
    Stream<String> rows =
        IntStream.range(0, Boolean.getBoolean("long") ? keys.size() : STOCKS * days)
            .mapToObj(i -> String.join(",", keys.get(i), times.get(i), values.get(i)));
    String weights =
        keys.stream()
            .distinct()
            .map(key -> key + ": " + 1.0 / STOCKS)
            .collect(Collectors.joining(", ", "{", "}"));
    return new DowBasket(
        Files.write(
            directory.resolve("dow.csv"),
            Stream.concat(Stream.of("key,time,value"), rows).toList()),
        Files.writeString(
            directory.resolve("dow.yaml"),
            Files.readString(daily()) + "baskets." + NAME + ".weights: " + weights + "\n"));
  }

  public static Path daily() {
    return SharedData.projectRoot().resolve("config/daily.yaml");
  }
}
