package io.volstream.wire.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.OutputRow;
import io.volstream.settings.Times;
import io.volstream.wire.RegistryFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads the messages of the output topics, in any format. */
public final class RecordReader {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final Map<Schema, GenericDatumReader<GenericRecord>> READERS =
      new ConcurrentHashMap<>();

  private RecordReader() {}

  public static OutputRow read(OutputKind kind, byte[] message) throws IOException {
    Schema schema = kind.schema();
    try {
      // As Avro, a first byte of '{' would be a negative length.
      boolean json = message.length > 0 && message[0] == '{';
      return Records.row(
          kind, json ? readJson(schema, JSON.readTree(message)) : readAvro(schema, message));
    } catch (AvroRuntimeException
        | IllegalArgumentException
        | DateTimeException
        | IndexOutOfBoundsException
        | UnsupportedOperationException e) {
      throw new IOException("not a " + schema.getName() + " record", e);
    }
  }

  private static GenericRecord readAvro(Schema schema, byte[] message) throws IOException {
    // A zero byte would be an empty first text, which no record has, so it is a registry's frame.
    // The id in it can be ignored, because each record has only one list of fields.
    int start = RegistryFrame.opens(message) ? RegistryFrame.LENGTH : 0;
    BinaryDecoder decoder =
        DecoderFactory.get().binaryDecoder(message, start, message.length - start, null);
    GenericRecord record =
        READERS.computeIfAbsent(schema, each -> new GenericDatumReader<>(each)).read(null, decoder);
    if (!decoder.isEnd()) {
      throw new IOException("bytes follow the " + schema.getName() + " record");
    }
    return record;
  }

  private static GenericRecord readJson(Schema schema, JsonNode object) throws IOException {
    GenericRecord record = new GenericData.Record(schema);
    for (Schema.Field field : schema.getFields()) {
      record.put(field.pos(), value(field.schema(), object.required(field.name())));
    }
    return record;
  }

  private static @Nullable Object value(Schema type, JsonNode node) throws IOException {
    return switch (type.getType()) {
      case UNION -> node.isNull() ? null : value(type.getTypes().get(1), node);
      case LONG -> type.getLogicalType() == null ? node.longValue() : Times.parse(node.asText());
      case INT -> node.intValue();
      case DOUBLE -> node.doubleValue();
      case BOOLEAN -> node.booleanValue();
      case BYTES -> ByteBuffer.wrap(Base64.getDecoder().decode(node.asText()));
      case ARRAY -> list(type.getElementType(), node);
      case RECORD -> readJson(type, node);
      case MAP -> map(type.getValueType(), node);
      default -> node.asText();
    };
  }

  private static List<@Nullable Object> list(Schema items, JsonNode node) throws IOException {
    List<@Nullable Object> list = new ArrayList<>();
    for (JsonNode item : node) {
      list.add(value(items, item));
    }
    return list;
  }

  private static Map<String, @Nullable Object> map(Schema values, JsonNode node)
      throws IOException {
    Map<String, @Nullable Object> map = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      map.put(entry.getKey(), value(values, entry.getValue()));
    }
    return map;
  }
}
