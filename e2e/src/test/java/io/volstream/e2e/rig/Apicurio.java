package io.volstream.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real schema registry, as a process on loopback that keeps its schemas in memory. */
public final class Apicurio implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client = HttpClient.newHttpClient();
  private final int port = SecuredBroker.freePort();
  private final Launched process;

  /** Starts it; see {@link #awaitStart}. */
  public Apicurio(Path directory) throws IOException {
    List<String> command =
        Outcome.words(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            Launched.JIT,
            "-Xmx512m -XX:+UseSerialGC -Djava.io.tmpdir=" + directory,
            "-Dquarkus.http.host=127.0.0.1",
            "-Dquarkus.http.port=" + port,
            "-jar",
            Servers.home("apicurio").resolve("runner.jar"));
    process = new Launched(Map.of(), directory, command);
  }

  public void awaitStart() {
    Wait.forEvent("the registry")
        .ignoreException(ConnectException.class)
        .until(
            () -> {
              process.assertAlive();
              return get("/subjects").isArray();
            });
  }

  public String url() {
    return "http://127.0.0.1:" + port + "/apis/ccompat/v6";
  }

  /** Registers a schema with further fields of the request, and returns its id. */
  public int add(String subject, String schema, String singleQuotedFields) throws Exception {
    ObjectNode request =
        (ObjectNode) JSON.readTree("{" + singleQuotedFields.replace('\'', '"') + "}");
    request.put("schema", schema);
    return send("POST", "/subjects/" + subject + "/versions", request.toString()).get("id").asInt();
  }

  public JsonNode get(String path) throws Exception {
    return send("GET", path, "");
  }

  public JsonNode send(String method, String path, String body) throws Exception {
    HttpResponse<String> response =
        client.send(
            HttpRequest.newBuilder(URI.create(url() + path))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.readTree(response.body());
  }

  @Override
  public void close() {
    process.close();
  }
}
