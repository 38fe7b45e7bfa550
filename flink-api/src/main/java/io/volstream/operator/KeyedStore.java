package io.volstream.operator;

import io.volstream.pipeline.state.SeriesStore;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.util.function.FunctionUtils;
import org.apache.flink.util.function.ThrowingRunnable;

/** The window's chunks and the waiting samples of the current key, in Flink's keyed state. */
public final class KeyedStore implements SeriesStore {
  private final MapState<Long, double[]> chunks;
  private final MapState<Integer, long[]> waiting;

  public KeyedStore(RuntimeContext runtime) {
    chunks =
        runtime.getMapState(
            new MapStateDescriptor<>("chunks", LongSerializer.INSTANCE, new RowsSerializer()));
    waiting =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "waiting", IntSerializer.INSTANCE, LongPrimitiveArraySerializer.INSTANCE));
  }

  @Override
  public void putChunk(long index, double[] rows) {
    ThrowingRunnable.unchecked(() -> chunks.put(index, rows)).run();
  }

  @Override
  public double[] chunk(long index) {
    return FunctionUtils.uncheckedSupplier(() -> chunks.get(index)).get();
  }

  /** One pass over the key's chunks costs RocksDB much less than a lookup of each. */
  @Override
  public double[][] chunks(long from, long to) {
    double[][] found = new double[(int) (to - from)][];
    for (Map.Entry<Long, double[]> chunk : FunctionUtils.uncheckedSupplier(chunks::entries).get()) {
      long index = chunk.getKey();
      if (index >= from && index < to) {
        found[(int) (index - from)] = chunk.getValue();
      }
    }
    return found;
  }

  @Override
  public void removeChunk(long index) {
    ThrowingRunnable.unchecked(() -> chunks.remove(index)).run();
  }

  @Override
  public void putWaiting(int slot, long[] sample) {
    ThrowingRunnable.unchecked(() -> waiting.put(slot, sample)).run();
  }

  @Override
  public long[] waiting(int slot) {
    return FunctionUtils.uncheckedSupplier(() -> waiting.get(slot)).get();
  }

  @Override
  public void removeWaiting(int slot) {
    ThrowingRunnable.unchecked(() -> waiting.remove(slot)).run();
  }

  public void clear() {
    chunks.clear();
    waiting.clear();
  }
}
