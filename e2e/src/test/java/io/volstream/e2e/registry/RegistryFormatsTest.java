package io.volstream.e2e.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.e2e.rig.StandInRegistry;
import io.volstream.feed.MessageReader;
import io.volstream.job.source.MessageReaders;
import io.volstream.row.Input;
import io.volstream.schema.Sample;
import io.volstream.wire.Format;
import io.volstream.wire.RegistryFrame;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.registry.RegistryException;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON behind a registry's frame, and a schema's id in a Kafka header. */
@Timeout(60)
class RegistryFormatsTest {
  private static final String MAPPED = "mapping.key=key mapping.time=time mapping.value=value";
  private static final String JSON_TYPE = "'schemaType':'JSON'";
  private static final Input SAMPLE = new Input("A", 1_000_000, 2.5, 0);
  private static final byte[] JSON = json("{'key':'A','time':'1970-01-01T00:00:01Z','value':2.5}");

  private StandInRegistry registry;
  private byte[] avro;
  private int ofAvro;
  private int ofJson;

  @BeforeEach
  void start() throws IOException {
    registry = new StandInRegistry();
    avro = new RecordEncoder(Format.AVRO).sample(SAMPLE);
    ofAvro = registry.add("in-value", Sample.getClassSchema().toString(), "");
    ofJson = registry.add("in-value", "{\"type\":\"object\"}", JSON_TYPE);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private static byte[] json(String singleQuoted) {
    return singleQuoted.replace('\'', '"').getBytes(UTF_8);
  }

  /** The samples, and the rejects as texts. In the settings, URL stands for the registry's. */
  private List<Object> read(String settings, byte[] value, byte[] header) throws IOException {
    List<String> values = List.of(settings.replace("URL", registry.url()).split(" +"));
    ConsumerRecord<byte[], byte[]> message = new ConsumerRecord<>("in", 0, 0, null, value);
    message.headers().add("__value_schema_id", header);
    List<Object> parts = new ArrayList<>();
    MessageReaders.of(JobSettings.of(SettingsSource.read(null, values, Map.of())), Duration.ZERO)
        .read(
            message,
            new MessageReader.Receiver() {
              @Override
              public void sample(Input sample, String id) {
                parts.add(sample);
              }

              @Override
              public void filtered(String reason) {
                parts.add(reason);
              }

              @Override
              public void rejected(BadMessage why) {
                parts.add(why.rejection().reason() + ": " + why.getMessage());
              }
            });
    return parts;
  }

  @ParameterizedTest
  @CsvSource({
    "input.format=auto",
    "input.format=json",
    "registry.url=URL",
    "registry.url=URL input.format=confluent-avro"
  })
  void framedJsonIsASampleAPulseOrAForeignMessage(String settings) throws IOException {
    byte[] framed = RegistryFrame.around(ofJson, JSON);
    byte[] pulse = RegistryFrame.around(ofJson, json("{'key':'r','time':1,'value':[2]}"));

    assertThat(read(settings, framed, null)).containsExactly(SAMPLE);
    assertThat(read(settings + " " + MAPPED, framed, null)).containsExactly(SAMPLE);
    assertThat(read(settings + " input.record=pulse", pulse, null))
        .containsExactly(new Input("r/0000", 1, 2, 0));
    assertThat(read(settings, RegistryFrame.around(ofJson, json("{'key':")), null))
        .singleElement()
        .asString()
        .startsWith("undecodable: not valid JSON");
  }

  @Test
  void jsonSchemaOfKafkaConnectGivesTheUnitAndTheScale() throws IOException {
    String schema =
        """
        {"type":"object","properties":{
         "time":{"oneOf":[{"type":"null"},{"type":"integer","title":"io.debezium.time.Timestamp"}]},
         "value":{"type":"number","title":"org.apache.kafka.connect.data.Decimal",
          "connect.parameters":{"scale":"1"}}}}""";
    byte[] message =
        RegistryFrame.around(
            registry.add("in-value", schema, JSON_TYPE),
            json("{'key':'A','time':1000,'value':'GQ=='}"));

    assertThat(read("registry.url=URL", message, null)).containsExactly(SAMPLE);
    assertThat(read("registry.url=URL mapping.time-unit=us " + MAPPED, message, null))
        .containsExactly(SAMPLE);
  }

  @Test
  void plainAvroThatLooksLikeFramedJsonStaysAvro() throws IOException {
    String schema =
        """
        {"type":"record","name":"R","fields":[{"name":"time","type":"int"},
        {"name":"value","type":"int"},{"name":"key","type":"string"},{"name":"note","type":"string"}]}""";
    String settings = MAPPED + " mapping.time-unit=s mapping.schema=" + schema;

    assertThat(read(settings, HexFormat.of().parseHex("00020241047b7d"), null))
        .containsExactly(new Input("A", 0, 1, 0));
  }

  @ParameterizedTest
  @CsvSource({"input.format=auto", "input.format=confluent-avro", MAPPED})
  void headerNamesTheSchemaByItsGuidOrItsId(String setting) throws IOException {
    String settings = "registry.url=URL " + setting;

    assertThat(read(settings, avro, registry.guidHeader("in-value", 1))).containsExactly(SAMPLE);
    assertThat(read(settings, JSON, registry.guidHeader("in-value", 2))).containsExactly(SAMPLE);
    assertThat(read(settings, avro, RegistryFrame.around(ofAvro, new byte[0])))
        .containsExactly(SAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          registry.url=URL | 01000000000000000000000000000000ff | unknown-schema | GUID 00000000-0000-0000-0000-0000000000ff
          registry.url=URL | 0000000007                         | unknown-schema | the id 7
          registry.url=URL | 0100                               | undecodable    | neither a schema's id nor a GUID
          registry.url=URL | ''                                 | undecodable    | neither a schema's id nor a GUID
          input.format=auto | 0000000007                        | undecodable    | only with registry.url
          """)
  void headerThatCannotBeFollowedIsTheCauseUnlessTheMessageIsJson(
      String setting, String hex, String reason, String words) throws IOException {
    byte[] header = HexFormat.of().parseHex(hex);

    assertThat(read(setting + " " + MAPPED, avro, header))
        .singleElement()
        .asString()
        .startsWith(reason + ": the header __value_schema_id")
        .contains(words);
    assertThat(read(setting + " " + MAPPED, JSON, header)).containsExactly(SAMPLE);
  }

  @Test
  void registryWithoutGuidsMakesARejectButAWrongAddressDoesNot() throws IOException {
    byte[] header = registry.guidHeader("in-value", 1);
    registry.isBeforeVersion8 = true;

    assertThat(read("registry.url=URL", avro, header))
        .singleElement()
        .asString()
        .contains("unknown-schema", "__value_schema_id", "finds no schema by a GUID");
    assertThatThrownBy(() -> read("registry.url=URL/elsewhere", avro, header))
        .isInstanceOf(RegistryException.class);
  }
}
