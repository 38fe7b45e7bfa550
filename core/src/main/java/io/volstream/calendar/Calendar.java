package io.volstream.calendar;

import io.volstream.settings.KeyPattern;
import io.volstream.settings.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The events in force. Several threads may ask it, as long as none changes it. */
public final class Calendar {
  public static final Setting<Optional<Path>> FILE =
      Setting.text(
              "events.file",
              "none",
              "A [calendar](calendar.md) of earnings, announcements or other scheduled events.")
          .map(Path::of)
          .or("none");

  public static final String MATCHES_NO_KEY =
      "the calendar matches no key, and so has no effect; its keys are patterns in which letter case counts";

  private static final int MOST_REMEMBERED_KEYS = 1_000_000;

  private final Map<KeyPattern, Timeline> byPattern = new HashMap<>();

  private final List<KeyPattern> withStars = new ArrayList<>();
  private final Map<String, List<Timeline>> byKey = new ConcurrentHashMap<>();

  private Object edition = new Object();

  /** Takes the rows in order, so that a later one may cancel an earlier one. */
  public static Calendar of(List<ScheduledEvent> events) {
    Calendar calendar = new Calendar();
    // The sort is stable, and spares the timelines any moving.
    events.stream()
        .sorted(Comparator.comparingLong(ScheduledEvent::time))
        .forEachOrdered(calendar::apply);
    return calendar;
  }

  /** Adds an event, or takes a cancelled one out. */
  public void apply(ScheduledEvent event) {
    edition = new Object();
    for (KeyPattern pattern : KeyPattern.several(event.key())) {
      Timeline times = byPattern.get(pattern);
      if (times == null) {
        times = new Timeline();
        byPattern.put(pattern, times);
        byKey.clear();
        if (pattern.parts().size() > 1) {
          withStars.add(pattern);
        }
      }
      if (event.cancelled()) {
        times.remove(event.time(), event.name());
      } else {
        times.add(event.time(), event.name());
      }
    }
  }

  /** The same object for as long as the events stay the same. */
  public Object edition() {
    return edition;
  }

  public boolean isEmpty() {
    return byPattern.isEmpty();
  }

  public boolean matches(String key) {
    return !of(key).isEmpty();
  }

  /** Whether it has events, and has been asked about keys, none of which has any. */
  public boolean isUnused() {
    return !byKey.isEmpty() && byKey.values().stream().allMatch(List::isEmpty);
  }

  /** The time of a key's first event after this one, or the greatest long. */
  public long firstAfter(String key, long time) {
    long first = Long.MAX_VALUE;
    for (Timeline times : of(key)) {
      first = Math.min(first, times.firstAfter(time));
    }
    return first;
  }

  /** The names of a key's events at exactly this time. */
  public SortedSet<String> at(String key, long time) {
    SortedSet<String> names = new TreeSet<>();
    of(key).forEach(times -> times.addNamesAt(time, names));
    return names;
  }

  private List<Timeline> of(String key) {
    List<Timeline> found = byKey.get(key);
    if (found == null) {
      found =
          Stream.concat(
                  Stream.of(new KeyPattern(List.of(key))),
                  withStars.stream().filter(pattern -> pattern.matches(key)))
              .map(byPattern::get)
              .filter(Objects::nonNull)
              .toList();
      if (byKey.size() >= MOST_REMEMBERED_KEYS) {
        byKey.clear();
      }
      byKey.put(key, found);
    }
    return found;
  }
}
