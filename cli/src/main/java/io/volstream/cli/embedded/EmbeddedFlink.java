package io.volstream.cli.embedded;

import io.volstream.cli.embedded.StateDirectory.Origin;
import io.volstream.cli.terminal.FullHeap;
import io.volstream.configuration.FlinkSettings;
import io.volstream.job.VolatilityJob;
import io.volstream.kafka.ClusterException;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ArchivedExecution;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.state.BackendBuildingException;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.DynamicCodeLoadingException;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The job, running on a Flink cluster of its own. */
public final class EmbeddedFlink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFlink.class);

  private static final Duration STOP_TIMEOUT = Duration.ofMinutes(1);

  /** For tasks that are starting when a stop is asked for, and for the cluster's shutdown. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  private final MiniCluster cluster;
  private final JobID job;
  private final StateDirectory state;
  private final @Nullable Origin origin;
  private final CompletableFuture<JobResult> result;

  private final Thread heapWatcher = FullHeap.watch();
  private long lastFailure;
  private boolean hadTaskManager;

  private EmbeddedFlink(
      MiniCluster cluster, JobID job, StateDirectory state, @Nullable Origin origin) {
    this.origin = origin;
    this.cluster = cluster;
    this.job = job;
    this.state = state;
    this.result = cluster.requestJobResult(job);
  }

  /**
   * Starts the job from the savepoint that the settings name, or else from the newest state, if
   * there is any.
   *
   * @param work a directory for Flink's temporary files
   */
  public static EmbeddedFlink start(
      Settings settings, Boundedness boundedness, StateDirectory state, Path work)
      throws Exception {
    Origin origin = state.origin(EmbeddedOptions.namedSavepoint(settings)).orElse(null);
    Configuration configuration =
        EmbeddedOptions.of(settings, state, origin, Files.createDirectories(work));
    JobGraph graph;
    try {
      // A misspelt backend would otherwise show only once the job is submitted, as a missing class.
      StateBackendLoader.loadStateBackendFromConfig(
          configuration, EmbeddedFlink.class.getClassLoader(), null);
      StreamExecutionEnvironment environment = new StreamExecutionEnvironment(configuration);
      VolatilityJob.define(environment, settings, boundedness);
      FlinkSettings.warning(environment.getConfiguration()).ifPresent(LOG::warn);
      graph = environment.getStreamGraph().getJobGraph();
    } catch (SettingException e) {
      throw e;
    } catch (IllegalArgumentException
        | IllegalConfigurationException
        | DynamicCodeLoadingException e) {
      throw new SettingException("Flink refuses its settings: " + e.getMessage());
    }
    state.begin(graph.getJobID(), origin);
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setCommonBindAddress(EmbeddedOptions.HOST)
                .setNumSlotsPerTaskManager(graph.getMaximumParallelism())
                .build());
    try {
      cluster.start();
      cluster.submitJob(graph).get();
    } catch (Exception e) {
      cluster.close();
      throw e;
    }
    return new EmbeddedFlink(cluster, graph.getJobID(), state, origin);
  }

  /** The checkpoint or savepoint that the job has started from. */
  public Optional<Path> origin() {
    return Optional.ofNullable(origin).map(from -> from.state().directory());
  }

  /** Records a new checkpoint's checksums, by which the next start can tell any damage. */
  public void sealCheckpoint() throws IOException {
    state.seal(job);
  }

  /**
   * Whether the job has come to its end.
   *
   * @throws SettingException if the settings do not fit the state
   * @throws ClusterException if it has ended itself for a reason that it can explain
   * @throws ExecutionException if it has failed for good in another way
   */
  public boolean hasFinished() throws ClusterException, ExecutionException, InterruptedException {
    if (!result.isDone()) {
      return false;
    }
    Optional<? extends Throwable> failure = result.get().getSerializedThrowable();
    if (failure.isPresent()) {
      rethrow(failure.get(), SettingException.class);
      rethrow(failure.get(), ClusterException.class);
      // Flink's own message names an option of its client, which this program does not have.
      if (rootMessage(failure.get()).contains("--allowNonRestoredState")) {
        throw new SettingException(
            "the stored state has baskets, and the settings have none. To drop their state, add --set flink."
                + StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE.key()
                + "=true");
      }
      refuseIfRestoreFailed(failure.get());
      throw new ExecutionException("the job failed", failure.get());
    }
    return true;
  }

  /** Flink would try the same files for ever. */
  private void refuseIfRestoreFailed(Throwable failure) throws ClusterException {
    String trace = ExceptionUtils.stringifyException(failure);
    if (trace.contains(BackendBuildingException.class.getName())) {
      throw new ClusterException(state.explainFailedRestore(trace, rootMessage(failure)), failure);
    }
  }

  private static <T extends Exception> void rethrow(Throwable failure, Class<T> type) throws T {
    Optional<T> cause =
        ExceptionUtils.findSerializedThrowable(failure, type, EmbeddedFlink.class.getClassLoader());
    if (cause.isPresent()) {
      throw cause.get();
    }
  }

  /**
   * Starts a TaskManager if the only one has ended, as it does when a task cannot be cancelled. On
   * a real cluster that is the resource manager's work.
   */
  public void replaceLostTaskManager() throws Exception {
    boolean present = cluster.requestClusterOverview().get().getNumTaskManagersConnected() > 0;
    if (hadTaskManager && !present) {
      LOG.warn("Flink's TaskManager has ended; starting another");
      cluster.startTaskManager();
    }
    hadTaskManager = present;
  }

  /** Whether every task is at work, which a job that is starting or restarting is not. */
  public boolean isRunning() throws ClusterException, ExecutionException, InterruptedException {
    if (hasFinished() || cluster.getJobStatus(job).get() != JobStatus.RUNNING) {
      return false;
    }
    return StreamSupport.stream(
            cluster.getExecutionGraph(job).get().getAllExecutionVertices().spliterator(), false)
        .allMatch(task -> task.getExecutionState() == ExecutionState.RUNNING);
  }

  /**
   * The cause of the latest restart, if there has been one since the last call.
   *
   * @throws ClusterException if the state cannot be restored
   */
  public Optional<String> newFailure()
      throws ClusterException, ExecutionException, InterruptedException {
    Throwable cause = null;
    for (AccessExecutionVertex task :
        cluster.getExecutionGraph(job).get().getAllExecutionVertices()) {
      for (ArchivedExecution attempt : task.getExecutionHistory().getHistoricalExecutions()) {
        ErrorInfo failure = attempt.getFailureInfo().orElse(null);
        if (failure != null && failure.getTimestamp() > lastFailure) {
          lastFailure = failure.getTimestamp();
          cause = failure.getException();
          refuseIfRestoreFailed(cause);
        }
      }
    }

    return Optional.ofNullable(cause).map(EmbeddedFlink::rootMessage);
  }

  /**
   * Commits the results so far and ends the job with a savepoint. It does not drain: waiting
   * samples and open bars stay in the state. Its format is the one that any state backend restores.
   *
   * @throws ClusterException if there is no savepoint, with the reason
   */
  public void stop()
      throws IOException, ClusterException, ExecutionException, InterruptedException {
    for (long start = System.nanoTime(); !isRunning(); Thread.sleep(100)) {
      if (System.nanoTime() - start > GRACE.toNanos()) {
        throw withoutSavepoint("its tasks were not running", null);
      }
    }
    try {
      String savepoint =
          cluster
              .stopWithSavepoint(job, state.location(), false, SavepointFormatType.CANONICAL)
              .get(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      state.end(EmbeddedOptions.local(savepoint));
    } catch (TimeoutException e) {
      throw withoutSavepoint(
          "none was complete after "
              + STOP_TIMEOUT.toSeconds()
              + " s, as happens when Kafka is away or the log names a slow key",
          e);
    } catch (ExecutionException e) {
      hasFinished();
      throw withoutSavepoint("that failed (" + rootMessage(e) + ")", e);
    }
  }

  private static ClusterException withoutSavepoint(String reason, @Nullable Exception cause) {
    return new ClusterException(
        "the job stopped without a savepoint, because "
            + reason
            + ". The next start goes on from the last checkpoint",
        cause);
  }

  private static String rootMessage(Throwable failure) {
    return failure.getCause() == null
        ? Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        : rootMessage(failure.getCause());
  }

  /** Does not wait long for tasks that are stuck in a call to Kafka. */
  @Override
  public void close() {
    heapWatcher.interrupt();
    cluster.closeAsync().copy().completeOnTimeout(null, GRACE.toSeconds(), TimeUnit.SECONDS).join();
  }
}
