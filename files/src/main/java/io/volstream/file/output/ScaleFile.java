package io.volstream.file.output;

import io.volstream.settings.Times;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes a fitted slow scale as CSV: each sample's time, the scale, and its root. */
public final class ScaleFile {
  private ScaleFile() {}

  /**
   * The curve is aligned with the last times, since an autoregressive mean uses up the first few.
   */
  public static void write(Path file, List<Long> times, double[] curve) throws IOException {
    try (DraftFiles files = new DraftFiles()) {
      CsvOutput csv = new CsvOutput(files.create(file), List.of("time", "scale", "volatility"));
      int first = times.size() - curve.length;
      for (int t = 0; t < curve.length; t++) {
        csv.row(
            Times.format(times.get(first + t)),
            Numbers.format(curve[t]),
            Numbers.format(Math.sqrt(curve[t])));
      }
      files.publish();
    }
  }
}
