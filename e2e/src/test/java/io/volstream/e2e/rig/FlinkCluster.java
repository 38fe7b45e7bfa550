package io.volstream.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.volstream.cli.testing.Outcome;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Flink's distribution on loopback, run by its own scripts. Its {@code lib} has the Kafka connector
 * for SQL, and nothing of volstream.
 */
public final class FlinkCluster implements AutoCloseable {
  public static final Path JOB_JAR =
      SharedData.projectRoot().resolve("flink-job/target/volstream-job.jar");

  /** The releases of Flink that the job's jar must run on. */
  public enum Release {
    /** The one that the job is compiled against. */
    CURRENT("2.2"),
    LONG_TERM("1.20");

    private final String version;

    Release(String version) {
      this.version = version;
    }

    public String version() {
      return version;
    }

    private Path distribution() {
      return Servers.home("flink-" + version);
    }

    /** The jars in {@code lib}. */
    public List<Path> jars() throws IOException {
      try (Stream<Path> jars = Files.list(distribution().resolve("lib"))) {
        return jars.toList();
      }
    }
  }

  /** These come after the distribution's own options, and so win. */
  private static final String CONFIGURATION =
      """
      jobmanager.rpc.address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      jobmanager.rpc.port: %d
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      rest.port: %d
      sql-gateway.endpoint.rest.bind-address: 127.0.0.1
      taskmanager.host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.jvm-metaspace.size: 512m
      pekko.ask.timeout: 2min
      client.timeout: 5min
      restart-strategy.type: none
      execution.checkpointing.dir: file://%s
      metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusPushGatewayReporterFactory
      metrics.reporter.prom.hostUrl: http://127.0.0.1:%d
      metrics.reporter.prom.jobName: test
      metrics.reporter.prom.interval: 1s
      metrics.reporter.prom.filter.includes: '*.volstream*;*:*Committables'
      """;

  private final Path home;
  private final int restPort = SecuredBroker.freePort();
  private final List<Launched> processes = new ArrayList<>();

  /** Takes what the Prometheus reporter pushes; its other form would listen on all interfaces. */
  private final HttpServer gateway;

  private final Map<String, String> pushed = new ConcurrentHashMap<>();

  public FlinkCluster(Release release, Path home, String... moreOptions) throws IOException {
    this.home = home;
    install(release.distribution());
    gateway = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    Files.writeString(
        home.resolve("conf/config.yaml"),
        CONFIGURATION.formatted(
                SecuredBroker.freePort(),
                restPort,
                home.resolve("checkpoints"),
                gateway.getAddress().getPort())
            + String.join("\n", moreOptions),
        StandardOpenOption.APPEND);
    gateway.createContext(
        "/",
        push -> {
          pushed.put(
              push.getRequestURI().getPath(),
              new String(push.getRequestBody().readAllBytes(), UTF_8));
          push.sendResponseHeaders(202, -1);
          push.close();
        });
    gateway.start();
  }

  /** Makes a copy to change, with links in place of the jars. */
  private void install(Path distribution) throws IOException {
    try (Stream<Path> files = Files.walk(distribution)) {
      for (Path file : files.toList()) {
        Path copy = home.resolve(distribution.relativize(file));
        if (file.toString().endsWith(".jar")) {
          Files.createSymbolicLink(copy, file);
        } else {
          Files.copy(file, copy);
        }
      }
    }
    Files.createDirectory(home.resolve("log"));
  }

  public void startSession() throws IOException {
    processes.add(script(Map.of(), "jobmanager.sh", "start-foreground"));
  }

  /** Starts application mode, with the jar in {@code usrlib}. */
  public void startApplication(Path jar, Map<String, String> environment, Object... arguments)
      throws IOException {
    Files.copy(jar, Files.createDirectories(home.resolve("usrlib")).resolve("job.jar"));
    processes.add(
        script(
            environment,
            "standalone-job.sh",
            "start-foreground --job-classname io.volstream.job.JobMain",
            arguments));
  }

  /** It verifies all classes, so as to notice any of ours that does not fit its Flink. */
  public void startTaskManager() throws IOException {
    processes.add(
        script(
            Map.of("FLINK_ENV_JAVA_OPTS_TM", Launched.VERIFY),
            "taskmanager.sh",
            "start-foreground"));
  }

  /** Runs {@code flink} with these arguments. */
  public Outcome client(Map<String, String> environment, Object... arguments) throws Exception {
    return run(environment, "flink", arguments);
  }

  /** Runs {@code sql-client.sh} with these arguments. */
  public Outcome sqlClient(Object... arguments) throws Exception {
    return run(Map.of(), "sql-client.sh", "--history", home.resolve("history"), arguments);
  }

  private Outcome run(Map<String, String> environment, String script, Object... arguments)
      throws Exception {
    try (Launched client = script(environment, script, arguments)) {
      return client.await();
    }
  }

  /** Each script ends by becoming its JVM, so closing the process ends that. */
  private Launched script(Map<String, String> environment, String name, Object... arguments)
      throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.put("JAVA_HOME", System.getProperty("java.home"));
    all.put("FLINK_PID_DIR", home.toString());
    all.put(
        "JVM_ARGS",
        "-XX:+UseSerialGC -Djava.io.tmpdir=%s %s"
            .formatted(home, environment.getOrDefault("JAVA_OPTS", Launched.JIT)));
    return new Launched(
        all, home.resolve("log"), Outcome.words(home.resolve("bin").resolve(name), arguments));
  }

  public Launched[] processes() {
    return processes.toArray(Launched[]::new);
  }

  /** An answer of the API from which Flink's web page takes all that it shows. */
  public String page(String path) throws IOException {
    URI page = URI.create("http://127.0.0.1:" + restPort + path);
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** All that any process has logged or printed. */
  public String logs() throws IOException {
    StringBuilder logs = new StringBuilder();
    try (Stream<Path> files = Files.list(home.resolve("log"))) {
      for (Path log : files.toList()) {
        logs.append(new String(Files.readAllBytes(log), UTF_8));
      }
    }
    return logs.toString();
  }

  /** The values of an operator's metric in Prometheus's text, on lines that have these labels. */
  public double[] metric(String name, String... labels) {
    return pushed.values().stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("flink_taskmanager_job_task_operator_" + name + "{"))
        .filter(line -> Stream.of(labels).allMatch(line::contains))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .toArray();
  }

  /** Checks that no log and none of a job's pages shows a secret of {@link SecuredBroker}. */
  public void assertNoSecretShows(String job) throws IOException {
    StringBuilder shown = new StringBuilder(logs());
    for (String page : List.of("", "/config", "/plan", "/exceptions", "/jobmanager/config")) {
      shown.append(page("/jobs/" + job + page));
    }
    shown.append(page("/jobmanager/config")).append(page("/jobmanager/environment"));
    assertThat(shown.indexOf("sasl.jaas.config = [hidden]")).isPositive();
    assertThat(SecuredBroker.SECRETS).noneMatch(secret -> shown.indexOf(secret) >= 0);
  }

  /** The one line that Flink's client prints within its own frame. */
  public static String refusal(Outcome outcome) {
    List<String> lines =
        outcome
            .err()
            .lines()
            .filter(
                line ->
                    !line.isBlank()
                        && !line.matches("-+| The program finished.*|WARNING: Unknown module.*"))
            .toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  @Override
  public void close() {
    processes.forEach(Launched::close);
    gateway.stop(0);
  }
}
