package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.schema.Event;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the records of the calendar's topic. For one thread. */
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
