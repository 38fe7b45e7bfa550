package io.volstream.file.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.glaforge.i18n.io.CharsetToolkit;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputBytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;

/**
 * The bytes of a file as text.
 *
 * @param markBytes the length of its byte-order mark
 * @param head the whole lines among the first bytes, with line feeds for line ends
 */
public record Text(InputBytes bytes, Charset charset, int markBytes, String head) {
  public static Text of(InputBytes bytes, FileSettings settings) {
    // The library needs room for a byte-order mark.
    byte[] start = Arrays.copyOf(bytes.head(), Math.max(3, bytes.head().length));
    CharsetToolkit guess = new CharsetToolkit(start, Charset.forName("windows-1252"));
    Charset found = guess.guessEncoding();
    int mark = guess.getBomSize();
    Charset charset =
        settings.encoding().filter(any -> mark == 0).orElse(found.equals(US_ASCII) ? UTF_8 : found);
    String head =
        new String(bytes.head(), mark, bytes.head().length - mark, charset)
            .replaceAll("\r\n?", "\n");
    return new Text(
        bytes,
        charset,
        mark,
        bytes.isAllInHead() ? head : StringUtils.substringBeforeLast(head, "\n"));
  }

  /** All the text, with U+FFFD for bytes that are not of its encoding. */
  Reader open() throws IOException {
    InputStream in = bytes.stream();
    in.skipNBytes(markBytes);
    return new InputStreamReader(in, charset);
  }

  /** A format's name, followed by the encoding unless that is UTF-8. */
  String describe(String format) {
    return charset.equals(UTF_8) ? format : format + ", in " + charset.name();
  }
}
