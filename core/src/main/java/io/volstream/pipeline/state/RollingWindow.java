package io.volstream.pipeline.state;

import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Keeps a key's latest rows as immutable chunks, each written once and removed once. */
public final class RollingWindow {
  private static final int CHUNK_ROWS = 64;

  private final int size;
  private final int width;
  private final Window window;

  @SuppressWarnings("unused") // It keeps the JIT from dropping the reads of prefetch().
  private double touched;

  public RollingWindow(int size, RowLayout layout) {
    this.size = size;
    this.width = layout.width();
    this.window = new Window(layout);
  }

  /**
   * Appends a row. The newest {@code revocable} rows displace no others, so that they can be
   * retracted.
   */
  public void append(WindowState state, SeriesStore store, double[] row, long revocable) {
    state.entered++;
    if (state.openChunk.length < CHUNK_ROWS * width) {
      state.openChunk = Arrays.copyOf(state.openChunk, CHUNK_ROWS * width);
    }
    System.arraycopy(row, 0, state.openChunk, state.openLength, width);
    state.openLength += width;
    if (state.openLength == state.openChunk.length) {
      store.putChunk(state.entered / CHUNK_ROWS - 1, state.openChunk.clone());
      state.openLength = 0;
    }
    while ((state.firstChunk + 1) * CHUNK_ROWS <= state.entered - revocable - size) {
      store.removeChunk(state.firstChunk++);
    }
  }

  /**
   * Takes the newest rows out again. They count as skipped, so no sequence number is used twice.
   */
  public void retract(WindowState state, SeriesStore store, long rows) {
    long open = state.entered / CHUNK_ROWS;
    state.entered -= rows;
    state.skipped += rows;
    while (open > state.entered / CHUNK_ROWS) {
      state.openChunk = store.chunk(--open).clone();
      store.removeChunk(open);
    }
    state.openLength = (int) (state.entered % CHUNK_ROWS) * width;
    state.dropCache();
  }

  /** Removes all of a key's chunks from its store. */
  static void removeChunks(WindowState state, SeriesStore store) {
    for (long chunk = state.firstChunk; chunk < state.entered / CHUNK_ROWS; chunk++) {
      store.removeChunk(chunk);
    }
  }

  public int rows(WindowState state) {
    return (int) Math.min(size, state.entered - state.firstChunk * CHUNK_ROWS);
  }

  /** The key's window, valid until the next call. */
  public Window read(WindowState state, SeriesStore store) {
    window.clear();
    long first = state.entered - rows(state);
    int skipped = (int) (first % CHUNK_ROWS);
    double[][] chunks = chunks(state, store, first / CHUNK_ROWS, state.entered / CHUNK_ROWS);
    prefetch(chunks);
    for (double[] chunk : chunks) {
      window.append(chunk, skipped, CHUNK_ROWS);
      skipped = 0;
    }
    window.append(state.openChunk, skipped, state.openLength / width);
    return window;
  }

  /** Rewrites every stored row of a key, by a function of arrays that hold row after row. */
  public static void rewrite(WindowState state, SeriesStore store, UnaryOperator<double[]> rows) {
    for (long chunk = state.firstChunk; chunk < state.entered / CHUNK_ROWS; chunk++) {
      store.putChunk(chunk, rows.apply(store.chunk(chunk)));
    }
    state.openChunk = rows.apply(Arrays.copyOf(state.openChunk, state.openLength));
    state.openLength = state.openChunk.length;
    state.dropCache();
  }

  /** Asks the store only for chunks that the last window did not have. */
  private static double[][] chunks(WindowState state, SeriesStore store, long from, long to) {
    double[][] cached = state.cached;
    if (cached.length == 0 && to > from) {
      state.cached = store.chunks(from, to);
      state.cachedFrom = from;
    } else if (from != state.cachedFrom || cached.length != to - from) {
      double[][] chunks = new double[(int) (to - from)][];
      for (int i = 0; i < chunks.length; i++) {
        long place = from + i - state.cachedFrom;
        chunks[i] =
            place >= 0 && place < cached.length ? cached[(int) place] : store.chunk(from + i);
      }
      state.cached = chunks;
      state.cachedFrom = from;
    }
    return state.cached;
  }

  /**
   * Touches each cache line of the chunks, so that the processor fetches them side by side. A plain
   * copy would wait for one chunk after another.
   */
  private void prefetch(double[][] chunks) {
    double sum = 0;
    for (int at = 0; at < CHUNK_ROWS * width; at += 8) {
      for (double[] chunk : chunks) {
        sum += chunk[at];
      }
    }
    touched = sum;
  }
}
