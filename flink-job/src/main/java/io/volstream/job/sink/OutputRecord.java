package io.volstream.job.sink;

import io.volstream.record.OutputKind;
import io.volstream.row.OutputRow;
import org.jspecify.annotations.Nullable;

/**
 * A result on its way to the sink, which encodes it.
 *
 * @param key the series, or empty for a reject
 * @param row null for a tombstone, which takes the key off the topic of newest forecasts
 * @param latest whether this is for that topic, and not for the topic of its kind
 */
public record OutputRecord(String key, @Nullable OutputRow row, boolean latest) {
  public static OutputRecord of(OutputRow row) {
    return new OutputRecord(row.key(), row, false);
  }

  public static OutputRecord latest(String key, @Nullable OutputRow forecast) {
    return new OutputRecord(key, forecast, true);
  }

  public OutputKind kind() {
    return row == null ? OutputKind.FORECASTS : OutputKind.of(row);
  }
}
