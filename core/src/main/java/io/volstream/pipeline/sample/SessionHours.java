package io.volstream.pipeline.sample;

import io.volstream.settings.Setting;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The hours of the day in which samples count. Both ends belong to a span, which may pass midnight.
 */
public record SessionHours(List<Span> spans, ZoneId zone) {
  private static final Pattern SPAN =
      Pattern.compile("(\\d\\d?):(\\d\\d) ?[-–] ?(\\d\\d?):(\\d\\d)");

  public static final Setting<ZoneId> ZONE =
      Setting.zone(
          "profile.zone",
          "The clock of the profile, the trading day, daily bars and `session.hours`, through daylight saving time.");
  static final Setting<List<Span>> HOURS =
      new Setting<>(
          "session.hours",
          "none",
          "hours such as 09:30-16:00, several with commas between, or none",
          "Samples outside these hours of `profile.zone` are filtered and counted.",
          text ->
              text.equals("none")
                  ? List.of()
                  : Stream.of(text.split(",", -1))
                      .map(String::strip)
                      .map(SessionHours::span)
                      .toList());

  /** From one time of day to another. */
  public record Span(LocalTime from, LocalTime to) {
    boolean contains(LocalTime time) {
      boolean begun = !time.isBefore(from);
      boolean ended = time.isAfter(to);
      return from.isBefore(to) ? begun && !ended : begun || !ended;
    }
  }

  private static Span span(String text) {
    Matcher parts = SPAN.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text);
    }
    return new Span(
        timeOfDay(parts.group(1), parts.group(2)), timeOfDay(parts.group(3), parts.group(4)));
  }

  private static LocalTime timeOfDay(String hours, String minutes) {
    int minute = 60 * Integer.parseInt(hours) + Integer.parseInt(minutes);
    if (minute > 24 * 60 || Integer.parseInt(minutes) > 59) {
      throw new IllegalArgumentException(hours + ":" + minutes);
    }
    return LocalTime.MIDNIGHT.plusMinutes(minute);
  }

  /** The end of the span that the longest pause follows; empty without spans. */
  Optional<LocalTime> close() {
    return spans.stream().map(Span::to).max(Comparator.comparingLong(this::pauseAfter));
  }

  private long pauseAfter(LocalTime end) {
    return spans.stream()
        .mapToLong(span -> Math.floorMod(span.from.toSecondOfDay() - end.toSecondOfDay(), 86_400))
        .min()
        .orElse(0);
  }

  /** Whether a time in microseconds is outside every span. Without spans none is. */
  public boolean excludes(long time) {
    if (spans.isEmpty()) {
      return false;
    }
    LocalTime local = LocalTime.ofInstant(Instant.EPOCH.plus(time, ChronoUnit.MICROS), zone);
    return spans.stream().noneMatch(span -> span.contains(local));
  }
}
