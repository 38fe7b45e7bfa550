package io.volstream.feed;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.volstream.record.AvroSchemas;
import io.volstream.row.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The messages are written by Avro's own library. */
@Timeout(60)
class ForeignAvroTest {
  private static final String SCHEMA =
      """
      {"type":"record","name":"Batch","fields":[
        {"name":"venue","type":{"type":"enum","name":"Venue","symbols":["X","Y"]}},
        {"name":"digest","type":{"type":"fixed","name":"Digest","size":2}},
        {"name":"tags","type":{"type":"map","values":["null","float","boolean"]}},
        {"name":"trades","type":{"type":"array","items":{"type":"record","name":"Trade","fields":[
          {"name":"symbol","type":["null","string"]},
          {"name":"at","type":{"type":"long","logicalType":"timestamp-millis"}},
          {"name":"price","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":3}}
        ]}}}]}""";

  private static MessageReader reader(String schema) {
    return Parts.reader(
        "mapping.schema=" + schema,
        "mapping.samples=trades[]",
        "mapping.key=$.venue,symbol",
        "mapping.time=at",
        "mapping.value=price",
        "mapping.extras=weight=$.tags.w");
  }

  private static byte[] batch(boolean sizedBlocks) throws IOException {
    Schema schema = new Schema.Parser().parse(SCHEMA);
    List<GenericData.Record> trades =
        Arrays.asList("Zürich", null, "B").stream()
            .map(
                symbol ->
                    new GenericRecordBuilder(schema.getField("trades").schema().getElementType())
                        .set("symbol", symbol)
                        .set("at", 1_714_555_800_001L)
                        .set("price", ByteBuffer.wrap(BigInteger.valueOf(-23_735).toByteArray()))
                        .build())
            .toList();
    GenericRecord batch =
        new GenericRecordBuilder(schema)
            .set("venue", new GenericData.EnumSymbol(schema.getField("venue").schema(), "Y"))
            .set("digest", new GenericData.Fixed(schema.getField("digest").schema(), new byte[2]))
            .set("tags", Map.of("w", 0.5f, "late", true))
            .set("trades", trades)
            .build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder encoder =
        sizedBlocks
            ? EncoderFactory.get().blockingBinaryEncoder(bytes, null)
            : EncoderFactory.get().binaryEncoder(bytes, null);
    new GenericDatumWriter<GenericRecord>(schema).write(batch, encoder);
    encoder.flush();
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void logicalTypesGiveTheTimesUnitAndTheDecimalsScale(boolean sizedBlocks, @TempDir Path directory)
      throws IOException {
    Path file = Files.writeString(directory.resolve("batch.avsc"), SCHEMA, UTF_16);

    Parts parts = Parts.of(reader(file.toString()), batch(sizedBlocks));

    assertThat(parts.samples())
        .containsExactly(
            new Input("Y/Zürich", 1_714_555_800_001_000L, -23.735, 0, Map.of("weight", 0.5)),
            new Input("Y/B", 1_714_555_800_001_000L, -23.735, 0, Map.of("weight", 0.5)));
    assertThat(parts.rejects()).containsExactly("missing-field: trades[1].symbol is null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"type":"array","items":"null"}                                      | feffffffffffffff7f00 | more values
          {"type":"array","items":{"type":"record","name":"E","fields":[]}}    | feffffff0700         | more values
          {"type":"array","items":"double"}                                    | feffffff07           | ends too early
          {"type":"map","values":"null"}                                       | ffffffffffffffffff01 | ends too early
          {"type":"bytes"}                                                     | feffffff07           | length
          {"type":"fixed","name":"F","size":2000000000}                        | 01                   | length
          ["null","int"]                                                       | 04                   | malformed
          {"type":"record","name":"R","fields":[{"name":"r","type":"R"}]}       | 01                   | nested
          """)
  void declaredSizesAndEndlessNestingAreRejects(String schema, String message, String words)
      throws IOException {
    assertThat(Parts.of(reader(schema), HexFormat.of().parseHex(message)).rejects())
        .singleElement()
        .asString()
        .startsWith("undecodable")
        .contains(words);
  }

  @Test
  void longChainOfNamesNeitherOverflowsTheStackNorIsFollowed() throws IOException {
    String link = "{'type':'record','name':'R%s','fields':[{'name':'r','type':'%s'}]}";
    String chain =
        IntStream.range(0, 3000)
            .mapToObj(i -> link.formatted(i, i == 0 ? "int" : "R" + (i - 1)).replace('\'', '"'))
            .toList()
            .toString();

    // The first two bytes choose the union's last branch.
    assertThat(Parts.of(reader(chain), HexFormat.of().parseHex("ee2e00")).rejects())
        .containsExactly("undecodable: the Avro is nested more than 100 levels deep");
  }

  @Test
  void schemaOfEnormousDepthIsRefused() {
    String schema = "{\"type\":\"array\",\"items\":".repeat(5000) + "\"int\"" + "}".repeat(5000);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> AvroSchemas.parse(List.of(schema)))
        .withMessageContaining("nest");
  }

  @Test
  void damagedMessageIsNeverDroppedAndHarmsNoLaterOne() throws IOException {
    MessageReader reader = reader(SCHEMA);
    byte[] good = batch(false);
    Random random = new Random(5);
    for (int i = 0; i < 20_000; i++) {
      byte[] message = Arrays.copyOf(good, good.length - random.nextInt(2));
      message[random.nextInt(message.length)] = (byte) random.nextInt();
      assertThat(Parts.of(reader, message).size()).isPositive();
    }
    assertThat(Parts.of(reader, good).samples()).hasSize(2);
  }
}
