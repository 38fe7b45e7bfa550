package io.volstream.pipeline.forecast;

import io.volstream.distribution.Innovation;
import io.volstream.distribution.StudentT;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelFamily;
import io.volstream.model.ModelWrapper;
import io.volstream.model.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Fits a <em>sparse</em> window: one in which over a tenth of the samples are exactly zero. There a
 * heavy-tailed likelihood rewards a variance that collapses onto the zeros. The Gaussian one does
 * not, so it gives the parameters, and a Student-t of fixed shape gives the tails.
 */
final class SparseEstimator implements Estimator {
  private static final int NU = 8;

  private final Estimator gaussian;
  private final Innovation tails;

  SparseEstimator(ModelFamily gaussian) {
    this.gaussian = gaussian.newEstimator();
    tails = new StudentT(gaussian.layout().dimensions()).at(new double[] {1.0 / NU});
  }

  @Override
  public Fit fit(Window window, double[] warmStart, long seed) throws FitFailure {
    Fit fit = gaussian.fit(window, warmStart, seed);
    return fit.withModel(new WithTails(fit.model(), tails), fit.filter())
        .withWarnings(
            List.of("because of the zeros the fit is Gaussian, with Student-t tails of nu " + NU));
  }

  @Override
  public Model decode(double[] encoded) {
    return new WithTails(gaussian.decode(encoded), tails);
  }

  private record WithTails(Model inner, Innovation innovation) implements ModelWrapper {
    @Override
    public Map<String, Double> parameters() {
      Map<String, Double> parameters = new LinkedHashMap<>(inner.parameters());
      parameters.put("nu", (double) NU);
      return parameters;
    }
  }
}
