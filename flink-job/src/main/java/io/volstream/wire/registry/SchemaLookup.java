package io.volstream.wire.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.SchemaId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Asks a registry for the schema that a message names, and for those that it refers to. */
final class SchemaLookup {
  private static final int MAX_REFERENCES = 100;

  /** A JSON Schema alone, or an Avro schema after those that it refers to. */
  record Found(boolean isJson, List<String> texts) {}

  private final Endpoint registry;

  SchemaLookup(Endpoint registry) {
    this.registry = registry;
  }

  Found find(SchemaId id) throws BadMessage {
    if (id.number() < 0) {
      throw unknown(id.describe());
    }
    JsonNode schema = body(id.guid() == null ? byNumber(id) : byGuid(id), id.describe());
    if (type(schema).equals("JSON")) {
      return new Found(true, List.of(schema.path("schema").textValue()));
    }
    List<String> texts = new ArrayList<>();
    collect(schema, id.describe(), registry.context(), new HashSet<>(), texts);
    return new Found(false, texts);
  }

  /**
   * The topic's subject lets the registry find the right context. A producer may name its subjects
   * otherwise, and then the id is asked for by itself.
   */
  private Endpoint.Reply byNumber(SchemaId id) {
    String path = "/schemas/ids/" + id.number();
    String subject = Subjects.of(registry, id.topic());
    Endpoint.Reply ofTopic = registry.ask(path + query(subject), null);
    if (!ofTopic.isNotFound() && ofTopic.status() != 403) {
      return ofTopic;
    }
    Endpoint.Reply ofAny = registry.ask(path + query(registry.context()), null);
    if (!ofAny.isNotFound()) {
      return ofAny;
    }
    // A schema that the user may not see must not pass for one that does not exist. Karapace
    // hides the denial for an id, but before 6.2 not for a subject.
    if (ofTopic.isNotFound() && registry.logsIn()) {
      Endpoint.Reply versions = registry.ask(Subjects.path(subject) + "/versions", null);
      return versions.isDenial() ? versions : ofTopic;
    }
    return ofTopic;
  }

  private static String query(String subject) {
    return subject.isEmpty() ? "" : "?subject=" + Subjects.encoded(subject);
  }

  private Endpoint.Reply byGuid(SchemaId id) throws BadMessage {
    Endpoint.Reply reply = registry.ask("/schemas/guids/" + id.guid(), null);
    // An older registry lacks this call; a wrong address would fail the other one too.
    if (reply.status() == 404
        && !reply.isNotFound()
        && registry.ask("/schemas/types", null).body().isArray()) {
      throw new BadMessage(
          "unknown-schema", "this registry finds no schema by a GUID, such as " + id.guid());
    }
    return reply;
  }

  /** Adds a schema's text, after those of the schemas that it refers to. */
  private void collect(
      JsonNode schema, String name, String outerContext, Set<String> asked, List<String> texts)
      throws BadMessage {
    if (!type(schema).equals("AVRO")) {
      throw BadMessage.undecodable(name + " is " + type(schema) + ", not Avro");
    }
    String context =
        schema.hasNonNull("subject")
            ? Subjects.contextOf(schema.path("subject").asText())
            : outerContext;
    for (JsonNode reference : schema.path("references")) {
      String subject = Subjects.qualified(context, reference.path("subject").asText());
      int version = reference.path("version").asInt();
      // A version that was deleted softly is still needed for the messages written with it.
      String path = Subjects.path(subject) + "/versions/" + version + "?deleted=true";
      if (asked.add(path)) {
        if (asked.size() > MAX_REFERENCES) {
          throw BadMessage.undecodable("its schema refers to over " + MAX_REFERENCES + " others");
        }
        String other = "version " + version + " of " + subject;
        collect(body(registry.ask(path, null), other), other, context, asked, texts);
      }
    }
    texts.add(schema.path("schema").textValue());
  }

  private JsonNode body(Endpoint.Reply reply, String name) throws BadMessage {
    if (reply.isNotFound()) {
      throw unknown(name);
    }
    if (reply.status() != 200 || !reply.body().path("schema").isTextual()) {
      throw reply.refusal("give " + name);
    }
    return reply.body();
  }

  private static String type(JsonNode schema) {
    return schema.path("schemaType").asText("AVRO");
  }

  private BadMessage unknown(String name) {
    return new BadMessage(
        "unknown-schema",
        "the registry does not have " + name + (registry.logsIn() ? Endpoint.OR_HIDDEN : ""));
  }
}
