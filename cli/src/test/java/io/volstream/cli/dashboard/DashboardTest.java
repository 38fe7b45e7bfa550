package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.record.OutputKind;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DashboardTest {
  private static final String FORECAST =
      """
      {"key":"%s","time":"%s","sequence":1,"value":%d,"imag":0,"mean":0,"deviation":1,
       "volatility":1,"threshold":3,"pValue":0.3,"detected":%b,"nextMean":0,"nextVolatility":1,
       "nextThreshold":3,"modelVersion":1,"extras":{}}""";

  private Dashboard dashboard;

  @BeforeEach
  void start() throws IOException {
    dashboard = new Dashboard(Dashboard.LOOPBACK, 0);
  }

  @AfterEach
  void stop() {
    dashboard.close();
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, 127.0.0.1:8780, 200",
    "GET /state, LocalHost, 200",
    "GET /state, [::1]:9000, 200",
    "GET /state, other.example, 403",
    "GET /, localhost.example:8780, 403",
    "GET /, 127.0.0.1.example, 403",
    "GET /page.css, localhost, 404",
    "GET /state?key=%zz, localhost, 400",
    "GET /api/forecasts, localhost, 400",
    "GET /api/forecasts?keys=A, localhost, 400",
    "GET /api/forecasts?key=A, localhost, 503",
    "GET /api/forecasts?key=A, other.example, 403",
    "GET /api/contributions, localhost, 400",
    "GET /api/contributions?key=desk, localhost, 503",
    "GET /api/health, localhost, 503",
    "GET /api/other, localhost, 404",
    "POST /state, localhost, 405"
  })
  void answersOnlyReadsUnderItsOwnNames(String request, String host, int status)
      throws IOException {
    assertThat(ask(request, host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void pageComesWithAPolicyThatAllowsNothingForeign() throws IOException {
    assertThat(ask("GET /", "localhost").lines())
        .filteredOn(line -> line.startsWith("Content-security-policy:"))
        .singleElement()
        .asString()
        .contains("default-src 'none'", "script-src 'sha256-", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void chartHasTheLastSamplesAlone() throws IOException {
    for (int t = 1; t <= 5000; t++) {
      forecast("A", t, false);
    }
    JsonNode values = state().at("/shown/series/value/0");
    assertThat(values).hasSize(500);
    assertThat(values.get(0).asInt()).isEqualTo(4501);
    assertThat(values.get(499).asInt()).isEqualTo(5000);
  }

  @Test
  void tooManyKeysLeaveThoseWithTheLatestAlarmsFirst() throws IOException {
    forecast("early", 1, true);
    for (int key = 0; key < 3 * Board.MOST_KEYS; key++) {
      forecast("quiet" + key, 2, false);
    }
    forecast("early", 3, true);
    forecast("late", 4, true);

    JsonNode state = state();
    assertThat(state.get("crowded").asBoolean()).isTrue();
    assertThat(state.get("keys").findValuesAsText("key"))
        .hasSize(Board.MOST_KEYS)
        .startsWith("late", "early", "quiet1");
    assertThat(state.at("/keys/1/alarms").asInt()).isEqualTo(2);
  }

  @Test
  void messagesThatAreNoRecordsAreCounted() throws IOException {
    dashboard.add(OutputKind.FORECASTS, null, 1);
    dashboard.add(OutputKind.MODELS, "{}".getBytes(UTF_8), 1);
    dashboard.add(OutputKind.REJECTS, "text".getBytes(UTF_8), 1);
    assertThat(state().get("unreadable").asInt()).isEqualTo(3);
  }

  private void forecast(String key, int second, boolean detected) {
    dashboard.add(
        OutputKind.FORECASTS,
        FORECAST.formatted(key, Instant.ofEpochSecond(second), second, detected).getBytes(UTF_8),
        1);
  }

  private JsonNode state() throws IOException {
    return new ObjectMapper().readTree(ask("GET /state", "localhost").split("\r\n\r\n")[1]);
  }

  /** Over a plain socket, because Java's clients do not let their caller set the Host header. */
  private String ask(String request, String host) throws IOException {
    try (Socket socket =
        new Socket(Dashboard.LOOPBACK, URI.create(dashboard.address()).getPort())) {
      String text = request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
