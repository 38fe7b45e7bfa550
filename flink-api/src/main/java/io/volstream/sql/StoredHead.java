package io.volstream.sql;

import io.volstream.pipeline.state.SeriesState;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * A partition's head record with its key, which Flink does not tell a timer. The stored form is the
 * number of its format, the key, and the record.
 */
record StoredHead(String key, SeriesState state) {
  private static final int FORMAT = 1;

  static StoredHead read(byte[] bytes) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    int format = in.readUnsignedByte();
    if (format > FORMAT) {
      throw new IOException(
          "the stored state has format " + format + ", which only a later volstream can read");
    }
    return new StoredHead(in.readUTF(), SeriesState.read(in));
  }

  byte[] write(DataOutputSerializer buffer) throws IOException {
    buffer.clear();
    buffer.writeByte(FORMAT);
    buffer.writeUTF(key);
    state.write(buffer);
    return buffer.getCopyOfBuffer();
  }
}
