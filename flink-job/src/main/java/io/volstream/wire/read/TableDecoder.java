package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.position.Position;
import io.volstream.schema.Event;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.jspecify.annotations.Nullable;

/** Reads the records of the calendar's and the positions' topics. For one thread. */
public final class TableDecoder<T> extends RecordDecoder<T> {
  private TableDecoder(
      InputFormat format, @Nullable WriterSchemas registry, AvroReader<T> avro, ByName<T> byName) {
    super(format, registry, SampleDecoder.MAX_MESSAGE_BYTES, avro, byName);
  }

  public static TableDecoder<ScheduledEvent> ofEvents(
      InputFormat format, @Nullable WriterSchemas registry) {
    return new TableDecoder<>(
        format,
        registry,
        new AvroReader<>(
            Event.getClassSchema(),
            in -> {
              ScheduledEvent event =
                  event(in.decoder().readLong(), in.text(), in.text(), in.decoder().readBoolean());
              in.extras();
              return event;
            }),
        (json, times) -> new EventFields().read(json, times));
  }

  private static ScheduledEvent event(long time, String key, String name, boolean cancelled)
      throws BadMessage {
    try {
      return new ScheduledEvent(time, key, name, cancelled);
    } catch (IllegalArgumentException e) {
      throw new BadMessage("bad-event", String.valueOf(e.getMessage()));
    }
  }

  public static TableDecoder<Position> ofPositions(
      InputFormat format, @Nullable WriterSchemas registry) {
    return new TableDecoder<>(
        format,
        registry,
        new AvroReader<>(
            io.volstream.schema.Position.getClassSchema(),
            in -> {
              Position row =
                  position(
                      in.decoder().readLong(),
                      in.text(),
                      in.text(),
                      size(in.decoder()),
                      size(in.decoder()),
                      size(in.decoder()));
              in.extras();
              return row;
            }),
        (json, times) -> new PositionFields().read(json, times));
  }

  private static double size(Decoder in) throws IOException {
    return in.readIndex() == 0 ? Double.NaN : in.readDouble();
  }

  private static Position position(long time, String basket, String key, double... sizes)
      throws BadMessage {
    try {
      return Position.of(time, basket, key, sizes[0], sizes[1], sizes[2]);
    } catch (IllegalArgumentException e) {
      throw badPosition(e);
    }
  }

  public static BadMessage badPosition(IllegalArgumentException cause) {
    return new BadMessage("bad-position", String.valueOf(cause.getMessage()));
  }

  private static final class PositionFields extends NamedFields {
    private static final List<String> SIZES = List.of("quantity", "amount", "weight");

    private final double[] sizes = {Double.NaN, Double.NaN, Double.NaN};
    private @Nullable String basket;

    Position read(JsonParser json, BareTimes times) throws IOException, BadMessage {
      readAll(json);
      return position(time(times), required(basket, "basket"), key(), sizes);
    }

    @Override
    void readOther(String name, JsonParser json) throws IOException, BadMessage {
      if (name.equals("basket")) {
        basket = readText(json, name);
      } else if (SIZES.contains(name)) {
        sizes[SIZES.indexOf(name)] = readNumber(json, name);
      } else {
        json.skipChildren();
      }
    }
  }

  private static final class EventFields extends NamedFields {
    private String event = "";
    private boolean cancelled;

    ScheduledEvent read(JsonParser json, BareTimes times) throws IOException, BadMessage {
      readAll(json);
      return event(time(times), keyOr(ScheduledEvent.EVERY_KEY), event, cancelled);
    }

    @Override
    void readOther(String name, JsonParser json) throws IOException, BadMessage {
      if (name.equals("event")) {
        event = readText(json, name);
      } else if (name.equals("cancelled") && json.currentToken().isBoolean()) {
        cancelled = json.getBooleanValue();
      } else if (name.equals("cancelled")) {
        throw BadMessage.undecodable("'cancelled' must be true or false");
      } else if (name.equals("symbol")) {
        // Passed over, it would give one symbol's event to every key.
        throw BadMessage.undecodable("an event names its symbol in the field 'key'");
      } else {
        json.skipChildren();
      }
    }
  }
}
