package io.volstream.operator;

import io.volstream.pipeline.state.SeriesStore;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.util.function.FunctionUtils;
import org.apache.flink.util.function.SupplierWithException;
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
    change(() -> chunks.put(index, rows));
  }

  @Override
  public double[] chunk(long index) {
    return read(() -> chunks.get(index));
  }

  @Override
  public void removeChunk(long index) {
    change(() -> chunks.remove(index));
  }

  @Override
  public void putWaiting(int slot, long[] sample) {
    change(() -> waiting.put(slot, sample));
  }

  @Override
  public long[] waiting(int slot) {
    return read(() -> waiting.get(slot));
  }

  @Override
  public void removeWaiting(int slot) {
    change(() -> waiting.remove(slot));
  }

  void clear() {
    chunks.clear();
    waiting.clear();
  }

  private static void change(ThrowingRunnable<Exception> change) {
    ThrowingRunnable.unchecked(change).run();
  }

  private static <V> V read(SupplierWithException<V, Exception> read) {
    return FunctionUtils.uncheckedSupplier(read).get();
  }
}
