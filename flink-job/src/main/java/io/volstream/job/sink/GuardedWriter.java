package io.volstream.job.sink;

import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.function.RunnableWithException;
import org.apache.flink.util.function.ThrowingRunnable;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connector's writer, which notes where its records went, notices that it has been fenced, and
 * never fails as it closes.
 */
final class GuardedWriter
    implements PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable> {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedWriter.class);

  private final PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable>
      connector;
  private final Fencing fencing;
  private final Receipt.Collector receipts = new Receipt.Collector();

  /**
   * After a restart, a delayed request of the task's own last attempt can fence its first
   * transaction.
   */
  private boolean mayFenceItself;

  GuardedWriter(
      KafkaSink<OutputRecord> sink,
      WriterInitContext context,
      Collection<KafkaWriterState> state,
      Fencing fencing)
      throws IOException {
    this.fencing = fencing;
    mayFenceItself = context.getTaskInfo().getAttemptNumber() > 0;
    // A send that fails in the background comes back to the task as a mail that throws.
    MailboxExecutor mailbox =
        Interceptor.around(
            MailboxExecutor.class,
            context.getMailboxExecutor(),
            (method, arguments, call) -> {
              Arrays.setAll(
                  arguments,
                  i ->
                      arguments[i] instanceof ThrowingRunnable<?> mail
                          ? guarded(mail)
                          : arguments[i]);
              return call.call();
            });
    TwoPhaseCommittingStatefulSink<OutputRecord, KafkaWriterState, KafkaCommittable> typed = sink;
    connector =
        typed.restoreWriter(
            Interceptor.around(
                WriterInitContext.class,
                context,
                (method, arguments, call) ->
                    switch (method) {
                      case "getMailboxExecutor" -> mailbox;
                      case "metadataConsumer" -> Optional.of(receipts);
                      default -> call.call();
                    }),
            state);
  }

  private RunnableWithException guarded(ThrowingRunnable<?> mail) {
    return () -> {
      try {
        ThrowingRunnable.unchecked(mail).run();
      } catch (RuntimeException e) {
        check(e);
        throw e;
      }
    };
  }

  @Override
  public void write(OutputRecord record, Context context) throws IOException, InterruptedException {
    try {
      connector.write(record, context);
    } catch (IOException | RuntimeException e) {
      check(e);
      throw e;
    }
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    try {
      connector.flush(endOfInput);
    } catch (IOException | RuntimeException e) {
      check(e);
      throw e;
    }
  }

  private void check(Exception failure) {
    if (!mayFenceItself) {
      fencing.check(failure);
    }
  }

  @Override
  public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
    // Flink has flushed, so every record of the transaction has been acknowledged.
    Receipt receipt = receipts.take();
    return connector.prepareCommit().stream()
        .<KafkaCommittable>map(transaction -> new Transaction(transaction, receipt))
        .toList();
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpoint) throws IOException {
    mayFenceItself = false;
    fencing.checkpointPassed();
    return connector.snapshotState(checkpoint);
  }

  /**
   * Closing fails when the broker is away or the producer is fenced, and Flink would answer that by
   * ending the whole TaskManager. Nothing is lost by it: the next attempt aborts what is left open.
   */
  @Override
  public void close() {
    try {
      IOUtils.closeAll(connector, this::closeAdminClient);
    } catch (Exception e) {
      LOG.warn("Could not close the Kafka producers in good order: {}", e.toString());
    }
  }

  /** Connector 5.0 leaves it open, and its thread would outlive each restart of the job. */
  private void closeAdminClient() throws IllegalAccessException {
    Field field = FieldUtils.getField(connector.getClass(), "adminClient", true);
    if (field != null && field.get(connector) instanceof Admin admin) {
      admin.close(Duration.ZERO);
    }
  }
}
