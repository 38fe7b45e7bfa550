package io.volstream.pipeline.factor;

import io.volstream.model.RowLayout;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SessionHours;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The settings of the time-of-day profile.
 *
 * @param interval in microseconds; 0 without a profile
 * @param intradayOnly whether a key has none while its samples are hours or days apart
 */
public record ProfileSettings(long interval, ZoneId zone, boolean intradayOnly) {
  static final long DAY = TimeUnit.DAYS.toMicros(1);

  /** Keeps the profile, which is written with every sample, under 5 kB. */
  private static final long SHORTEST_INTERVAL = DAY / 288;

  /** The slots of {@code auto}, and of the trading day where there is no profile. */
  static final long USUAL_INTERVAL = DAY / 96;

  private static final Setting<Optional<String>> INTERVAL =
      new Setting<>(
              "profile.interval",
              "auto",
              "a duration such as 5m or 1h, auto",
              "Learns a time-of-day profile of the volatility, in steps of this length. `auto` is 15m for intraday prices, and else none.",
              text -> text.equals("auto") ? text : Setting.parseDuration(text).toString())
          .or("none");
  private static final Setting<ZoneId> ZONE = SessionHours.ZONE;

  public static final List<Setting<?>> DECLARED = List.of(INTERVAL, ZONE);

  public static ProfileSettings from(Settings settings, InputKind kind, RowLayout layout) {
    String given = settings.get(INTERVAL).orElse("");
    if (given.equals("auto")) {
      boolean on = kind.isDifferenced() && !layout.hasBounds();
      return new ProfileSettings(on ? USUAL_INTERVAL : 0, settings.get(ZONE), true);
    }
    long interval = given.isEmpty() ? 0 : Duration.parse(given).toNanos() / 1000;
    if (!given.isEmpty()) {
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
    return new ProfileSettings(interval, settings.get(ZONE), false);
  }

  public long fingerprint() {
    return interval == 0 ? 0 : Settings.hash(interval + " " + zone.normalized());
  }
}
