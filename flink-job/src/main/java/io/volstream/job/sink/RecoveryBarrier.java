package io.volstream.job.sink;

import java.io.IOException;
import java.util.BitSet;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/**
 * Keeps every writer from starting until every committer has settled the restored transactions.
 * After a rescale, a key's new results could otherwise overtake those that another task writes
 * again.
 *
 * <p>It stands between the writer and the committer, and Flink starts a chain from its end.
 */
final class RecoveryBarrier<T> extends RichMapFunction<T, T> implements CheckpointedFunction {
  private static final long serialVersionUID = 1;
  private static final long POLL_MILLIS = 20;

  @Override
  public void initializeState(FunctionInitializationContext context)
      throws IOException, InterruptedException {
    if (!context.isRestored()) {
      return;
    }
    StreamingRuntimeContext runtime = (StreamingRuntimeContext) getRuntimeContext();
    TaskInfo task = runtime.getTaskInfo();
    int all = task.getNumberOfParallelSubtasks();
    String name = "recovered " + context.getRestoredCheckpointId().orElseThrow() + " by " + all;
    while (runtime
            .getGlobalAggregateManager()
            .updateGlobalAggregate(name, task.getIndexOfThisSubtask(), new Arrivals())
        < all) {
      Thread.sleep(POLL_MILLIS);
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {}

  @Override
  public T map(T message) {
    return message;
  }

  /** Counts, on the JobManager, the subtasks that have reported. */
  private static final class Arrivals implements AggregateFunction<Integer, BitSet, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public BitSet createAccumulator() {
      return new BitSet();
    }

    @Override
    public BitSet add(Integer subtask, BitSet reported) {
      reported.set(subtask);
      return reported;
    }

    @Override
    public Integer getResult(BitSet reported) {
      return reported.cardinality();
    }

    @Override
    public BitSet merge(BitSet some, BitSet others) {
      some.or(others);
      return some;
    }
  }
}
