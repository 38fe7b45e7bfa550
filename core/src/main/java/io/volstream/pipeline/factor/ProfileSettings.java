package io.volstream.pipeline.factor;

import io.volstream.model.RowLayout;
import io.volstream.pipeline.sample.SessionHours;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the time-of-day profile.
 *
 * @param interval in microseconds; 0 without a profile
 */
public record ProfileSettings(long interval, ZoneId zone) {
  static final long DAY = TimeUnit.DAYS.toMicros(1);

  /** Keeps the profile, which is written with every sample, under 5 kB. */
  private static final long SHORTEST_INTERVAL = DAY / 288;

  private static final Setting<Optional<Long>> INTERVAL =
      Setting.micros(
              "profile.interval",
              "none",
              "Learns a time-of-day profile of the volatility, in steps of this length.")
          .or("none");
  private static final Setting<ZoneId> ZONE = SessionHours.ZONE;

  public static final List<Setting<?>> DECLARED = List.of(INTERVAL, ZONE);

  public static ProfileSettings from(Settings settings, RowLayout layout) {
    long interval = settings.get(INTERVAL).orElse(0L);
    if (settings.get(INTERVAL).isPresent()) {
      settings.require(
          INTERVAL,
          interval >= SHORTEST_INTERVAL && interval < DAY && DAY % interval == 0,
          "from 5m to 12h, and divide a day");
      settings.require(INTERVAL, !layout.complex(), "none for I/Q data, which has no sessions");
      settings.require(
          INTERVAL,
          !layout.hasBounds(),
          "none for relaxed-garch, since a profile would carry the volatility past its bounds");
    }
    return new ProfileSettings(interval, settings.get(ZONE));
  }

  public long fingerprint() {
    return interval == 0 ? 0 : Settings.hash(interval + " " + zone.normalized());
  }
}
