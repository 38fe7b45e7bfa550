package io.volstream.backtest.score;

import io.volstream.score.BaselRule;
import io.volstream.settings.Setting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tests of the published risk figures, for a terminal. */
final class RiskTable {
  private static final String ROW = "%s %-12s %8s %7s %9s %7s  %s";
  private static final int YEARS_A_LINE = 3;

  private RiskTable() {}

  /** With many keys, each has only the lines of its smallest level. */
  static List<String> lines(SortedMap<String, KeyScores> keys, KeyColumn column) {
    List<String> lines = new ArrayList<>();
    keys.entrySet().stream()
        .limit(ScoreTable.MOST_KEYS)
        .forEach(
            key ->
                key.getValue().tails.stream()
                    .filter(
                        tail ->
                            !tail.isEmpty()
                                && (keys.size() <= 5 || isSmallestLevel(tail, key.getValue())))
                    .forEach(tail -> lines.add(row(column.cell(key.getKey()), tail))));
    if (lines.isEmpty()) {
      return lines;
    }
    lines.addAll(
        0,
        List.of(
            "",
            ROW.formatted(
                column.cell("key"),
                "level, span",
                "breached",
                "Kupiec",
                "loss / ES",
                "Z2 p",
                "Basel light, last " + BaselRule.SAMPLES)));
    lines.addAll(years(keys.values()));
    return lines;
  }

  private static boolean isSmallestLevel(TailScores tail, KeyScores scores) {
    return scores.tails.stream()
        .allMatch(other -> other.breaches.nominal() >= tail.breaches.nominal());
  }

  private static String row(String keyCell, TailScores tail) {
    TrafficLight light = tail.light;
    return ROW.formatted(
            keyCell,
            tail.suffix.substring(1).replace("_", ", "),
            ScoreTable.number(tail.breaches.rate(), 4),
            ScoreTable.number(tail.breaches.kupiec(), 3),
            ScoreTable.number(tail.shortfall.ratio(), 2),
            ScoreTable.number(tail.shortfall.pValue(), 3),
            light == null ? "" : Setting.word(light.zone()) + " (" + light.breaches() + ")")
        .stripTrailing();
  }

  /** The smallest level's breaches by year, summed over the keys, with the keys in each zone. */
  private static List<String> years(Collection<KeyScores> keys) {
    SortedMap<Integer, long[]> sums = new TreeMap<>();
    for (KeyScores key : keys) {
      TrafficLight light = key.tails.isEmpty() ? null : key.tails.get(0).light;
      if (light != null) {
        light.years.forEach(
            (year, period) -> {
              long[] sum = sums.computeIfAbsent(year, unused -> new long[4]);
              BaselRule.Zone zone = light.zone(period);
              sum[0] += period.breaches;
              sum[1] += period.samples;
              sum[2] += zone == BaselRule.Zone.YELLOW ? 1 : 0;
              sum[3] += zone == BaselRule.Zone.RED ? 1 : 0;
            });
      }
    }
    List<String> cells = new ArrayList<>();
    sums.forEach(
        (year, sum) -> {
          String zones =
              keys.size() > 1
                  ? sum[2] + " yellow " + sum[3] + " red"
                  : sum[3] > 0 ? "red" : sum[2] > 0 ? "yellow" : "green";
          cells.add("%-34s".formatted(year + " " + sum[0] + "/" + sum[1] + " " + zones));
        });
    List<String> lines =
        new ArrayList<>(
            cells.isEmpty()
                ? List.of()
                : List.of(
                    "",
                    "Breaches of the next sample's value at risk at the smallest level, by year:"));
    for (int first = 0; first < cells.size(); first += YEARS_A_LINE) {
      lines.add(
          String.join("", cells.subList(first, Math.min(cells.size(), first + YEARS_A_LINE)))
              .stripTrailing());
    }
    return lines;
  }
}
