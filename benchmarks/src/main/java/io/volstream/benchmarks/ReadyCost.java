package io.volstream.benchmarks;

import static io.volstream.benchmarks.Studies.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.cli.embedded.ScratchDirectory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * What further rows cost with a preset, over a plain model. That is the processor time of a {@code
 * backtest} of many shifted copies of real series, less that of the real file alone. The files of
 * forecasts and models are off. The argument is the number of rounds.
 */
public final class ReadyCost {
  private static final int CELLS = 14;
  private static final int COPIES_OF_THE_DOW = 10;

  private static final List<String> ZERO_MEAN = List.of("model.mean=zero");
  private static final List<String> NO_RISK =
      List.of(
          "risk.method=model",
          "risk.levels=none",
          "risk.horizons=none",
          "risk.horizon-levels=none",
          "risk.periods-per-year=none");
  private static final List<String> PLAIN_GARCH =
      Stream.concat(
              NO_RISK.stream(),
              Stream.of("model.variance=garch", "model.cap=none", "model.slow-decay=none"))
          .toList();

  private final Path results;
  private final int pairs;

  private ReadyCost(Path results, int pairs) {
    this.results = results;
    this.pairs = pairs;
  }

  public static void main(String[] args) throws Exception {
    try (ScratchDirectory scratch = new ScratchDirectory()) {
      ReadyCost study = new ReadyCost(scratch.resolve("results"), Studies.runs(args, 3));
      Studies.heading(
          "Processor seconds of the further rows", "Preset", "Plain", "Preset's", "Ratio", "Range");
      study.compare(
          "radar",
          RealData.file("ipix-hi.csv.gz"),
          writeCells(scratch.resolve("14-cells.csv")),
          ZERO_MEAN,
          Map.of("radar", List.of()));
      study.compare(
          "daily",
          RealData.file("dow30-returns.csv.gz"),
          writeStocks(scratch.resolve("300-stocks.csv")),
          PLAIN_GARCH,
          Map.of("daily", NO_RISK, "daily with its risk figures", List.of()));
    }
  }

  private static Path writeCells(Path file) throws IOException {
    Map<String, double[]> clutter = RealData.columns("ipix-hi.csv.gz", 0);
    double[] real = Objects.requireNonNull(clutter.get("value"));
    double[] imag = Objects.requireNonNull(clutter.get("imag"));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("key,value,imag\n");
      for (int row = 0; row < CELLS * real.length; row++) {
        int at = (row / CELLS + 9973 * (row % CELLS)) % real.length;
        out.write("C" + row % CELLS + "," + real[at] + "," + imag[at] + "\n");
      }
    }
    return file;
  }

  private static Path writeStocks(Path file) throws IOException {
    List<double[]> stocks = List.copyOf(RealData.dow().values());
    int days = stocks.get(0).length;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("key,time,value\n");
      for (int day = 0; day < days; day++) {
        for (int key = 0; key < COPIES_OF_THE_DOW * stocks.size(); key++) {
          double value = stocks.get(key % stocks.size())[(day + key / stocks.size()) % days] / 100;
          out.write("S" + key + "," + LocalDate.ofEpochDay(day) + "," + (float) value + "\n");
        }
      }
    }
    return file;
  }

  private void compare(
      String preset, Path few, Path many, List<String> toPlain, Map<String, List<String>> forms)
      throws IOException, InterruptedException {
    // Once unmeasured, since the launcher's first backtest stores its classes.
    seconds(preset, few, toPlain);
    double[] plain = new double[pairs];
    Map<String, double[]> costs = new TreeMap<>();
    for (int round = 0; round < pairs; round++) {
      plain[round] = seconds(preset, many, toPlain) - seconds(preset, few, toPlain);
      for (Map.Entry<String, List<String>> form : forms.entrySet()) {
        costs.computeIfAbsent(form.getKey(), any -> new double[pairs])[round] =
            seconds(preset, many, form.getValue()) - seconds(preset, few, form.getValue());
      }
    }
    costs.forEach(
        (name, full) -> {
          double[] ratios = MathArrays.ebeDivide(full, plain);
          Studies.row(
              name,
              number(StatUtils.percentile(plain, 50), 1),
              number(StatUtils.percentile(full, 50), 1),
              number(StatUtils.percentile(ratios, 50), 2),
              number(StatUtils.min(ratios), 2) + " to " + number(StatUtils.max(ratios), 2));
        });
  }

  /** Java cannot ask for the processor time of a process that has ended, but bash can. */
  private double seconds(String ready, Path file, List<String> changes)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                "LC_NUMERIC=C TIMEFORMAT='%U %S'; time \"$@\"",
                "time",
                RealData.root().resolve("volstream").toString(),
                "backtest",
                file.toString(),
                "--out=" + results,
                "--preset=" + ready,
                "--set=topics.forecasts=none",
                "--set=topics.models=none"));
    changes.forEach(change -> command.add("--set=" + change));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException(String.join("\n", lines));
    }
    return Stream.of(lines.get(lines.size() - 1).split(" ", -1))
        .mapToDouble(Double::parseDouble)
        .sum();
  }
}
