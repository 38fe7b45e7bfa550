package io.volstream.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.row.Input;
import io.volstream.schema.Sample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** Avro's own reader and writer, against which the hand-written ones are held. */
public final class AvroReference {
  private AvroReference() {}

  public static byte[] write(Input input) throws IOException {
    GenericRecord record =
        new GenericRecordBuilder(Sample.getClassSchema())
            .set("key", input.key())
            .set("time", input.time())
            .set("value", input.value())
            .set("imag", input.imag())
            .set("extras", new TreeMap<>(input.extras()))
            .build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<GenericRecord>(record.getSchema())
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  public static GenericRecord read(Schema schema, byte[] message) throws IOException {
    BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(message, null);
    GenericRecord record = new GenericDatumReader<GenericRecord>(schema).read(null, decoder);
    assertThat(decoder.isEnd()).as("the record fills the message").isTrue();
    return record;
  }
}
