package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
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

  public void write(DataOutput out) throws IOException {
    out.writeInt(chunks.size());
    for (Map.Entry<Long, double[]> chunk : chunks.entrySet()) {
      out.writeLong(chunk.getKey());
      Part.writeDoubles(out, chunk.getValue());
    }
    out.writeInt(waiting.size());
    for (long[] sample : waiting) {
      Part.writeLongs(out, sample);
    }
  }

  public static ArrayStore read(DataInput in) throws IOException {
    ArrayStore store = new ArrayStore();
    for (int left = in.readInt(); left > 0; left--) {
      store.chunks.put(in.readLong(), Part.readDoubles(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      store.waiting.add(Part.readLongs(in));
    }
    return store;
  }
}
