package io.volstream.job.sink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where Kafka put the records of one transaction. A consumer cannot see a record's producer, so
 * only this finds them again among those of other tasks.
 */
final class Receipt {
  /** Consecutive offsets, from the first up to but not including the end. */
  static final class Run {
    final long first;
    long end;

    private Run(long first, long end) {
      this.first = first;
      this.end = end;
    }
  }

  /** Each partition's runs, in ascending order. */
  final Map<TopicPartition, List<Run>> runs = new LinkedHashMap<>();

  /** The span of the records' timestamps. A recreated topic has others at the same offsets. */
  long earliest = Long.MAX_VALUE;

  long latest = Long.MIN_VALUE;

  /** Fills a receipt on the producer's thread. */
  static final class Collector implements Consumer<RecordMetadata> {
    private Receipt receipt = new Receipt();
    private @Nullable RecordMetadata last;
    private Run open = new Run(0, 0);

    @Override
    public synchronized void accept(RecordMetadata record) {
      boolean follows =
          last != null
              && record.offset() == open.end
              && record.partition() == last.partition()
              && record.topic().equals(last.topic());
      if (!follows) {
        open =
            receipt.runAt(new TopicPartition(record.topic(), record.partition()), record.offset());
        last = record;
      }
      open.end++;
      receipt.earliest = Math.min(receipt.earliest, record.timestamp());
      receipt.latest = Math.max(receipt.latest, record.timestamp());
    }

    synchronized Receipt take() {
      Receipt taken = receipt;
      receipt = new Receipt();
      last = null;
      return taken;
    }
  }

  /** The partition's last run if it ends at this offset, or else a new one that starts there. */
  private Run runAt(TopicPartition partition, long offset) {
    List<Run> own = runs.computeIfAbsent(partition, unused -> new ArrayList<>());
    if (own.isEmpty() || own.get(own.size() - 1).end != offset) {
      own.add(new Run(offset, offset));
    }
    return own.get(own.size() - 1);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(earliest);
    out.writeLong(latest);
    out.writeInt(runs.size());
    for (Map.Entry<TopicPartition, List<Run>> each : runs.entrySet()) {
      out.writeUTF(each.getKey().topic());
      out.writeInt(each.getKey().partition());
      out.writeInt(each.getValue().size());
      for (Run run : each.getValue()) {
        out.writeLong(run.first);
        out.writeLong(run.end);
      }
    }
  }

  static Receipt read(DataInput in) throws IOException {
    Receipt receipt = new Receipt();
    receipt.earliest = in.readLong();
    receipt.latest = in.readLong();
    for (int partitions = in.readInt(); partitions > 0; partitions--) {
      TopicPartition partition = new TopicPartition(in.readUTF(), in.readInt());
      for (int left = in.readInt(); left > 0; left--) {
        receipt.runAt(partition, in.readLong()).end = in.readLong();
      }
    }
    return receipt;
  }
}
