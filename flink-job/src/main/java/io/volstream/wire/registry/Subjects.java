package io.volstream.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.volstream.record.AvroSchemas;
import java.net.URLEncoder;

/** Names subjects, and registers volstream's schemas, each under the subject of its topic. */
public final class Subjects {
  private Subjects() {}

  /**
   * The id of a record's schema. A user who may only read gets it if it is registered already.
   *
   * @param record a class of {@code io.volstream.schema}
   */
  public static int register(Endpoint registry, String topic, Class<?> record) {
    String subject = of(registry, topic);
    JsonNode request =
        JsonNodeFactory.instance
            .objectNode()
            .put("schema", AvroSchemas.published(record).toString());
    Endpoint.Reply reply = registry.ask(path(subject) + "/versions", request);
    // Registries differ in how they refuse a write: Karapace even says that the subject is absent.
    Endpoint.Reply withId = reply.status() == 200 ? reply : registry.ask(path(subject), request);
    if (withId.status() != 200 || !withId.body().path("id").isInt()) {
      throw reply.refusal("register " + record.getSimpleName() + " under " + subject);
    }
    return withId.body().path("id").intValue();
  }

  static String of(Endpoint registry, String topic) {
    return registry.context() + topic + "-value";
  }

  /** The start of a name such as {@code :.prod:trades-value}; empty if it names no context. */
  static String contextOf(String subject) {
    return subject.startsWith(":.") ? subject.substring(0, subject.indexOf(':', 1) + 1) : "";
  }

  /** The subject in this context, unless it names one itself. */
  static String qualified(String context, String subject) {
    return contextOf(subject).isEmpty() ? context + subject : subject;
  }

  static String path(String subject) {
    return "/subjects/" + encoded(subject);
  }

  static String encoded(String subject) {
    return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }
}
