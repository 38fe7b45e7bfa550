package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.settings.Setting;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The Basel Committee's traffic light for a value at risk: over the last 250 samples, and by year.
 */
final class TrafficLight {
  static final int SAMPLES = 250;

  /**
   * A count of breaches is yellow once a right model stays within it with 95%, and red with 99.99%.
   */
  enum Zone {
    GREEN,
    YELLOW,
    RED;

    static Zone of(int breaches, int samples, double level) {
      double within =
          new BinomialDistribution(null, samples, level).cumulativeProbability(breaches);
      return breaches == 0 || within < 0.95 ? GREEN : within < 0.9999 ? YELLOW : RED;
    }
  }

  /** The samples and the breaches of one calendar year, in UTC. */
  static final class Period {
    int samples;
    int breaches;
  }

  final SortedMap<Integer, Period> years = new TreeMap<>();
  private final double level;
  private final Deque<Long> recent = new ArrayDeque<>(0);
  private long samples;
  private int most;

  TrafficLight(double level) {
    this.level = level;
  }

  void add(long time, boolean breach) {
    int year = LocalDate.ofEpochDay(Math.floorDiv(time, TimeUnit.DAYS.toMicros(1))).getYear();
    Period period = years.computeIfAbsent(year, unused -> new Period());
    period.samples++;
    samples++;
    if (breach) {
      period.breaches++;
      recent.addLast(samples);
    }
    if (!recent.isEmpty() && samples - recent.getFirst() >= SAMPLES) {
      recent.removeFirst();
    }
    most = Math.max(most, recent.size());
  }

  int breaches() {
    return recent.size();
  }

  Zone zone() {
    return Zone.of(recent.size(), span(), level);
  }

  Zone zone(Period period) {
    return Zone.of(period.breaches, period.samples, level);
  }

  private int span() {
    return (int) Math.min(samples, SAMPLES);
  }

  void addTo(ObjectNode node) {
    node.putObject("trafficLight")
        .put("samples", span())
        .put("breaches", breaches())
        .put("zone", Setting.word(zone()))
        .put("mostBreaches", most)
        .put("worstZone", Setting.word(Zone.of(most, span(), level)));
    ArrayNode table = node.putArray("byYear");
    years.forEach(
        (year, period) ->
            table
                .addObject()
                .put("year", year)
                .put("samples", period.samples)
                .put("breaches", period.breaches)
                .put("zone", Setting.word(zone(period))));
  }
}
