package io.volstream.operator;

import io.volstream.row.DetectionRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.Refusal;
import io.volstream.row.SeriesOutput;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/**
 * Counts one subtask's results on their way out, and watches for keys that take much time. Alerts
 * depend on the metrics' names. A sample costs a few additions: the clock is read only around a
 * refit, and when a reporter asks for the lag.
 */
public final class MeteredOutput implements SeriesOutput, AutoCloseable {
  /** The name of the group that holds all our metrics. */
  public static final String GROUP = "volstream";

  private final Consumer<OutputRow> next;
  private final SlowKeys slowKeys;
  private final ScoreCounters scores;
  private final MetricGroup group;
  private final Counter samples;
  private final Counter rejects;
  private final Counter detections;
  private final Counter refits;
  private final Counter failedRefits;
  private final Counter refitNanos;
  private final Counter expiredKeys;
  private final Counter outsideHours;
  private final Map<String, Counter> rejectsByReason = new HashMap<>();

  /** The last sample's time. The greatest would stay at one wrong timestamp for good. */
  private long lastSampleMicros = System.currentTimeMillis() * 1000;

  private boolean refitting;
  private long refitStart;

  public MeteredOutput(MetricGroup ofOperator, Consumer<OutputRow> next) {
    this.next = next;
    group = ofOperator.addGroup(GROUP);
    slowKeys = new SlowKeys(group);
    scores = new ScoreCounters(group);
    samples = group.counter("samples");
    rejects = group.counter("rejects");
    detections = group.counter("detections");
    refits = group.counter("refits");
    failedRefits = group.counter("failedRefits");
    refitNanos = group.counter("refitNanos");
    expiredKeys = group.counter("expiredKeys");
    outsideHours = group.counter("outsideHours");
    Gauge<Long> lag = () -> System.currentTimeMillis() - lastSampleMicros / 1000;
    group.gauge("eventTimeLagMillis", lag);
  }

  public void accepted(int count, long time) {
    samples.inc(count);
    lastSampleMicros = time;
  }

  /** Notes the key that the engine now works on, or null. */
  public void turnTo(@Nullable String key) {
    slowKeys.turnTo(key);
  }

  @Override
  public void accept(OutputRow row) {
    count(row);
    // The time for which a chained sink waits is not the key's.
    String key = slowKeys.turnTo(null);
    next.accept(row);
    slowKeys.turnTo(key);
  }

  public void count(OutputRow row) {
    if (row instanceof ForecastRow forecast) {
      scores.count(forecast.extras());
    } else if (row instanceof ModelRow model) {
      reported(model);
    } else if (row instanceof DetectionRow) {
      detections.inc();
    } else if (row instanceof Refusal reject) {
      rejected(reject.reason());
    }
  }

  private void rejected(String reason) {
    rejects.inc();
    rejectsByReason
        .computeIfAbsent(reason, name -> group.addGroup("reason", name).counter("rejects"))
        .inc();
  }

  @Override
  public void refitStarts() {
    refitting = true;
    refitStart = System.nanoTime();
  }

  private void reported(ModelRow row) {
    if (refitting) {
      refitting = false;
      refitNanos.inc(System.nanoTime() - refitStart);
      refits.inc();
      if (row.logLikelihood() == null) {
        failedRefits.inc();
      }
    }
  }

  @Override
  public void filtered() {
    outsideHours.inc();
  }

  public void expired() {
    expiredKeys.inc();
  }

  @Override
  public void close() {
    slowKeys.close();
  }
}
