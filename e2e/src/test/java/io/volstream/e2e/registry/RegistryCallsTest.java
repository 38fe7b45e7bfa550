package io.volstream.e2e.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.RegistrySettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.e2e.rig.StandInRegistry;
import io.volstream.e2e.rig.StandInRegistry.Answer;
import io.volstream.schema.Sample;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.SchemaId;
import io.volstream.wire.read.WriterSchemas.AvroWriter;
import io.volstream.wire.registry.Endpoint;
import io.volstream.wire.registry.RegisteredSchemas;
import io.volstream.wire.registry.RegistryException;
import io.volstream.wire.registry.Subjects;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reply that a registry may give, and what becomes of it. */
@Timeout(60)
class RegistryCallsTest {
  private StandInRegistry registry;
  private Endpoint endpoint;

  @BeforeEach
  void start() throws Exception {
    registry = new StandInRegistry();
    endpoint = endpoint("registry.url=" + registry.url() + "/");
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private static Endpoint endpoint(String... values) {
    Settings settings = JobSettings.of(SettingsSource.read(null, List.of(values), Map.of()));
    return new Endpoint(RegistrySettings.required(settings, Side.INPUT), Duration.ZERO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          401 | {"error_code":40101,"message":"no s3cret"} | HTTP 401; check the login
          404 | {"error_code":404,"message":"Not Found"}   | error 404, Not Found
          404 | <html>Not Found</html>                     | HTTP 404, and not as a schema registry
          302 | moved                                      | HTTP 302
          200 | <html>Please log in</html>                 | HTTP 200, and not as a schema registry
          500 | {"error_code":50002,"message":"Timed out"} | error 50002, Timed out
          """)
  void troubleOfTheRegistryIsNoFaultOfTheMessageAndIsNotRemembered(
      int status, String body, String words) throws Exception {
    SchemaId id = new SchemaId("a", registry.add("a-value", "\"long\"", ""));
    RegisteredSchemas schemas = new RegisteredSchemas(endpoint);
    registry.troubles.add(new Answer(status, body));

    assertThatThrownBy(() -> schemas.byId(id))
        .isInstanceOf(RegistryException.class)
        .hasMessageContainingAll(registry.url(), words)
        .hasMessageNotContaining("s3cret");
    assertThat(schemas.byId(id))
        .isSameAs(schemas.byId(id))
        .isEqualTo(new AvroWriter(registry.schema(id.number())));
    assertThat(registry.requests).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"type":"x"} |                                                        | cannot be used
          {"type":     | 'schemaType':'JSON'                                    | cannot be used
          "long"       | 'schemaType':'PROTOBUF'                                | is PROTOBUF, not Avro
          "B"          | 'references':[{'name':'B','subject':'b','version':1}]  | does not have version 1 of b
          "B"          | 'references':[{'name':'B','subject':'a','version':2}]  | does not have version 2 of a
          "B"          | 'references':[{'name':'B','subject':'a','version':1}]  | cannot be used
          """)
  void schemaThatCannotBeUsedIsTheMessagesFault(String schema, String fields, String words)
      throws Exception {
    int id = registry.add("a", schema, fields == null ? "" : fields);

    assertThatThrownBy(() -> new RegisteredSchemas(endpoint).byId(new SchemaId("a", id)))
        .isInstanceOf(BadMessage.class)
        .hasMessageContaining(words);
  }

  private Endpoint with(String... values) {
    return endpoint(
        Stream.concat(Stream.of("registry.url=" + registry.url()), Stream.of(values))
            .toArray(String[]::new));
  }

  private static String typeOf(RegisteredSchemas schemas, String topic, int id) throws BadMessage {
    return ((AvroWriter) schemas.byId(new SchemaId(topic, id))).schema().toString();
  }

  @Test
  void oneIdMeansAnotherSchemaInEachContext() throws Exception {
    int id = registry.add("by.record.Name", "\"long\"", "");
    assertThat(registry.add(":.linked:trades-value", "\"double\"", "")).isEqualTo(id);
    assertThat(registry.add(":.named:by.record.Name", "\"string\"", "")).isEqualTo(id);
    RegisteredSchemas anywhere = new RegisteredSchemas(endpoint);

    assertThat(typeOf(anywhere, "trades", id)).contains("double");
    assertThat(typeOf(anywhere, "quotes", id)).contains("long");
    assertThat(anywhere.byId(new SchemaId("quotes", id)))
        .isSameAs(anywhere.byId(new SchemaId("books", id)));
    assertThat(registry.requests).hasSize(3);
    assertThat(typeOf(new RegisteredSchemas(with("registry.context=named")), "trades", id))
        .contains("string");
    assertThatThrownBy(
            () -> typeOf(new RegisteredSchemas(with("registry.context=empty")), "trades", id))
        .isInstanceOf(BadMessage.class);
  }

  @Test
  void forbiddenSubjectIsTroubleUnlessAnotherOneHasTheId() throws Exception {
    int id = registry.add("by.record.Name", "\"long\"", "");
    registry.forbidden.add("trades-value");
    RegisteredSchemas schemas = new RegisteredSchemas(endpoint);

    assertThat(typeOf(schemas, "trades", id)).contains("long");
    assertThatThrownBy(() -> typeOf(schemas, "trades", id + 1))
        .isInstanceOf(RegistryException.class)
        .hasMessageContaining("HTTP 403; check the login")
        .hasMessageNotContaining("denied");
  }

  @Test
  void schemaThatKarapaceHidesIsTroubleIfItAdmitsToDenyingTheSubject() throws Exception {
    int id = registry.add("trades-value", "\"long\"", "");
    Answer hidden = Answer.error(404, 40403, "Schema not found");
    Endpoint karapace = with("registry.login=ann:word");
    registry.forbidden.add("trades-value");

    registry.troubles.addAll(List.of(hidden, hidden));
    assertThatThrownBy(() -> typeOf(new RegisteredSchemas(karapace), "trades", id))
        .isInstanceOf(RegistryException.class)
        .hasMessageContaining("HTTP 403; check the login");

    registry.troubles.addAll(List.of(hidden, hidden, Answer.error(404, 40401, "Not found")));
    assertThatThrownBy(() -> typeOf(new RegisteredSchemas(karapace), "trades", id))
        .isInstanceOf(BadMessage.class)
        .hasMessageEndingWith("or the login lacks a permission");

    registry.forbidden.clear();
    assertThatThrownBy(() -> typeOf(new RegisteredSchemas(karapace), "trades", id + 1))
        .isInstanceOf(BadMessage.class);
  }

  @ParameterizedTest
  @CsvSource({"none, false", "linked, true"})
  void referenceIsFoundInItsParentsContextThoughDeleted(String context, boolean old)
      throws Exception {
    String fixed = "{\"type\":\"fixed\",\"name\":\"%s\",\"size\":%s}";
    registry.isBeforeVersion8 = old;
    registry.add("part", fixed.formatted("A", 1), "");
    registry.add(":.linked:part", fixed.formatted("A", 2), "");
    registry.add(":.third:part", fixed.formatted("B", 3), "");
    registry.deleted.add(":.linked:part");
    int id =
        registry.add(
            ":.linked:trades-value",
            "[\"A\",\"B\"]",
            "'references':[{'subject':'part','version':1},{'subject':':.third:part','version':1}]");

    assertThat(typeOf(new RegisteredSchemas(with("registry.context=" + context)), "trades", id))
        .isEqualTo("[" + fixed.formatted("A", 2) + "," + fixed.formatted("B", 3) + "]");
  }

  @ParameterizedTest
  @CsvSource({
    "registry.context=a, output.registry.context=none, :.a:t-value",
    "registry.context=.a.b, output.registry.context=none, :.a.b:t-value",
    "registry.context=a, output.registry.context=:.b:, :.b:t-value",
    "registry.context=a, output.registry.context=., t-value",
    "registry.context=a, output.registry.url=URL, t-value"
  })
  void outputIsRegisteredInItsContext(String one, String other, String subject) {
    List<String> values =
        List.of("registry.url=" + registry.url(), one, other.replace("URL", registry.url()));
    Settings settings = JobSettings.of(SettingsSource.read(null, values, Map.of()));

    Subjects.register(
        new Endpoint(RegistrySettings.required(settings, Side.OUTPUT), Duration.ZERO),
        "t",
        Sample.class);

    assertThat(registry.subjects).containsOnlyKeys(subject);
  }

  @Test
  void sqlTableNamesItsSubjectInTheContext() throws Exception {
    Outcome outcome =
        Outcome.of(
            "schema forecasts --sql --set output.format=confluent-avro --set registry.context=a",
            "--set registry.url=" + registry.url());

    assertThat(outcome.succeeded().out())
        .contains("'value.avro-confluent.subject' = ':.a:volstream.forecasts-value'");
  }

  @Test
  void extraHeadersAreSentAndNeverQuoted(@TempDir Path directory) throws Exception {
    Path secrets = Files.writeString(directory.resolve("secrets"), "pool=old-s3cret");
    registry.headers.putAll(Map.of("target-sr-cluster", "lsrc-1, a=b", "Pool", "new"));
    Endpoint cloud =
        with(
            "kafka.properties.config.providers=file",
            "kafka.properties.config.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider",
            "registry.headers.target-sr-cluster=lsrc-1, a=b",
            "registry.headers.Pool=${file:" + secrets + ":pool}");

    assertThatThrownBy(() -> Subjects.register(cloud, "in", Sample.class))
        .hasMessageEndingWith("error 400, Bad Pool: ***");
    Files.writeString(secrets, "pool=new");
    Subjects.register(cloud, "in", Sample.class);
    assertThat(registry.subjects).containsOnlyKeys("in-value");
    assertThatThrownBy(() -> with("registry.token=a", "registry.headers.authorization=b"))
        .hasMessage("give registry.token or registry.headers.authorization, not both");
  }

  @ParameterizedTest
  @CsvSource({
    "403, 40301, HTTP 403",
    "422, 42205, error 42205",
    "404, 40401, the login lacks a permission"
  })
  void userWhoMayNotWriteGetsTheIdOfASchemaThatIsThere(int status, int code, String words) {
    int id = Subjects.register(endpoint, "there", Sample.class);
    registry.toWrites = Answer.error(status, code, "Not allowed");

    assertThat(Subjects.register(endpoint, "there", Sample.class)).isEqualTo(id);
    assertThatThrownBy(() -> Subjects.register(endpoint, "new", Sample.class))
        .hasMessageContainingAll("new-value", words);
  }

  @Test
  void serverThatIsDownIsPassedOver() throws Exception {
    try (StandInRegistry other = new StandInRegistry()) {
      Endpoint both = endpoint("registry.url=" + registry.url() + "," + other.url());
      registry.close();

      assertThat(Subjects.register(both, "in", Sample.class))
          .isEqualTo(other.subjects.get("in-value").get(0));
      assertThatThrownBy(() -> Subjects.register(endpoint, "in", Sample.class))
          .hasMessageEndingWith("no connection");
    }
  }

  @Test
  void ownCertificateIsTrustedOnlyIfItIsGiven(@TempDir Path directory) throws Exception {
    Path file = directory.resolve("server.p12");
    char[] password = "changeit".toCharArray();
    List<String> keytool =
        Outcome.words(
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair -alias a -keyalg EC -dname CN=registry -ext san=ip:127.0.0.1 -storepass changeit -keystore",
            file);
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    Path pem =
        Files.write(
            directory.resolve("server.pem"),
            List.of(
                "-----BEGIN CERTIFICATE-----",
                Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded()),
                "-----END CERTIFICATE-----"));

    try (StandInRegistry secured = new StandInRegistry(tls)) {
      String url = "registry.url=" + secured.url();
      assertThatThrownBy(() -> Subjects.register(endpoint(url), "in", Sample.class))
          .hasMessageContaining("not trusted");
      assertThat(secured.requests).isEmpty();
      Subjects.register(endpoint(url, "registry.certificates=" + pem), "in", Sample.class);
      assertThat(secured.subjects).containsKey("in-value");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          registry.url=http://ann:s3cret@127.0.0.1 | no password
          registry.url=127.0.0.1:s3cret            | must be URLs
          registry.login=s3cret                    | must be user:password
          registry.token=s3cret and more           | must be a token
          registry.token=${vault:s3cret}           | config.providers
          output.registry.token=s3cret             | needs output.registry.url
          registry.headers.Pool=s3cret§            | one line of ASCII
          registry.headers.Pool: s3cret=           | must name an HTTP header
          registry.headers.Host=s3cret             | must name an HTTP header
          output.registry.headers.Pool=s3cret      | needs output.registry.url
          registry.context=a:b                     | a name of letters
          registry.certificates=-----BEGIN s3cret  | PEM
          """)
  void faultySettingIsNotQuoted(String setting, String words) {
    assertThatThrownBy(
            () ->
                Subjects.register(
                    endpoint("registry.url=" + registry.url(), setting), "in", Sample.class))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(words)
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
    assertThat(registry.requests).isEmpty();
  }
}
