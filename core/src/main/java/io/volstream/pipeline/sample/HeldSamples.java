package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.KeyClock;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;

/**
 * Keeps doubtful samples in their key's clock, each with its origin, until they are used or
 * rejected.
 */
public record HeldSamples<T>(Writer<T> writer, Reader<T> reader, Rejects<T> rejects) {
  /** Stores a sample without its key. */
  public interface Writer<T> {
    void write(T sample, DataOutput out) throws IOException;
  }

  /** Reads what the writer stored. */
  public interface Reader<T> {
    T read(String key, DataInput in) throws IOException;
  }

  /** Takes the held samples that turn out to be late. */
  public interface Rejects<T> {
    void reject(Rejection why, Origin origin, T sample);
  }

  public void hold(KeyClock clock, long time, T sample, Origin origin) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      writer.write(sample, out);
      out.writeUTF(origin.topic());
      out.writeInt(origin.partition());
      out.writeLong(origin.offset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    clock.hold(time, bytes.toByteArray());
  }

  /** Takes the held samples out of the clock, and gives each to an action. */
  public void release(String key, KeyClock clock, BiConsumer<T, Origin> action) {
    for (KeyClock.Held held : clock.takeHeld()) {
      try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(held.sample()))) {
        action.accept(reader.read(key, in), new Origin(in.readUTF(), in.readInt(), in.readLong()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
