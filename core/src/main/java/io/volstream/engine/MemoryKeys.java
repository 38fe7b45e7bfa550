package io.volstream.engine;

import io.volstream.row.Input;
import io.volstream.row.Origin;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An engine with its keys' states in plain memory. For one thread. */
public final class MemoryKeys {
  private final Engine engine;
  private final Map<String, MemoryState> keys = new LinkedHashMap<>();

  public MemoryKeys(Engine engine) {
    this.engine = engine;
  }

  public void accept(Input sample, Origin origin) {
    MemoryState own = keys.computeIfAbsent(sample.key(), key -> new MemoryState());
    engine.accept(own.head(), own.store(), sample, origin);
  }

  /** Releases the waiting samples and the open bar of a key that has had a sample. */
  public void flush(String key) {
    MemoryState own = Objects.requireNonNull(keys.get(key));
    engine.flush(key, own.head(), own.store());
  }

  /** In the order of their first samples. */
  Set<String> names() {
    return keys.keySet();
  }

  /** Tells the baskets where a key stands, if it has had a sample. */
  void quote(String key) {
    Optional.ofNullable(keys.get(key)).ifPresent(own -> engine.quote(key, own.head()));
  }

  void write(DataOutput out) throws IOException {
    MemoryState.writeAll(keys, out);
  }

  void read(DataInput in) throws IOException {
    MemoryState.readAll(keys, in);
  }
}
