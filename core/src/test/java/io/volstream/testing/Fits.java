package io.volstream.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.ModelFamily;
import io.volstream.model.Window;
import io.volstream.model.garch.GarchFamily;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.settings.SettingException;
import io.volstream.simulate.Simulator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Short ways to settings and fits. Settings are written as "name=value name=value". */
public final class Fits {
  private Fits() {}

  public static Map<String, String> values(String settings) {
    Map<String, String> values = new TreeMap<>();
    for (String pair : settings.split(" ")) {
      if (!pair.isEmpty()) {
        values.put(pair.split("=")[0], pair.split("=")[1]);
      }
    }
    return values;
  }

  public static EngineSettings settings(String settings) {
    return EngineSettings.of(values(settings));
  }

  public static ModelFamily family(String settings) {
    return settings(settings).model();
  }

  public static Specification specification(String settings) {
    return ((GarchFamily) family(settings)).specification();
  }

  public static Fit cold(String settings, double[]... columns) throws FitFailure {
    ModelFamily family = family(settings);
    return family.newEstimator().fit(Window.of(family.layout(), columns), Estimator.COLD, 0);
  }

  /** Real returns from the settings' model with its typical parameters. */
  public static double[] simulate(String settings, int length, long seed) {
    Simulator simulator = new Simulator(family(settings), Map.of(), length, seed);
    return DoubleStream.generate(simulator::next).limit(length).toArray();
  }

  public static void assertRefused(String settings, String reason) {
    assertThatThrownBy(() -> settings(settings))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(reason);
  }
}
