package io.volstream.job.series;

import io.volstream.radar.RadarState;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * The radars that have had a pulse lately, as live objects in front of Flink's keyed state. Each is
 * written back once for a checkpoint, so a sample costs the same on every state backend.
 */
final class RadarCache {
  /** At 6 KB a cell, an eighth of the heap. */
  private static final long MOST_CELLS = Runtime.getRuntime().maxMemory() / 8 / 6400;

  private static final class Held {
    final RadarState state;
    boolean changed;
    int cells;

    Held(RadarState state) {
      this.state = state;
    }
  }

  private final ValueState<byte[]> stored;
  private final Consumer<String> setKey;
  private final Map<String, Held> live = new HashMap<>();
  private long cells;
  private String newest = "";

  /** The consumer sets the key that Flink's state refers to. */
  RadarCache(RuntimeContext runtime, Consumer<String> setKey) {
    stored =
        runtime.getState(
            new ValueStateDescriptor<>("radar", BytePrimitiveArraySerializer.INSTANCE));
    this.setKey = setKey;
  }

  /** The state of the current key, which the caller may change. */
  RadarState get(String radar) throws IOException {
    Held entry = live.get(radar);
    if (entry == null) {
      // Radars take turns, so dropping the oldest would drop each just before it is needed.
      if (cells > MOST_CELLS) {
        evict(newest);
        setKey.accept(radar);
      }
      byte[] bytes = stored.value();
      entry = new Held(bytes == null ? new RadarState() : RadarState.fromBytes(radar, bytes));
      live.put(radar, entry);
      newest = radar;
    }
    int now = Math.max(1, entry.state.cellCount());
    cells += now - entry.cells;
    entry.cells = now;
    entry.changed = true;
    return entry.state;
  }

  /** Stores another state for the current key, or with null deletes it. */
  void replace(String radar, @Nullable RadarState state) throws IOException {
    forget(radar);
    if (state == null) {
      stored.clear();
    } else {
      stored.update(state.toBytes());
    }
  }

  /**
   * Stores what has changed since the last call, and lets go of the rest. It changes the current
   * key.
   */
  void writeBack() throws IOException {
    for (Map.Entry<String, Held> each : new HashMap<>(live).entrySet()) {
      if (each.getValue().changed) {
        store(each.getKey(), each.getValue());
      } else {
        forget(each.getKey());
      }
    }
  }

  private void evict(String radar) throws IOException {
    Held entry = live.get(radar);
    if (entry != null) {
      store(radar, entry);
      forget(radar);
    }
  }

  private void store(String radar, Held entry) throws IOException {
    setKey.accept(radar);
    stored.update(entry.state.toBytes());
    entry.changed = false;
  }

  private void forget(String radar) {
    Held entry = live.remove(radar);
    cells -= entry == null ? 0 : entry.cells;
  }
}
