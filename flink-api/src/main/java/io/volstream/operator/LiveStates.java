package io.volstream.operator;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The states of busy keys, as live objects in front of Flink's keyed state. Each is written back
 * once for a checkpoint, so a sample costs about the same on every state backend. For one task.
 */
public final class LiveStates<S> implements AutoCloseable {
  /** All tasks of this JVM together keep at most a third of the heap live. */
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 3;

  private static final AtomicLong BYTES = new AtomicLong();

  /** The stored state of Flink's current key. */
  public interface Stored<S> {
    @Nullable S read(String key) throws IOException;

    /** Null deletes it. */
    void write(@Nullable S state) throws IOException;

    /** About how much of the heap a live state takes. */
    long bytes(S state);
  }

  private final class Held {
    S state;
    boolean changed;
    long bytes;

    Held(S state) {
      this.state = state;
    }
  }

  private final Stored<S> stored;
  private final Consumer<String> setKey;
  private final Map<String, Held> live = new HashMap<>();
  private String newest = "";

  /** The consumer sets Flink's current key. */
  public LiveStates(Stored<S> stored, Consumer<String> setKey) {
    this.stored = stored;
    this.setKey = setKey;
  }

  /** Whether states should do without what they can read again. */
  public static boolean isCrowded() {
    return BYTES.get() > MOST_BYTES / 2;
  }

  /** The state of the current key, or null. */
  public @Nullable S get(String key) throws IOException {
    Held held = live.get(key);
    return held == null ? stored.read(key) : held.state;
  }

  /**
   * Takes the current key's state, which may still change until another key's is taken. Null
   * deletes it.
   */
  public void put(String key, @Nullable S state) throws IOException {
    if (state == null) {
      forget(live.remove(key));
      stored.write(null);
      return;
    }
    Held held = live.get(key);
    if (held == null) {
      // Keys take turns, so dropping the oldest would drop each just before it is needed.
      if (BYTES.get() > MOST_BYTES && live.containsKey(newest)) {
        store(newest, forget(live.remove(newest)));
        setKey.accept(key);
      }
      held = new Held(state);
      live.put(key, held);
      newest = key;
    }
    held.state = state;
    held.changed = true;
    long bytes = stored.bytes(state);
    if (bytes != held.bytes) {
      BYTES.addAndGet(bytes - held.bytes);
      held.bytes = bytes;
    }
  }

  /**
   * Stores what has changed since the last call. If room is short, it lets go of the rest. It
   * changes the current key.
   */
  public void writeBack() throws IOException {
    for (Iterator<Map.Entry<String, Held>> all = live.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<String, Held> each = all.next();
      if (each.getValue().changed) {
        store(each.getKey(), each.getValue());
      } else if (BYTES.get() > MOST_BYTES) {
        forget(each.getValue());
        all.remove();
      }
    }
  }

  private void store(String key, @Nullable Held held) throws IOException {
    if (held != null && held.changed) {
      setKey.accept(key);
      stored.write(held.state);
      held.changed = false;
    }
  }

  private @Nullable Held forget(@Nullable Held held) {
    BYTES.addAndGet(held == null ? 0 : -held.bytes);
    return held;
  }

  @Override
  public void close() {
    live.values().forEach(this::forget);
    live.clear();
  }
}
