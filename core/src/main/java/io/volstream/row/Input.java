package io.volstream.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * One sample as it arrives, before any check.
 *
 * @param time microseconds since 1970, UTC
 */
public record Input(String key, long time, double value, double imag, Map<String, Double> extras) {
  public Input(String key, long time, double value, double imag) {
    this(key, time, value, imag, Map.of());
  }

  /** The stored form leaves out the key. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(time);
    out.writeDouble(value);
    out.writeDouble(imag);
    out.writeInt(extras.size());
    for (Map.Entry<String, Double> extra : extras.entrySet()) {
      byte[] name = extra.getKey().getBytes(UTF_8);
      out.writeInt(name.length);
      out.write(name);
      out.writeDouble(extra.getValue());
    }
  }

  public static Input read(String key, DataInput in) throws IOException {
    Input input = new Input(key, in.readLong(), in.readDouble(), in.readDouble(), new TreeMap<>());
    for (int left = in.readInt(); left > 0; left--) {
      byte[] name = new byte[in.readInt()];
      in.readFully(name);
      input.extras.put(new String(name, UTF_8), in.readDouble());
    }
    return input;
  }
}
