package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.score.BaselRule;
import io.volstream.score.BaselRule.Zone;
import io.volstream.score.RecentHits;
import io.volstream.settings.Setting;
import java.time.LocalDate;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * The Basel Committee's traffic light for a value at risk: over the last 250 samples, and by year.
 */
final class TrafficLight {
  /** The samples and the breaches of one calendar year, in UTC. */
  static final class Period {
    int samples;
    int breaches;
  }

  final SortedMap<Integer, Period> years = new TreeMap<>();
  private final double level;
  private final RecentHits recent;
  private int most;

  TrafficLight(double level) {
    this.level = level;
    recent = new RecentHits(level);
  }

  void add(long time, boolean breach) {
    int year = LocalDate.ofEpochDay(Math.floorDiv(time, TimeUnit.DAYS.toMicros(1))).getYear();
    Period period = years.computeIfAbsent(year, unused -> new Period());
    period.samples++;
    if (breach) {
      period.breaches++;
    }
    recent.add(breach);
    most = Math.max(most, recent.count());
  }

  int breaches() {
    return recent.count();
  }

  Zone zone() {
    return BaselRule.zone(recent.count(), recent.samples(), level);
  }

  Zone zone(Period period) {
    return BaselRule.zone(period.breaches, period.samples, level);
  }

  void addTo(ObjectNode node) {
    node.putObject("trafficLight")
        .put("samples", recent.samples())
        .put("breaches", breaches())
        .put("zone", Setting.word(zone()))
        .put("mostBreaches", most)
        .put("worstZone", Setting.word(BaselRule.zone(most, recent.samples(), level)));
  }

  /**
   * Overlapping horizons are breached in clusters, so a year is judged as the fewer independent
   * samples that it is worth: both counts are divided by {@link Coverage#inflation}.
   */
  void addYearsTo(ObjectNode node, double inflation) {
    ArrayNode table = node.putArray("byYear");
    years.forEach(
        (year, period) ->
            table
                .addObject()
                .put("year", year)
                .put("samples", period.samples)
                .put("breaches", period.breaches)
                .put(
                    "zone",
                    Setting.word(
                        BaselRule.zone(
                            (int) Math.round(period.breaches / inflation),
                            (int) Math.ceil(period.samples / inflation),
                            level))));
  }
}
