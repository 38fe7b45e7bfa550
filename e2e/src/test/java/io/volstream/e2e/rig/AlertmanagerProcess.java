package io.volstream.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real Alertmanager on loopback with the ready file, and the webhook that it calls. */
public final class AlertmanagerProcess implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PROGRAM = "prometheus-alertmanager";

  private final List<JsonNode> messages = new CopyOnWriteArrayList<>();
  private final int port = SecuredBroker.freePort();
  private final Path directory;
  private final HttpServer webhook;
  private Launched process;

  /** Starts only the webhook. Skips the test where Alertmanager is not installed. */
  public AlertmanagerProcess(Path directory) throws IOException {
    this.directory = directory;
    try {
      new Launched(Map.of(), directory, List.of(PROGRAM, "--version")).close();
    } catch (IOException e) {
      abort(PROGRAM + " is not on the PATH; Debian has a package of that name");
    }
    webhook = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    webhook.createContext(
        "/",
        call -> {
          messages.add(JSON.readTree(call.getRequestBody()));
          call.sendResponseHeaders(200, -1);
          call.close();
        });
    webhook.start();
  }

  /** Starts it without any alert, and with the ready file's two waits changed to this one. */
  public void start(String wait) throws IOException {
    String ready = Files.readString(SharedData.projectRoot().resolve("docker/alertmanager.yaml"));
    assertThat(ready).contains("127.0.0.1:5001");
    Files.writeString(
        directory.resolve("alertmanager.yaml"),
        ready
            .replace(":5001", ":" + webhook.getAddress().getPort())
            .replaceAll("(group_wait|group_interval): .*", "$1: " + wait));
    process =
        new Launched(
            Map.of(),
            directory,
            Outcome.words(
                PROGRAM,
                "--config.file=alertmanager.yaml --storage.path=data --cluster.listen-address=",
                "--web.listen-address=127.0.0.1:" + port));
    Wait.forEvent("Alertmanager")
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> {
              process.assertAlive();
              return alerts().isArray();
            });
  }

  public String url() {
    return "http://127.0.0.1:" + port;
  }

  /** The alerts that it has now. */
  public JsonNode alerts() throws IOException {
    try (var answer = URI.create(url() + "/api/v2/alerts").toURL().openStream()) {
      return JSON.readTree(answer);
    }
  }

  /** The webhook's messages about alerts of this name, once there is one. */
  public List<JsonNode> awaitMessages(String name) {
    return Wait.forEvent("a message about " + name)
        .until(
            () ->
                messages.stream()
                    .filter(message -> message.at("/groupLabels/alertname").asText().equals(name))
                    .toList(),
            found -> !found.isEmpty());
  }

  public void kill() {
    if (process != null) {
      process.close();
    }
  }

  @Override
  public void close() {
    kill();
    webhook.stop(0);
  }
}
