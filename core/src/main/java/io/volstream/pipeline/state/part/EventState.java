package io.volstream.pipeline.state.part;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key's recent events, and what it has learned of each kind. The collections are replaced, never
 * changed.
 */
public final class EventState extends Part {
  public static final long UNSET = Long.MIN_VALUE;

  /**
   * An event that the key has reached.
   *
   * @param age 1 for the key's first sample at or after its time
   * @param gaps 1 if that sample was a gap, and 2 from the next gap on; 0 if it was none
   */
  public record Reached(long time, String name, int age, int gaps) {}

  /** Events up to this time are no longer looked for. */
  public long from = UNSET;

  public List<Reached> reached = List.of();

  /** By name, with the one that learned last at the end: each slot's sum and count in turn. */
  public Map<String, double[]> learned = Map.of();

  /**
   * What the key's last look at the calendar found: its next event after a time, in one edition.
   * The samples in between need no look. It is not stored.
   */
  public @Nullable Object edition;

  public long lookedAt;
  public long next;

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(from);
    out.writeInt(reached.size());
    for (Reached event : reached) {
      out.writeLong(event.time);
      out.writeUTF(event.name);
      out.writeByte(event.age);
      out.writeByte(event.gaps);
    }
    out.writeShort(learned.size());
    for (Map.Entry<String, double[]> name : learned.entrySet()) {
      out.writeUTF(name.getKey());
      writeDoubles(out, name.getValue());
    }
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    from = in.readLong();
    reached = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      reached.add(new Reached(in.readLong(), in.readUTF(), in.readByte(), in.readByte()));
    }
    learned = new LinkedHashMap<>();
    for (int left = in.readShort(); left > 0; left--) {
      learned.put(in.readUTF(), readDoubles(in));
    }
  }
}
