package io.volstream.job.sink;

import java.io.IOException;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** A transaction that waits for its commit, with the receipt for its records. */
final class Transaction extends KafkaCommittable {
  /** It lists no record if a release without receipts stored the transaction. */
  final Receipt receipt;

  Transaction(KafkaCommittable own, Receipt receipt) {
    super(
        own.getProducerId(),
        own.getEpoch(),
        own.getTransactionalId(),
        own.getProducer()
            .map(producer -> (FlinkKafkaInternalProducer<?, ?>) producer)
            .orElse(null));
    this.receipt = receipt;
  }

  /** Version 1 is the connector's own form. Version 2 is that, and then the receipt. */
  record Serializer(SimpleVersionedSerializer<KafkaCommittable> connector)
      implements SimpleVersionedSerializer<KafkaCommittable> {
    @Override
    public int getVersion() {
      return 2;
    }

    @Override
    public byte[] serialize(KafkaCommittable transaction) throws IOException {
      DataOutputSerializer out = new DataOutputSerializer(256);
      SimpleVersionedSerialization.writeVersionAndSerialize(connector, transaction, out);
      ((Transaction) transaction).receipt.write(out);
      return out.getCopyOfBuffer();
    }

    @Override
    public Transaction deserialize(int version, byte[] bytes) throws IOException {
      if (version == 1) {
        return new Transaction(connector.deserialize(version, bytes), new Receipt());
      }
      DataInputDeserializer in = new DataInputDeserializer(bytes);
      return new Transaction(
          SimpleVersionedSerialization.readVersionAndDeSerialize(connector, in), Receipt.read(in));
    }
  }
}
