package io.volstream.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.settings.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * A clock on which a page shows times.
 *
 * @param offsets microseconds ahead of UTC, by the times from which they hold
 */
public record Clock(String name, NavigableMap<Long, Long> offsets) {
  /** A zone's clock between two times. */
  public static Clock of(ZoneId zone, long from, long to) {
    ZoneRules rules = zone.getRules();
    Instant start = Instant.EPOCH.plus(from, ChronoUnit.MICROS);
    NavigableMap<Long, Long> offsets = new TreeMap<>();
    offsets.put(from, micros(rules.getOffset(start)));
    for (ZoneOffsetTransition change = rules.nextTransition(start);
        change != null && Times.micros(change.getInstant()) <= to;
        change = rules.nextTransition(change.getInstant())) {
      offsets.put(Times.micros(change.getInstant()), micros(change.getOffsetAfter()));
    }
    return new Clock(isUtc(zone) ? "UTC" : zone.getId(), offsets);
  }

  /** The clock of a file whose times name their offsets. */
  public static Clock written(NavigableMap<Long, Long> offsets) {
    boolean utc = offsets.values().stream().allMatch(offset -> offset == 0);
    return new Clock(utc ? "UTC" : "local", offsets);
  }

  public static boolean isUtc(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC);
  }

  private static long micros(ZoneOffset offset) {
    return TimeUnit.SECONDS.toMicros(offset.getTotalSeconds());
  }

  /** The page takes the market's clock, unless the times are dates on the written one. */
  public static ObjectNode pair(Clock written, Clock market) {
    ObjectNode node = PageData.object().set("written", written.toJson());
    return node.set("market", market.toJson());
  }

  /** In milliseconds. */
  private ObjectNode toJson() {
    ObjectNode node = PageData.object().put("name", name);
    ArrayNode changes = node.putArray("changes");
    offsets.forEach(
        (time, offset) -> changes.addArray().add(Math.floorDiv(time, 1000)).add(offset / 1000));
    return node;
  }
}
