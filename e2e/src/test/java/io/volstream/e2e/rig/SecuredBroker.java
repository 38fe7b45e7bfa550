package io.volstream.e2e.rig;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A broker with a second listener, which wants TLS and a password. */
public final class SecuredBroker implements AutoCloseable {
  public static final String PASSWORD = "right-7f3a91c2";
  public static final String WRONG_PASSWORD = "wrong-5be04d68";

  private static final String STORE_PASSWORD = "store-c41d07aa";
  private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule";

  public static final String[] SECRETS = {PASSWORD, WRONG_PASSWORD, STORE_PASSWORD};

  private final EmbeddedKafka kafka;
  private final Path settings;

  /** Makes a key and its certificate, and returns the store that holds them. */
  private static Path newKeyStore(Path directory) throws Exception {
    Path store = directory.resolve("broker.p12");
    List<String> keytool =
        Outcome.words(
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -keystore",
            store,
            "-storepass " + STORE_PASSWORD);
    try (Launched keys = new Launched(Map.of(), directory, keytool)) {
      keys.await().succeeded();
    }
    return store;
  }

  public SecuredBroker(Path directory) throws Exception {
    Path store = newKeyStore(directory);
    String address = "127.0.0.1:" + freePort();
    kafka =
        EmbeddedKafka.start(
            directory.resolve("kafka"),
            0,
            broker -> {
              broker.put("listeners", broker.get("listeners") + ",SASL_SSL://" + address);
              broker.put(
                  "listener.security.protocol.map",
                  "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
              broker.put("sasl.enabled.mechanisms", "PLAIN");
              broker.put(
                  "listener.name.sasl_ssl.plain.sasl.jaas.config",
                  LOGIN + " required user_volstream=\"" + PASSWORD + "\";");
              broker.put("ssl.keystore.location", store.toString());
              broker.put("ssl.keystore.password", STORE_PASSWORD);
            });
    settings =
        Files.writeString(
            directory.resolve("secured.yaml"),
            """
            kafka:
              bootstrap-servers: %s
              properties:
                default.api.timeout.ms: 60000
                security.protocol: SASL_SSL
                sasl.mechanism: PLAIN
                sasl.jaas.config: %s required username="volstream" password="${KAFKA_PASSWORD}";
                ssl.truststore.location: %s
                ssl.truststore.password: ${TRUSTSTORE_PASSWORD}
            """
                .formatted(address, LOGIN, store));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return socket.getLocalPort();
    }
  }

  public static Map<String, String> environment(String password) {
    return Map.of("KAFKA_PASSWORD", password, "TRUSTSTORE_PASSWORD", STORE_PASSWORD);
  }

  /** A settings file for the secured listener, which takes its secrets from the environment. */
  public Path settings() {
    return settings;
  }

  public String plainAddress() {
    return kafka.bootstrapServers();
  }

  @Override
  public void close() {
    kafka.close();
  }
}
