package io.volstream.operator;

import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import java.util.function.Consumer;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/** Counts the engine's results on their way out, and watches for keys that take much time. */
public final class MeteredOutput implements SeriesOutput, AutoCloseable {
  /** The name of the group that holds all our metrics. */
  public static final String GROUP = "volstream";

  private final SeriesMetrics metrics;
  private final SlowKeys slowKeys;
  private final Consumer<OutputRow> next;

  public MeteredOutput(MetricGroup ofOperator, Consumer<OutputRow> next) {
    MetricGroup group = ofOperator.addGroup(GROUP);
    metrics = new SeriesMetrics(group);
    slowKeys = new SlowKeys(group);
    this.next = next;
  }

  public SeriesMetrics metrics() {
    return metrics;
  }

  /** Notes the key that the engine now works on, or null. */
  public void turnTo(@Nullable String key) {
    slowKeys.turnTo(key);
  }

  @Override
  public void accept(OutputRow row) {
    metrics.count(row);
    // The time for which a chained sink waits is not the key's.
    String key = slowKeys.turnTo(null);
    next.accept(row);
    slowKeys.turnTo(key);
  }

  @Override
  public void refitStarts() {
    metrics.refitStarts();
  }

  @Override
  public void filtered() {
    metrics.outsideHours();
  }

  @Override
  public void close() {
    slowKeys.close();
  }
}
