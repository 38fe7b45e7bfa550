package io.volstream.file.source;

import io.volstream.settings.Times;
import java.math.BigDecimal;

/** What samples' times stand for. Records hold them all as microseconds since 1970. */
public enum TimeScale {
  DATES,
  /** The time since a recording began, whose date is unknown. */
  SECONDS,
  /** Only the order is known, and pulse n is stored at n − 1 seconds. */
  PULSES,
  /** The same, for values that are not I/Q. */
  SAMPLES;

  /** The step between rows that have no time. */
  public static final long MICROS_PER_ROW = 1_000_000;

  /** The time that so many samples take at so many a second, in microseconds. */
  public static long duration(long samples, double rate) {
    return Math.round((double) samples * MICROS_PER_ROW / rate);
  }

  public boolean counts() {
    return this == PULSES || this == SAMPLES;
  }

  /** Such as {@code 2024-05-01T09:30:00Z}, {@code 1.023 s}, or {@code 1024} for a pulse. */
  public String format(long micros) {
    return switch (this) {
      case DATES -> Times.format(micros);
      case SECONDS -> BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " s";
      case PULSES, SAMPLES -> String.valueOf(number(micros));
    };
  }

  /** The number, from 1, of the pulse or sample that is stored at this time. */
  public static long number(long micros) {
    return micros / MICROS_PER_ROW + 1;
  }

  /** As {@link #format}, but a number says what it counts. */
  public String describe(long micros) {
    return (this == PULSES ? "pulse " : this == SAMPLES ? "sample " : "") + format(micros);
  }
}
