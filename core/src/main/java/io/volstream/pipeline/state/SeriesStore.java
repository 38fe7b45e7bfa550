package io.volstream.pipeline.state;

/**
 * The bulk of one key's state: the window's full chunks and the waiting samples.
 *
 * <p>The engine never changes an array after it has put it, and asks only for what it has put.
 */
public interface SeriesStore {

  void putChunk(long index, double[] rows);

  double[] chunk(long index);

  void removeChunk(long index);

  /** Slots are used from 0 upward without gaps, and may be put again. */
  void putWaiting(int slot, long[] sample);

  long[] waiting(int slot);

  /** Removes the highest slot in use. */
  void removeWaiting(int slot);
}
