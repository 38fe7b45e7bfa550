package io.volstream.engine;

import io.volstream.basket.Backlog;
import io.volstream.basket.Baskets;
import io.volstream.basket.Book;
import io.volstream.basket.StoredBooks;
import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Every basket, with all its state in plain memory. For one thread. */
final class MemoryBaskets {
  private final Map<Long, long[]> backlog = new TreeMap<>();
  private final Map<String, MemoryState> states = new TreeMap<>();
  private final Map<String, BasketSeries> series = new HashMap<>();
  private final Baskets baskets;

  /** Call {@link Baskets#adoptAll} next, after reading any stored state. */
  MemoryBaskets(Engine engine) {
    baskets =
        engine.baskets(
            Backlog.of(backlog),
            name -> {
              MemoryState own = states.computeIfAbsent(name, any -> new MemoryState());
              return series.computeIfAbsent(
                  name, any -> engine.basket(name, own.head(), own.store()));
            });
  }

  Baskets all() {
    return baskets;
  }

  void write(DataOutput out) throws IOException {
    MemoryState.writeAll(states, out);
    // Writing a log may put its last full chunk into the backlog, so the backlog comes second.
    StoredBooks.writeLogs(baskets, out);
    out.writeInt(backlog.size());
    for (Map.Entry<Long, long[]> chunk : backlog.entrySet()) {
      out.writeLong(chunk.getKey());
      Part.writeLongs(out, chunk.getValue());
    }
    for (Map.Entry<String, Book> book : baskets.books().entrySet()) {
      StoredBooks.write(book.getValue(), out);
      Objects.requireNonNull(series.get(book.getKey())).write(out);
    }
  }

  void read(DataInput in) throws IOException {
    MemoryState.readAll(states, in);
    StoredBooks books = new StoredBooks(baskets);
    books.readLogs(in);
    for (int left = in.readInt(); left > 0; left--) {
      backlog.put(in.readLong(), Part.readLongs(in));
    }
    for (String name : states.keySet()) {
      books.read(name, in, Backlog.of(backlog));
      Objects.requireNonNull(series.get(name)).read(in);
    }
    books.finish();
  }
}
