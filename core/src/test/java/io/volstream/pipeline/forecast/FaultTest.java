package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.Model;
import io.volstream.model.ModelFamily;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An unchecked exception in a model must not leave the engine: the job would restart for ever. */
class FaultTest {
  private static final double[] RETURNS = Fits.simulate("", 400, 1);

  private String failing = "";

  @ParameterizedTest
  @CsvSource({
    "fit, the last good model stays",
    "encode, the last good model stays",
    "lags, the last good model stays",
    "innovation, dropped",
    "advance, dropped"
  })
  void keyGoesOnAndSaysSo(String method, String outcome) {
    EngineSettings sound = Fits.settings("input.kind=returns risk.horizons=3");
    EngineRun run =
        new EngineRun(
            new EngineSettings(
                sound.values(),
                sound.sampling(),
                sound.window(),
                sound.halts(),
                sound.profile(),
                faulty(ModelFamily.class, sound.model()),
                sound.detector(),
                sound.risk()));
    run.send(Arrays.copyOf(RETURNS, 300));
    failing = method;
    run.send(Arrays.copyOfRange(RETURNS, 300, 350));
    failing = "";
    run.send(Arrays.copyOfRange(RETURNS, 350, 400));

    assertThat(run.warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.contains("IllegalStateException"));
    assertThat(run.warnings().get(0)).contains(outcome);
    assertThat(run.column("value")).isEqualTo(Arrays.stream(RETURNS).boxed().toList());
    assertThat(run.forecasts.get(399)).containsKeys("volatility", "volatility_3");
  }

  /** The real thing, and all that it makes, but for the method that is to fail. */
  private <T> T faulty(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().equals(failing)) {
                throw new IllegalStateException("planted");
              }
              Object result = method.invoke(real, arguments);
              if (result instanceof Fit fit) {
                return fit.withModel(faulty(Model.class, fit.model()), fit.filter());
              }
              return result instanceof Estimator estimator
                  ? faulty(Estimator.class, estimator)
                  : result;
            }));
  }
}
