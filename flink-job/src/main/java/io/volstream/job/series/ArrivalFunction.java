package io.volstream.job.series;

import io.volstream.calendar.Calendar;
import io.volstream.configuration.TopicSettings;
import io.volstream.engine.Engine;
import io.volstream.engine.Schedule;
import io.volstream.file.History;
import io.volstream.file.TableFiles;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.job.source.InputLoss;
import io.volstream.operator.MeteredOutput;
import io.volstream.operator.SeriesFunction;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.record.RejectRow;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.operators.KeyContext;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.ThrowingRunnable;

/**
 * The keyed step between Kafka's source and sink. It adds what only the job has: dropping repeats,
 * the history, the baskets' members, and the choice of topics.
 */
public final class ArrivalFunction extends SeriesFunction<Arrival, OutputRecord> {
  private static final long serialVersionUID = 1;

  private final OutputTag<Contribution> toBaskets;

  private final ArrayList<Position> holdings;

  private transient Positions positions;

  /** Set by the operator before the first sample. */
  private transient Output<StreamRecord<OutputRecord>> taskOutput;

  private transient History history;
  private transient Router router;
  private transient Deduplicator deduplicator;
  private transient Counter lostOffsets;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public ArrivalFunction(Settings settings, OutputTag<Contribution> toBaskets) {
    super(settings, TableFiles.events(settings));
    this.toBaskets = toBaskets;
    holdings = new ArrayList<>(TableFiles.positions(settings));
  }

  @Override
  @SuppressWarnings("NullAway.Init") // engine() and the operator set the rest.
  public void open(OpenContext context) {
    super.open(context);
    RuntimeContext runtime = getRuntimeContext();
    router = new Router(TopicSettings.from(settings));
    deduplicator = new Deduplicator(settings, runtime);
    lostOffsets = runtime.getMetricGroup().addGroup(MeteredOutput.GROUP).counter("lostOffsets");
  }

  @Override
  protected Engine engine(Calendar known, SeriesOutput out) {
    positions = Positions.of(holdings);
    RuntimeContext runtime = getRuntimeContext();
    history = HistoryShipment.receive(settings, runtime, key -> HistoryShipment.owns(runtime, key));
    return new Engine(
        settings,
        history,
        new Schedule(known, positions),
        RejectRow::of,
        out,
        move -> taskOutput.collect(toBaskets, new StreamRecord<>(new Contribution("", move))));
  }

  /** The keys whose history can give the latest topic a forecast. */
  Iterator<String> keysToPreview() {
    return TopicSettings.from(settings).latest().isPresent()
        ? history.keys().iterator()
        : Collections.emptyIterator();
  }

  Optional<OutputRecord> latestOfHistory(String key) throws IOException {
    return preview(key).map(row -> OutputRecord.latest(key, row));
  }

  void sendMovesTo(Output<StreamRecord<OutputRecord>> output) {
    taskOutput = output;
  }

  /**
   * Takes a position. A key that it makes a member tells its baskets where it stands, if it is this
   * task's.
   */
  void hold(Position row, KeyContext state) {
    boolean wasMember = positions.isMember(row.key());
    positions.apply(row);
    if (!wasMember && HistoryShipment.owns(getRuntimeContext(), row.key())) {
      Object before = state.getCurrentKey();
      state.setCurrentKey(row.key());
      ThrowingRunnable.unchecked(() -> quote(row.key())).run();
      state.setCurrentKey(before == null ? row.key() : before);
    }
  }

  Settings settings() {
    return settings;
  }

  Deduplicator deduplicator() {
    return deduplicator;
  }

  @Override
  public void processElement(Arrival arrival, Context context, Collector<OutputRecord> collector)
      throws Exception {
    router.sendTo(collector);
    if (arrival instanceof Arrival.Rejected rejected) {
      lostOffsets.inc(InputLoss.offsets(rejected.reject()));
      output().accept(rejected.reject());
    } else if (arrival instanceof Arrival.Decoded sample && !deduplicator.isRepeat(sample)) {
      if (resets(sample.input())) {
        // What is sent after a reset may well have been sent before it.
        deduplicator.clear();
      }
      if (take(sample.input(), sample.origin(), context.timerService())) {
        deduplicator.remember(sample);
      }
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<OutputRecord> collector)
      throws IOException {
    router.sendTo(collector);
    super.onTimer(time, context, collector);
  }

  @Override
  protected void emit(OutputRow row) {
    router.accept(row);
  }

  @Override
  protected void expired(String key) {
    deduplicator.clear();
    router.expire(key);
  }
}
