package io.volstream.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ReversedLinesFileReader;
import org.jspecify.annotations.Nullable;

/** Samples as they were read, a line of JSON for each, in a temporary file. */
public final class SampleLines {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .build();

  private SampleLines() {}

  /** Writes samples until there is a null. */
  public static void write(IOSupplier<@Nullable FileSample> samples, Path file) throws IOException {
    try (SequenceWriter out =
        JSON.writer().withRootValueSeparator("\n").writeValues(file.toFile())) {
      for (FileSample sample; (sample = samples.get()) != null; ) {
        out.write(sample);
      }
    }
  }

  /** Null at the end of the lines. */
  public static @Nullable FileSample parse(@Nullable String line) throws IOException {
    return line == null ? null : JSON.readValue(line, FileSample.class);
  }

  /** A source's samples from the last to the first. Memory holds only a block of them. */
  static IOSupplier<@Nullable FileSample> reversed(Source source, InputBytes bytes)
      throws IOException {
    Path file = bytes.temporaryFile();
    write(source::next, file);
    ReversedLinesFileReader lines =
        bytes.closeLater(ReversedLinesFileReader.builder().setPath(file).setCharset(UTF_8).get());
    return () -> parse(lines.readLine());
  }
}
