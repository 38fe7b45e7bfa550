package io.volstream.pipeline.state;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;

/**
 * A stretch of time that a key's clock skipped in one step. Either the key paused, or the samples
 * from {@code to} on had wrong times.
 *
 * @param from {@link KeyClock#NEVER} for all the time before the key's first sample
 * @param usualStep the key's usual step before the leap; 0 if it had none yet
 * @param advances how often the clock had advanced before
 */
public record Leap(long from, long to, double usualStep, long advances) {
  /** The time from which the key goes on, once a sample at {@code time} has undone the leap. */
  public long lastRightTime(long time) {
    return from == KeyClock.NEVER ? time : from;
  }

  /**
   * New times for the samples that still wait when a sample at {@code time} undoes the leap. The
   * wrong ones are spread evenly between the last right time and that one.
   */
  public Map<Long, Long> redate(SortedSet<Long> waiting, long time) {
    long start = lastRightTime(time);
    long end = Math.max(start, time);
    SortedSet<Long> wrong = waiting.tailSet(end + 1);
    long step = (end - start) / (wrong.size() + 1);
    Map<Long, Long> redated = new HashMap<>();
    wrong.forEach(each -> redated.put(each, start + step * (redated.size() + 1)));
    return redated;
  }
}
