package io.volstream.pipeline.sample;

import io.volstream.numeric.Columns;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.pipeline.state.SeriesStore;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The samples that wait for {@code input.max-delay}: a binary heap over the store's slots, by time
 * and then by arrival, so that a sample costs O(log waiting) reads and writes.
 *
 * <p>A slot holds the time, the arrival number, the bits of the row's doubles, and those of any
 * {@link PriceDetails}.
 */
final class WaitingRoom {
  private static final int ROW = 2;

  private WaitingRoom() {}

  static void add(KeyClock clock, SeriesStore store, long time, double[] row, double[] details) {
    long[] sample =
        pack(
            time,
            clock.arrivals++,
            PriceDetails.isPlain(details) ? row : Columns.join(row, details));
    int slot = clock.waiting++;
    while (slot > 0) {
      long[] parent = store.waiting((slot - 1) / 2);
      if (!precedes(sample, parent)) {
        break;
      }
      store.putWaiting(slot, parent);
      slot = (slot - 1) / 2;
    }
    store.putWaiting(slot, sample);
  }

  static long earliestTime(SeriesStore store) {
    return store.waiting(0)[0];
  }

  /** Moves the earliest sample into {@code row} and {@code details}, and returns its time. */
  static long remove(KeyClock clock, SeriesStore store, double[] row, double[] details) {
    long[] first = store.waiting(0);
    long[] last = store.waiting(--clock.waiting);
    store.removeWaiting(clock.waiting);
    if (clock.waiting > 0) {
      sink(store, clock.waiting, last);
    }
    unpack(first, ROW, row);
    PriceDetails.clear(details);
    if (first.length > ROW + row.length) {
      unpack(first, ROW + row.length, details);
    }
    return first[0];
  }

  /** Replaces each waiting sample's row. */
  static void rewrite(
      KeyClock clock, SeriesStore store, int width, UnaryOperator<double[]> change) {
    for (int slot = 0; slot < clock.waiting; slot++) {
      long[] sample = store.waiting(slot);
      double[] row = new double[width];
      double[] details = new double[sample.length - ROW - width];
      unpack(sample, ROW, row);
      unpack(sample, ROW + width, details);
      store.putWaiting(slot, pack(sample[0], sample[1], Columns.join(change.apply(row), details)));
    }
  }

  /** Gives some of the waiting samples new times, which keep their order. */
  static void redate(
      KeyClock clock, SeriesStore store, Function<SortedSet<Long>, Map<Long, Long>> change) {
    SortedSet<Long> times = new TreeSet<>();
    for (int slot = 0; slot < clock.waiting; slot++) {
      times.add(store.waiting(slot)[0]);
    }
    Map<Long, Long> redated = change.apply(times);
    for (int slot = 0; slot < clock.waiting; slot++) {
      long[] sample = store.waiting(slot).clone();
      sample[0] = redated.getOrDefault(sample[0], sample[0]);
      store.putWaiting(slot, sample);
    }
  }

  private static long[] pack(long time, long arrival, double[] row) {
    long[] sample = new long[ROW + row.length];
    sample[0] = time;
    sample[1] = arrival;
    for (int c = 0; c < row.length; c++) {
      sample[ROW + c] = Double.doubleToLongBits(row[c]);
    }
    return sample;
  }

  private static void unpack(long[] sample, int from, double[] row) {
    for (int c = 0; c < row.length; c++) {
      row[c] = Double.longBitsToDouble(sample[from + c]);
    }
  }

  private static void sink(SeriesStore store, int size, long[] sample) {
    int slot = 0;
    for (int child = 1; child < size; child = 2 * slot + 1) {
      long[] earlier = store.waiting(child);
      if (child + 1 < size) {
        long[] sibling = store.waiting(child + 1);
        if (precedes(sibling, earlier)) {
          earlier = sibling;
          child++;
        }
      }
      if (!precedes(earlier, sample)) {
        break;
      }
      store.putWaiting(slot, earlier);
      slot = child;
    }
    store.putWaiting(slot, sample);
  }

  private static boolean precedes(long[] a, long[] b) {
    return a[0] != b[0] ? a[0] < b[0] : a[1] < b[1];
  }
}
