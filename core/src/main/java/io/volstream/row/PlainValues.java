package io.volstream.row;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The engine's times and absent figures, to and from the forms that users see. */
public final class PlainValues {
  /** Far outside the times that the engine takes, and small enough to count in microseconds. */
  private static final long MOST_SECONDS = 9_000_000_000_000L;

  private PlainValues() {}

  /** Drops the digits beyond the microsecond. */
  public static long micros(Instant time) {
    long seconds = Math.max(-MOST_SECONDS, Math.min(MOST_SECONDS, time.getEpochSecond()));
    return seconds * 1_000_000 + time.getNano() / 1000;
  }

  public static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static @Nullable Double orNull(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }
}
