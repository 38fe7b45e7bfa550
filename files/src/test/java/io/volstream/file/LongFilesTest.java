package io.volstream.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.InputException;
import io.volstream.row.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Files that go on beyond what is read ahead, and pipes. */
@Timeout(60)
class LongFilesTest {
  /** The only dates that tell day from month are the oldest, and so come last. */
  private static final List<Quote> SECONDS =
      IntStream.range(0, 60_000)
          .mapToObj(
              i -> new Quote(LocalDateTime.of(2020, 3, 31, 23, 59).plusSeconds(i), 900 + i / 4.0))
          .toList();

  private static final byte[] TEXT =
      ("time;price\n" + Quote.lines(Quote.newestFirst(SECONDS), "{dd/MM/yyyy HH:mm:ss};{1000,00}"))
          .getBytes(UTF_8);

  @TempDir Path directory;

  @Test
  void lastRowsSettleTheDatesOfAFileThatIsNewestFirst() throws IOException {
    assertThat(Reading.of(Files.write(directory.resolve("in.csv"), TEXT)).samples())
        .isEqualTo(Quote.samples(SECONDS, "series"));
  }

  @Test
  void lastRowsSettleTheDatesOnStandardInputAndInGzipToo() throws IOException {
    for (byte[] bytes : List.of(TEXT, gzip(TEXT))) {
      InputStream usual = System.in;
      System.setIn(new ByteArrayInputStream(bytes));
      try {
        assertThat(Reading.of(Path.of("-")).samples()).isEqualTo(Quote.samples(SECONDS, "series"));
      } finally {
        System.setIn(usual);
      }
    }
  }

  @Test
  void gzipThatIsCutShortIsRefused() throws IOException {
    for (byte[] bytes :
        List.of(
            gzip("value\n1\n".getBytes(UTF_8)), gzip("0.5\n".repeat(400_000).getBytes(UTF_8)))) {
      Path file = Files.write(directory.resolve("in.gz"), Arrays.copyOf(bytes, bytes.length - 12));

      assertThatThrownBy(() -> Reading.of(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void jsonGoesOnWhereTheHeadCutsARecord() throws IOException {
    String text =
        "[" + Quote.lines(SECONDS, "{\"time\":{epoch},\"price\":{p}},").replace("\n", "") + "]";

    assertThat(Reading.of(Files.writeString(directory.resolve("in.json"), text)).samples())
        .isEqualTo(Quote.samples(SECONDS, "series"));
  }

  @Test
  void slowPipeIsPassedOnBeforeItEnds() throws IOException {
    InputStream usual = System.in;
    PipedOutputStream feed = new PipedOutputStream();
    System.setIn(new PipedInputStream(feed));
    feed.write("key,time,value\nA,1,0.5\nA,2,1.5\n".getBytes(UTF_8));
    try (SampleFile file =
        SampleFile.open(Path.of("-"), ColumnChoice.NONE, Reading.settings(Map.of()))) {
      assertThat(file.next()).isEqualTo(new Input("A", 1_000_000, 0.5, 0));
      feed.write("A,3,2.5\n".getBytes(UTF_8));
      feed.close();
      assertThat(Stream.generate(file::next).takeWhile(Objects::nonNull))
          .extracting(Input::value)
          .containsExactly(1.5, 2.5);
    } finally {
      System.setIn(usual);
    }
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(plain);
    }
    return bytes.toByteArray();
  }
}
