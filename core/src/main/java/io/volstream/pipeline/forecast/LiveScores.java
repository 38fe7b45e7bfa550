package io.volstream.pipeline.forecast;

import io.volstream.pipeline.forecast.ForecastExtras.Name;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.part.ScoreState;
import io.volstream.score.BaselRule;
import io.volstream.score.RecentHits;
import java.util.Arrays;

/**
 * Keeps a key's record of breaches, alarms and loss against EWMA, and shows it in the extras. It
 * scores the same samples as a backtest does: none that is stale, provisional or a gap.
 */
final class LiveScores {
  /** Bounds one sample's part in the loss, or a bad print would rule it for years. */
  private static final double LARGEST_LOSS = 25;

  private final ForecastExtras extras;
  private final boolean zeroMean;
  private final RedLimit ofAlarms;
  private final RedLimit[] ofLevels;

  /** The Basel rule at one rate, worked out once for each number of samples. */
  private static final class RedLimit {
    final double rate;
    private final int[] limits = new int[BaselRule.SAMPLES + 1];

    RedLimit(double rate) {
      this.rate = rate;
    }

    boolean isReachedBy(RecentHits hits) {
      if (hits.count() == 0) {
        return false;
      }
      if (limits[hits.samples()] == 0) {
        limits[hits.samples()] = BaselRule.redFrom(hits.samples(), rate);
      }
      return hits.count() >= limits[hits.samples()];
    }
  }

  LiveScores(EngineSettings settings, ForecastExtras extras) {
    this.extras = extras;
    zeroMean = !settings.model().hasMean();
    ofAlarms = new RedLimit(settings.detector().pfa());
    ofLevels = settings.risk().levels().stream().map(RedLimit::new).toArray(RedLimit[]::new);
  }

  /** Takes the present sample, whose other extras must be complete. */
  void add(ScoreState record, double value, Verdict verdict) {
    if (!extras.gives(Name.ALARMS)) {
      return;
    }
    // A count at another rate says nothing of this one.
    RecentHits alarms = record.alarms;
    if (alarms == null || alarms.rate != ofAlarms.rate) {
      alarms = new RecentHits(ofAlarms.rate);
      record.alarms = alarms;
    }
    if (!hasTheseLevels(record)) {
      startLevels(record);
    }
    if (!extras.has(Name.STALE)) {
      scoreBreaches(record, value);
      if (!extras.has(Name.GAP)) {
        scoreVolatility(record, alarms, value, verdict);
      }
    }
  }

  private boolean hasTheseLevels(ScoreState record) {
    boolean same = record.breaches.length == ofLevels.length;
    for (int level = 0; same && level < ofLevels.length; level++) {
      same = record.breaches[level].rate == ofLevels[level].rate;
    }
    return same;
  }

  private void startLevels(ScoreState record) {
    record.breaches = new RecentHits[ofLevels.length];
    Arrays.setAll(record.breaches, level -> new RecentHits(ofLevels[level].rate));
    record.valueAtRisk = new double[ofLevels.length];
    Arrays.fill(record.valueAtRisk, Double.NaN);
  }

  /** A gap is no breach, but its record has the newer figure for the next sample. */
  private void scoreBreaches(ScoreState record, double value) {
    for (int level = 0; level < ofLevels.length; level++) {
      if (!extras.has(Name.GAP) && !Double.isNaN(record.valueAtRisk[level])) {
        record.breaches[level].add(-value > record.valueAtRisk[level]);
      }
      record.valueAtRisk[level] =
          extras.has(Name.PROVISIONAL) ? Double.NaN : extras.valueAtRisk(level);
    }
  }

  private void scoreVolatility(
      ScoreState record, RecentHits alarms, double value, Verdict verdict) {
    if (Double.isNaN(verdict.volatility())) {
      // Under a zero mean the residual is known without a model.
      if (zeroMean) {
        record.ewma.learn(value * value);
      }
      return;
    }
    double square = verdict.deviation() * verdict.deviation();
    if (!extras.has(Name.PROVISIONAL)) {
      alarms.add(verdict.detected());
      scoreLoss(record, verdict.volatility() * verdict.volatility(), square);
    }
    record.ewma.learn(square);
  }

  /**
   * The loss is QLIKE, ln h + ε²/h. The mean is a plain one over the first 250 samples, and from
   * then on each new sample has the weight 1/250.
   */
  private static void scoreLoss(ScoreState record, double variance, double square) {
    double rival = record.ewma.variance();
    double excess = Math.log(variance / rival) + square / variance - square / rival;
    if (rival > 0 && !Double.isNaN(excess)) {
      double bounded = Math.max(-LARGEST_LOSS, Math.min(excess, LARGEST_LOSS));
      record.losses = Math.min(record.losses + 1, BaselRule.SAMPLES);
      record.lossOverEwma += (bounded - record.lossOverEwma) / record.losses;
    }
  }

  void show(ScoreState record) {
    RecentHits alarms = record.alarms;
    if (alarms == null || alarms.samples() == 0 || !hasTheseLevels(record)) {
      return;
    }
    int samples = ofLevels.length > 0 ? record.breaches[0].samples() : alarms.samples();
    extras.set(Name.SCORED, samples < BaselRule.SAMPLES ? samples : Double.NaN);
    extras.set(Name.ALARMS, alarms.count());
    extras.set(Name.TOO_MANY_ALARMS, ofAlarms.isReachedBy(alarms) ? 1 : Double.NaN);
    extras.set(Name.LOSS_OVER_EWMA, record.losses > 0 ? record.lossOverEwma : Double.NaN);
    // Downwards, so that the smallest red level is set last.
    for (int level = ofLevels.length - 1; level >= 0; level--) {
      RecentHits breaches = record.breaches[level];
      extras.setBreaches(level, breaches.count());
      extras.set(
          Name.RED_LIGHT, ofLevels[level].isReachedBy(breaches) ? breaches.rate : Double.NaN);
    }
  }
}
