package io.volstream.calendar;

import java.util.Arrays;
import java.util.Collection;

/**
 * One pattern's events, in the order of their times. They are in arrays because a tree would have
 * several objects for each, which the garbage collector must copy and a lookup must fetch.
 */
final class Timeline {
  private long[] times = new long[1];
  private String[] names = new String[1];
  private int size;

  /** Adds an event, unless it is there already. */
  void add(long time, String name) {
    if (placeOf(time, name) >= 0) {
      return;
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      names = Arrays.copyOf(names, 2 * size);
    }
    int place = placeAfter(time);
    move(place, place + 1);
    times[place] = time;
    names[place] = name;
  }

  void remove(long time, String name) {
    int place = placeOf(time, name);
    if (place >= 0) {
      move(place + 1, place);
    }
  }

  /** The time of the first event after this one, or the greatest long. */
  long firstAfter(long time) {
    int place = placeAfter(time);
    return place < size ? times[place] : Long.MAX_VALUE;
  }

  void addNamesAt(long time, Collection<String> found) {
    for (int place = placeAfter(time) - 1; place >= 0 && times[place] == time; place--) {
      found.add(names[place]);
    }
  }

  /** Moves all events from one place on, so that they begin at another. */
  private void move(int from, int to) {
    System.arraycopy(times, from, times, to, size - from);
    System.arraycopy(names, from, names, to, size - from);
    size += to - from;
  }

  /** Negative if there is no such event. */
  private int placeOf(long time, String name) {
    for (int place = placeAfter(time) - 1; place >= 0 && times[place] == time; place--) {
      if (names[place].equals(name)) {
        return place;
      }
    }
    return -1;
  }

  private int placeAfter(long time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    int place = found < 0 ? -found - 1 : found;
    while (place < size && times[place] == time) {
      place++;
    }
    return place;
  }
}
