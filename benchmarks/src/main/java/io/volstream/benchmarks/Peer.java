package io.volstream.benchmarks;

import io.volstream.cli.embedded.ScratchDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Another package, run on the same rolling windows by a script in {@code benchmarks/peers}. */
enum Peer {
  ARCH("arch"),
  TSERIES("tseries"),
  FGARCH("fGarch");

  /** Names an interpreter that can import arch. Without it, one is installed. */
  static final String PYTHON = "VOLSTREAM_PEER_PYTHON";

  /** One window's fit. The parameters are in the order of our own. */
  record Estimate(double seconds, double logLikelihood, List<Double> parameters) {}

  final String label;

  Peer(String label) {
    this.label = label;
  }

  /** The results of each series' windows, one series after another. R takes one series only. */
  List<Estimate> fit(Rolling rolling, List<double[]> series)
      throws IOException, InterruptedException {
    Path scripts = RealData.root().resolve("benchmarks/peers");
    List<String> command = new ArrayList<>();
    if (this == ARCH) {
      String python = System.getenv(PYTHON);
      command.addAll(
          List.of(
              python == null ? install("python") : python,
              scripts.resolve("arch_fits.py").toString(),
              rolling.variance()));
    } else {
      command.addAll(List.of(install("r"), scripts.resolve("r_fits.R").toString(), label));
    }
    command.addAll(
        List.of(
            rolling.distribution(),
            String.valueOf(rolling.size()),
            String.valueOf(rolling.step())));
    try (ScratchDirectory scratch = new ScratchDirectory()) {
      for (int index = 0; index < series.size(); index++) {
        Path file = scratch.resolve(index + ".txt");
        Files.write(file, Arrays.stream(series.get(index)).mapToObj(Double::toString).toList());
        command.add(file.toString());
      }
      return run(command).stream().map(Peer::parse).toList();
    }
  }

  private static Estimate parse(String line) {
    List<Double> figures =
        Stream.of(line.strip().split(" ", -1))
            .map(text -> text.matches("(?i)-?(nan|inf|na)") ? Double.NaN : Double.parseDouble(text))
            .toList();
    return new Estimate(figures.get(0), figures.get(1), figures.subList(2, figures.size()));
  }

  private static String install(String language) throws IOException, InterruptedException {
    return run(List.of(RealData.root().resolve("benchmarks/install-peers").toString(), language))
        .get(0);
  }

  private static List<String> run(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // One thread, as ours has, and the BLAS kernels that suit this processor.
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    Process process = builder.start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return lines;
  }
}
