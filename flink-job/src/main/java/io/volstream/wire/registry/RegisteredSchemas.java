package io.volstream.wire.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.record.AvroSchemas;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.JsonTypes;
import io.volstream.wire.read.SchemaId;
import io.volstream.wire.read.WriterSchemas;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Parses the schemas that a registry gives, and remembers them. For one thread. */
public final class RegisteredSchemas implements WriterSchemas {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_SCHEMAS = 1000;
  private static final int MAX_MISSES = 1000;

  /** An id is remembered for each topic, and thousands of topics may share one schema. */
  private static final int MAX_IDS = 100_000;

  /** An id that is unknown now may be given out later. */
  private static final long MISS_NANOS = Duration.ofSeconds(5).toNanos();

  private record Miss(BadMessage why, long time) {}

  private final SchemaLookup registry;
  private final Map<SchemaId, Writer> byId = new HashMap<>();
  private final Map<SchemaLookup.Found, Writer> byText = new HashMap<>();
  private final Map<SchemaId, Miss> misses = new HashMap<>();

  public RegisteredSchemas(Endpoint registry) {
    this.registry = new SchemaLookup(registry);
  }

  @Override
  public Writer byId(SchemaId id) throws BadMessage {
    Writer writer = byId.get(id);
    if (writer != null) {
      return writer;
    }
    Miss miss = misses.get(id);
    if (miss != null && System.nanoTime() - miss.time < MISS_NANOS) {
      throw miss.why;
    }
    try {
      return fetch(id);
    } catch (BadMessage e) {
      if (misses.size() >= MAX_MISSES) {
        misses.clear();
      }
      misses.put(id, new Miss(e, System.nanoTime()));
      throw e;
    }
  }

  private Writer fetch(SchemaId id) throws BadMessage {
    SchemaLookup.Found found = registry.find(id);
    Writer writer = byText.containsKey(found) ? byText.get(found) : parse(found, id);
    if (byText.size() >= MAX_SCHEMAS || byId.size() >= MAX_IDS) {
      byText.clear();
      byId.clear();
    }
    byText.put(found, writer);
    byId.put(id, writer);
    return writer;
  }

  private static Writer parse(SchemaLookup.Found found, SchemaId id) throws BadMessage {
    try {
      return found.isJson()
          ? new JsonWriter(JsonTypes.ofJsonSchema(JSON.readTree(found.texts().get(0))))
          : new AvroWriter(AvroSchemas.parse(found.texts()));
    } catch (IllegalArgumentException e) {
      throw BadMessage.undecodable(id.describe() + " cannot be used: " + e.getMessage());
    } catch (JsonProcessingException e) {
      throw BadMessage.undecodable(id.describe() + " cannot be used: " + e.getOriginalMessage());
    }
  }
}
