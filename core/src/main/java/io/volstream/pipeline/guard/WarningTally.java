package io.volstream.pipeline.guard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/** Warnings by kind, each with how often and when it came. Two of a kind differ only in numbers. */
public final class WarningTally {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.:TZE-]*");

  /** The text and the key are those of the kind's earliest warning. */
  private record Kind(String text, String key, long count, int keys, long first, long last) {
    Kind and(Kind other, int moreKeys) {
      Kind earlier = other.first < first ? other : this;
      return new Kind(
          earlier.text,
          earlier.key,
          count + other.count,
          keys + moreKeys,
          earlier.first,
          Math.max(last, other.last));
    }
  }

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  public void add(long time, String warning) {
    kinds.merge(
        NUMBER.matcher(warning).replaceAll("#"),
        new Kind(warning, "", 1, 1, time, time),
        (old, one) -> old.and(one, 0));
  }

  /** Adds the warnings of one of several keys. */
  public void addKey(String key, WarningTally ofKey) {
    ofKey.kinds.forEach(
        (form, kind) ->
            kinds.merge(
                form,
                new Kind(kind.text, key, kind.count, 1, kind.first, kind.last),
                (old, more) -> old.and(more, 1)));
  }

  /** A line for each kind. {@code times} formats a time. */
  public List<String> lines(LongFunction<String> times) {
    return kinds.values().stream().map(kind -> kind.text + " (" + when(kind, times) + ")").toList();
  }

  private static String when(Kind kind, LongFunction<String> times) {
    String first = times.apply(kind.first);
    String where =
        kind.key.isEmpty()
            ? ""
            : kind.keys == 1 ? kind.key + ", " : kind.key + " and " + (kind.keys - 1) + " more, ";
    return where
        + (kind.count == 1
            ? first
            : String.format(
                Locale.ROOT, "%,d times from %s to %s", kind.count, first, times.apply(kind.last)));
  }
}
