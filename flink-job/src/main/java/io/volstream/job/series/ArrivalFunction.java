package io.volstream.job.series;

import io.volstream.basket.Contribution;
import io.volstream.configuration.TopicSettings;
import io.volstream.engine.Engine;
import io.volstream.file.History;
import io.volstream.file.TableFiles;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.job.source.InputLoss;
import io.volstream.operator.MeteredOutput;
import io.volstream.operator.SeriesFunction;
import io.volstream.record.RejectRow;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * The keyed step between Kafka's source and sink. It adds what only the job has: dropping repeats,
 * the history, the baskets' members, and the choice of topics.
 */
public final class ArrivalFunction extends SeriesFunction<Arrival, OutputRecord> {
  private static final long serialVersionUID = 1;

  private final OutputTag<Contribution> toBaskets;

  /** The context of the call that Flink is making. */
  @SuppressWarnings("NullAway.Init") // Each such call sets it first.
  private transient Context current;

  private transient History history;
  private transient Router router;
  private transient Deduplicator deduplicator;
  private transient Counter lostOffsets;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public ArrivalFunction(Settings settings, OutputTag<Contribution> toBaskets) {
    super(settings, TableFiles.events(settings));
    this.toBaskets = toBaskets;
  }

  @Override
  public void open(OpenContext context) {
    super.open(context);
    RuntimeContext runtime = getRuntimeContext();
    router = new Router(TopicSettings.from(settings));
    deduplicator = new Deduplicator(settings, runtime);
    lostOffsets = runtime.getMetricGroup().addGroup(MeteredOutput.GROUP).counter("lostOffsets");
  }

  @Override
  protected Engine engine(SeriesOutput out) {
    RuntimeContext runtime = getRuntimeContext();
    history = HistoryShipment.receive(settings, runtime, key -> HistoryShipment.owns(runtime, key));
    return new Engine(
        settings,
        history,
        RejectRow::of,
        out,
        contribution -> current.output(toBaskets, contribution));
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
    current = context;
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
    current = context;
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
