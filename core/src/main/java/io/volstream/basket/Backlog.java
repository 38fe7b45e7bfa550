package io.volstream.basket;

import java.util.Map;
import java.util.Objects;

/** Stores the chunks of the members' waiting entries. A chunk is put once, and never changed. */
public interface Backlog {
  void put(long index, long[] chunk);

  long[] get(long index);

  void remove(long index);

  /** A backlog in plain memory, for running without Flink. */
  static Backlog of(Map<Long, long[]> chunks) {
    return new Backlog() {
      @Override
      public void put(long index, long[] chunk) {
        chunks.put(index, chunk);
      }

      @Override
      public long[] get(long index) {
        return Objects.requireNonNull(chunks.get(index));
      }

      @Override
      public void remove(long index) {
        chunks.remove(index);
      }
    };
  }
}
