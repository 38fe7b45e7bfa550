package io.volstream.operator;

import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.streaming.api.TimerService;

/**
 * Watches, by the wall clock, for keys that have gone quiet. A key has at most one timer, which
 * moves on when it fires rather than with each sample.
 */
public final class IdleTimers {
  /** What a key's silence calls for. */
  public enum Due {
    NOTHING,
    FLUSH,
    EXPIRY
  }

  private static final long NEVER = Long.MAX_VALUE;

  private final long flushMillis;
  private final long expiryMillis;
  private final ValueState<Long> lastSeen;
  private final ValueState<Long> timer;

  /**
   * Silence counts from here at the earliest: while the job was down, samples may have reached
   * Kafka.
   */
  private final long started = System.currentTimeMillis();

  /** The prefix goes before the names of the states. */
  public IdleTimers(Settings settings, RuntimeContext runtime, String prefix) {
    flushMillis = settings.get(IdleSettings.FLUSH).map(Duration::toMillis).orElse(NEVER);
    expiryMillis = settings.get(IdleSettings.EXPIRY).map(Duration::toMillis).orElse(NEVER);
    lastSeen =
        runtime.getState(new ValueStateDescriptor<>(prefix + "last-seen", LongSerializer.INSTANCE));
    timer =
        runtime.getState(
            new ValueStateDescriptor<>(prefix + "idle-timer", LongSerializer.INSTANCE));
  }

  /** Notes a sample of the current key. With both settings off, it touches no state. */
  public void onSample(boolean pending, TimerService timers) throws IOException {
    long patience = patience(pending);
    if (patience == NEVER) {
      return;
    }
    long now = timers.currentProcessingTime();
    lastSeen.update(now);
    Long set = timer.value();
    if (set == null || now + patience < set) {
      if (set != null) {
        timers.deleteProcessingTimeTimer(set);
      }
      wakeAt(now + patience, timers);
    }
  }

  /** Answers the current key's timer, which may have outlived its setting in a savepoint. */
  public Due onTimer(long now, boolean pending, TimerService timers) throws IOException {
    long since = Math.max(lastSeen.value(), started);
    Due due = Due.NOTHING;
    if (now - since >= expiryMillis) {
      due = Due.EXPIRY;
    } else if (pending && now - since >= flushMillis) {
      due = Due.FLUSH;
    }
    long patience = patience(pending && due == Due.NOTHING);
    if (due == Due.EXPIRY || patience == NEVER) {
      lastSeen.clear();
      timer.clear();
    } else {
      wakeAt(since + patience, timers);
    }
    return due;
  }

  private long patience(boolean pending) {
    return pending ? Math.min(flushMillis, expiryMillis) : expiryMillis;
  }

  private void wakeAt(long time, TimerService timers) throws IOException {
    timers.registerProcessingTimeTimer(time);
    timer.update(time);
  }
}
