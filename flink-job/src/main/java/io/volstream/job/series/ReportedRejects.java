package io.volstream.job.series;

import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.state.StateInitializationContext;

/** How far the first task has reported the rejects of the topics that every task reads. */
final class ReportedRejects {
  /** The offset of the last one, by topic and partition. */
  final Map<String, Long> offsets = new TreeMap<>();

  final boolean reports;

  private final ListState<String> stored;

  ReportedRejects(StateInitializationContext context, RuntimeContext runtime) throws Exception {
    reports = runtime.getTaskInfo().getIndexOfThisSubtask() == 0;
    stored =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>("reported-rejects", StringSerializer.INSTANCE));
    for (String entry : stored.get()) {
      String[] parts = entry.split("=", 2);
      offsets.put(parts[0], Long.valueOf(parts[1]));
    }
  }

  void store() throws Exception {
    stored.update(
        offsets.entrySet().stream().filter(any -> reports).map(Object::toString).toList());
  }
}
