package io.volstream.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.schema.Pulse;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseReaderTest {
  private static final int SINGLE_OBJECT_HEADER = 10;

  private final MessageReader reader = Parts.reader("input.record=pulse");

  @Property(seed = "1", tries = 100)
  void everyCellOfEveryFormatIsASample(
      @ForAll @IntRange(min = 1, max = 200) int cells,
      @ForAll @IntRange(max = 20_000) int first,
      @ForAll int time)
      throws IOException {
    Random random = new Random(time);
    double[] value = random.doubles(cells).toArray();
    double[] imag = random.doubles(cells).toArray();
    Map<String, Double> extras = Map.of("azimuth", 0.5);
    PulseInput pulse = new PulseInput("r", time, first, value, imag, extras);
    byte[] generated =
        new Pulse(
                "r",
                Instant.EPOCH.plus(time, ChronoUnit.MICROS),
                first,
                Arrays.stream(value).boxed().toList(),
                Arrays.stream(imag).boxed().toList(),
                extras)
            .toByteBuffer()
            .array();
    byte[] plain = new RecordEncoder(Format.AVRO).pulse(pulse);
    List<Input> expected =
        IntStream.range(0, cells)
            .mapToObj(
                i ->
                    new Input(
                        String.format(Locale.ROOT, "r/%04d", first + i),
                        time,
                        value[i],
                        imag[i],
                        extras))
            .toList();

    assertThat(plain)
        .isEqualTo(Arrays.copyOfRange(generated, SINGLE_OBJECT_HEADER, generated.length));
    for (byte[] message : List.of(generated, plain, new RecordEncoder(Format.JSON).pulse(pulse))) {
      assertThat(Parts.of(reader, message).samples()).isEqualTo(expected);
    }
  }

  @Test
  void cellThatIsNoNumberCostsOnlyItself() throws IOException {
    Parts parts =
        Parts.ofJson(reader, "{'key':'r','time':1,'value':[1,null,3,4],'imag':[5,6,[7],8]}");

    assertThat(parts.samples())
        .containsExactly(new Input("r/0000", 1, 1, 5), new Input("r/0003", 1, 4, 8));
    assertThat(parts.rejects())
        .containsExactly(
            "wrong-type: value[1] must be a number", "wrong-type: imag[2] must be a number");
  }

  @Test
  void cellsPastTheLimitAreOneReject() throws IOException {
    PulseInput pulse = new PulseInput("r", 1, 0, new double[10_500], new double[0], Map.of());

    Parts parts = Parts.of(reader, new RecordEncoder(Format.AVRO).pulse(pulse));

    assertThat(parts.samples()).hasSize(10_000).endsWith(new Input("r/9999", 1, 0, 0));
    assertThat(parts.rejects())
        .singleElement()
        .asString()
        .startsWith("too-many-samples: value[10000]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'key':'r','value':1                    | must be an array
          'key':'r','value':[]                   | no cells
          'key':'r','value':[1,2],'imag':[1]     | 'value' has 2 cells, but 'imag' has 1
          'key':'r','value':[1],'firstCell':-1   | 'firstCell' is -1
          'key':'r','value':[1],'firstCell':1e10 | whole number
          'key':'','value':[1,2]                 | empty-key
          """)
  void badPulseIsOneReject(String fields, String words) throws IOException {
    Parts parts = Parts.ofJson(reader, "{'time':1," + fields + "}");

    assertThat(parts.rejects()).singleElement().asString().contains(words);
    assertThat(parts.samples()).isEmpty();
  }

  @Test
  void longNamesAreNotCopiedToEveryCell() throws IOException {
    String pulse = "{'key':'r','time':1,'value':[1,2],'extras':{'" + "x".repeat(4097) + "':1}}";

    assertThat(Parts.ofJson(reader, pulse).rejects())
        .singleElement()
        .asString()
        .startsWith("too-many-extras");
  }

  @Test
  void declaredLengthIsNotBelieved() throws IOException {
    assertThat(Parts.of(reader, HexFormat.of().parseHex("02720200feffffff07")).rejects())
        .containsExactly("undecodable: not an Avro Pulse: a number or a length in it is malformed");
  }
}
