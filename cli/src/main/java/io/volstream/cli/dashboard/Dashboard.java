package io.volstream.cli.dashboard;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.volstream.page.Page;
import io.volstream.page.PageData;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the dashboard's page, the state that the page asks for every second, and the lookups. */
public final class Dashboard implements AutoCloseable {
  public static final String LOOPBACK = "127.0.0.1";

  /** How long the job may show no sign of work, unless the user says otherwise. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final String PLAIN = "text/plain";
  private static final String JSON = "application/json";

  static {
    // Otherwise each answer on a connection that is kept open waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final NewestForecasts newest = new NewestForecasts();
  private final Board board = new Board(newest);
  private final Health health;
  private final Lookup lookup;
  private volatile boolean demo;

  /** Not of a fixed size, so that a few slow clients cannot hold up the lookups. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final String host;
  private final Pattern ownNames;
  private final String html;
  private final String policy;
  private final HttpServer server;

  public Dashboard(String host, int port) throws IOException {
    this(host, port, PATIENCE);
  }

  /** Starts to listen; port 0 takes any free one. */
  public Dashboard(String host, int port, Duration patience) throws IOException {
    health = new Health(InstantSource.system(), patience);
    lookup = new Lookup(newest, board.books, health);
    this.host = host;
    // A site can point a name of its own at this machine, but the browser then sends that name.
    ownNames =
        Pattern.compile(
            "(localhost|\\d+(\\.\\d+){3}|\\[[0-9a-f:.]+]|" + Pattern.quote(host) + ")(:\\d+)?",
            Pattern.CASE_INSENSITIVE);
    Page page = Page.dashboard();
    StringWriter text = new StringWriter();
    page.begin(text);
    page.end(text);
    html = text.toString();
    policy = page.policy() + "; frame-ancestors 'none'";
    server = HttpServer.create(new InetSocketAddress(host, port), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  /** The address to open in a browser. */
  public String address() {
    String name = server.getAddress().getAddress().isAnyLocalAddress() ? LOOPBACK : host;
    boolean bareIpv6 = name.contains(":") && !name.startsWith("[");
    return "http://"
        + (bareIpv6 ? "[" + name + "]" : name)
        + ":"
        + server.getAddress().getPort()
        + "/";
  }

  public boolean isOnLoopback() {
    return server.getAddress().getAddress().isLoopbackAddress();
  }

  /** Starts to watch the brokers and the job, and to read the newest forecasts. */
  public ClusterWatch watch(Settings settings) {
    configure(settings);
    return new ClusterWatch(settings, health, newest, board);
  }

  void configure(Settings settings) {
    board.configure(settings);
  }

  /** While it is, the contributions that have been added may not be the newest. */
  public void setReadingOldContributions(boolean reading) {
    health.setReadingOldContributions(reading);
  }

  public List<Trouble> problems() {
    return health.problems();
  }

  /** Tells the page that this server lasts only as long as a demo. */
  public void beginDemo() {
    demo = true;
  }

  public void endDemo() {
    health.end();
  }

  /**
   * Takes a message of an output topic. One that is no record is counted.
   *
   * @param written its Kafka timestamp
   */
  public void add(OutputKind kind, byte @Nullable [] message, long written) {
    try {
      board.add(RecordReader.read(kind, message == null ? new byte[0] : message), written);
      health.jobWorked(written);
    } catch (IOException e) {
      board.addUnreadable();
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String asked = exchange.getRequestHeaders().getFirst("Host");
      String path = exchange.getRequestURI().getPath();
      if (asked == null || !ownNames.matcher(asked).matches()) {
        send(
            exchange,
            HTTP_FORBIDDEN,
            PLAIN,
            "Open the dashboard by an IP address, by localhost, or by the name given to --host.\n");
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.getResponseHeaders().set("Allow", "GET");
        exchange.sendResponseHeaders(HTTP_BAD_METHOD, -1);
      } else if (path.equals("/")) {
        send(exchange, HTTP_OK, "text/html", html);
      } else if (path.equals("/state")) {
        send(exchange, HTTP_OK, JSON, PageData.text(state(exchange)));
      } else if (path.startsWith("/api/")) {
        Lookup.Answer answer = lookUp(path, exchange);
        send(exchange, answer.status(), JSON, PageData.text(answer.body()) + "\n");
      } else {
        send(exchange, HTTP_NOT_FOUND, PLAIN, "The dashboard is at /.\n");
      }
    }
  }

  private ObjectNode state(HttpExchange exchange) {
    UnaryOperator<String> given = name -> parameter(exchange, name).findFirst().orElse("");
    ObjectNode state =
        board.toJson(
            new View(
                parameter(exchange, "key").findFirst().orElse(null),
                given.apply("find"),
                given.apply("sort"),
                given.apply("way").equals("1"),
                given.apply("reason")));
    health.lastCheckpoint().ifPresent(time -> state.put("checkpoint", time));
    Trouble.write(health.problems(), state.putArray("problems"));
    return state.put("now", health.now()).put("demo", demo);
  }

  private Lookup.Answer lookUp(String path, HttpExchange exchange) {
    return switch (path) {
      case "/api/forecasts" -> lookup.forecasts(parameter(exchange, "key").toList());
      case "/api/contributions" -> lookup.contributions(parameter(exchange, "key").toList());
      case "/api/health" -> lookup.health();
      default ->
          Lookup.Answer.error(
              HTTP_NOT_FOUND, "The routes are /api/forecasts, /api/contributions and /api/health.");
    };
  }

  /** The values of one name in the query. The server itself refuses a bad escape. */
  private static Stream<String> parameter(HttpExchange exchange, String name) {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    // The server reads a request as Latin-1, but a client that escapes nothing sends UTF-8.
    return Stream.of(new String(query.getBytes(ISO_8859_1), UTF_8).split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8));
  }

  private void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", policy);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cache-Control", "no-store");
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
