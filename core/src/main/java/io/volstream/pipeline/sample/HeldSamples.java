package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.KeyClock;
import io.volstream.pipeline.state.Leap;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Times;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;

/**
 * Puts samples before their key's clock. It keeps the doubtful ones there, each with its origin,
 * until they are used or rejected.
 *
 * @param passer ends the message for a late sample, as in "which this key has passed"
 */
public record HeldSamples<T>(
    Writer<T> writer, Reader<T> reader, Rejects<T> rejects, long maxDelay, String passer) {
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

  /** Judges a sample's time, and holds the sample if that is doubtful. */
  public KeyClock.Verdict judge(String key, KeyClock clock, long time, T sample, Origin origin) {
    if (clock.refutes(time, maxDelay)) {
      rejectAll(key, clock);
    }
    KeyClock.Verdict verdict = clock.judge(time, maxDelay);
    if (verdict == KeyClock.Verdict.DOUBTFUL) {
      clock.hold(time, pack(sample, origin));
    }
    return verdict;
  }

  /**
   * Takes the clock back from wrong times to the first held one, or else to the given one.
   *
   * @param undo gets the leap and that time, before the clock moves
   * @param take then gets each held sample
   */
  public void goBack(
      String key,
      KeyClock clock,
      long time,
      ObjLongConsumer<Leap> undo,
      BiConsumer<T, Origin> take) {
    long right = clock.firstHeldOr(time);
    Leap leap = clock.leapAround(right, maxDelay);
    if (leap == null) {
      rejectAll(key, clock);
      return;
    }
    undo.accept(leap, right);
    clock.goBack(leap, right, maxDelay);
    clock.takeHeld().forEach(held -> unpack(key, held.sample(), take));
  }

  public void rejectAll(String key, KeyClock clock) {
    for (KeyClock.Held held : clock.takeHeld()) {
      Rejection why = late(clock, held.time());
      unpack(key, held.sample(), (sample, origin) -> rejects.reject(why, origin, sample));
    }
  }

  public Rejection late(KeyClock clock, long time) {
    return new Rejection(
        "late",
        "time %s is before %s, which %s"
            .formatted(Times.format(time), Times.format(clock.floor()), passer));
  }

  /** The stored form of a sample and its origin. */
  public byte[] pack(T sample, Origin origin) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      writer.write(sample, out);
      out.writeUTF(origin.topic());
      out.writeInt(origin.partition());
      out.writeLong(origin.offset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public void unpack(String key, byte[] stored, BiConsumer<T, Origin> action) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored))) {
      action.accept(reader.read(key, in), new Origin(in.readUTF(), in.readInt(), in.readLong()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
