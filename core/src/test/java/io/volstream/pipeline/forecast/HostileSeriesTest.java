package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.distribution.Distributions;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.garch.variance.VarianceEquations;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Rejection;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Series that break naive estimators: the output stays finite, says so, and recovers. */
class HostileSeriesTest {
  private static final int WINDOW = 300;

  static Stream<Arguments> cases() {
    List<String> models = new ArrayList<>();
    VarianceEquations.names().forEach(name -> models.add("model.variance=" + name));
    models.add("model.variance=egarch model.cap=none");
    Distributions.names().forEach(name -> models.add("model.mean=ar model.distribution=" + name));
    return models.stream()
        .flatMap(
            model ->
                Stream.of("constant", "zeros", "all zeros", "jump", "larger", "smaller", "extremes")
                    .map(harm -> Arguments.of(model, harm)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void outputIsFiniteWarnsAndRecovers(String model, String harm) throws FitFailure {
    String settings =
        model + " window.size=" + WINDOW + " refit.every=" + (model.contains("ghyp") ? 250 : 50);
    double[] clean = Fits.simulate("", 1401, 4);
    double[] returns = clean.clone();
    double unit = harm.equals("larger") ? 1e6 : harm.equals("smaller") ? 1e-6 : 1;
    Arrays.setAll(returns, t -> t < 420 ? clean[t] : clean[t] * unit);
    switch (harm) {
      case "constant" -> Arrays.fill(returns, 420, 800, 0.01);
      case "zeros" -> Arrays.fill(returns, 420, 520, 0);
      case "all zeros" -> Arrays.fill(returns, 0, 800, 0);
      case "jump" -> returns[420] = 1e4;
      case "extremes" ->
          System.arraycopy(new double[] {1.3e154, -1.3e154, 1e-320, 1.3e154}, 0, returns, 420, 4);
      default -> {}
    }

    EngineRun run = new EngineRun(settings).send(returns);

    assertThat(run.rejections).isEmpty();
    assertThat(run.forecasts)
        .hasSize(returns.length)
        .allMatch(row -> row.values().stream().allMatch(Double::isFinite));
    assertThat(run.models)
        .allMatch(row -> row.parameters().values().stream().allMatch(Double::isFinite))
        .allMatch(row -> row.logLikelihood() == null || Double.isFinite(row.logLikelihood()));
    if (harm.matches("jump|extremes") && !model.contains("cap=none")) {
      assertThat(run.column("episode").get(420)).isPositive();
    } else {
      assertThat(run.warnings())
          .anyMatch(warning -> warning.matches(".*(constant|run of|jump|halt).*"));
    }
    ModelRow last = run.fits().get(run.fits().size() - 1);
    assertThat(last.warnings()).noneMatch(warning -> warning.contains("window"));
    int end = (int) last.sequence();
    Fit fresh = Fits.cold(settings, Arrays.copyOfRange(clean, end - WINDOW, end));
    assertThat(run.column("nextVolatility").get(end - 1) / unit)
        .isCloseTo(fresh.filter()[Model.VOLATILITY], withinPercentage(2));
  }

  @Test
  void failedRefitKeepsTheLastGoodModelAndSaysSo() {
    EngineRun run =
        new EngineRun("window.size=100 refit.every=100 input.stale-after=none")
            .send(Fits.simulate("", 100, 1))
            .send(new double[101]);

    ModelRow failed =
        run.models.stream().filter(row -> row.sequence() >= 200).findFirst().orElseThrow();
    assertThat(failed.version()).isEqualTo(1);
    assertThat(failed.parameters()).isEqualTo(run.models.get(0).parameters());
    assertThat(failed.converged()).isFalse();
    assertThat(failed.warnings())
        .anyMatch(warning -> warning.contains("the last good model stays"));
    assertThat(run.column("volatility").get(200)).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "'', NaN, 0, not-finite",
    "'', -Infinity, 0, not-finite",
    "'', 1.4e154, 0, overflow",
    "input.kind=iq, 1e154, 1e154, overflow",
    "input.kind=iq, 1, NaN, not-finite",
    "'', 1, 1, unexpected-imag",
    "input.kind=prices, 0, 0, price-not-positive",
    "model.mean-covariates=x, 1, 0, missing-covariate"
  })
  void unusableSampleIsRejectedWithItsReason(
      String settings, double value, double imag, String reason) {
    EngineRun run = new EngineRun(settings).send(new Input("k", 0, value, imag));

    assertThat(run.rejections).extracting(Rejection::reason).containsExactly(reason);
    assertThat(run.forecasts).isEmpty();
  }
}
