package io.volstream.wire.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.row.Input;
import io.volstream.schema.Sample;
import io.volstream.wire.AvroReference;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleDecoderTest {
  private static final long TIME = 1_714_555_800_000_001L;
  private static final Input SAMPLE =
      new Input("Zürich", TIME, -0.25, 2, Map.of("b", 1.0, "a", 2.0));
  private static final String JSON =
      """
      {"extras":{"b":1,"a":2},"key":"Zürich","time":"2024-05-01T11:30:00.000001+02:00",\
      "value":-0.25,"other":[{"value":1}],"imag":2}""";

  private final SampleDecoder decoder = new SampleDecoder(InputFormat.AUTO);

  @Property(seed = "1", tries = 300)
  void anySampleSurvivesBothFormats(
      @ForAll String key,
      @ForAll @LongRange(min = -(1L << 60), max = 1L << 60) long time,
      @ForAll long valueBits,
      @ForAll @Size(max = 4) Map<String, Double> extras)
      throws Exception {
    Input input = new Input(key, time, Double.longBitsToDouble(valueBits), 0.5, extras);
    byte[] avro = new RecordEncoder(Format.AVRO).sample(input);

    assertThat(avro).isEqualTo(AvroReference.write(input));
    assertThat(decoder.decode(avro)).isEqualTo(input);
    assertThat(decoder.decode(new RecordEncoder(Format.JSON).sample(input))).isEqualTo(input);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \r\n\t", "\uFEFF", "\uFEFF\n"})
  void jsonMayFollowWhiteSpaceAndAByteOrderMark(String lead) throws BadMessage {
    assertThat(decoder.decode((lead + JSON + "\n").getBytes(UTF_8))).isEqualTo(SAMPLE);
  }

  @Test
  void wholeNumberIsATimeInMicroseconds() throws BadMessage {
    byte[] message = json("{'key':'a','time':" + TIME + ",'value':1,'imag':null}");

    assertThat(decoder.decode(message)).isEqualTo(new Input("a", TIME, 1, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "1714570200, seconds",
    "1714570200123, milliseconds",
    "1714570200123456789, nanoseconds"
  })
  void timeInAnotherUnitIsRejectedWithThatUnit(long time, String unit) throws BadMessage {
    decoder.decode(json("{'key':'other','time':0,'value':1}"));
    decoder.decode(json("{'key':'a','time':" + TIME + ",'value':1}"));
    String cause = "looks like " + unit + " (2024-05-01T13:30:00Z)";
    byte[] pulse = json("{'time':" + time + ",'key':'a','value':[1]}");

    assertThatThrownBy(() -> decoder.decode(json("{'key':'a','time':" + time + ",'value':1}")))
        .hasMessageContaining(cause);
    assertThatThrownBy(() -> new PulseDecoder(InputFormat.AUTO, null).decode(pulse))
        .hasMessageContaining(cause);
  }

  @Test
  void clockThatCountsFromZeroStaysInMicroseconds() throws BadMessage {
    for (long time = 0; time < TIME; time += time / 10 + 1) {
      assertThat(decoder.decode(json("{'key':'a','time':" + time + ",'value':1}")).time())
          .isEqualTo(time);
    }
    assertThat(decoder.decode(json("{'key':'b','time':1714000000,'value':1}")).time())
        .isEqualTo(1_714_000_000);
    assertThat(decoder.decode(json("{'key':'c','time':'1970-01-21','value':1}")).time())
        .isEqualTo(1_728_000_000_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{abc}", "{\"key\":\"abcdef\"}"})
  void avroThatStartsLikeJsonIsAvro(String key) throws Exception {
    Input input = new Input(key, TIME, 1, 0);

    assertThat(decoder.decode(AvroReference.write(input))).isEqualTo(input);
  }

  @Test
  void singleObjectOfTheGeneratedClassIsRead() throws Exception {
    Instant time = Instant.parse("2024-05-01T09:30:00.000001Z");
    ByteBuffer message = new Sample("Zürich", time, -0.25, 2.0, SAMPLE.extras()).toByteBuffer();

    assertThat(decoder.decode(message.array())).isEqualTo(SAMPLE);
  }

  @Test
  void fixedFormatRefusesTheOther() {
    assertThatThrownBy(() -> new SampleDecoder(InputFormat.AVRO).decode(JSON.getBytes(UTF_8)))
        .hasMessageContaining("not an Avro Sample");
    assertThatThrownBy(
            () -> new SampleDecoder(InputFormat.JSON).decode(AvroReference.write(SAMPLE)))
        .hasMessageContaining("not valid JSON");
  }

  static Stream<Arguments> badMessages() throws IOException {
    byte[] good = AvroReference.write(new Input("a", 0, 1, 0));
    byte[] badKey = good.clone();
    badKey[1] = (byte) 0xFF;
    HexFormat hex = HexFormat.of();
    String fields = hex.formatHex(good, 0, good.length - 1);
    Map<String, Double> extras = new HashMap<>();
    IntStream.rangeClosed(0, SampleDecoder.MAX_EXTRAS).forEach(i -> extras.put("x" + i, 0.0));
    Input crowded = new Input("a", 0, 1, 0, extras);
    String bad = "undecodable";
    return Stream.of(
        arguments(null, "null-message", "no value"),
        arguments(new byte[SampleDecoder.MAX_MESSAGE_BYTES + 1], "message-too-large", "262144"),
        arguments(AvroReference.write(crowded), "too-many-extras", "256"),
        arguments(new RecordEncoder(Format.JSON).sample(crowded), "too-many-extras", "256"),
        arguments(new byte[0], bad, "ends too early"),
        arguments(Arrays.copyOf(good, good.length - 2), bad, "ends too early"),
        arguments(Arrays.copyOf(good, good.length + 1), bad, "bytes follow"),
        arguments(badKey, bad, "not UTF-8"),
        arguments(hex.parseHex("feffffff0761"), bad, "length"),
        arguments(hex.parseHex(fields + "feffffff07"), bad, "not an Avro Sample"),
        arguments(hex.parseHex(fields + "feffffffffffffffff01"), bad, "not an Avro Sample"),
        arguments(hex.parseHex("0000000007" + fields + "00"), bad, "schema registry"),
        arguments(
            hex.parseHex("c3010102030405060708" + fields + "00"), bad, "schema is not Sample"),
        arguments(json("[1]"), bad, "not a JSON object"),
        arguments(json("{'key':'a','time':1}"), bad, "'value' is missing"),
        arguments(json("{'key':7,'time':1,'value':1}"), bad, "'key' must be a string"),
        arguments(json("{'key':'\\ud800','time':1,'value':1}"), bad, "surrogate"),
        arguments(json("{'key':'a','time':1.5,'value':1}"), bad, "'time' must be"),
        arguments(json("{'key':'a','time':'2024-02-30','value':1}"), bad, "2024-02-30"),
        arguments(json("{'key':'a','time':1,'value':'1'}"), bad, "'value' must be"),
        arguments(json("{'key':'a','time':1,'value':1,'value':2}"), bad, "Duplicate"),
        arguments(json("{'key':'a','time':1,'value':1}{}"), bad, "more follows"),
        arguments(json("{'x':" + "[".repeat(100_000)), bad, "nesting"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("badMessages")
  void badMessageSaysWhatIsWrong(byte[] message, String reason, String words) {
    assertThatThrownBy(() -> decoder.decode(message))
        .hasMessageContaining(words)
        .extracting(failure -> ((BadMessage) failure).rejection().reason())
        .isEqualTo(reason);
  }

  @Test
  void damagedMessageIsASampleOrARejectAndHarmsNoLaterOne() throws Exception {
    Random random = new Random(2);
    int rejected = 0;
    for (byte[] good : List.of(AvroReference.write(SAMPLE), JSON.getBytes(UTF_8))) {
      for (int i = 0; i < 20_000; i++) {
        byte[] message = Arrays.copyOf(good, good.length + random.nextInt(3) - 1);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
          message[random.nextInt(message.length)] = (byte) random.nextInt();
        }
        try {
          decoder.decode(message);
        } catch (BadMessage e) {
          rejected++;
        }
        assertThat(decoder.decode(good)).isEqualTo(SAMPLE);
      }
    }
    assertThat(rejected).isBetween(20_000, 39_999);
  }

  private static byte[] json(String singleQuoted) {
    return singleQuoted.replace('\'', '"').getBytes(UTF_8);
  }
}
