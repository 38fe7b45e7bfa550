package io.volstream.cli.dashboard;

import static java.util.Objects.requireNonNull;

import io.volstream.cli.kafka.Placing;
import io.volstream.record.OutputKind;
import io.volstream.row.ForecastRow;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contents of the compacted topic of forecasts. One thread writes, and any may read. */
final class NewestForecasts {
  /** A forecast, kept as its message because that is smaller than its row. */
  static final class Stored {
    private final byte[] message;

    /** The message's Kafka timestamp, in milliseconds. */
    final long written;

    final long time;
    final RiskFigures risk;

    private Stored(byte[] message, long written, ForecastRow row) {
      time = row.time();
      risk = RiskFigures.of(row);
      this.message = message;
      this.written = written;
    }

    ForecastRow row() {
      try {
        return (ForecastRow) RecordReader.read(OutputKind.FORECASTS, message);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final Map<String, Stored> byKey = new ConcurrentHashMap<>();
  private final Set<String> sortedKeys = new ConcurrentSkipListSet<>();

  /** Each key's newest message. That of an expired key keeps its older forecasts from returning. */
  private final Map<String, Placing> placings = new HashMap<>();

  private final Set<String> expired = new HashSet<>();

  /**
   * Takes a key's message, unless it has a newer one. A tombstone's null takes the key out.
   *
   * @throws IOException if the message is no forecast; the key then keeps the one that it had
   */
  void put(String key, byte @Nullable [] message, Placing placing) throws IOException {
    if (!placing.supersedes(placings.get(key))) {
      return;
    }
    if (message == null) {
      placings.put(key, placing);
      expired.add(key);
      sortedKeys.remove(key);
      byKey.remove(key);
      return;
    }
    ForecastRow row = (ForecastRow) RecordReader.read(OutputKind.FORECASTS, message);
    placings.put(key, placing);
    expired.remove(key);
    if (byKey.put(key, new Stored(message, placing.written(), row)) == null) {
      sortedKeys.add(key);
    }
  }

  /** Frees the keys that expired before this time, once all older messages have been read. */
  void forgetExpired(long before) {
    expired.removeIf(
        key ->
            requireNonNull(placings.get(key)).written() < before && placings.remove(key) != null);
  }

  @Nullable Stored get(String key) {
    return byKey.get(key);
  }

  int size() {
    return byKey.size();
  }

  /** In the order of their names. */
  Stream<String> keys() {
    return sortedKeys.stream();
  }
}
