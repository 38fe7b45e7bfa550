package io.volstream.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.file.source.FileSample;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Source;
import io.volstream.row.Input;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.output.CountingOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples as they were read, in a temporary file. With JSON in place of these bytes, a backtest of
 * a file whose newest row is first took twice as long.
 */
public final class Spool {
  private static final int BLOCK = 4096;

  private Spool() {}

  /** Writes samples until there is a null, and returns where each block of them starts. */
  public static Deque<Long> write(IOSupplier<@Nullable FileSample> samples, Path file)
      throws IOException {
    Deque<Long> starts = new ArrayDeque<>();
    CountingOutputStream bytes =
        new CountingOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      FileSample next;
      for (long count = 0; (next = samples.get()) != null; count++) {
        if (count % BLOCK == 0) {
          starts.add(bytes.getByteCount());
        }
        Input sample = next.sample();
        byte[] key = sample.key().getBytes(UTF_8);
        out.writeInt(key.length);
        out.write(key);
        out.writeLong(sample.time());
        out.writeDouble(sample.value());
        out.writeDouble(sample.imag());
        out.writeInt(sample.extras().size());
        for (Map.Entry<String, Double> extra : sample.extras().entrySet()) {
          out.writeUTF(extra.getKey());
          out.writeDouble(extra.getValue());
        }
        out.writeLong(next.position());
      }
      out.writeInt(-1);
    }
    return starts;
  }

  /** Reads at most so many samples from the start of a block. */
  public static void read(InputStream bytes, long most, Consumer<FileSample> each)
      throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(bytes));
    int length;
    for (long count = 0; count < most && (length = in.readInt()) >= 0; count++) {
      String key = new String(in.readNBytes(length), UTF_8).intern();
      Input sample = new Input(key, in.readLong(), in.readDouble(), in.readDouble(), extras(in));
      each.accept(new FileSample(sample, in.readLong()));
    }
  }

  private static Map<String, Double> extras(DataInputStream in) throws IOException {
    Map<String, Double> extras = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      extras.put(in.readUTF(), in.readDouble());
    }
    return extras.isEmpty() ? Map.of() : extras;
  }

  /** A source's samples from the last to the first. Memory holds one block of them. */
  static IOSupplier<@Nullable FileSample> reversed(Source source, InputBytes bytes)
      throws IOException {
    Path file = bytes.temporaryFile();
    Deque<Long> starts = write(source::next, file);
    FileChannel channel = bytes.closeLater(FileChannel.open(file));
    Deque<FileSample> block = new ArrayDeque<>();
    return () -> {
      if (block.isEmpty() && !starts.isEmpty()) {
        read(Channels.newInputStream(channel.position(starts.removeLast())), BLOCK, block::push);
      }
      return block.poll();
    };
  }
}
