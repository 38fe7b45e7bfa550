package io.volstream.sql;

import io.volstream.pipeline.state.SeriesStore;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.util.function.FunctionUtils;
import org.apache.flink.util.function.ThrowingRunnable;

/** The window's chunks and the waiting samples of the current partition, in a function's state. */
record ViewStore(MapView<Long, double[]> chunks, MapView<Integer, long[]> samples)
    implements SeriesStore {
  @Override
  public void putChunk(long index, double[] rows) {
    ThrowingRunnable.unchecked(() -> chunks.put(index, rows)).run();
  }

  @Override
  public double[] chunk(long index) {
    return FunctionUtils.uncheckedSupplier(() -> chunks.get(index)).get();
  }

  @Override
  public void removeChunk(long index) {
    ThrowingRunnable.unchecked(() -> chunks.remove(index)).run();
  }

  @Override
  public void putWaiting(int slot, long[] sample) {
    ThrowingRunnable.unchecked(() -> samples.put(slot, sample)).run();
  }

  @Override
  public long[] waiting(int slot) {
    return FunctionUtils.uncheckedSupplier(() -> samples.get(slot)).get();
  }

  @Override
  public void removeWaiting(int slot) {
    ThrowingRunnable.unchecked(() -> samples.remove(slot)).run();
  }
}
