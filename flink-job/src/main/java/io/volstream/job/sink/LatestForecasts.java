package io.volstream.job.sink;

import io.volstream.record.OutputKind;
import java.util.HashMap;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Passes the results on, and adds each changed key's newest forecast just before a checkpoint. That
 * bounds the rate, commits it with the forecasts themselves, and leaves nothing to keep in state.
 */
public final class LatestForecasts extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<OutputRecord, OutputRecord> {
  private static final long serialVersionUID = 1;

  private final HashMap<String, OutputRecord> newest = new HashMap<>();

  @Override
  public void processElement(StreamRecord<OutputRecord> element) {
    OutputRecord record = element.getValue();
    if (record.kind() == OutputKind.FORECASTS) {
      newest.put(record.key(), record);
    }
    if (!record.latest()) {
      output.collect(element);
    }
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    release();
  }

  @Override
  public void finish() {
    release();
  }

  private void release() {
    newest.forEach(
        (key, record) ->
            output.collect(new StreamRecord<>(OutputRecord.latest(key, record.row()))));
    newest.clear();
  }
}
