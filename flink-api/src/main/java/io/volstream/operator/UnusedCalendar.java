package io.volstream.operator;

import io.volstream.calendar.Calendar;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns once in the log if the calendar matches none of a task's keys. */
public final class UnusedCalendar {
  private static final Logger LOG = LoggerFactory.getLogger(UnusedCalendar.class);

  private long samples;
  private boolean warned;

  /** Follows each sample. It looks ever more seldom, from the 256th on. */
  public void check(Calendar calendar) {
    if (++samples >= 256 && Long.bitCount(samples) == 1 && !warned && calendar.isUnused()) {
      warned = true;
      LOG.warn("In this task, so far, {}", Calendar.MATCHES_NO_KEY);
    }
  }
}
