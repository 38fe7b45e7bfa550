package io.volstream.benchmarks;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.model.garch.GarchFamily;
import io.volstream.model.garch.estimate.Problem;
import io.volstream.model.garch.likelihood.GeneralLikelihood;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.settings.SettingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A zero-mean model of order (1,1), refitted on rolling windows as the stream would. */
record Rolling(String variance, String distribution, int size, int step) {
  GarchFamily family() {
    return (GarchFamily)
        EngineSettings.of(Map.of("model.variance", variance, "model.distribution", distribution))
            .model();
  }

  int windows(double[] series) {
    return (series.length - size) / step + 1;
  }

  Window window(double[] series, int index) {
    return Window.of(
        new RowLayout(false, List.of()),
        Arrays.copyOfRange(series, index * step, index * step + size));
  }

  /** Our fits, each warm-started from the one before. */
  List<Fit> fits(double[] series) throws FitFailure {
    Estimator estimator = family().newEstimator();
    List<Fit> fits = new ArrayList<>();
    double[] warmStart = Estimator.COLD;
    for (int index = 0; index < windows(series); index++) {
      fits.add(estimator.fit(window(series, index), warmStart, 0));
      warmStart = fits.get(index).warmStart();
    }
    return fits;
  }

  /**
   * The log-likelihood of a peer's estimates by our recursion, or nothing if they are not feasible.
   * Estimates that overstep a bound by a rounding error count as on it.
   */
  OptionalDouble judge(Window window, Peer.Estimate result) throws FitFailure {
    Specification specification = family().specification();
    Problem problem = new Problem(specification, new GeneralLikelihood(specification));
    problem.load(window);
    Map<String, Double> published = new TreeMap<>();
    for (int p = 0; p < specification.size(); p++) {
      published.put(specification.parameterName(p), result.parameters().get(p));
    }
    double[] point;
    try {
      point = specification.unpublish(published, problem.scaling());
    } catch (SettingException impossible) {
      return OptionalDouble.empty();
    }
    double[] feasible = point.clone();
    specification.feasibleSet().moveInside(feasible);
    double logLikelihood = problem.logLikelihood(problem.likelihood().value(feasible));
    boolean near =
        IntStream.range(0, point.length).allMatch(p -> Math.abs(point[p] - feasible[p]) < 1e-5);
    return near && Double.isFinite(logLikelihood)
        ? OptionalDouble.of(logLikelihood)
        : OptionalDouble.empty();
  }
}
