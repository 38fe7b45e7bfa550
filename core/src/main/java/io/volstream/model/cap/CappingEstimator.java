package io.volstream.model.cap;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import java.util.Arrays;
import java.util.Map;

/**
 * Caps the window by the model in force, fits what is left, and then fits the tails to the raw
 * rows. Without a model that suits the window it starts from medians, and caps and fits in turn.
 *
 * <pre>
 * Warm start  0   the length of the encoded model in force
 *             1…  that model, then the inner estimator's warm start
 * </pre>
 */
record CappingEstimator(Estimator inner, Cap cap, SecondStep tails, boolean hasMean)
    implements Estimator {
  private static final int COLD_ROUNDS = 3;

  @Override
  public Fit fit(Window window, double[] warmStart, long seed) throws FitFailure {
    FitFailure.requireSamples("a model", 1, window.size());
    double[] innerStart = COLD;
    double[] shape = tails.start();
    CappedWindow capped = null;
    if (warmStart.length > 0) {
      int end = 1 + (int) warmStart[0];
      CappedModel last = decode(Arrays.copyOfRange(warmStart, 1, end));
      innerStart = Arrays.copyOfRange(warmStart, end, warmStart.length);
      shape = last.shape();
      capped = CappedWindow.of(window, last);
    }
    int rounds = 1;
    if (capped == null || capped.isOvercapped()) {
      capped = CappedWindow.withoutModel(window, cap, hasMean);
      rounds = Double.isFinite(cap.volatilities()) ? COLD_ROUNDS : 1;
    }
    Fit fit = inner.fit(capped.rows, innerStart, seed);
    for (int round = 1; round < rounds; round++) {
      CappedWindow again =
          CappedWindow.of(window, new CappedModel(fit.model(), capped.nextCap(), tails, shape));
      if (again.isOvercapped()) {
        break;
      }
      capped = again;
      fit = inner.fit(capped.rows, innerStart, seed);
    }
    return withTails(fit, window, capped, shape);
  }

  private Fit withTails(Fit fit, Window window, CappedWindow capped, double[] start)
      throws FitFailure {
    Scored scored = Scored.of(new CappedModel(fit.model(), capped.nextCap(), tails, start), window);
    double[] shape = start.clone();
    double logLikelihood =
        tails.fit(fit.model(), scored.scores(), shape)
            - window.layout().dimensions() * scored.sumOfLogs();
    if (!Double.isFinite(logLikelihood)) {
      throw new FitFailure("the likelihood is not finite");
    }
    CappedModel model = new CappedModel(fit.model(), capped.nextCap(), tails, shape);
    double[] encoded = model.encode();
    return new Fit(
            model,
            Columns.join(fit.filter(), capped.lastOutlier),
            Columns.join(new double[] {encoded.length}, encoded, fit.warmStart()),
            logLikelihood,
            scored.scores().length,
            fit.iterations(),
            fit.converged(),
            fit.warnings(),
            fit.extras())
        .withExtras(
            Double.isFinite(cap.volatilities())
                ? Map.of("capped", (double) capped.capped())
                : Map.of());
  }

  @Override
  public CappedModel decode(double[] encoded) {
    int end = 1 + tails.start().length;
    return new CappedModel(
        inner.decode(Arrays.copyOfRange(encoded, end, encoded.length)),
        cap.withLeast(encoded[0]),
        tails,
        Arrays.copyOfRange(encoded, 1, end));
  }
}
