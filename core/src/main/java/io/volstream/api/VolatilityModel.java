package io.volstream.api;

import io.volstream.model.Estimator;
import io.volstream.model.FitFailure;
import io.volstream.pipeline.forecast.WholeSeriesFit;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import java.util.Map;

/** A model's form, chosen by the same settings as in the job. Immutable, and safe to share. */
public final class VolatilityModel {
  private final Settings settings;

  private VolatilityModel(Settings settings) {
    this.settings = settings;
  }

  /**
   * A model from the {@code model.*} settings and those of its estimator, {@code risk.*} and {@code
   * input.stale-after}. No settings give a zero-mean Student-t GARCH(1,1).
   *
   * @throws IllegalArgumentException naming a setting that is unknown or impossible
   */
  public static VolatilityModel of(Map<String, String> settings) {
    Settings checked = Settings.of(settings, EngineSettings.OF_A_FIT, EngineSettings.OPEN_PREFIXES);
    EngineSettings.from(checked);
    return new VolatilityModel(checked);
  }

  /**
   * Fits returns.
   *
   * @throws IllegalArgumentException as {@link #fit(Series)} does
   */
  public FittedModel fit(double[] returns) {
    return fit(Series.of(returns));
  }

  /**
   * Fits a whole series.
   *
   * @throws IllegalArgumentException if a sample is not finite, or the series too short or constant
   */
  public FittedModel fit(Series series) {
    return fit(series, Estimator.COLD);
  }

  FittedModel fit(Series series, double[] warmStart) {
    EngineSettings engine =
        EngineSettings.from(
            settings.with(
                EngineSettings.KIND,
                series.isComplex() ? "iq" : series.isPrices() ? "prices" : "returns"));
    WholeSeriesFit whole = new WholeSeriesFit(engine, index -> "index " + index);
    for (int index = 0; index < series.size(); index++) {
      Rejection rejection = whole.add(series.input(index));
      if (rejection != null) {
        throw new IllegalArgumentException("at index " + index + ", " + rejection.message());
      }
    }
    try {
      return new FittedModel(this, whole, whole.fit(warmStart), series.lastClose());
    } catch (FitFailure e) {
      throw new IllegalArgumentException("cannot fit this series: " + e.getMessage(), e);
    }
  }
}
