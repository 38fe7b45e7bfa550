package io.volstream.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.row.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A key keeps its letters, however few of them tell the encoding. */
class EncodingsTest {
  private static final String MARK = "\uFEFF";
  private static final String ROW = ",2024-05-01,0.5\n";

  @TempDir Path directory;

  static Stream<Arguments> encodings() {
    return Stream.concat(
        Stream.of("UTF-8", "windows-1252").map(name -> arguments(name, "")),
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE").map(name -> arguments(name, MARK)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("encodings")
  void keysKeepTheirLettersInCellsAndInHeaders(Charset encoding, String mark) throws IOException {
    for (String key : List.of("é", "ü", "£", "€", "Société", "A\u00A0B", "日経", "Газпром")) {
      if (encoding.newEncoder().canEncode(key)) {
        for (int rowsBefore : new int[] {0, 500}) {
          String text = mark + "key,time,value\n" + ("A" + ROW).repeat(rowsBefore) + key + ROW;
          assertThat(keys(text.getBytes(encoding))).hasSize(rowsBefore + 1).endsWith(key);
        }
        String wide = mark + key + ",B,Date\n1,2,2024-05-01\n";
        assertThat(keys(wide.getBytes(encoding))).containsExactly(key, "B");
      }
    }
  }

  @Test
  void fileWhoseFirstMegabyteIsAsciiIsUtf8UnlessTheSettingSaysOtherwise() throws IOException {
    String text = "key,time,value\n" + ("A" + ROW).repeat(70_000) + "é" + ROW;

    assertThat(keys(text.getBytes(UTF_8))).endsWith("é");
    assertThatThrownBy(() -> keys(text.getBytes(ISO_8859_1)))
        .hasMessageContainingAll("line 70002", "file.encoding");
    assertThat(keys(text.getBytes(ISO_8859_1), "file.encoding=windows-1252")).endsWith("é");
  }

  @Test
  void settingOverrulesTheGuessButNotAByteOrderMark() throws IOException {
    String text = "key,time,value\nГазпром" + ROW;

    assertThat(keys(text.getBytes("windows-1251"), "file.encoding=cp1251"))
        .containsExactly("Газпром");
    assertThat(keys((MARK + text).getBytes(UTF_8), "file.encoding=cp1251"))
        .containsExactly("Газпром");
    assertThatThrownBy(() -> keys(text.getBytes(UTF_8), "file.encoding=Klingon"))
        .hasMessageContainingAll("file.encoding", "Klingon", "such as UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16WithoutAByteOrderMarkNeedsTheSetting(String encoding) throws IOException {
    byte[] content = ("key,time,value\n日経" + ROW).getBytes(encoding);

    assertThatThrownBy(() -> keys(content)).hasMessageContaining("file.encoding");
    assertThat(keys(content, "file.encoding=" + encoding)).containsExactly("日経");
  }

  @Test
  void strayByteMakesAFileWindows1252UnlessItHasAByteOrderMark() throws IOException {
    String text = "key,time,value\n" + ("é" + ROW).repeat(20) + "Source: ? Acme, Inc.\n";
    byte[] marked = (MARK + text).getBytes(UTF_8);
    marked[marked.length - 13] = (byte) '©';

    assertThat(keys(marked)).containsOnly("é");
    assertThat(keys(Arrays.copyOfRange(marked, 3, marked.length))).containsOnly("Ã©");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 300, 3000})
  void rawSamplesAreNotTakenForUtf16(int amplitude) {
    Random random = new Random(amplitude);
    for (int trial = 0; trial < 20; trial++) {
      ByteBuffer samples = ByteBuffer.allocate(4000).order(ByteOrder.LITTLE_ENDIAN);
      while (samples.hasRemaining()) {
        samples.putShort((short) (amplitude * random.nextGaussian()));
      }
      assertThatThrownBy(() -> keys(samples.array())).hasMessageContaining("file.iq-format");
    }
  }

  private List<String> keys(byte[] content, String... settings) throws IOException {
    Path file = Files.write(directory.resolve("in.csv"), content);
    return Reading.of(file, settings).samples().stream().map(Input::key).toList();
  }
}
