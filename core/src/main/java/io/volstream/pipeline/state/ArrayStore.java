package io.volstream.pipeline.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One key's store in plain memory, for running the engine without Flink. */
public final class ArrayStore implements SeriesStore {
  private final Map<Long, double[]> chunks = new HashMap<>();
  private final List<long[]> waiting = new ArrayList<>();

  @Override
  public void putChunk(long index, double[] rows) {
    chunks.put(index, rows);
  }

  @Override
  public double[] chunk(long index) {
    return Objects.requireNonNull(chunks.get(index));
  }

  @Override
  public void removeChunk(long index) {
    chunks.remove(index);
  }

  @Override
  public void putWaiting(int slot, long[] sample) {
    if (slot == waiting.size()) {
      waiting.add(sample);
    } else {
      waiting.set(slot, sample);
    }
  }

  @Override
  public long[] waiting(int slot) {
    return waiting.get(slot);
  }

  @Override
  public void removeWaiting(int slot) {
    waiting.remove(slot);
  }
}
