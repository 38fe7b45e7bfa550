package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.settings.Times;

/** The job's calendar, as far as its file and its topic have been read. Any thread may use it. */
final class LiveCalendar {
  private final Calendar calendar = new Calendar();
  private String failure = "";

  synchronized void apply(ScheduledEvent event) {
    calendar.apply(event);
  }

  /** Takes why the topic cannot be read, or nothing if it can. */
  synchronized void failed(String cause) {
    failure = cause;
  }

  synchronized String failure() {
    return failure;
  }

  /** Adds a key's first event after a time, if it has one. */
  synchronized void writeNext(String key, long after, ObjectNode node) {
    long time = calendar.firstAfter(key, after);
    if (time != Long.MAX_VALUE) {
      node.putObject("event")
          .put("time", Times.format(time))
          .put("name", String.join(", ", calendar.at(key, time)));
    }
  }
}
