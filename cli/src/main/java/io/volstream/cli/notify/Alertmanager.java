package io.volstream.cli.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;

/** The client of Alertmanager's {@code POST /api/v2/alerts}. */
public final class Alertmanager {
  private static final String PATH = "/api/v2/alerts";
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final String address;
  private final HttpRequest.Builder request;

  /** The URL may hold a user and a password, which no message shows. */
  public Alertmanager(String url) {
    try {
      URI given = URI.create(url);
      String login = given.getRawUserInfo() == null ? "" : given.getRawUserInfo() + "@";
      address = url.replace(login, "").replaceFirst("(" + PATH + ")?/*$", "");
      request = HttpRequest.newBuilder(URI.create(address + PATH)).timeout(TIMEOUT);
      if (!login.isEmpty()) {
        byte[] user = given.getUserInfo().getBytes(UTF_8);
        request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(user));
      }
    } catch (IllegalArgumentException e) {
      throw new SettingException("--alertmanager must be a URL such as http://localhost:9093");
    }
    request.header("Content-Type", "application/json");
  }

  public String address() {
    return address;
  }

  /** Returns only if Alertmanager has taken them all. */
  void send(List<Alert> alerts) throws IOException, InterruptedException {
    request.POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(alerts)));
    HttpResponse<String> answer;
    try {
      answer = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (ConnectException e) {
      throw new IOException("it cannot be reached", e);
    }
    if (answer.statusCode() / 100 != 2) {
      throw new IOException(
          "it answers " + answer.statusCode() + " " + Texts.oneLine(answer.body().strip(), 200));
    }
  }
}
