package io.volstream.radar;

import io.volstream.pipeline.sample.InputCheck;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A pulse of a radar, or a part of one. The arrays are never changed.
 *
 * @param time microseconds since 1970, UTC
 * @param imag as long as {@code real}
 */
@SuppressWarnings("ArrayRecordComponent") // A cell is neither boxed nor copied.
public record Echoes(String radar, long time, int firstCell, double[] real, double[] imag) {
  /** A sample, as the pulse of a radar with one cell. */
  public static Echoes of(Input sample) {
    return new Echoes(
        sample.key(),
        sample.time(),
        CellKey.SINGLE,
        new double[] {sample.value()},
        new double[] {sample.imag()});
  }

  public int size() {
    return real.length;
  }

  /** False for the samples that {@link InputCheck} rejects for their time or their value. */
  public boolean isUsable(int index) {
    return Times.isInRange(time)
        && Double.isFinite(real[index] * real[index] + imag[index] * imag[index]);
  }

  public int countUsable() {
    int usable = 0;
    for (int i = 0; i < size(); i++) {
      usable += isUsable(i) ? 1 : 0;
    }
    return usable;
  }

  public Input sample(int index) {
    return new Input(new CellKey(radar, firstCell + index).text(), time, real[index], imag[index]);
  }

  /** Checkpoints hold these bytes. They leave out the radar's name. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(time);
    out.writeInt(firstCell);
    StoredDoubles.write(out, real, size());
    StoredDoubles.write(out, imag, size());
  }

  public static Echoes read(String radar, DataInput in) throws IOException {
    return new Echoes(
        radar, in.readLong(), in.readInt(), StoredDoubles.read(in), StoredDoubles.read(in));
  }
}
