package io.volstream.job.sink;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.job.sink.TransactionLog.Evidence;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks Kafka what became of a restored checkpoint's transactions, and has those that it aborted
 * {@link Rewrite written again}. Connector 5.0 alone loses them, and goes wrong in three more ways:
 *
 * <ul>
 *   <li>It restarts for ever if the broker has forgotten the id, as it does after a week, or has
 *       given it a new producer id, as it does when the epochs run out (FLINK-39072, FLINK-40689).
 *   <li>It leaves a later transaction under the same id open, which holds up every {@code
 *       read_committed} consumer until it times out (FLINK-40626).
 *   <li>It counts a transaction as failed if it was committed and its id then moved on.
 * </ul>
 */
final class RecoveringCommitter implements Committer<KafkaCommittable> {
  private static final Logger LOG = LoggerFactory.getLogger(RecoveringCommitter.class);

  private static final Set<TransactionState> COMMITTED =
      Set.of(TransactionState.PREPARE_COMMIT, TransactionState.COMPLETE_COMMIT);
  private static final Set<TransactionState> ABORTED =
      Set.of(
          TransactionState.PREPARE_EPOCH_FENCE,
          TransactionState.PREPARE_ABORT,
          TransactionState.COMPLETE_ABORT);

  private final Committer<KafkaCommittable> connector;
  private final Settings settings;
  private final Fencing fencing;

  /** Once one is written again, the later transactions must be too, or they would overtake it. */
  private boolean hasRewritten;

  RecoveringCommitter(Committer<KafkaCommittable> connector, Settings settings) {
    this.connector = connector;
    this.settings = settings;
    fencing = new Fencing(settings);
  }

  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    if (requests.stream().anyMatch(request -> request.getNumberOfRetries() == 0)) {
      fencing.checkpointPassed();
    }
    for (CommitRequest<KafkaCommittable> request : requests) {
      if (request.getCommittable().getProducer().isPresent() || !settle(request)) {
        connector.commit(List.of(watched(request)));
      }
    }
  }

  /**
   * The connector would only log a failed commit, and go on. A restart finds the transaction in the
   * checkpoint, and settles it.
   */
  @SuppressWarnings("unchecked") // A proxy has no type arguments.
  private CommitRequest<KafkaCommittable> watched(CommitRequest<KafkaCommittable> request) {
    return Interceptor.around(
        CommitRequest.class,
        request,
        (method, arguments, call) -> {
          if (!method.startsWith("signalFailed")) {
            return call.call();
          }
          Throwable cause = (Throwable) arguments[0];
          if (request.getCommittable().getProducer().isPresent()) {
            fencing.check(cause);
          }
          request.signalFailedWithUnknownReason(cause);
          return null;
        });
  }

  /**
   * Answers a restored request, and returns true. Returns false if the transaction is still the
   * id's current one, which the connector can commit.
   */
  private boolean settle(CommitRequest<KafkaCommittable> request)
      throws IOException, InterruptedException {
    Transaction stored = (Transaction) request.getCommittable();
    String id = stored.getTransactionalId();
    try (Admin admin = Admin.create(KafkaSettings.client(settings, Side.OUTPUT))) {
      TransactionDescription now = describe(admin, id);
      int epochsSince =
          now != null && now.producerId() == stored.getProducerId()
              ? now.producerEpoch() - stored.getEpoch()
              : -1;
      boolean open = now != null && now.state() == TransactionState.ONGOING;
      if (epochsSince == 0 && !(open && hasRewritten)) {
        return false;
      }
      if (open) {
        admin.fenceProducers(List.of(id)).all().get();
      }
      if (epochsSince == 1 && isCommitted(now)) {
        request.signalAlreadyCommitted();
      } else if (isCommitted(describe(admin, Rewrite.idFor(stored)))) {
        hasRewritten = true;
        request.signalAlreadyCommitted();
      } else {
        // An abort raises the epoch by one. A higher one means that the sink has used the id again,
        // which it does only after a commit.
        boolean seemsAborted = epochsSince == 0 || (epochsSince == 1 && isAborted(now));
        recover(request, seemsAborted, now == null);
      }
      return true;
    } catch (ExecutionException e) {
      throw new IOException("cannot ask Kafka about the transaction " + id, e);
    }
  }

  /** The log has the last word, since another job may have used the id as well. */
  private void recover(
      CommitRequest<KafkaCommittable> request, boolean seemsAborted, boolean forgotten)
      throws InterruptedException {
    Transaction stored = (Transaction) request.getCommittable();
    try (TransactionLog log = new TransactionLog(settings, stored.receipt)) {
      Evidence evidence = log.evidence(seemsAborted || forgotten);
      boolean aborted = evidence == Evidence.NONE ? seemsAborted : evidence == Evidence.ABORTED;
      boolean unknown = evidence == Evidence.NONE && forgotten && !stored.receipt.runs.isEmpty();
      if (!aborted && !unknown) {
        request.signalAlreadyCommitted();
        return;
      }
      hasRewritten = true;
      LOG.warn(
          "Kafka did not commit {}, so its results are written again", stored.getTransactionalId());
      try (Rewrite rewrite = new Rewrite(settings, stored)) {
        List<String> losses = rewrite.run(log, aborted);
        losses.forEach(LOG::error);
        if (!losses.isEmpty()) {
          request.signalFailedWithKnownReason(new IOException(losses.get(0)));
        }
      }
    }
  }

  /** Null if Kafka does not know the id. */
  private static @Nullable TransactionDescription describe(Admin admin, String id)
      throws ExecutionException, InterruptedException {
    try {
      return admin.describeTransactions(List.of(id)).description(id).get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TransactionalIdNotFoundException) {
        return null;
      }
      throw e;
    }
  }

  private static boolean isCommitted(@Nullable TransactionDescription transaction) {
    return transaction != null && COMMITTED.contains(transaction.state());
  }

  private static boolean isAborted(@Nullable TransactionDescription transaction) {
    return transaction != null && ABORTED.contains(transaction.state());
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.closeAll(connector);
    } catch (Exception e) {
      throw new IOException("cannot close the committer", e);
    }
  }
}
