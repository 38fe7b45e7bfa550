package io.volstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Reads the compacted topic of each key's newest forecast. */
public final class LatestTopic {
  private LatestTopic() {}

  /** The newest committed message of each wanted key, in the order of the keys. */
  public static SortedMap<String, byte[]> read(
      Settings settings, String topic, Predicate<String> wanted) throws IOException {
    SortedMap<String, byte[]> newest = new TreeMap<>();
    Map<String, Placing> placings = new HashMap<>();
    try (OutputFollower follower =
        new OutputFollower(settings, Map.of(OutputKind.FORECASTS, topic), true)) {
      follower.catchUp(
          (kind, message) -> {
            String key = message.key() == null ? "" : new String(message.key(), UTF_8);
            Placing placing = Placing.of(message);
            if (wanted.test(key) && placing.supersedes(placings.get(key))) {
              placings.put(key, placing);
              // A tombstone's null takes the key out.
              newest.compute(key, (same, older) -> message.value());
            }
          });
    }
    return newest;
  }
}
