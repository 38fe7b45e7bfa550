package io.volstream.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The real data beside the checkout. A test that asks for an absent file is skipped. */
public final class SharedData {
  private SharedData() {}

  public static Path projectRoot() {
    return Path.of(System.getProperty("volstream.root", "..")).toAbsolutePath().normalize();
  }

  /** One of the inputs whose layout or faults are easy to misread. */
  public static Path wrongByDefault(String name) {
    return file("../cases/wrong-by-default/" + name).normalize();
  }

  public static Path file(String name) {
    Path file = projectRoot().resolveSibling("shared").resolve("data").resolve(name);
    assumeTrue(Files.exists(file), "needs ../shared/data/" + name);
    return file;
  }

  /** One column of a plain comma-separated file, as text. */
  public static List<String> texts(String name, String column) {
    try (InputStream raw = Files.newInputStream(file(name));
        InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
      int index = List.of(lines.readLine().split(",")).indexOf(column);
      return lines.lines().map(line -> line.split(",")[index]).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] column(String name, String column) {
    return texts(name, column).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** The S&P 500's daily log returns, in percent. */
  public static double[] sp500Returns() {
    double[] close = column("sp500-yahoo.csv.gz", "Close");
    return IntStream.range(1, close.length)
        .mapToDouble(t -> 100 * Math.log(close[t] / close[t - 1]))
        .toArray();
  }
}
