package io.volstream.file.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The bytes of a file as text, by their byte-order mark, or else {@code file.encoding}. */
public final class Text {
  /** ICU's confidences that count as no match: UTF-16 without evidence, and corrupt UTF-8. */
  private static final Set<Integer> DOUBTFUL = Set.of(10, 25);

  private final InputBytes bytes;
  private final Charset charset;
  private final String head;

  public Text(InputBytes bytes, FileSettings settings) throws IOException {
    this.bytes = bytes;
    BOMInputStream start = withoutMark(new ByteArrayInputStream(bytes.head()));
    charset =
        start.hasBOM()
            ? Charset.forName(start.getBOMCharsetName())
            : settings.encoding().orElseGet(() -> detect(bytes.head()));
    String text =
        new String(start.readAllBytes(), charset).replace("\r\n", "\n").replace('\r', '\n');
    int lastLineEnd = text.lastIndexOf('\n');
    head = bytes.isAllInHead() || lastLineEnd < 0 ? text : text.substring(0, lastLineEnd + 1);
  }

  private static BOMInputStream withoutMark(InputStream in) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(in)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE)
        .get();
  }

  /**
   * A table has too few words for ICU to tell code pages apart, so only its Unicode matches count.
   */
  private static Charset detect(byte[] start) {
    // ICU says the same of plain ASCII, but only after trying every code page on the whole
    // megabyte.
    if (IntStream.range(0, start.length).allMatch(at -> start[at] > 0)) {
      return UTF_8;
    }
    return Stream.of(new CharsetDetector().setText(start).detectAll())
        .filter(
            match -> match.getName().startsWith("UTF") && !DOUBTFUL.contains(match.getConfidence()))
        .map(match -> Charset.forName(match.getName()))
        .findFirst()
        .orElse(Charset.forName("windows-1252"));
  }

  public InputBytes bytes() {
    return bytes;
  }

  /** The whole lines among the first bytes, with line feeds for line ends. */
  public String head() {
    return head;
  }

  /** All the text, with U+FFFD for bytes that are not of its encoding. */
  public Reader open() throws IOException {
    return new InputStreamReader(withoutMark(bytes.stream()), charset);
  }

  /** A format's name, followed by the encoding unless that is UTF-8. */
  public String describe(String format) {
    return charset.equals(UTF_8) ? format : format + ", in " + charset.name();
  }
}
