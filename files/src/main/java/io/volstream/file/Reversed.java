package io.volstream.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.engine.sampling.Input;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.Outline;
import io.volstream.file.source.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Another source's samples from the last to the first. They are written to a temporary file in
 * blocks, and the blocks are read back in reverse, so memory holds only one.
 */
final class Reversed implements Source {
  private static final int BLOCK_BYTES = 1 << 18;

  private final Source source;
  private final FileChannel spill;
  private final Deque<Integer> blockSizes = new ArrayDeque<>();
  private final Deque<FileSample> block = new ArrayDeque<>();
  private long unread = -1;

  Reversed(Source source, Path temporary) throws IOException {
    this.source = source;
    spill = FileChannel.open(temporary, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  @Override
  public Outline outline() {
    return source.outline();
  }

  @Override
  public @Nullable FileSample next() throws IOException {
    if (unread < 0) {
      writeAll();
    }
    while (block.isEmpty() && !blockSizes.isEmpty()) {
      readBlock(blockSizes.pop());
    }
    return block.poll();
  }

  private void writeAll() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    FileSample sample;
    do {
      sample = source.next();
      if (sample != null) {
        write(sample, out);
      }
      if (sample == null || bytes.size() >= BLOCK_BYTES) {
        bytes.writeTo(Channels.newOutputStream(spill));
        blockSizes.push(bytes.size());
        bytes.reset();
      }
    } while (sample != null);
    unread = spill.position();
  }

  private static void write(FileSample read, DataOutputStream out) throws IOException {
    Input sample = read.sample();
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
    out.writeLong(read.position());
  }

  private void readBlock(int size) throws IOException {
    unread -= size;
    byte[] bytes = Channels.newInputStream(spill.position(unread)).readNBytes(size);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    while (in.available() > 0) {
      String key = new String(in.readNBytes(in.readInt()), UTF_8);
      Input sample = new Input(key, in.readLong(), in.readDouble(), in.readDouble(), extras(in));
      block.push(new FileSample(sample, in.readLong()));
    }
  }

  private static Map<String, Double> extras(DataInputStream in) throws IOException {
    Map<String, Double> extras = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      extras.put(in.readUTF(), in.readDouble());
    }
    return extras;
  }

  @Override
  public List<String> remarks() {
    return source.remarks();
  }

  @Override
  public void close() throws IOException {
    try (spill) {
      source.close();
    }
  }
}
