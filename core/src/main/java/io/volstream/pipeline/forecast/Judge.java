package io.volstream.pipeline.forecast;

import io.volstream.detect.Detector;
import io.volstream.detect.Thresholds;
import io.volstream.distribution.Innovation;
import io.volstream.distribution.StudentT;
import io.volstream.model.Model;
import io.volstream.pipeline.forecast.ForecastExtras.Name;
import io.volstream.pipeline.plan.EngineSettings;

/** Compares a sample with its threshold, and censors its row if the settings ask for that. */
final class Judge {
  private static final Innovation GAP_TAILS = new StudentT(1).at(new double[] {1.0 / 4});

  private final boolean complex;
  private final boolean censor;
  private final Detector detector;
  private final double gapThreshold;
  private final ForecastExtras extras;

  Judge(EngineSettings settings, ForecastExtras extras) {
    complex = settings.model().layout().complex();
    censor = settings.detector().censor();
    detector = new Detector(settings.detector());
    this.extras = extras;
    gapThreshold = GAP_TAILS.threshold(settings.detector().pfa());
  }

  /**
   * @param row the sample as the model sees it, which is divided by the unit
   * @param ofMean the part of the unit that scales the mean too
   * @param stale a sample in a halt raises no alarm
   */
  Verdict judge(
      KeyContext key,
      Model model,
      double[] row,
      double value,
      double unit,
      double ofMean,
      boolean stale) {
    double[] filter = key.state.fit.filter;
    Thresholds thresholds = key.state.detector.thresholds;
    double imag = complex ? row[1] : 0;
    double volatility = unit * filter[Model.VOLATILITY];
    double mean = ofMean * filter[Model.MEAN];
    double residual =
        complex ? Model.modulus(value - mean, imag - filter[Model.MEAN_IMAG]) : value - mean;
    double deviation = Math.abs(residual);
    double below = volatility * thresholds.below();
    double above = volatility * thresholds.above();
    double upper = volatility * thresholds.upper();
    double lowest = volatility * thresholds.lowest();
    extras.set(Name.MEAN_IMAG, filter[Model.MEAN_IMAG]);
    extras.set(Name.THRESHOLD_BELOW, below);
    extras.set(Name.THRESHOLD_ABOVE, above);
    extras.set(Name.UPPER_THRESHOLD, upper);

    double threshold = residual < 0 ? below : above;
    boolean hit = deviation > threshold && deviation <= upper;
    // The first fit starts from the samples as they are, and from an unsteered threshold.
    boolean fitted = !key.state.fit.isProvisional();
    if (hit && censor && fitted) {
      Detector.censor(row, complex, filter, threshold / deviation);
    }
    double score = Model.score(residual, volatility);
    double pValue = model.innovation().pValue(score);
    boolean detected = !stale && detector.decide(thresholds, hit);
    if (!stale && fitted) {
      detector.calibrate(
          thresholds, model, detected, Detector.isEvent(deviation, threshold, pValue), value, imag);
    }
    return new Verdict(mean, deviation, volatility, lowest, score, pValue, detected);
  }

  /** A gap has a volatility of its own, a mean of 0, and Student-t tails of ν = 4. */
  Verdict judgeGap(double value, double volatility) {
    if (Double.isNaN(volatility)) {
      return Verdict.NO_MODEL;
    }
    double score = Model.score(value, volatility);
    return new Verdict(
        0,
        Math.abs(value),
        volatility,
        gapThreshold * volatility,
        score,
        GAP_TAILS.pValue(score),
        Math.abs(score) > gapThreshold);
  }
}
