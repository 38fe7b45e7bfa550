package io.volstream.job.series;

import static java.util.Objects.requireNonNull;

import io.volstream.basket.BasketOutput;
import io.volstream.basket.Baskets;
import io.volstream.basket.Book;
import io.volstream.calendar.Calendar;
import io.volstream.configuration.TopicSettings;
import io.volstream.engine.BasketSeries;
import io.volstream.engine.Engine;
import io.volstream.engine.Schedule;
import io.volstream.file.History;
import io.volstream.file.TableFiles;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.TableTopic;
import io.volstream.operator.MeteredOutput;
import io.volstream.pipeline.factor.Members;
import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.record.RejectRow;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The step that makes every basket, in one task. It keeps the books in memory, and writes them to
 * keyed state only for a checkpoint. A member's move then costs the same on RocksDB as on the heap.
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
  private final ArrayList<Position> holdings;

  private transient Positions positions;
  private transient @Nullable TableTopic<Position> topic;
  private transient BasketStore store;
  private transient Baskets baskets;
  private transient Map<String, Series> series;
  private transient Map<String, HoldUps> holdUps;
  private transient Router router;
  private transient MeteredOutput metered;
  private transient long started;

  /** All input that was there at this wall-clock time has come. */
  private transient long caughtUp;

  /** Whether the stored logs are behind. */
  private transient boolean moved;

  /** One basket's series, which works on the keyed state under its name. */
  private final class Series implements BasketOutput {
    final String name;
    final SeriesState head;
    final BasketSeries forecaster;

    /** What the latest topic was last told of other holdings. */
    List<Object> restated = List.of();

    Series(String name, Engine engine) {
      this.name = name;
      head = store.head(name);
      forecaster = engine.basket(name, head, store.windows);
    }

    private void work(Runnable step) {
      setCurrentKey(name);
      metered.turnTo(name);
      step.run();
      metered.turnTo(null);
    }

    @Override
    public void sample(BasketOutput.Sample sample) {
      work(() -> forecaster.sample(sample));
      metered.accepted(1, sample.time());
    }

    @Override
    public void warmed(long time) {
      work(() -> forecaster.warmed(time));
    }

    @Override
    public void reject(long time, double gain, Rejection why) {
      work(() -> forecaster.reject(time, gain, why));
    }

    @Override
    public void warning(long time, String warning) {
      work(() -> forecaster.warning(time, warning));
    }

    void restate(long now, Members members) {
      List<Object> next = List.of(members, head.window.sequence());
      if (!next.equals(restated)) {
        restated = next;
        work(() -> forecaster.restated(now, members).ifPresent(router::restate));
      }
    }
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public BasketOperator(Settings settings) {
    this.settings = settings;
    holdings = new ArrayList<>(TableFiles.positions(settings));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  public void open() throws Exception {
    super.open();
    started = now();
    router = new Router(TopicSettings.from(settings));
    router.sendTo(new TimestampedCollector<>(output));
    metered = new MeteredOutput(getMetricGroup(), router);
    positions = Positions.of(holdings);
    topic = TableTopic.ofPositions(settings, new HashMap<>()).orElse(null);
    readPositions();
    History history =
        HistoryShipment.receive(
            settings, getRuntimeContext(), key -> positions.basket(key) != null);
    Engine engine =
        new Engine(
            settings,
            history,
            new Schedule(new Calendar(), positions),
            RejectRow::of,
            metered,
            move -> {});
    store = new BasketStore(this);
    series = new HashMap<>();
    holdUps = new HashMap<>();
    baskets =
        engine.baskets(
            store.backlog(BasketStore.SHARED),
            name -> series.computeIfAbsent(name, any -> new Series(name, engine)));
    store.load(baskets, name -> requireNonNull(series.get(name)).forecaster);
    baskets.adoptAll();
    moved = true;
    getProcessingTimeService().scheduleWithFixedDelay(due -> poll(), 0, POLL_MILLIS);
  }

  /** Returns the baskets whose rows have changed. The series' tasks report the rejects. */
  private Set<String> readPositions() {
    Set<String> changed = new TreeSet<>();
    if (topic != null) {
      topic.drain(
          row -> {
            positions.apply(row);
            changed.add(row.basket());
          },
          reject -> {});
    }
    return changed;
  }

  private void followPositions() {
    Set<String> changed = readPositions();
    if (!changed.isEmpty()) {
      moved = true;
      baskets.adopt(changed);
      dropEnded();
    }
  }

  private void dropEnded() {
    for (String name : List.copyOf(series.keySet())) {
      if (!baskets.books().containsKey(name)) {
        series.remove(name);
        store.remove(name);
        router.expire(name);
        Optional.ofNullable(holdUps.get(name)).ifPresent(HoldUps::clear);
      }
    }
  }

  @Override
  public void processElement(StreamRecord<Contribution> element) {
    followPositions();
    Contribution copy = element.getValue();
    if (copy.basket().isEmpty()
        || copy.basket().equals(positions.firstBasketOf(copy.move().key()))) {
      moved = true;
      baskets.accept(copy.move(), now());
    }
  }

  /** Goes on without silent members, and reports what is still held up. */
  private void poll() {
    followPositions();
    dropEnded();
    long now = now();
    long idleSince =
        settings
            .get(IdleSettings.FLUSH)
            .map(Duration::toMillis)
            .map(flush -> now - flush - Math.min(flush, GRACE_MILLIS))
            .filter(since -> since >= started)
            .orElse(Long.MIN_VALUE);
    baskets.release(now, idleSince, caughtUp);
    baskets
        .books()
        .forEach(
            (name, book) ->
                holdUps
                    .computeIfAbsent(
                        name,
                        any -> new HoldUps(name, getMetricGroup().addGroup(MeteredOutput.GROUP)))
                    .update(book, started, now, POLL_MILLIS));
  }

  /**
   * A watermark says how far the job has caught up, or ends a bounded input. It follows the
   * members' moves.
   */
  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == Long.MAX_VALUE) {
      baskets.end();
      super.processWatermark(mark);
    } else {
      caughtUp = mark.getTimestamp();
    }
  }

  /** After a trade, the latest topic gets the new book's risk without waiting for a price. */
  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    followPositions();
    long now = 1000 * now();
    baskets.restate(now, (name, members) -> requireNonNull(series.get(name)).restate(now, members));
  }

  /** Flink takes its snapshot of the keyed state after this call. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    for (Map.Entry<String, Book> book : baskets.books().entrySet()) {
      if (book.getValue().changed) {
        book.getValue().changed = false;
        moved = true;
        Series changed = requireNonNull(series.get(book.getKey()));
        store.save(changed.name, book.getValue(), changed.forecaster, changed.head);
      }
    }
    if (moved) {
      moved = false;
      store.saveLogs(baskets);
    }
    super.snapshotState(context);
  }

  @Override
  public void close() throws Exception {
    // Flink also closes an operator whose state it could not restore, and so never opened.
    if (metered != null) {
      metered.close();
    }
    IOUtils.closeAll(topic);
    super.close();
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
