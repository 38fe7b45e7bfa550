package io.volstream.row;

import java.util.List;
import java.util.SortedMap;

/**
 * A sample that raised an alarm.
 *
 * @param episode the sequence at which this run of detections began
 */
public record DetectionRow(
    String key,
    long time,
    long sequence,
    double value,
    double imag,
    double score,
    double volatility,
    double threshold,
    double pValue,
    long episode,
    long modelVersion,
    Extras extras)
    implements FlatRow {
  /** The extras that a detection takes over from its forecast. */
  public static final List<String> EXTRAS =
      List.of(
          ForecastRow.PRICE,
          ForecastRow.LEVEL,
          ForecastRow.PROVISIONAL,
          ForecastRow.GAP,
          ForecastRow.EVENT);

  public static DetectionRow of(ForecastRow row, double score, long episode) {
    SortedMap<String, Double> extras = row.extras().toMap();
    extras.keySet().retainAll(EXTRAS);
    return new DetectionRow(
        row.key(),
        row.time(),
        row.sequence(),
        row.value(),
        row.imag(),
        score,
        row.volatility(),
        row.threshold(),
        row.pValue(),
        episode,
        row.modelVersion(),
        Extras.of(extras));
  }
}
