package io.volstream.job.source;

import java.io.IOException;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.Uuid;

/** The place of the job in one input partition, and the id of the topic that this place is in. */
final class PartitionSplit extends KafkaPartitionSplitState {
  /**
   * {@code ZERO_UUID} while it is unknown: in a new split, in state of format 1, or on an old
   * broker.
   */
  private Uuid topicId;

  PartitionSplit(KafkaPartitionSplit split, Uuid topicId) {
    super(split);
    this.topicId = topicId;
  }

  static Uuid topicIdOf(KafkaPartitionSplit split) {
    return split instanceof PartitionSplit own ? own.topicId : Uuid.ZERO_UUID;
  }

  void moveTo(Progress position) {
    setCurrentOffset(position.offset());
    topicId = position.topicId;
  }

  @Override
  public KafkaPartitionSplit toKafkaPartitionSplit() {
    return new PartitionSplit(super.toKafkaPartitionSplit(), topicId);
  }

  /** Version 0 is the connector's own form. Version 1 puts the topic's id before that. */
  static final class Serializer implements SimpleVersionedSerializer<KafkaPartitionSplit> {
    private final KafkaPartitionSplitSerializer connector = new KafkaPartitionSplitSerializer();

    @Override
    public int getVersion() {
      return 1;
    }

    @Override
    public byte[] serialize(KafkaPartitionSplit split) throws IOException {
      DataOutputSerializer out = new DataOutputSerializer(64);
      out.writeUTF(topicIdOf(split).toString());
      SimpleVersionedSerialization.writeVersionAndSerialize(connector, split, out);
      return out.getCopyOfBuffer();
    }

    @Override
    public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version == 0) {
        return connector.deserialize(version, bytes);
      }
      DataInputDeserializer in = new DataInputDeserializer(bytes);
      Uuid topicId = Uuid.fromString(in.readUTF());
      return new PartitionSplit(
          SimpleVersionedSerialization.readVersionAndDeSerialize(connector, in), topicId);
    }
  }
}
