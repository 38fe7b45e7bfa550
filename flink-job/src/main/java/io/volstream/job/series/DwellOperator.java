package io.volstream.job.series;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.engine.Engine;
import io.volstream.engine.Warmup;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.operator.IdleTimers;
import io.volstream.operator.LiveStates;
import io.volstream.operator.MeteredOutput;
import io.volstream.operator.SeriesFunction;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.DwellRow;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;

/**
 * The series operator with the line detector beside the engine. The detector has keyed state and
 * timers of its own, but no step of its own in the graph. So the sink stays chained, and a restore
 * can turn it on or off.
 */
public final class DwellOperator extends SeriesOperator {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private final ArrivalFunction series;
  private final boolean alone;
  private final boolean readsPulses;
  private final boolean writesTracks;

  private transient LineDetector detector;
  private transient LiveStates<RadarState> radars;
  private transient TimerService timers;
  private transient IdleTimers idleTimers;
  private transient Counter dwells;
  private transient Counter detections;
  private transient Counter undecided;
  private transient Counter tracks;
  private transient Counter endedTracks;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public DwellOperator(Settings settings, ArrivalFunction series) {
    super(series);
    this.settings = settings;
    this.series = series;
    alone = !TopicSettings.from(settings).needsModels();
    readsPulses = FeedSettings.readsPulses(settings);
    writesTracks = TopicSettings.from(settings).outputs().containsKey(OutputKind.TRACKS);
  }

  @Override
  public void open() throws Exception {
    super.open();
    MetricGroup group = getMetricGroup().addGroup(MeteredOutput.GROUP);
    dwells = group.counter("dwells");
    detections = group.counter("dwellDetections");
    undecided = group.counter("undecidedDwells");
    tracks = group.counter("tracks");
    endedTracks = group.counter("endedTracks");
    detector = new Engine(settings, Warmup.NONE, RejectRow::of, this::emit).lineDetector(alone);
    radars = new LiveStates<>(new StoredRadars(getRuntimeContext()), this::setCurrentKey);
    idleTimers = new IdleTimers(settings, getRuntimeContext(), "radar-");
    timers =
        new SimpleTimerService(
            getInternalTimerService(
                "radar-timers", VoidNamespaceSerializer.INSTANCE, new Wakeups()));
  }

  @Override
  public void processElement(StreamRecord<Arrival> element) throws Exception {
    if (element.getValue() instanceof Arrival.Whole pulse) {
      detect(pulse.echoes(), pulse.origin());
    } else if (!(element.getValue() instanceof Arrival.Decoded sample) || !offerCell(sample)) {
      super.processElement(element);
    }
  }

  /** Offers a single cell to the detector. Returns false if the engine must see the cell too. */
  private boolean offerCell(Arrival.Decoded sample) throws Exception {
    Echoes echoes = Echoes.of(sample.input());
    if (readsPulses || !echoes.isUsable(0)) {
      return false;
    }
    if (series.deduplicator().isRepeat(sample)) {
      return true;
    }
    if (detect(echoes, sample.origin()) && alone) {
      series.deduplicator().remember(sample);
    }
    return alone;
  }

  /** The current key's state, which the caller may change. */
  private RadarState radar(String name) throws IOException {
    RadarState state = Objects.requireNonNullElseGet(radars.get(name), RadarState::new);
    radars.put(name, state);
    return state;
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(radars, super::close);
  }

  private boolean detect(Echoes echoes, Origin origin) throws IOException {
    RadarState state = radar(echoes.radar());
    boolean wasPending = state.hasPending();
    boolean accepted = detector.accept(state, echoes, origin);
    if (accepted && alone) {
      series.output().accepted(echoes.countUsable(), echoes.time());
    }
    if (state.hasPending() && !wasPending) {
      timers.registerEventTimeTimer(SeriesFunction.END_OF_INPUT);
    }
    idleTimers.onSample(state.hasPending(), timers);
    return accepted;
  }

  private void emit(OutputRow row) {
    series.output().count(row);
    if (row instanceof DwellRow dwell) {
      dwells.inc();
      detections.inc(dwell.detected() ? 1 : 0);
      undecided.inc(dwell.decided() ? 0 : 1);
    } else if (row instanceof TrackRow track) {
      tracks.inc(track.starts() ? 1 : 0);
      endedTracks.inc(track.ends() ? 1 : 0);
    }
    if (writesTracks || !(row instanceof TrackRow)) {
      output.collect(new StreamRecord<>(OutputRecord.of(row)));
    }
  }

  /** Flink takes its snapshot of the keyed state after this call. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    radars.writeBack();
    super.snapshotState(context);
  }

  /** Flushes a radar at the end of the input, and flushes or forgets one that has gone quiet. */
  private final class Wakeups implements Triggerable<String, VoidNamespace> {
    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
      detector.flush(timer.getKey(), radar(timer.getKey()));
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
      RadarState state = radar(timer.getKey());
      IdleTimers.Due due = idleTimers.onTimer(timer.getTimestamp(), state.hasPending(), timers);
      if (due != IdleTimers.Due.NOTHING) {
        detector.flush(timer.getKey(), state);
      }
      if (due == IdleTimers.Due.EXPIRY) {
        radars.put(timer.getKey(), detector.retire(timer.getKey(), state));
        timers.deleteEventTimeTimer(SeriesFunction.END_OF_INPUT);
        if (alone) {
          series.deduplicator().clear();
          series.output().expired();
        }
      }
    }
  }
}
