package io.volstream.backtest.compare;

import io.volstream.file.source.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What a comparison found.
 *
 * @param places the best first
 * @param winner the best of the candidates, though a rival may be better still
 * @param keys each scored key's samples, and its mean losses in the order of the places
 * @param unranked the reasons, by name
 * @param har what HAR was fitted to, in words
 */
public record Ranking(
    List<Place> places,
    Candidate winner,
    SortedMap<String, KeyResult> keys,
    LeftOut leftOut,
    Map<String, String> unranked,
    String har,
    List<String> warnings) {
  /**
   * One contender's result.
   *
   * @param test against the best
   * @param keysWon the keys on which none is better
   * @param keysBehindBest the keys on which the best is better
   * @param withoutForecast the shared samples that it had no forecast of
   */
  record Place(
      String name,
      boolean rival,
      double loss,
      Optional<LossPanel.Significance> test,
      long keysWon,
      long keysBehindBest,
      long withoutForecast) {}

  record KeyResult(long samples, List<Double> losses) {}

  /**
   * The samples that were not scored, each under its first reason, and the keys that had no other.
   */
  record LeftOut(
      long unshared, long stale, long withoutForecast, long overflowed, List<String> keys) {
    /** The reasons that apply, in words. */
    String describe() {
      List<String> parts = new ArrayList<>();
      long[] counts = {withoutForecast, stale, unshared, overflowed};
      String[] reasons = {
        "for which a candidate or rival had no model yet", "in halts (stale)",
        "that a candidate lacks, or has with another value", "whose loss overflows"
      };
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] > 0) {
          parts.add(Words.count(counts[i], "sample") + " " + reasons[i]);
        }
      }
      return parts.isEmpty() ? "no sample" : String.join("; ", parts);
    }
  }

  long samples() {
    return keys.values().stream().mapToLong(KeyResult::samples).sum();
  }

  Place winnersPlace() {
    return places.stream().filter(place -> !place.rival()).findFirst().orElseThrow();
  }
}
