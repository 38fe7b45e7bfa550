package io.volstream.pipeline.state;

import java.util.Arrays;

/**
 * The bulk of one key's state: the window's full chunks and the waiting samples.
 *
 * <p>The engine never changes an array after it has put it, and asks only for what it has put.
 */
public interface SeriesStore {

  void putChunk(long index, double[] rows);

  double[] chunk(long index);

  /** The chunks from one index up to another, for a store that reads them faster together. */
  default double[][] chunks(long from, long to) {
    double[][] chunks = new double[(int) (to - from)][];
    Arrays.setAll(chunks, i -> chunk(from + i));
    return chunks;
  }

  void removeChunk(long index);

  /** Slots are used from 0 upward without gaps, and may be put again. */
  void putWaiting(int slot, long[] sample);

  long[] waiting(int slot);

  /** Removes the highest slot in use. */
  void removeWaiting(int slot);
}
