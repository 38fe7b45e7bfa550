package io.volstream.operator;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.engine.Engine;
import io.volstream.numeric.VectorApi;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.RowMeaning;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The keyed step: it keeps each key's state for the engine, and decides when a key is flushed or
 * forgotten. The job and the public operator only add how their records come in and go out.
 */
public abstract class SeriesFunction<I, O> extends KeyedProcessFunction<String, I, O>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(SeriesFunction.class);
  private static final AtomicBoolean KERNELS_LOGGED = new AtomicBoolean();

  /** The only watermark that counts is the last one, which a bounded source sends at its end. */
  public static final long END_OF_INPUT = Long.MAX_VALUE;

  protected final Settings settings;

  private final ArrayList<ScheduledEvent> events;

  private transient Calendar calendar;
  private transient MeteredOutput output;
  private transient Engine engine;
  private transient Heads heads;
  private transient KeyedStore store;
  private transient IdleTimers idleTimers;
  private transient UnusedCalendar unusedCalendar;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  protected SeriesFunction(Settings settings, List<ScheduledEvent> events) {
    this.events = new ArrayList<>(events);
    this.settings = settings;
  }

  /** Makes this task's engine, which gives its rows to the output. */
  protected abstract Engine engine(Calendar known, SeriesOutput out);

  /** Takes each result. */
  protected abstract void emit(OutputRow row);

  /** Follows the last result of a key whose state has been deleted. */
  protected void expired(String key) {}

  /**
   * Refuses a change of the job's own settings that would make every key start again. A group's
   * settings cannot be checked here, where the stored keys are unknown; if they have changed so,
   * its keys start again one by one.
   */
  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    ListState<String> stored =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("row-meaning", StringSerializer.INSTANCE));
    RowMeaning meaning = EngineSettings.from(settings).rowMeaning();
    try {
      stored.get().forEach(text -> meaning.requireContinues(RowMeaning.parse(text)));
    } catch (SettingException e) {
      throw new SuppressRestartsException(e);
    }
    stored.update(List.of(meaning.text()));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {}

  @Override
  public void open(OpenContext context) {
    if (!KERNELS_LOGGED.getAndSet(true)) {
      LOG.info("Fitting with {}", VectorApi.describe());
    }
    RuntimeContext runtime = getRuntimeContext();
    output = new MeteredOutput(runtime.getMetricGroup(), this::emit);
    calendar = Calendar.of(events);
    engine = engine(calendar, output);
    heads = new Heads(runtime);
    store = new KeyedStore(runtime);
    unusedCalendar = new UnusedCalendar();
    idleTimers = new IdleTimers(settings, runtime, "");
  }

  /**
   * Keeps busy keys' head records live from now on. The caller writes them back for each
   * checkpoint.
   */
  public final LiveStates<SeriesState> keepLive(Consumer<String> setKey) {
    LiveStates<SeriesState> live = new LiveStates<>(heads, setKey);
    heads.live = live;
    return live;
  }

  public final Calendar calendar() {
    return calendar;
  }

  public final MeteredOutput output() {
    return output;
  }

  @Override
  public void close() {
    // Flink also closes a function whose state it could not restore, and so never opened.
    if (output != null) {
      output.close();
    }
  }

  /** The last forecast of the current key's history, unless the key has state. */
  protected final Optional<ForecastRow> preview(String key) throws IOException {
    return heads.get(key) == null ? engine.preview(key) : Optional.empty();
  }

  /** Sends the baskets the current key's last figures. */
  protected final void quote(String key) throws IOException {
    SeriesState state = heads.get(key);
    if (state != null) {
      engine.quote(key, state);
    }
  }

  /** Whether a sample asks for its key to start afresh. */
  protected final boolean resets(Input sample) {
    return engine.resets(sample);
  }

  /** Takes a sample of the current key, and returns whether it was used. */
  protected final boolean take(Input sample, Origin origin, TimerService timers)
      throws IOException {
    SeriesState state = Objects.requireNonNullElseGet(heads.get(sample.key()), SeriesState::new);
    if (!engine.canContinue(sample.key(), state)) {
      store.clear();
      heads.put(sample.key(), null);
      state = new SeriesState();
      engine.warnOfNewStart(sample);
    }
    boolean wasPending = state.hasPending();
    output.turnTo(sample.key());
    boolean accepted = engine.accept(state, store, sample, origin);
    unusedCalendar.check(calendar);
    output.turnTo(null);
    if (accepted) {
      output.accepted(1, sample.time());
    } else if (state.isNew()) {
      return false;
    }
    heads.put(sample.key(), state);
    if (state.hasPending() && !wasPending) {
      timers.registerEventTimeTimer(END_OF_INPUT);
    }
    idleTimers.onSample(state.hasPending(), timers);
    return accepted;
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<O> collector)
      throws IOException {
    String key = context.getCurrentKey();
    SeriesState state = Objects.requireNonNullElseGet(heads.get(key), SeriesState::new);
    IdleTimers.Due due =
        context.timeDomain() == TimeDomain.EVENT_TIME
            ? IdleTimers.Due.FLUSH
            : idleTimers.onTimer(time, state.hasPending(), context.timerService());
    if (due == IdleTimers.Due.NOTHING) {
      return;
    }
    if (engine.canContinue(key, state)) {
      engine.flush(key, state, store);
    }
    if (due == IdleTimers.Due.EXPIRY) {
      // A key that has a history keeps a note of its expiry, lest that history warm it up again.
      heads.put(key, engine.hasHistory(key) ? state.expired() : null);
      store.clear();
      context.timerService().deleteEventTimeTimer(END_OF_INPUT);
      output.expired();
      expired(key);
    } else {
      heads.put(key, state);
    }
  }
}
