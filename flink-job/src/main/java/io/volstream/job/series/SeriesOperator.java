package io.volstream.job.series;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.job.source.TableTopic;
import io.volstream.operator.LiveStates;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.position.Position;
import io.volstream.record.RejectRow;
import java.util.Iterator;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.heap.HeapKeyedStateBackend;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Flink's operator for a keyed function, which also gives it a pulse's cells, each under its key,
 * and keeps its calendar and positions up to date.
 */
public class SeriesOperator extends KeyedProcessOperator<String, Arrival, OutputRecord> {
  private static final long serialVersionUID = 1;

  private static final long POLL_MILLIS = 200;

  @SuppressWarnings("NullAway.Init") // Flink calls initializeState() first.
  private transient ReportedRejects reported;

  private transient @Nullable TableTopic<ScheduledEvent> events;
  private transient @Nullable TableTopic<Position> positions;
  private transient @Nullable LiveStates<SeriesState> heads;

  public SeriesOperator(KeyedProcessFunction<String, Arrival, OutputRecord> series) {
    super(series);
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    reported = new ReportedRejects(context, getRuntimeContext());
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    reported.store();
    if (heads != null) {
      heads.writeBack();
    }
    super.snapshotState(context);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  public void open() throws Exception {
    super.open();
    if (getUserFunction() instanceof ArrivalFunction series) {
      if (!(getKeyedStateBackend() instanceof HeapKeyedStateBackend)) {
        heads = series.keepLive(this::setCurrentKey);
      }
      events = TableTopic.ofEvents(series.settings(), reported.offsets).orElse(null);
      series.sendMovesTo(output);
      positions = TableTopic.ofPositions(series.settings(), reported.offsets).orElse(null);
      if (events != null || positions != null) {
        getProcessingTimeService().scheduleWithFixedDelay(due -> readTables(), 0, POLL_MILLIS);
      }
      previewNext(series, series.keysToPreview());
    }
  }

  private void readTables() {
    if (events != null && getUserFunction() instanceof ArrivalFunction series) {
      events.drain(event -> series.calendar().apply(event), reject -> report(series, reject));
    }
    if (positions != null && getUserFunction() instanceof ArrivalFunction series) {
      positions.drain(row -> series.hold(row, this), reject -> report(series, reject));
    }
  }

  private void report(ArrivalFunction series, RejectRow reject) {
    if (reported.reports) {
      series.output().count(reject);
      output.collect(new StreamRecord<>(OutputRecord.of(reject)));
    }
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(events, positions, heads);
    super.close();
  }

  /**
   * Gives each key that has only a history its newest forecast, one key at a time between samples.
   * The key is not warmed yet, since its first live sample decides where its history ends.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  private void previewNext(ArrivalFunction series, Iterator<String> keys) {
    if (keys.hasNext()) {
      getProcessingTimeService()
          .registerTimer(
              0,
              due -> {
                readTables();
                String key = keys.next();
                setCurrentKey(key);
                series.latestOfHistory(key).map(StreamRecord::new).ifPresent(output::collect);
                previewNext(series, keys);
              });
    }
  }

  @Override
  public void processElement(StreamRecord<Arrival> element) throws Exception {
    readTables();
    if (element.getValue() instanceof Arrival.Cells pulse) {
      for (Arrival.Decoded cell : pulse.samples()) {
        setCurrentKey(cell.key());
        super.processElement(element.replace(cell));
      }
    } else {
      super.processElement(element);
    }
  }
}
