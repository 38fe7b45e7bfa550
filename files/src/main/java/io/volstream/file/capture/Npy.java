package io.volstream.file.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.volstream.file.source.InputBytes;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.pipeline.sample.InputKind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/** NumPy's file of one array: pulses, pulses by cells, or either with a last axis for I and Q. */
final class Npy {
  static final String MAGIC = "\223NUMPY";

  private static final int MOST_HEADER_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([^']*)'");
  private static final Pattern COLUMN_MAJOR = Pattern.compile("'fortran_order':\\s*True");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(((?:\\s*\\d{1,12}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");

  private Npy() {}

  static Source open(InputBytes bytes, ReadOptions options) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(bytes.head()).order(ByteOrder.LITTLE_ENDIAN);
    String header = header(head, bytes);
    Matcher type = TYPE.matcher(header);
    SampleType sampleType = type.find() ? SampleType.ofNumpy(type.group(1)).orElse(null) : null;
    Matcher dimensions = SHAPE.matcher(header);
    if (sampleType == null || !dimensions.find()) {
      throw bytes.refusal(
          "the array must hold plain numbers, such as complex64, float32 or int16, but is "
              + header.strip());
    }
    List<Long> shape =
        Pattern.compile("\\d+")
            .matcher(dimensions.group(1))
            .results()
            .map(size -> Long.valueOf(size.group()))
            .toList();
    boolean pairs = !sampleType.complex() && endsInPairs(shape, options, bytes);
    int axes = shape.size() - (pairs ? 1 : 0);
    long cells = axes == 2 ? shape.get(1) : 1;
    if (axes < 1 || axes > 2 || cells < 1 || cells > Recording.MOST_CELLS) {
      throw bytes.refusal(
          "the array has the shape %s, but must be one cell's pulses, or pulses by at most a million cells"
              .formatted(shape));
    }
    boolean byCell = COLUMN_MAJOR.matcher(header).find();
    InputStream quadrature = null;
    if (pairs && byCell) {
      bytes.makeRereadable();
      quadrature = from(bytes, head.position() + shape.get(0) * cells * sampleType.size());
    }
    Recording recording =
        Recording.untimed(
            "a NumPy array of " + type.group(1) + (pairs ? " in pairs of I and Q" : ""),
            pairs ? sampleType.inPairs() : sampleType,
            shape.get(0),
            (int) cells,
            byCell,
            options.rate());
    return new CaptureSource(bytes, options, recording, from(bytes, head.position()), quadrature);
  }

  /** Reads the header's dictionary, and leaves the buffer at the first sample. */
  private static String header(ByteBuffer head, InputBytes bytes) {
    int length = -1;
    if (head.remaining() >= MAGIC.length() + 2 + Integer.BYTES) {
      int version = head.get(MAGIC.length());
      head.position(MAGIC.length() + 2);
      length = version == 1 ? Short.toUnsignedInt(head.getShort()) : head.getInt();
    }
    if (length < 0 || length > Math.min(MOST_HEADER_BYTES, head.remaining())) {
      throw bytes.refusal("the NumPy header is damaged or cut short");
    }
    byte[] text = new byte[length];
    head.get(text);
    return new String(text, ISO_8859_1);
  }

  private static boolean endsInPairs(List<Long> shape, ReadOptions options, InputBytes bytes) {
    if (shape.size() < 2 || shape.get(shape.size() - 1) != 2) {
      return false;
    }
    if (shape.size() == 2 && options.kind() == null) {
      throw bytes.refusal(
          "the array's two columns may be I and Q, or two series; say which with --set input.kind=iq, returns or prices");
    }
    return shape.size() > 2 || options.kind() == InputKind.IQ;
  }

  private static InputStream from(InputBytes bytes, long offset) throws IOException {
    InputStream in = bytes.stream();
    IOUtils.skipFully(in, offset);
    return in;
  }
}
