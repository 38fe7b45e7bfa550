package io.volstream.file;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.file.source.InputException;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesTest {
  /** Three pulses of two cells, each an I and a Q. */
  private static final double[] BY_PULSE = {1, -2, 3, 4, 5, 6, -7, 8, 9, 10, 11, -120};

  private static final double[] BY_CELL = {1, -2, 5, 6, 9, 10, 3, 4, -7, 8, 11, -120};
  private static final double[] BY_PART = {1, 5, 9, 3, -7, 11, -2, 6, 10, 4, 8, -120};

  @TempDir Path directory;

  static Stream<Arguments> captures() {
    return Stream.of(
        arguments(
            "sea.npy", npy("<c8", "(6,)", false, bytes("f4", LITTLE_ENDIAN, BY_PULSE)), 1, ""),
        arguments(
            "sea.npy", npy(">c16", "(3, 2)", false, bytes("f8", BIG_ENDIAN, BY_PULSE)), 2, ""),
        arguments(
            "sea.npy", npy("<c8", "(3, 2)", true, bytes("f4", LITTLE_ENDIAN, BY_CELL)), 2, ""),
        arguments(
            "sea.npy", npy("<i2", "(3, 2, 2)", false, bytes("i2", LITTLE_ENDIAN, BY_PULSE)), 2, ""),
        arguments(
            "sea.npy", npy("|i1", "(3, 2, 2)", true, bytes("i1", LITTLE_ENDIAN, BY_PART)), 2, ""),
        arguments(
            "sea.npy",
            npy("<f8", "(6, 2)", false, bytes("f8", LITTLE_ENDIAN, BY_PULSE)),
            1,
            "input.kind=iq"),
        arguments("sea.cf32", bytes("f4", LITTLE_ENDIAN, BY_PULSE), 1, ""),
        arguments("sea.CI16", bytes("i2", LITTLE_ENDIAN, BY_PULSE), 1, ""),
        arguments("sea.bin", bytes("i2", LITTLE_ENDIAN, BY_PULSE), 1, "file.iq-format=ci16"),
        arguments("other.cs8", bytes("i1", LITTLE_ENDIAN, BY_PULSE), 1, "file.key=sea"));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("captures")
  void eachCellIsASeries(String name, byte[] content, int cells, String setting)
      throws IOException {
    Reading reading = Reading.of(Files.write(directory.resolve(name), content), setting);

    assertThat(
            reading.samples().stream()
                .sorted(Comparator.comparing(Input::time).thenComparing(Input::key)))
        .isEqualTo(expected(cells, pulse -> pulse * 1_000_000));
    assertThat(reading.kind()).isEqualTo(InputKind.IQ);
  }

  @Test
  void realArrayIsOneSeriesAndUnsignedCountsStayPositive() throws IOException {
    byte[] content = npy("|u1", "(2,)", false, new byte[] {(byte) 137, 5});

    assertThat(Reading.of(Files.write(directory.resolve("in.npy"), content)).samples())
        .containsExactly(new Input("series", 0, 137, 0), new Input("series", 1_000_000, 5, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sea.sigmf-meta", "sea.sigmf-data", "sea.sigmf"})
  void sigmfGivesItsChannelsAndTheTimesOfItsSegments(String name) throws IOException {
    byte[] samples = bytes("i2", BIG_ENDIAN, BY_PULSE);
    byte[] data =
        ByteBuffer.allocate(samples.length + 8)
            .put(samples, 0, 16)
            .put(new byte[3])
            .put(samples, 16, 8)
            .array();
    String meta =
        """
        {"global": {"core:datatype": "ci16_be", "core:sample_rate": 1000.0, "core:num_channels": 2,
                    "core:trailing_bytes": 5, "core:version": "1.0.0"},
         "captures": [{"core:sample_start": 0, "core:datetime": "1970-01-01T00:00:01Z"},
                      {"core:sample_start": 2, "core:datetime": "1970-01-01T00:00:09Z", "core:header_bytes": 3}]}
        """;
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(Files.newOutputStream(directory.resolve("sea.sigmf")))) {
      for (Path file :
          List.of(
              Files.write(directory.resolve("sea.sigmf-data"), data),
              Files.writeString(directory.resolve("sea.sigmf-meta"), meta))) {
        tar.putArchiveEntry(new TarArchiveEntry(file, "sea/" + file.getFileName()));
        Files.copy(file, tar);
        tar.closeArchiveEntry();
      }
    }

    assertThat(Reading.of(directory.resolve(name)).samples())
        .isEqualTo(expected(2, pulse -> pulse < 2 ? 1_000_000 + 1000 * pulse : 9_000_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {start:2,time:10}                                     | 8 9 10 11    | SigMF
          {start:0},{start:1},{start:3,time:10}                 | 7 8 9 10     | SigMF
          {start:0,time:10},{start:2,index:7}                   | 10 11 17 18  | lacks 5 pulses, first before pulse 3
          {start:0,index:500},{start:1,index:503},{start:3}     | 0 3 4 5      | lacks 2 pulses
          {start:1,index:40},{start:3,index:45,time:10}         | 4 5 6 10     | lacks 3 pulses
          {start:0,index:9,time:10},{start:2,index:12,time:30}  | 10 11 30 31  | lacks 1 pulse
          {start:0,index:9,time:10},{start:2,index:0}           | 10 11 12 13  | goes back at pulse 3
          """)
  void sigmfDatesEachPulseFromTheNearestTimeAndCountsTheDroppedOnes(
      String captures, String seconds, String words) throws IOException {
    Files.write(directory.resolve("in.sigmf-data"), new byte[8]);
    String meta =
        "{'global':{'core:datatype':'ci8','core:sample_rate':1},'captures':[%s]}"
            .formatted(
                captures
                    .replace("start:", "'core:sample_start':")
                    .replace("index:", "'core:global_index':")
                    .replaceAll("time:(\\d+)", "'core:datetime':'1970-01-01T00:00:$1Z'"));

    Reading reading =
        Reading.of(Files.writeString(directory.resolve("in.sigmf-meta"), meta.replace('\'', '"')));

    assertThat(reading.samples())
        .map(sample -> String.valueOf(sample.time() / 1_000_000))
        .containsExactly(seconds.split(" "));
    assertThat(reading.said()).contains(words);
  }

  @Test
  void shortRecordingOfManyChannelsStillTellsOfItsDroppedPulses() throws IOException {
    Files.write(directory.resolve("in.sigmf-data"), new byte[2 * 3 * 2]);
    String meta =
        """
        {"global": {"core:datatype": "ci8", "core:num_channels": 3},
         "captures": [{"core:sample_start": 0}, {"core:sample_start": 1, "core:global_index": 5}]}""";

    assertThat(Reading.of(Files.writeString(directory.resolve("in.sigmf-meta"), meta)).said())
        .contains("lacks 4 pulses", "more cells than pulses");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'captures':[{'core:sample_start':3}]                            | false
          'captures':[{'core:sample_start':0},{'core:sample_start':4}]    | true
          'annotations':[{'core:sample_start':1,'core:sample_count':3}]   | false
          'annotations':[{'core:sample_start':1,'core:sample_count':4}]   | true
          """)
  void sigmfThatDescribesMorePulsesThanItHasGetsAWarning(String parts, boolean warned)
      throws IOException {
    Files.write(directory.resolve("in.sigmf-data"), new byte[8]);
    String meta = ("{'global':{'core:datatype':'ci8'}," + parts + "}").replace('\'', '"');

    Reading reading = Reading.of(Files.writeString(directory.resolve("in.sigmf-meta"), meta));

    assertThat(reading.samples()).hasSize(4);
    assertThat(reading.said().contains("up to 5, but the data ends after 4")).isEqualTo(warned);
  }

  @Test
  void sigmfIsHeldToItsChecksum() throws Exception {
    Path data = Files.write(directory.resolve("in.sigmf-data"), new byte[8]);
    Files.writeString(
        directory.resolve("in.sigmf-meta"),
        "{\"global\":{\"core:datatype\":\"ci8\",\"core:sha512\":\"%s\"}}"
            .formatted(
                HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-512").digest(new byte[8]))));

    assertThat(Reading.of(data).samples()).hasSize(4);
    for (int length : new int[] {6, 10}) {
      assertThatThrownBy(() -> Reading.of(Files.write(data, new byte[length])))
          .hasMessageContaining("core:sha512");
    }
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("in.npy", npy("<c8", "(6,)", false, new byte[20]), "within pulse 3"),
        arguments("in.npy", npy("<c8", "(2,)", false, new byte[48]), "after the 2 pulses"),
        arguments("in.npy", npy("<c8", "(2, 2)", true, new byte[33]), "after the 2 pulses"),
        arguments("in.npy", npy("|i1", "(3, 2, 2)", true, new byte[16]), "after the 3 pulses"),
        arguments("in.npy", npy("<f8", "(0,)", false, new byte[16]), "after the 0 pulses"),
        arguments("in.npy", npy("|O", "(6,)", false, new byte[0]), "plain numbers"),
        arguments("in.npy", npy("<c8", "(2, 3, 4)", false, new byte[0]), "shape [2, 3, 4]"),
        arguments("in.npy", npy("<f4", "(6, 2)", false, new byte[48]), "input.kind=iq"),
        arguments("in.npy", npy("<c8", "(0,)", false, new byte[0]), "no samples"),
        arguments("in.npy", "\223NUMPY\1".getBytes(ISO_8859_1), "damaged"),
        arguments("in.cf32", new byte[12], "is not raw little-endian cf32"),
        arguments("in.sigmf-data", new byte[8], "needs the file 'in.sigmf-meta'"),
        arguments("in.sigmf-meta", "{".getBytes(UTF_8), "not valid JSON"),
        arguments(
            "in.sigmf-meta",
            "{\"global\":{\"core:dataset\":\"in.sigmf-meta\"}}".getBytes(UTF_8),
            "core:datatype"),
        arguments(
            "in.sigmf-meta",
            "{\"global\":{\"core:dataset\":\"./in.sigmf-meta\"}}".getBytes(UTF_8),
            "beside it"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void brokenCaptureIsRefusedWithItsCause(String name, byte[] content, String message) {
    assertThatThrownBy(() -> Reading.of(Files.write(directory.resolve(name), content)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, message);
  }

  private static List<Input> expected(int cells, LongUnaryOperator time) {
    return IntStream.range(0, BY_PULSE.length / 2)
        .mapToObj(
            i ->
                new Input(
                    "sea/000" + i % cells,
                    time.applyAsLong(i / cells),
                    BY_PULSE[2 * i],
                    BY_PULSE[2 * i + 1]))
        .toList();
  }

  private static byte[] bytes(String type, ByteOrder order, double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(numbers.length * (type.charAt(1) - '0')).order(order);
    for (double number : numbers) {
      switch (type) {
        case "f4" -> bytes.putFloat((float) number);
        case "f8" -> bytes.putDouble(number);
        case "i2" -> bytes.putShort((short) number);
        default -> bytes.put((byte) number);
      }
    }
    return bytes.array();
  }

  private static byte[] npy(String type, String shape, boolean fortran, byte[] data) {
    String dictionary =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }"
            .formatted(type, fortran ? "True" : "False", shape);
    byte[] header = "\223NUMPY\1\0v\0%-117s\n".formatted(dictionary).getBytes(ISO_8859_1);
    return ByteBuffer.allocate(header.length + data.length).put(header).put(data).array();
  }
}
