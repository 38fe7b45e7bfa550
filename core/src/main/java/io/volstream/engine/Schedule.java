package io.volstream.engine;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import java.util.List;

/** The calendar and the positions. Whoever owns them may change them between samples. */
public record Schedule(Calendar calendar, Positions positions) {
  public static Schedule of(List<ScheduledEvent> events, List<Position> positions) {
    return new Schedule(Calendar.of(events), Positions.of(positions));
  }
}
