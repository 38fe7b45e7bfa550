package io.volstream.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;

/**
 * For what {@link Apicurio} cannot show: outages, logins, TLS, and the contexts and GUIDs of
 * Confluent's registry, which are answered as its reference and source say.
 */
public final class StandInRegistry implements AutoCloseable {
  /** With the status 0, the connection is dropped in its place. */
  public record Answer(int status, String body) {
    public static Answer error(int status, int code, String message) {
      return new Answer(
          status,
          JSON.createObjectNode().put("error_code", code).put("message", message).toString());
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int FIRST_ID = 100_001;
  private static final Answer NO_SCHEMA = Answer.error(404, 40403, "Schema not found");

  /** These are given first, whatever is asked. */
  public final Queue<Answer> troubles = new ConcurrentLinkedQueue<>();

  public final List<String> requests = new CopyOnWriteArrayList<>();
  public final Map<String, List<Integer>> subjects = new ConcurrentHashMap<>();
  public volatile String authorization;
  public volatile Answer toWrites;

  /** Every request must have these headers. */
  public final Map<String, String> headers = new ConcurrentHashMap<>();

  /** Subjects that were deleted softly, and subjects that the user may not read. */
  public final Set<String> deleted = ConcurrentHashMap.newKeySet();

  public final Set<String> forbidden = ConcurrentHashMap.newKeySet();

  /** Then it has no GUIDs, and does not tell the subject of an id. */
  public volatile boolean isBeforeVersion8;

  /** Each context counts its ids for itself. The default one, which is empty, comes first. */
  private final Map<String, List<ObjectNode>> contexts = new ConcurrentSkipListMap<>();

  private final HttpServer server;

  public StandInRegistry() throws IOException {
    this(HttpServer.create());
  }

  public StandInRegistry(SSLContext tls) throws IOException {
    this(HttpsServer.create(), tls);
  }

  private StandInRegistry(HttpServer server, SSLContext... tls) throws IOException {
    this.server = server;
    if (server instanceof HttpsServer secured) {
      secured.setHttpsConfigurator(new HttpsConfigurator(tls[0]));
    }
    server.bind(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort();
  }

  /** Registers a schema with further fields of the request, such as its references. */
  public synchronized int add(String subject, String schema, String singleQuotedFields)
      throws IOException {
    ObjectNode entry =
        (ObjectNode) JSON.readTree("{" + singleQuotedFields.replace('\'', '"') + "}");
    entry.put("schema", schema);
    List<ObjectNode> schemas =
        contexts.computeIfAbsent(contextOf(subject), unused -> new CopyOnWriteArrayList<>());
    if (!schemas.contains(entry)) {
      schemas.add(entry);
    }
    int id = FIRST_ID + schemas.indexOf(entry);
    List<Integer> versions = subjects.computeIfAbsent(subject, unused -> new ArrayList<>());
    if (!versions.contains(id)) {
      versions.add(id);
    }
    return id;
  }

  /** The Avro schema with this id in the default context. */
  public Schema schema(int id) {
    return schema("", id);
  }

  private Schema schema(String subject, int id) {
    return new Schema.Parser().parse(entry(subject, id).get("schema").asText());
  }

  /** What a serializer puts in {@code __value_schema_id} for this version. */
  public byte[] guidHeader(String subject, int version) {
    UUID guid = guid(entry(subject, subjects.get(subject).get(version - 1)));
    return ByteBuffer.allocate(17)
        .put((byte) 1)
        .putLong(guid.getMostSignificantBits())
        .putLong(guid.getLeastSignificantBits())
        .array();
  }

  private static UUID guid(ObjectNode entry) {
    return UUID.nameUUIDFromBytes(entry.toString().getBytes(UTF_8));
  }

  private ObjectNode entry(String subject, int id) {
    return contexts.get(contextOf(subject)).get(id - FIRST_ID);
  }

  private static String contextOf(String subject) {
    return subject.replaceFirst("^(:\\.[^:]*:)?.*", "$1");
  }

  /** A name without a context is tried in every context. */
  private Stream<String> inContexts(String subject) {
    return contextOf(subject).isEmpty()
        ? contexts.keySet().stream().map(context -> context + subject)
        : Stream.of(subject);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
      byte[] request = exchange.getRequestBody().readAllBytes();
      Answer reply = troubles.poll();
      if (reply == null) {
        reply = answer(exchange, request);
      }
      if (reply.status != 0) {
        byte[] body = reply.body.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", MEDIA_TYPE);
        exchange.sendResponseHeaders(reply.status, body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Answer answer(HttpExchange exchange, byte[] request) throws IOException {
    String given = exchange.getRequestHeaders().getFirst("Authorization");
    if (authorization != null && !authorization.equals(given)) {
      return Answer.error(401, 40101, "Unauthorized: " + given);
    }
    for (Map.Entry<String, String> header : headers.entrySet()) {
      String value = exchange.getRequestHeaders().getFirst(header.getKey());
      if (!header.getValue().equals(value)) {
        return Answer.error(400, 400, "Bad " + header.getKey() + ": " + value);
      }
    }
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
    String path = exchange.getRequestURI().getPath();
    String[] parts = path.split("/");
    if (exchange.getRequestMethod().equals("POST") && path.matches("/subjects/[^/]+(/versions)?")) {
      return MEDIA_TYPE.equals(exchange.getRequestHeaders().getFirst("Content-Type"))
          ? post(parts[2], parts.length > 3, JSON.readTree(request))
          : Answer.error(415, 415, "HTTP 415 Unsupported Media Type");
    }
    if (path.matches("/schemas/ids/\\d+")) {
      return byId(Integer.parseInt(parts[3]), query.replaceFirst("^subject=", ""));
    }
    if (path.matches("/schemas/guids/[^/]+") && !isBeforeVersion8) {
      return contexts.values().stream()
          .flatMap(List::stream)
          .filter(entry -> guid(entry).toString().equals(parts[3]))
          .findFirst()
          .map(entry -> new Answer(200, entry.toString()))
          .orElse(NO_SCHEMA);
    }
    if (path.equals("/schemas/types")) {
      return new Answer(200, "[\"JSON\",\"PROTOBUF\",\"AVRO\"]");
    }
    if (path.matches("/subjects/[^/]+/versions") && forbidden.contains(parts[2])) {
      return Answer.error(403, 40301, "Forbidden");
    }
    if (path.matches("/subjects/[^/]+/versions") && subjects.containsKey(parts[2])) {
      return new Answer(200, "[1]");
    }
    if (!path.matches("/subjects/[^/]+/versions/\\d+")) {
      return Answer.error(404, 404, "HTTP 404 Not Found");
    }
    return inContexts(parts[2])
        .filter(subjects::containsKey)
        .filter(subject -> query.equals("deleted=true") || !deleted.contains(subject))
        .findFirst()
        .map(subject -> version(subject, Integer.parseInt(parts[4])))
        .orElse(Answer.error(404, 40401, "Subject not found"));
  }

  /**
   * The id must be of the subject that is asked for. Any subject of the context will do only if the
   * request names none, or none with a context.
   */
  private Answer byId(int id, String asked) {
    if (forbidden.contains(asked)) {
      return Answer.error(403, 40301, "User is denied operation Read on Subject: " + asked);
    }
    String context = contextOf(asked);
    Stream<String> ofContext =
        subjects.keySet().stream().filter(subject -> contextOf(subject).equals(context));
    Stream<String> candidates =
        asked.equals(context)
            ? ofContext
            : Stream.concat(inContexts(asked), context.isEmpty() ? ofContext : Stream.empty());
    return candidates
        .filter(subject -> subjects.getOrDefault(subject, List.of()).contains(id))
        .findFirst()
        .map(
            subject -> {
              ObjectNode body = entry(subject, id).deepCopy();
              return isBeforeVersion8 ? body : body.put("subject", subject);
            })
        .map(body -> new Answer(200, body.toString()))
        .orElse(NO_SCHEMA);
  }

  private Answer version(String subject, int version) {
    List<Integer> versions = subjects.get(subject);
    if (versions == null) {
      return Answer.error(404, 40401, "Subject not found");
    }
    if (version > versions.size()) {
      return Answer.error(404, 40402, "Version not found");
    }
    int id = versions.get(version - 1);
    ObjectNode body = entry(subject, id).deepCopy();
    return new Answer(
        200, body.put("subject", subject).put("version", version).put("id", id).toString());
  }

  private Answer post(String subject, boolean registers, JsonNode request) throws IOException {
    Schema schema = new Schema.Parser().parse(request.path("schema").asText());
    List<Integer> versions = subjects.getOrDefault(subject, List.of());
    if (!registers) {
      int index = versions.stream().map(id -> schema(subject, id)).toList().indexOf(schema);
      return index >= 0 || versions.isEmpty() ? version(subject, index + 1) : NO_SCHEMA;
    }
    if (toWrites != null) {
      return toWrites;
    }
    return new Answer(200, "{\"id\":" + add(subject, schema.toString(), "") + "}");
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
