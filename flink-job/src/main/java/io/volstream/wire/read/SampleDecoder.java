package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import io.volstream.row.Input;
import io.volstream.schema.Sample;
import java.io.IOException;
import org.apache.avro.io.BinaryDecoder;
import org.jspecify.annotations.Nullable;

/** Reads {@code Sample} records. For one thread. */
public final class SampleDecoder extends RecordDecoder<Input> {
  static final int MAX_MESSAGE_BYTES = 256 * 1024;

  public SampleDecoder(InputFormat format) {
    this(format, null);
  }

  public SampleDecoder(InputFormat format, @Nullable WriterSchemas registry) {
    super(
        format,
        registry,
        MAX_MESSAGE_BYTES,
        new AvroReader<>(Sample.getClassSchema(), SampleDecoder::inOrder),
        (json, times) -> new Fields().read(json, times));
  }

  private static Input inOrder(AvroReader<Input> in) throws IOException, BadMessage {
    BinaryDecoder numbers = in.decoder();
    return new Input(
        in.text(), numbers.readLong(), numbers.readDouble(), numbers.readDouble(), in.extras());
  }

  private static final class Fields extends NamedFields {
    private @Nullable Double value;
    private double imag;

    Input read(JsonParser json, BareTimes times) throws IOException, BadMessage {
      readAll(json);
      return new Input(key(), time(times), required(value, "value"), imag, extras());
    }

    @Override
    void readOther(String name, JsonParser json) throws IOException, BadMessage {
      switch (name) {
        case "value" -> value = readNumber(json, name);
        case "imag" -> imag = readNumber(json, name);
        default -> json.skipChildren();
      }
    }
  }
}
