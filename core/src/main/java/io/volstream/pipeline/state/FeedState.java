package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What is known of how a key is fed: the partitions that it comes from, and whether it has expired
 * before.
 */
public final class FeedState extends Part {
  /** After so many samples in a row from one partition, the previous partition is forgotten. */
  private static final int SETTLED = 10_000;

  private String topic = "";
  private int partition;
  private int inARow;

  /** The name of the partition that the key came from before, or empty. */
  private String before = "";

  /** The key's time when it last expired. */
  long expiredAt = Long.MIN_VALUE;

  /** Whether the key has been warmed up from its history. */
  public boolean warmed;

  public static String name(String topic, int partition) {
    return topic + "-" + partition;
  }

  public long expiredAt() {
    return expiredAt;
  }

  public void accepted(String fromTopic, int fromPartition) {
    if (fromPartition != partition || !fromTopic.equals(topic)) {
      before = topic.isEmpty() ? "" : name(topic, partition);
      topic = fromTopic.intern();
      partition = fromPartition;
      inARow = 0;
    } else if (inARow < SETTLED && ++inARow == SETTLED) {
      before = "";
    }
  }

  /**
   * The name of a partition, other than the given one, that the key has lately come from; or null.
   */
  public @Nullable String otherThan(String fromTopic, int fromPartition) {
    String other =
        fromPartition == partition && fromTopic.equals(topic) ? before : name(topic, partition);
    return topic.isEmpty() || other.isEmpty() ? null : other;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(topic);
    out.writeInt(partition);
    out.writeInt(inARow);
    out.writeUTF(before);
    out.writeLong(expiredAt);
    out.writeBoolean(warmed);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    topic = in.readUTF();
    partition = in.readInt();
    inARow = in.readInt();
    before = in.readUTF();
    expiredAt = in.readLong();
    warmed = in.readBoolean();
  }
}
