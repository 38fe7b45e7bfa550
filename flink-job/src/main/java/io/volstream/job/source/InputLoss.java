package io.volstream.job.source;

import io.volstream.record.RejectRow;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;

/** The rejects for input that Kafka no longer has. */
public final class InputLoss {
  private static final String REASON = "input-lost";
  private static final String FIRST = "firstOffset";
  private static final String LAST = "lastOffset";

  private InputLoss() {}

  static RejectRow expired(TopicPartition partition, long from, long oldest) {
    return reject(
        partition,
        from,
        Map.of(LAST, String.valueOf(oldest - 1)),
        "offsets %s to %s of %s were deleted before the job read them; keep the topic for longer than the job can be down or behind"
            .formatted(from, oldest - 1, partition));
  }

  static RejectRow replaced(TopicPartition partition, long from) {
    return reject(
        partition,
        from,
        Map.of(),
        "the topic has been deleted and made again, so whatever %s held from offset %s on is gone; the new topic is read from its beginning"
            .formatted(partition, from));
  }

  static RejectRow cutShort(TopicPartition partition, long from, long resumeAt) {
    return reject(
        partition,
        from,
        Map.of(),
        "%s has been cut short or made again, so whatever it held from offset %s on is gone; it is read from offset %s"
            .formatted(partition, from, resumeAt));
  }

  /** How many offsets a reject reports as lost. A range without a known end counts as one. */
  public static long offsets(RejectRow reject) {
    String last = reject.extras().get(LAST);
    return !reject.reason().equals(REASON)
        ? 0
        : last == null ? 1 : Long.parseLong(last) - reject.offset() + 1;
  }

  private static RejectRow reject(
      TopicPartition partition, long from, Map<String, String> more, String message) {
    SortedMap<String, String> extras = new TreeMap<>(more);
    extras.put(FIRST, String.valueOf(from));
    return RejectRow.of(
        new Rejection(REASON, message),
        new Origin(partition.topic(), partition.partition(), from),
        null,
        false,
        extras);
  }
}
