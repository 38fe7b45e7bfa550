package io.volstream.job.series;

import io.volstream.basket.Backlog;
import io.volstream.basket.Baskets;
import io.volstream.basket.Book;
import io.volstream.basket.StoredBooks;
import io.volstream.engine.BasketSeries;
import io.volstream.operator.HeadSerializer;
import io.volstream.operator.KeyedStore;
import io.volstream.pipeline.state.SeriesState;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.util.function.FunctionUtils;
import org.apache.flink.util.function.ThrowingRunnable;

/**
 * The baskets' keyed state. A basket's book, head record and window are under its name, and the
 * members' logs under a key that no basket can have.
 */
public final class BasketStore {
  public static final String SHARED = "";

  private static final String BOOK = "book";

  /** Of the basket whose name is the current key. */
  final KeyedStore windows;

  private final AbstractStreamOperator<?> operator;
  private final ValueState<byte[]> books;
  private final ValueState<SeriesState> heads;
  private final MapState<Long, long[]> chunks;
  private final DataOutputSerializer bytes = new DataOutputSerializer(1024);

  BasketStore(AbstractStreamOperator<?> operator) {
    this.operator = operator;
    RuntimeContext runtime = operator.getRuntimeContext();
    books =
        runtime.getState(new ValueStateDescriptor<>(BOOK, BytePrimitiveArraySerializer.INSTANCE));
    heads = runtime.getState(new ValueStateDescriptor<>("head", new HeadSerializer()));
    windows = new KeyedStore(runtime);
    chunks =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "backlog", LongSerializer.INSTANCE, LongPrimitiveArraySerializer.INSTANCE));
  }

  Backlog backlog(String key) {
    return new Backlog() {
      @Override
      public void put(long index, long[] chunk) {
        operator.setCurrentKey(key);
        ThrowingRunnable.unchecked(() -> chunks.put(index, chunk)).run();
      }

      @Override
      public long[] get(long index) {
        operator.setCurrentKey(key);
        return FunctionUtils.uncheckedSupplier(() -> chunks.get(index)).get();
      }

      @Override
      public void remove(long index) {
        operator.setCurrentKey(key);
        ThrowingRunnable.unchecked(() -> chunks.remove(index)).run();
      }
    };
  }

  /** The basket's stored head record, or a new one. */
  SeriesState head(String name) {
    operator.setCurrentKey(name);
    SeriesState stored = FunctionUtils.uncheckedSupplier(heads::value).get();
    return stored == null ? new SeriesState() : stored.copy();
  }

  /**
   * Reads every stored book. The function gives a basket's series once its book has been opened.
   */
  void load(Baskets baskets, Function<String, BasketSeries> series) throws IOException {
    Set<String> keys = new TreeSet<>();
    try (Stream<String> stored =
        operator.<String>getKeyedStateBackend().getKeys(BOOK, VoidNamespace.INSTANCE)) {
      stored.forEach(keys::add);
    }
    StoredBooks reader = new StoredBooks(baskets);
    for (String key : keys) {
      operator.setCurrentKey(key);
      DataInputDeserializer in = new DataInputDeserializer(books.value());
      if (key.equals(SHARED)) {
        reader.readLogs(in);
      } else if (reader.read(key, in, backlog(key))) {
        series.apply(key).keepOwnPast();
      } else {
        series.apply(key).read(in);
      }
    }
    reader.finish();
  }

  void saveLogs(Baskets baskets) throws IOException {
    bytes.clear();
    StoredBooks.writeLogs(baskets, bytes);
    operator.setCurrentKey(SHARED);
    books.update(bytes.getCopyOfBuffer());
  }

  void save(String name, Book book, BasketSeries series, SeriesState head) throws IOException {
    bytes.clear();
    StoredBooks.write(book, bytes);
    series.write(bytes);
    operator.setCurrentKey(name);
    books.update(bytes.getCopyOfBuffer());
    heads.update(head.copy());
  }

  void remove(String name) {
    operator.setCurrentKey(name);
    books.clear();
    heads.clear();
    windows.clear();
  }
}
