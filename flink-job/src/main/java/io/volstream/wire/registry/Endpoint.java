package io.volstream.wire.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.settings.Texts;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The servers of one registry, asked in turn until one of them answers. Redirects are not followed,
 * so a secret goes to no other server. For one thread.
 */
public final class Endpoint {
  /** How long the job waits for a registry that is down. */
  public static final Duration JOB_PATIENCE = ChronoUnit.FOREVER.getDuration();

  /** How long a command waits for one. */
  public static final Duration COMMAND_PATIENCE = Duration.ofSeconds(5);

  private static final Logger LOG = LoggerFactory.getLogger(Endpoint.class);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration BETWEEN_WARNINGS = Duration.ofSeconds(30);
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 5000;

  /** Subject, version and schema not found. A 404 without one of them may come from a proxy. */
  private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

  /** Karapace answers for what a login may not use as it does for what is not there. */
  static final String OR_HIDDEN = ", or the login lacks a permission";

  /** A server's answer; the body is a missing node if it is not JSON. */
  record Reply(URI server, int status, JsonNode body) {
    int errorCode() {
      return body.path("error_code").asInt();
    }

    boolean isOutage() {
      return status >= 500 || status == 408 || status == 429;
    }

    boolean isNotFound() {
      return status == 404 && NOT_FOUND.contains(errorCode());
    }

    boolean isDenial() {
      return status == 401 || status == 403;
    }

    /** A denial's text is left out, because it may repeat the credentials. */
    String describe() {
      if (isDenial()) {
        return "HTTP "
            + status
            + "; check the login or the token, its permissions, and registry.headers";
      }
      return body.has("error_code")
          ? "error " + errorCode() + ", " + Texts.oneLine(body.path("message").asText(), 300)
          : "HTTP " + status + ", and not as a schema registry answers";
    }

    RegistryException refusal(String request) {
      return new RegistryException(
          "the schema registry at %s refuses to %s: %s%s"
              .formatted(server, request, describe(), isNotFound() ? OR_HIDDEN : ""));
    }
  }

  private final Registry registry;
  private final Duration patience;
  private final HttpClient.Builder builder =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
  private @Nullable HttpClient client;
  private int current;

  /** Connects to nothing yet. The patience is how long an outage may last. */
  public Endpoint(Registry registry, Duration patience) {
    this.registry = registry;
    this.patience = patience;
    registry.trust().ifPresent(builder::sslContext);
  }

  /** See {@link Registry#context}. */
  String context() {
    return registry.context();
  }

  boolean logsIn() {
    return !registry.headers().get().isEmpty();
  }

  /** Sends a GET, or with a body a POST, and returns the first reply that is no outage. */
  Reply ask(String path, @Nullable JsonNode body) {
    try {
      return retry(path, body);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RegistryException("stopped while waiting for the schema registry");
    }
  }

  private Reply retry(String path, @Nullable JsonNode body) throws InterruptedException {
    List<URI> servers = registry.servers();
    long start = System.nanoTime();
    Duration nextWarning = Duration.ZERO;
    long pause = FIRST_PAUSE_MILLIS;
    for (int failures = 1; ; failures++) {
      URI server = servers.get(current);
      String trouble;
      try {
        Reply reply = send(server, path, body);
        if (!reply.isOutage()) {
          return reply;
        }
        trouble = reply.describe();
      } catch (ExecutionException | TimeoutException e) {
        trouble = explain(server, e);
      }
      current = (current + 1) % servers.size();
      if (failures % servers.size() == 0) {
        String outage = "cannot use the schema registry at " + server + ": " + trouble;
        Duration waited = Duration.ofNanos(System.nanoTime() - start);
        if (waited.compareTo(patience) >= 0) {
          throw new RegistryException(outage);
        }
        if (waited.compareTo(nextWarning) >= 0) {
          LOG.warn("{}; trying again", outage);
          nextWarning = waited.plus(BETWEEN_WARNINGS);
        }
        Thread.sleep(pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
      }
    }
  }

  private Reply send(URI server, String path, @Nullable JsonNode body)
      throws ExecutionException, InterruptedException, TimeoutException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server + path))
            .timeout(TIMEOUT)
            .header("Accept", MEDIA_TYPE + ", application/json");
    if (body != null) {
      request
          .header("Content-Type", MEDIA_TYPE)
          .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    }
    Map<String, String> secrets = registry.headers().get();
    secrets.forEach(request::setHeader);
    if (client == null) {
      client = builder.build();
    }
    CompletableFuture<HttpResponse<byte[]>> sent =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      // The request's own timeout ends with the headers, and a body may stall too.
      HttpResponse<byte[]> response = sent.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      return new Reply(
          server, response.statusCode(), withoutSecrets(parse(response.body()), secrets.values()));
    } finally {
      sent.cancel(true);
    }
  }

  /** An error's text is shown to the user, and may repeat a header that the server dislikes. */
  private static JsonNode withoutSecrets(JsonNode body, Collection<String> values) {
    if (!values.isEmpty() && body instanceof ObjectNode error && error.has("message")) {
      // The longest go first, since one may hold another. A token may be quoted without "Bearer".
      String anySecret =
          values.stream()
              .flatMap(value -> Stream.of(value, value.substring(value.lastIndexOf(' ') + 1)))
              .sorted(Comparator.comparingInt(String::length).reversed())
              .map(Pattern::quote)
              .collect(Collectors.joining("|"));
      error.put("message", error.path("message").asText().replaceAll(anySecret, "***"));
    }
    return body;
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private static String explain(URI server, Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        throw new RegistryException(
            "the certificate of the schema registry at %s is not trusted; see registry.certificates (%s)"
                .formatted(server, cause.getMessage()));
      }
    }
    if (failure instanceof TimeoutException) {
      return "no answer in " + TIMEOUT.toSeconds() + " seconds";
    }
    return failure.getCause() instanceof ConnectException
        ? "no connection"
        : Texts.oneLine(String.valueOf(failure.getMessage()), 200);
  }
}
