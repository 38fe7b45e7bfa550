package io.volstream.job;

import io.volstream.job.sink.OutputRecord;
import io.volstream.operator.PlainSerializer;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.OutputRow;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/**
 * Carries rejects through the shuffle, and results to a sink that is not chained. A row travels as
 * plain Avro. The first release's unaligned checkpoints hold rows in {@code output.format}, so
 * every format is read.
 */
final class OutputRecordSerializer extends PlainSerializer<OutputRecord> {
  private static final long serialVersionUID = 1;
  private static final OutputKind[] KINDS = OutputKind.values();

  OutputRecordSerializer() {
    super(OutputRecord.class, Snapshot::new);
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Kinds are only ever appended.
  public void serialize(OutputRecord record, DataOutputView out) throws IOException {
    out.writeByte(record.kind().ordinal());
    StringValue.writeString(record.key(), out);
    OutputRow row = record.row();
    BytePrimitiveArraySerializer.INSTANCE.serialize(
        row == null ? new byte[0] : Records.avro(Records.of(row)), out);
    out.writeBoolean(record.latest());
  }

  @Override
  public OutputRecord deserialize(DataInputView in) throws IOException {
    OutputKind kind = KINDS[in.readByte()];
    String key = StringValue.readString(in);
    byte[] row = BytePrimitiveArraySerializer.INSTANCE.deserialize(in);
    return new OutputRecord(
        key, row.length == 0 ? null : RecordReader.read(kind, row), in.readBoolean());
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<OutputRecord> {
    public Snapshot() {
      super(OutputRecordSerializer::new);
    }
  }
}
