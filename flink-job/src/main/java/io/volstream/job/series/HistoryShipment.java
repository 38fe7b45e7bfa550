package io.volstream.job.series;

import io.volstream.file.History;
import io.volstream.file.Spool;
import io.volstream.settings.Settings;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries the history's samples from where the job is submitted to its tasks, in Flink's file
 * cache.
 */
public final class HistoryShipment {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryShipment.class);
  private static final String NAME = "history";

  private HistoryShipment() {}

  /** The file is read here, so that a fault in it stops the start and not the job. */
  public static void send(Settings settings, StreamExecutionEnvironment environment) {
    History.read(
            settings,
            samples -> {
              Path file = Files.createTempFile("volstream-", ".history");
              file.toFile().deleteOnExit();
              Spool.write(samples, file);
              environment.registerCachedFile(file.toString(), NAME);
            })
        .forEach(LOG::warn);
  }

  /** The history of some keys. */
  static History receive(Settings settings, RuntimeContext runtime, Predicate<String> wanted) {
    History history = new History(settings);
    if (settings.get(History.FILE).isPresent()) {
      try (InputStream in = new FileInputStream(runtime.getDistributedCache().getFile(NAME))) {
        Spool.read(
            in,
            Long.MAX_VALUE,
            row -> {
              if (wanted.test(row.sample().key())) {
                history.add(row);
              }
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return history;
  }

  /** Whether a key is this task's. */
  static boolean owns(RuntimeContext runtime, String key) {
    TaskInfo task = runtime.getTaskInfo();
    return task.getIndexOfThisSubtask()
        == KeyGroupRangeAssignment.assignKeyToParallelOperator(
            key, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks());
  }
}
