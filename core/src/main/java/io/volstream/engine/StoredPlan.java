package io.volstream.engine;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.pipeline.plan.PipelineSettings;
import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.settings.Settings;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The stored form of a run's settings, events and positions, which are read in that order. */
final class StoredPlan {
  private StoredPlan() {}

  static void write(
      Settings settings, List<ScheduledEvent> events, List<Position> positions, DataOutput out)
      throws IOException {
    Map<String, String> values = settings.own();
    out.writeInt(values.size());
    for (Map.Entry<String, String> value : values.entrySet()) {
      writeText(value.getKey(), out);
      writeText(value.getValue(), out);
    }
    out.writeInt(events.size());
    for (ScheduledEvent event : events) {
      out.writeLong(event.time());
      out.writeUTF(event.key());
      out.writeUTF(event.name());
      out.writeBoolean(event.cancelled());
    }
    out.writeInt(positions.size());
    for (Position position : positions) {
      Holding holding = Objects.requireNonNull(position.holding());
      out.writeLong(position.time());
      out.writeUTF(position.basket());
      out.writeUTF(position.key());
      out.writeUTF(holding.unit().name());
      out.writeDouble(holding.size());
    }
  }

  /** Any name is allowed, since the front that saved them may know more than the engine. */
  static Settings readSettings(DataInputStream in) throws IOException {
    Map<String, String> values = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.put(readText(in), readText(in));
    }
    return Settings.of(values, PipelineSettings.DECLARED, List.of(""));
  }

  static List<ScheduledEvent> readEvents(DataInput in) throws IOException {
    List<ScheduledEvent> events = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      events.add(new ScheduledEvent(in.readLong(), in.readUTF(), in.readUTF(), in.readBoolean()));
    }
    return events;
  }

  static List<Position> readPositions(DataInput in) throws IOException {
    List<Position> positions = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      positions.add(
          new Position(
              in.readLong(),
              in.readUTF(),
              in.readUTF(),
              new Holding(Holding.Unit.valueOf(in.readUTF()), in.readDouble())));
    }
    return positions;
  }

  /** A group's pattern may list more keys than {@code writeUTF} takes. */
  private static void writeText(String text, DataOutput out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }
}
