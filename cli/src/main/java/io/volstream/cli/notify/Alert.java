package io.volstream.cli.notify;

import io.volstream.risk.RiskSettings;
import io.volstream.row.DetectionRow;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.score.BaselRule;
import io.volstream.settings.Times;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * An alert as Alertmanager takes it. Its labels are its identity, so sending it again tells nobody
 * twice. It has no start or end: Alertmanager would send one that began a while ago at once,
 * without waiting for the rest of its group.
 */
public record Alert(Map<String, String> labels, Map<String, String> annotations) {
  /**
   * By the Basel rule a single breach among a key's first two samples is red, and that is no news.
   */
  private static final int FEWEST_SCORED = 50;

  /** A record with an alarm in it, and the time of its sample in microseconds. */
  record Alarm(Alert alert, long time) {}

  /** The alarm of a detection, of a track's start, or of a forecast whose light is red. */
  static Optional<Alarm> of(OutputRow row, String job) {
    if (row instanceof DetectionRow detection) {
      return Optional.of(detection(detection, job));
    }
    if (row instanceof TrackRow track && track.starts()) {
      return Optional.of(track(track, job));
    }
    if (row instanceof ForecastRow forecast
        && forecast.has(ForecastRow.RED_LIGHT)
        && scored(forecast) >= FEWEST_SCORED) {
      return Optional.of(redLight(forecast, job));
    }
    return Optional.empty();
  }

  private static Alarm detection(DetectionRow row, String job) {
    Map<String, String> labels = labels("VolstreamDetection", "page", job, row.key());
    labels.put("sequence", String.valueOf(row.sequence()));
    String summary =
        String.format(
            Locale.ROOT,
            "%s moved by %.4g, or %.3g volatilities",
            row.key(),
            row.value(),
            row.score());
    return alarm(labels, summary, row.time(), row.extras());
  }

  private static Alarm track(TrackRow row, String job) {
    Map<String, String> labels = labels("VolstreamTrack", "page", job, row.key());
    labels.put("track", String.valueOf(row.track()));
    String summary =
        String.format(
            Locale.ROOT,
            "%s has a new track in cell %d at %.1f Hz",
            row.key(),
            row.cell(),
            row.doppler());
    return alarm(labels, summary, row.time(), row.extras());
  }

  private static Alarm redLight(ForecastRow row, String job) {
    Extras extras = row.extras();
    String level = RiskSettings.label(extras.get(ForecastRow.RED_LIGHT, 0));
    Map<String, String> labels = labels("VolstreamRedLight", "ticket", job, row.key());
    labels.put("level", level);
    String summary =
        String.format(
            Locale.ROOT,
            "%s breached its value at risk at %s in %.0f of the last %.0f samples",
            row.key(),
            level,
            extras.get(ForecastRow.BREACHES + level, 0),
            scored(row));
    return alarm(labels, summary, row.time(), extras);
  }

  private static double scored(ForecastRow row) {
    return row.extras().get(ForecastRow.SCORED, BaselRule.SAMPLES);
  }

  private static Map<String, String> labels(String name, String severity, String job, String key) {
    return new TreeMap<>(
        Map.of("alertname", name, "severity", severity, "job_name", job, "key", key));
  }

  private static Alarm alarm(Map<String, String> labels, String summary, long time, Extras extras) {
    Map<String, String> annotations =
        new TreeMap<>(Map.of("summary", summary, "time", Times.format(time)));
    for (String name :
        List.of(ForecastRow.PRICE, ForecastRow.LEVEL, TrackRow.RANGE, TrackRow.SPEED)) {
      double value = extras.get(name, Double.NaN);
      if (!Double.isNaN(value)) {
        annotations.put(name, String.valueOf(value));
      }
    }
    return new Alarm(new Alert(labels, annotations), time);
  }
}
