package io.volstream.job.sink;

import io.volstream.configuration.KafkaSettings;
import io.volstream.kafka.ClusterException;
import io.volstream.settings.Settings;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;

/**
 * Tells whether another job has taken over our transactions. Kafka gives the same error when it has
 * aborted a transaction that was open for too long, and after that the job only needs to restart.
 */
final class Fencing {
  private final String job;
  private final long timeoutNanos;

  /**
   * The times of the last three checkpoints, by {@link System#nanoTime}. No open transaction began
   * before the oldest of them.
   */
  private final Deque<Long> checkpoints =
      new ArrayDeque<>(Collections.nCopies(3, System.nanoTime()));

  Fencing(Settings settings) {
    job = settings.get(KafkaSettings.JOB_NAME);
    String timeout =
        OutputSink.producer(settings).getProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
    timeoutNanos = TimeUnit.MILLISECONDS.toNanos(Long.parseLong(timeout.strip()));
  }

  void checkpointPassed() {
    checkpoints.removeFirst();
    checkpoints.addLast(System.nanoTime());
  }

  /** Ends the job for good if this failure shows that another job has its name. */
  void check(Throwable failure) {
    boolean fenced =
        ExceptionUtils.findThrowable(
                failure,
                cause ->
                    cause instanceof ProducerFencedException
                        || cause instanceof InvalidProducerEpochException
                        || cause instanceof InvalidTxnStateException)
            .isPresent();

    if (fenced && System.nanoTime() - checkpoints.getFirst() < timeoutNanos) {
      throw new SuppressRestartsException(
          new ClusterException(
              "another job with job.name '%s' has taken over this job's Kafka transactions, and may have aborted its last results. Give each job a job.name of its own"
                  .formatted(job),
              failure));
    }
  }
}
