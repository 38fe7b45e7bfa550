package io.volstream.job.series;

import io.volstream.basket.Backlog;
import io.volstream.basket.BasketOutput;
import io.volstream.basket.Book;
import io.volstream.basket.Contribution;
import io.volstream.configuration.TopicSettings;
import io.volstream.engine.Engine;
import io.volstream.file.History;
import io.volstream.job.sink.OutputRecord;
import io.volstream.operator.HeadSerializer;
import io.volstream.operator.KeyedStore;
import io.volstream.operator.MeteredOutput;
import io.volstream.pipeline.plan.Basket;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.record.RejectRow;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.FunctionUtils;
import org.apache.flink.util.function.ThrowingRunnable;

/**
 * The step that is keyed by basket. The settings name every basket, so a task keeps the books and
 * head records of its own in memory, and writes them to keyed state only for a checkpoint. A
 * member's move then costs the same on RocksDB as on the heap, however many members there are.
 */
public final class BasketOperator extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<Contribution, OutputRecord> {
  private static final long serialVersionUID = 1;
  private static final long POLL_MILLIS = 200;

  /**
   * A basket waits at most this much longer than its members, whose own flush may be what it waits
   * for.
   */
  private static final long GRACE_MILLIS = 1000;

  private final Settings settings;
  private transient Map<String, Held> baskets;
  private transient ValueState<byte[]> books;
  private transient ValueState<SeriesState> heads;
  private transient MeteredOutput metered;
  private transient Optional<Long> maxWaitMillis;
  private transient long started;

  /** One basket in memory. */
  private static final class Held {
    final Book book;
    final SeriesState head;
    final BasketOutput out;
    final HoldUps holdUps;

    /** Whether the keyed state is behind. */
    boolean changed = true;

    Held(Book book, SeriesState head, BasketOutput out, HoldUps holdUps) {
      this.book = book;
      this.head = head;
      this.out = out;
      this.holdUps = holdUps;
    }
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public BasketOperator(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void open() throws Exception {
    super.open();
    started = now();
    maxWaitMillis =
        settings
            .get(IdleSettings.FLUSH)
            .map(Duration::toMillis)
            .map(flush -> flush + Math.min(flush, GRACE_MILLIS));
    MetricGroup group = getMetricGroup().addGroup(MeteredOutput.GROUP);
    Router router = new Router(TopicSettings.from(settings));
    metered = new MeteredOutput(getMetricGroup(), router);
    router.sendTo(new TimestampedCollector<>(output));
    Map<String, Basket> own = new LinkedHashMap<>();
    BasketSettings.from(settings).all().stream()
        .filter(basket -> HistoryShipment.owns(getRuntimeContext(), basket.name()))
        .forEach(basket -> own.put(basket.name(), basket));
    History history = HistoryShipment.receive(settings, getRuntimeContext(), own::containsKey);
    load(own.values(), new Engine(settings, history, RejectRow::of, metered), group);
    schedulePoll();
  }

  private void load(Collection<Basket> own, Engine engine, MetricGroup group) throws IOException {
    books =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("book", BytePrimitiveArraySerializer.INSTANCE));
    heads = getRuntimeContext().getState(new ValueStateDescriptor<>("head", new HeadSerializer()));
    KeyedStore store = new KeyedStore(getRuntimeContext());
    Backlog backlog =
        new KeyedBacklog(
            getRuntimeContext()
                .getMapState(
                    new MapStateDescriptor<>(
                        "backlog",
                        LongSerializer.INSTANCE,
                        LongPrimitiveArraySerializer.INSTANCE)));
    baskets = new LinkedHashMap<>();
    for (Basket basket : own) {
      setCurrentKey(basket.name());
      byte[] stored = books.value();
      Book book =
          stored == null
              ? new Book(basket, backlog)
              : new Book(basket, backlog, new DataInputDeserializer(stored));
      SeriesState head = stored == null ? new SeriesState() : heads.value().copy();
      baskets.put(
          basket.name(),
          new Held(
              book,
              head,
              engine.basket(basket.name(), head, store),
              new HoldUps(basket.name(), group)));
    }
  }

  @Override
  public void processElement(StreamRecord<Contribution> element) {
    Contribution contribution = element.getValue();
    // An unaligned checkpoint may hold a move for a basket that has since been removed.
    Held basket = baskets.get(contribution.basket());
    if (basket != null) {
      work(
          contribution.basket(),
          basket,
          () -> basket.book.accept(contribution.move(), contribution.history(), now(), basket.out));
    }
  }

  /** Releases what {@code input.idle-flush} allows, and reports what is still held up. */
  private void poll() {
    long now = now();
    long since =
        maxWaitMillis
            .filter(millis -> now - started >= millis)
            .map(millis -> now - millis)
            .orElse(Long.MIN_VALUE);
    baskets.forEach(
        (name, basket) -> {
          basket.holdUps.update(basket.book, started, now, POLL_MILLIS);
          if (basket.book.isDue(since)) {
            setCurrentKey(name);
            work(name, basket, () -> basket.book.release(since, basket.out));
          }
        });
    schedulePoll();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  private void schedulePoll() {
    getProcessingTimeService().registerTimer(now() + POLL_MILLIS, due -> poll());
  }

  /**
   * The only watermark is the one that ends a bounded input. It follows the members' last moves.
   */
  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == Long.MAX_VALUE) {
      baskets.forEach(
          (name, basket) -> {
            setCurrentKey(name);
            work(name, basket, () -> basket.book.end(basket.out));
          });
    }
    super.processWatermark(mark);
  }

  private void work(String name, Held basket, Runnable work) {
    long before = basket.head.window.sequence();
    basket.changed = true;
    metered.turnTo(name);
    work.run();
    metered.turnTo(null);
    long made = basket.head.window.sequence() - before;
    if (made > 0) {
      metered.accepted((int) made, basket.head.clock.now());
    }
  }

  /** Flink takes its snapshot of the keyed state after this call. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    DataOutputSerializer bytes = new DataOutputSerializer(1024);
    for (Map.Entry<String, Held> each : baskets.entrySet()) {
      Held basket = each.getValue();
      if (basket.changed) {
        basket.changed = false;
        setCurrentKey(each.getKey());
        bytes.clear();
        basket.book.write(bytes);
        books.update(bytes.getCopyOfBuffer());
        heads.update(basket.head.copy());
      }
    }
    super.snapshotState(context);
  }

  @Override
  public void close() throws Exception {
    // Flink also closes an operator whose state it could not restore, and so never opened.
    if (metered != null) {
      metered.close();
    }
    super.close();
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  private record KeyedBacklog(MapState<Long, long[]> chunks) implements Backlog {
    @Override
    public void put(long index, long[] chunk) {
      ThrowingRunnable.unchecked(() -> chunks.put(index, chunk)).run();
    }

    @Override
    public long[] take(long index) {
      return FunctionUtils.uncheckedSupplier(
              () -> {
                long[] chunk = chunks.get(index);
                chunks.remove(index);
                return chunk;
              })
          .get();
    }
  }
}
