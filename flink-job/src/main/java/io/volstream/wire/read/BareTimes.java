package io.volstream.wire.read;

import io.volstream.settings.Setting;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Refuses a time that is a bare number in another unit than microseconds. Seconds and milliseconds
 * would fall into January 1970, where a clock that counts from 0 also passes. So they are refused
 * only for a key that has not come up from smaller times. For one thread.
 */
final class BareTimes {
  private static final long FIRST_SECOND = Instant.parse("1990-01-01T00:00:00Z").getEpochSecond();
  private static final long LAST_SECOND = Instant.parse("2100-01-01T00:00:00Z").getEpochSecond();
  private static final List<TimeUnit> OTHER_UNITS =
      List.of(TimeUnit.SECONDS, TimeUnit.MILLISECONDS, TimeUnit.NANOSECONDS);
  private static final int KEY_HASHES = 1 << 20;

  /** The keys whose clocks count from 0, by their hashes, which bounds the memory. */
  private final BitSet fromZero = new BitSet();

  /** The number, if it may be microseconds. */
  long micros(String key, long number) throws BadMessage {
    int hash = Math.floorMod(key.hashCode(), KEY_HASHES);
    for (TimeUnit unit : OTHER_UNITS) {
      long second = unit.toSeconds(number);
      if (second < FIRST_SECOND || second >= LAST_SECOND) {
        continue;
      }
      // A multiple of a million is far likelier to be whole seconds, in microseconds, than a date.
      if (fromZero.get(hash) || (unit == TimeUnit.SECONDS && number % 1_000_000 == 0)) {
        return number;
      }
      throw new BadMessage(
          "time-out-of-range",
          "'time' is %s, which looks like %s (%s), but a number must be microseconds since 1970; send those or ISO 8601, or map the feed with mapping.time-unit"
              .formatted(number, Setting.word(unit), Instant.ofEpochSecond(second)));
    }
    if (TimeUnit.MILLISECONDS.toSeconds(number) < FIRST_SECOND) {
      fromZero.set(hash);
    }
    return number;
  }
}
