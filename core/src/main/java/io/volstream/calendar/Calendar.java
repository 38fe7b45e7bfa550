package io.volstream.calendar;

import io.volstream.settings.KeyPattern;
import io.volstream.settings.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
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

  /** For each pattern, the events' names by their times. */
  private final Map<KeyPattern, NavigableMap<Long, SortedSet<String>>> byPattern = new HashMap<>();

  private final List<KeyPattern> withStars = new ArrayList<>();
  private final Map<String, List<NavigableMap<Long, SortedSet<String>>>> byKey =
      new ConcurrentHashMap<>();

  private Object edition = new Object();

  /** Takes the rows in order, so that a later one may cancel an earlier one. */
  public static Calendar of(List<ScheduledEvent> events) {
    Calendar calendar = new Calendar();
    events.forEach(calendar::apply);
    return calendar;
  }

  /** Adds an event, or takes a cancelled one out. */
  public void apply(ScheduledEvent event) {
    edition = new Object();
    for (KeyPattern pattern : KeyPattern.several(event.key())) {
      NavigableMap<Long, SortedSet<String>> times = byPattern.get(pattern);
      if (times == null) {
        times = new TreeMap<>();
        byPattern.put(pattern, times);
        byKey.clear();
        if (pattern.parts().size() > 1) {
          withStars.add(pattern);
        }
      }
      SortedSet<String> names = times.computeIfAbsent(event.time(), time -> new TreeSet<>());
      if (event.cancelled()) {
        names.remove(event.name());
      } else {
        names.add(event.name());
      }
      if (names.isEmpty()) {
        times.remove(event.time());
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
    for (NavigableMap<Long, SortedSet<String>> times : of(key)) {
      Long next = times.higherKey(time);
      first = next == null ? first : Math.min(first, next);
    }
    return first;
  }

  /** The names of a key's events at exactly this time. */
  public SortedSet<String> at(String key, long time) {
    SortedSet<String> names = new TreeSet<>();
    of(key).forEach(times -> names.addAll(times.getOrDefault(time, Collections.emptySortedSet())));
    return names;
  }

  private List<NavigableMap<Long, SortedSet<String>>> of(String key) {
    List<NavigableMap<Long, SortedSet<String>>> found = byKey.get(key);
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
