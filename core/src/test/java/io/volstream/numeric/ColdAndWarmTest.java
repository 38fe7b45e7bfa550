package io.volstream.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelFamily;
import io.volstream.model.Window;
import io.volstream.simulate.Simulator;
import io.volstream.testing.Fits;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The JIT compiler must not change a bit: a replay after a crash starts cold. */
class ColdAndWarmTest {
  private static final List<String> MODELS =
      List.of(
          "model.distribution=gaussian",
          "input.kind=iq",
          "model.variance=gjr model.mean=ar",
          "model.variance=egarch",
          "model.variance=gjr model.cap=4 model.slow-decay=0.99",
          "model.variance=aparch model.distribution=ged",
          "model.variance=gjr model.distribution=skew-t",
          "input.kind=iq model.mean=ar");

  /** Prints every model's results once cold, and once more after the given number of rounds. */
  public static void main(String[] args) throws FitFailure {
    int rounds = Integer.parseInt(args[0]);
    for (int round = 0; round <= rounds; round++) {
      StringBuilder line = new StringBuilder();
      for (String model : MODELS) {
        ModelFamily family = Fits.family(model);
        Window window = new Simulator(family, Map.of(), 0, 1).window(603);
        Fit fit = family.newEstimator().fit(window, Estimator.COLD, 0);
        window.truncate(580);
        fit = family.newEstimator().fit(window, fit.warmStart(), 0);
        line.append(fit.logLikelihood()).append(' ');
        line.append(fit.filter()[Model.VOLATILITY]).append(' ');
        line.append(fit.model().innovation().threshold(1e-3)).append(' ');
      }
      if (round == 0 || round == rounds) {
        System.out.println(line);
      }
    }
  }

  @Test
  void eachKernelGivesTheSameBitsColdAndWarmAndTheTwoAgree() throws Exception {
    List<String> vector = run("--add-modules=jdk.incubator.vector");
    List<String> scalar = run("-Dscalar");

    assertThat(vector.get(1)).isEqualTo(vector.get(0));
    assertThat(scalar.get(1)).isEqualTo(scalar.get(0));
    String[] expected = scalar.get(0).split(" ");
    String[] actual = vector.get(0).split(" ");
    assertThat(actual).hasSize(3 * MODELS.size());
    for (int i = 0; i < actual.length; i++) {
      assertThat(Double.parseDouble(actual[i]))
          .isCloseTo(Double.parseDouble(expected[i]), withinPercentage(1e-8));
    }
  }

  /** -Xbatch waits for each compilation, so the last round does run compiled code. */
  private static List<String> run(String option) throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-Xbatch",
                "-cp",
                System.getProperty("java.class.path"),
                ColdAndWarmTest.class.getName(),
                "30")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> lines =
        new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assertThat(java.waitFor()).isZero();
    return lines;
  }
}
