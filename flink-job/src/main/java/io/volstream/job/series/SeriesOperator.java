package io.volstream.job.series;

import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import java.util.Iterator;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Flink's operator for a keyed function, which also gives it a pulse's cells, each under its key.
 */
public class SeriesOperator extends KeyedProcessOperator<String, Arrival, OutputRecord> {
  private static final long serialVersionUID = 1;

  public SeriesOperator(KeyedProcessFunction<String, Arrival, OutputRecord> series) {
    super(series);
  }

  @Override
  public void open() throws Exception {
    super.open();
    if (getUserFunction() instanceof ArrivalFunction series) {
      previewNext(series, series.keysToPreview());
    }
  }

  /**
   * Gives each key that has only a history its newest forecast, one key at a time between samples.
   * The key is not warmed yet, since its first live sample decides where its history ends.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  private void previewNext(ArrivalFunction series, Iterator<String> keys) {
    if (keys.hasNext()) {
      getProcessingTimeService()
          .registerTimer(
              0,
              due -> {
                String key = keys.next();
                setCurrentKey(key);
                series.latestOfHistory(key).map(StreamRecord::new).ifPresent(output::collect);
                previewNext(series, keys);
              });
    }
  }

  @Override
  public void processElement(StreamRecord<Arrival> element) throws Exception {
    if (element.getValue() instanceof Arrival.Cells pulse) {
      for (Arrival.Decoded cell : pulse.samples()) {
        setCurrentKey(cell.key());
        super.processElement(element.replace(cell));
      }
    } else {
      super.processElement(element);
    }
  }
}
