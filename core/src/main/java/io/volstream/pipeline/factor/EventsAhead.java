package io.volstream.pipeline.factor;

import io.volstream.pipeline.state.part.EventState;
import io.volstream.risk.Outlook;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An outlook with the events that reach the samples and the gaps to come. */
final class EventsAhead implements Outlook.Changed {
  private final EventState learned;
  private final Outlook before;
  private final long longest;

  /** The factor in the variance of the samples that have one, by their number from 1. */
  private final NavigableMap<Long, Double> factors = new TreeMap<>();

  /** For each of those, what all up to it add to the weight. */
  private final NavigableMap<Long, Double> added = new TreeMap<>();

  /** What events add to a gap's variance, by the variance of the gaps before that one. */
  private final NavigableMap<Double, Double> inGaps = new TreeMap<>();

  EventsAhead(EventState learned, Outlook before, long longest) {
    this.learned = learned;
    this.before = before;
    this.longest = longest;
  }

  @Override
  public Outlook before() {
    return before;
  }

  boolean holds(long sample) {
    return sample <= longest;
  }

  /** Adds an event that has this age at this sample. */
  void addSamples(String name, long first, int age) {
    for (int later = 0; age + later <= EventEffects.OLDEST && holds(first + later); later++) {
      factors.merge(
          first + later,
          EventEffects.factor(learned, name, EventEffects.slotOf(age + later)),
          Math::max);
    }
  }

  /** Adds an event to the first gap that ends after a duration, if that has a variance. */
  void addGap(String name, int slot, long until, double variance) {
    if (variance > 0) {
      inGaps.merge(
          before.nightsWithin(until),
          (EventEffects.factor(learned, name, slot) - 1) * variance,
          Math::max);
    }
  }

  Outlook finish() {
    double sum = 0;
    for (Map.Entry<Long, Double> sample : factors.entrySet()) {
      sum += excess(sample.getKey(), (double) sample.getKey());
      added.put(sample.getKey(), sum);
    }
    return factors.isEmpty() && inGaps.isEmpty() ? before : this;
  }

  /** What its event adds to a sample's weight, up to a count that may end within it. */
  private double excess(long sample, double count) {
    Double factor = factors.get(sample);
    return factor == null
        ? 0
        : (factor - 1) * Math.max(0, before.weight(count) - before.weight((double) (sample - 1)));
  }

  @Override
  public double nextFactor() {
    return before.nextFactor() * Math.sqrt(factors.getOrDefault(1L, 1.0));
  }

  @Override
  public double weight(double count) {
    long whole = (long) count;
    Map.Entry<Long, Double> within = added.floorEntry(whole);
    return before.weight(count)
        + (within == null ? 0 : within.getValue())
        + (count > (double) whole ? excess(whole + 1, count) : 0);
  }

  @Override
  public double nightsWithin(long duration) {
    double variance = before.nightsWithin(duration);
    return variance
        + inGaps.headMap(variance).values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
