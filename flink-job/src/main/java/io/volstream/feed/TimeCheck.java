package io.volstream.feed;

import io.volstream.settings.Setting;
import io.volstream.settings.Times;
import org.jspecify.annotations.Nullable;

/**
 * Notices a number that is likely not in {@code mapping.time-unit}. A recent time that is read in
 * too fine a unit falls into 1970, and in too coarse a one many thousand years ahead.
 */
final class TimeCheck {
  private static final long FIRST_PLAUSIBLE = Times.parse("1971-01-01");
  private static final long END_OF_PLAUSIBLE = Times.parse("2100-01-01");

  private TimeCheck() {}

  /** Whether the time is neither within a year of the start of 1970 nor in 2100 or later. */
  static boolean isPlausible(long micros) {
    return micros <= -FIRST_PLAUSIBLE || (micros >= FIRST_PLAUSIBLE && micros < END_OF_PLAUSIBLE);
  }

  /** The warning about a field whose number, in this unit, gave a time that is not plausible. */
  static String warning(String field, EpochUnit unit, long micros) {
    String found =
        "%s is read in mapping.time-unit %s, and gives %s"
            .formatted(field, Setting.word(unit), Times.format(micros));
    EpochUnit likely = likelyUnit(unit, micros);
    return likely == null
        ? found + "; check that it counts from 1970"
        : "%s; in %s it would be %s"
            .formatted(found, Setting.word(likely), Times.format(reread(micros, unit, likely)));
  }

  private static @Nullable EpochUnit likelyUnit(EpochUnit unit, long micros) {
    for (EpochUnit other : EpochUnit.values()) {
      long time = reread(micros, unit, other);
      if (time > 0 && isPlausible(time)) {
        return other;
      }
    }
    return null;
  }

  private static long reread(long micros, EpochUnit unit, EpochUnit other) {
    return Math.round(micros * Math.pow(10, other.exponent - unit.exponent));
  }
}
