package io.volstream.operator;

import io.volstream.pipeline.state.SeriesState;
import java.io.IOException;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.jspecify.annotations.Nullable;

/** The keys' head records in Flink's keyed state. */
final class Heads implements LiveStates.Stored<SeriesState> {
  private final ValueState<SeriesState> stored;

  /** Null where the backend keeps its objects live itself. */
  @Nullable LiveStates<SeriesState> live;

  Heads(RuntimeContext runtime) {
    stored = runtime.getState(new ValueStateDescriptor<>("head", new HeadSerializer()));
  }

  @Nullable SeriesState get(String key) throws IOException {
    return live == null ? read(key) : live.get(key);
  }

  void put(String key, @Nullable SeriesState state) throws IOException {
    if (live == null) {
      write(state);
      return;
    }
    if (state != null && LiveStates.isCrowded()) {
      state.window.dropCache();
    }
    live.put(key, state);
  }

  @Override
  public @Nullable SeriesState read(String key) throws IOException {
    return stored.value();
  }

  @Override
  public void write(@Nullable SeriesState state) throws IOException {
    if (state == null) {
      stored.clear();
    } else {
      stored.update(state);
    }
  }

  @Override
  public long bytes(SeriesState state) {
    // A daily key keeps a copy of most parts for a correction, and a slot of the day has four
    // numbers.
    return (state.undo.isPossible() ? 4000 : 2500)
        + 32L * state.profile.sums.length
        + state.window.cachedBytes();
  }
}
