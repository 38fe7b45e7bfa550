package io.volstream.job.series;

import io.volstream.configuration.TopicSettings;
import io.volstream.job.sink.OutputRecord;
import io.volstream.record.OutputKind;
import io.volstream.row.ForecastRow;
import io.volstream.row.OutputRow;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.util.Collector;

/** Passes a result on if its topic is switched on. */
final class Router implements Consumer<OutputRow> {
  private final Set<OutputKind> wanted;
  private final boolean wantsLatest;

  @SuppressWarnings("NullAway.Init") // Each call from Flink sets it first.
  private Collector<OutputRecord> out;

  Router(TopicSettings topics) {
    wanted = EnumSet.copyOf(topics.outputs().keySet());
    wantsLatest = topics.latest().isPresent();
  }

  void sendTo(Collector<OutputRecord> collector) {
    out = collector;
  }

  @Override
  public void accept(OutputRow row) {
    if (wanted.contains(OutputKind.of(row))) {
      out.collect(OutputRecord.of(row));
    } else if (wantsLatest && row instanceof ForecastRow) {
      out.collect(OutputRecord.latest(row.key(), row));
    }
  }

  /** Gives the latest topic a forecast that is no sample's. */
  void restate(ForecastRow row) {
    if (wantsLatest) {
      out.collect(OutputRecord.latest(row.key(), row));
    }
  }

  /** Announces that a key's state has been deleted. */
  void expire(String key) {
    if (wantsLatest) {
      out.collect(OutputRecord.latest(key, null));
    }
  }
}
