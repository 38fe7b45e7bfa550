package io.volstream.e2e.rig;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.LogicalScopeProvider;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** A reporter that keeps the counters and gauges of jobs in this JVM, also once they have ended. */
public final class Counters implements MetricReporterFactory, MetricReporter {
  public static final String SETTING =
      "flink.metrics.reporter.test.factory.class=" + Counters.class.getName();

  private record Entry(String job, String name, String reason, Counter counter) {}

  private static final List<Entry> ALL = new CopyOnWriteArrayList<>();

  private record Shown(String name, Map<String, String> labels, Gauge<?> gauge) {}

  private static final List<Shown> GAUGES = new CopyOnWriteArrayList<>();

  /** The value of a job's newest gauge with this name and these labels, or -1 if it has none. */
  public static long gauge(String job, String name, Map<String, String> labels) {
    return GAUGES.stream()
        .filter(
            shown ->
                job.equals(shown.labels.get("<job_name>"))
                    && shown.name.equals("taskmanager_job_task_operator_" + name))
        .filter(shown -> shown.labels.entrySet().containsAll(labels.entrySet()))
        .mapToLong(shown -> ((Number) shown.gauge.getValue()).longValue())
        .reduce(-1, (older, newer) -> newer);
  }

  /** The sums over a job's subtasks by the label {@code reason}, which is empty if it has none. */
  public static Map<String, Long> of(String job, String name) {
    Map<String, Long> sums = new TreeMap<>();
    for (Entry entry : ALL) {
      if (job.equals(entry.job) && entry.name.equals("taskmanager_job_task_operator_" + name)) {
        sums.merge(entry.reason, entry.counter.getCount(), Long::sum);
      }
    }
    return sums;
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return this;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    Map<String, String> labels = group.getAllVariables();
    String scope = LogicalScopeProvider.castFrom(group).getLogicalScope(text -> text, '_');
    // A gauge keeps its task's objects alive, so only the baskets' are kept.
    if (metric instanceof Gauge<?> gauge && labels.containsKey("<basket>")) {
      GAUGES.add(new Shown(scope + "_" + name, labels, gauge));
    } else if (metric instanceof Counter counter) {
      ALL.add(
          new Entry(
              labels.get("<job_name>"),
              scope + "_" + name,
              labels.getOrDefault("<reason>", ""),
              counter));
    }
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {}
}
