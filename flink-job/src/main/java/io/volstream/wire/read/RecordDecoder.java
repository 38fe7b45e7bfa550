package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads one of volstream's own input records. A registry's schema need not be ours to the letter:
 * its fields are found by their names, as those of JSON are.
 */
abstract class RecordDecoder<T> extends MessageDecoder<T> {
  /** Reads a record by its fields' names. */
  interface ByName<T> {
    T read(JsonParser json, BareTimes times) throws IOException, BadMessage;
  }

  private final AvroReader<T> avro;
  private final JsonReader.Body<T> byName;

  /** The last writer's schema that was found to encode as our own does. */
  private @Nullable Schema ours;

  RecordDecoder(
      InputFormat format,
      @Nullable WriterSchemas registry,
      int maxBytes,
      AvroReader<T> avro,
      ByName<T> byName) {
    super(format, registry, maxBytes);
    this.avro = avro;
    BareTimes times = new BareTimes();
    this.byName = json -> byName.read(json, times);
  }

  @Override
  final T json(byte[] message, int start, JsonTypes types) throws BadMessage {
    if (types.equals(JsonTypes.NONE)) {
      return JsonReader.read(message, start, byName);
    }
    JsonNode tree = types.apply(JsonReader.tree(message, start));
    if (tree instanceof ObjectNode fields && fields.get("time") instanceof TimeNode time) {
      fields.put("time", time.micros());
    }
    return fromTree(tree);
  }

  @Override
  final T avro(byte[] message) throws BadMessage {
    return avro.read(message);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Comparing two schemas costs more than reading a sample.
  final T avro(byte[] message, int start, Schema writer) throws BadMessage {
    if (writer == ours || writesAlike(avro.schema(), writer)) {
      ours = writer;
      return avro.read(message, start);
    }
    return fromTree(AvroTree.reader(writer).read(message, start));
  }

  private T fromTree(JsonNode tree) throws BadMessage {
    if (tree instanceof ObjectNode fields) {
      fields.properties().forEach(field -> field.setValue(Decimals.unwrap(field.getValue())));
    }
    try (JsonParser fields = tree.traverse()) {
      fields.nextToken();
      return byName.read(fields);
    } catch (IOException e) {
      throw BadMessage.undecodable("a number in it is out of range");
    }
  }

  private static boolean writesAlike(Schema own, Schema other) {
    if (own.getType() != other.getType()
        || !Objects.equals(own.getProp("logicalType"), other.getProp("logicalType"))) {
      return false;
    }
    return switch (own.getType()) {
      case RECORD -> haveLikeFields(own.getFields(), other.getFields());
      case ARRAY -> writesAlike(own.getElementType(), other.getElementType());
      case MAP -> writesAlike(own.getValueType(), other.getValueType());
      default -> true;
    };
  }

  private static boolean haveLikeFields(List<Schema.Field> own, List<Schema.Field> other) {
    return own.size() == other.size()
        && IntStream.range(0, own.size())
            .allMatch(
                i ->
                    own.get(i).name().equals(other.get(i).name())
                        && writesAlike(own.get(i).schema(), other.get(i).schema()));
  }
}
