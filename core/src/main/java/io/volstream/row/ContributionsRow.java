package io.volstream.row;

import java.util.List;
import java.util.SortedMap;

/**
 * Where a basket's risk comes from, after one of its samples.
 *
 * @param sequence that of the basket's forecast
 */
public record ContributionsRow(
    String key, long time, long sequence, SortedMap<String, Double> extras, List<Share> members)
    implements OutputRow {
  /**
   * One member's part.
   *
   * @param amount what the basket holds of it, in money or as a weight
   * @param volatility its share; these add up to the basket's next volatility
   * @param correlation with the basket
   * @param hedge the amount of it to add that makes the basket's variance least
   */
  public record Share(
      String key, double amount, double volatility, double correlation, double hedge) {}
}
