package io.volstream.file.source;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The offsets from UTC that a file's times name, so that they can be shown as they were written.
 */
public final class WrittenOffsets {
  /** Of one key. Centuries of daylight saving time have fewer. */
  private static final int MOST_CHANGES = 2000;

  private static final class Changes {
    final NavigableMap<Long, Long> offsets = new TreeMap<>();
    long lastTime;
    long lastOffset;
  }

  private final Map<String, Changes> byKey = new LinkedHashMap<>();

  /** Takes a key's next row, in microseconds. The rows may be oldest or newest first. */
  public void add(String key, long time, long offset) {
    Changes changes = byKey.computeIfAbsent(key, unused -> new Changes());
    if (changes.offsets.isEmpty()) {
      changes.offsets.put(time, offset);
    } else if (offset != changes.lastOffset && changes.offsets.size() < MOST_CHANGES) {
      changes.offsets.put(changes.lastTime, changes.lastOffset);
      changes.offsets.put(time, offset);
    }
    changes.lastTime = time;
    changes.lastOffset = offset;
  }

  /**
   * The offsets by the times from which they hold; the first also holds before its time. A key that
   * is not in the file, such as a basket, has those of the first one.
   */
  public Optional<NavigableMap<Long, Long>> of(String key) {
    return Optional.ofNullable(byKey.get(key))
        .or(() -> byKey.values().stream().findFirst())
        .map(changes -> changes.offsets);
  }
}
