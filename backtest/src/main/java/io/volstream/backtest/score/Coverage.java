package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Erf;

/**
 * Tests whether events come at a given rate, and independently.
 *
 * <p>Events of overlapping horizons come in clusters, so that n of them say no more than fewer
 * independent ones would. The rate's test and interval allow for that by the variance of their
 * count, which is estimated from the pairs of events that overlap. Independence is then tested on
 * horizons that do not overlap.
 */
final class Coverage {
  private final double nominal;

  /** Counts pairs of neighbours, by whether the first and the second are events. */
  private final long[][] pairs = new long[2][2];

  private long samples;
  private long events;
  private int last;
  private long lastApart;
  private long spans;
  private long overlappingEvents;
  private final Deque<Long> recent = new ArrayDeque<>(0);

  Coverage(double nominal) {
    this.nominal = nominal;
  }

  void add(boolean event) {
    add(event, 1);
  }

  /** Takes an outcome whose horizon shares samples with the {@code span} − 1 before it. */
  void add(boolean event, int span) {
    int now = event ? 1 : 0;
    if (samples == 0 || samples - lastApart >= span) {
      pairs[last][now] += samples > 0 ? 1 : 0;
      last = now;
      lastApart = samples;
    }
    while (!recent.isEmpty() && samples - recent.getFirst() >= span) {
      recent.removeFirst();
    }
    if (event) {
      overlappingEvents += recent.size();
      recent.addLast(samples);
    }
    samples++;
    spans += span;
    events += now;
  }

  /** The variance of the count of events, over that of independent ones. */
  double inflation() {
    double span = (double) spans / (double) samples;
    if (spans == samples || events == 0 || events == samples) {
      return span;
    }
    double estimate =
        (1 + 2.0 * (double) overlappingEvents / (double) events - (2 * span - 1) * rate())
            / (1 - rate());
    return Math.max(1, Math.min(span, estimate));
  }

  long events() {
    return events;
  }

  double nominal() {
    return nominal;
  }

  long samples() {
    return samples;
  }

  double rate() {
    return (double) events / samples;
  }

  /** The ends of Clopper and Pearson's 95% interval for the rate. */
  double lowest() {
    return events == 0
        ? 0
        : betaQuantile(effective(events), effective(samples - events) + 1, 0.025);
  }

  double highest() {
    return events == samples
        ? 1
        : betaQuantile(effective(events) + 1, effective(samples - events), 0.975);
  }

  private double effective(long count) {
    return (double) count / inflation();
  }

  private static double betaQuantile(double a, double b, double probability) {
    return new BetaDistribution(null, a, b, 1e-15).inverseCumulativeProbability(probability);
  }

  /** The p-value of Kupiec's test, that the rate is the nominal one. */
  double kupiec() {
    return oneDegree(rateStatistic());
  }

  /** The p-value of Christoffersen's test, that an event makes the next no more or less likely. */
  double independence() {
    return oneDegree(independenceStatistic());
  }

  private double rateStatistic() {
    long others = samples - events;
    double atNominal = (double) events * Math.log(nominal) + (double) others * Math.log1p(-nominal);
    return Math.max(0, 2 * (likelihood(others, events) - atNominal) / inflation());
  }

  private double independenceStatistic() {
    double apart = likelihood(pairs[0][0], pairs[0][1]) + likelihood(pairs[1][0], pairs[1][1]);
    double pooled = likelihood(pairs[0][0] + pairs[1][0], pairs[0][1] + pairs[1][1]);
    return Math.max(0, 2 * (apart - pooled));
  }

  /** The largest log-likelihood of two counts. */
  private static double likelihood(long first, long second) {
    return entropyTerm(first) + entropyTerm(second) - entropyTerm(first + second);
  }

  private static double entropyTerm(long count) {
    return count == 0 ? 0 : (double) count * Math.log((double) count);
  }

  /** The tail of χ² with one degree of freedom. */
  private static double oneDegree(double statistic) {
    return Erf.erfc(Math.sqrt(statistic / 2));
  }

  void addTo(ObjectNode node) {
    node.put("nominal", nominal).put("count", events).put("realised", rate());
    node.putArray("interval").add(lowest()).add(highest());
    node.put("kupiec", kupiec())
        .put("christoffersenIndependence", independence())
        .put("christoffersenCoverage", Math.exp(-(rateStatistic() + independenceStatistic()) / 2));
  }
}
