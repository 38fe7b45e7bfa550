package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.cli.dashboard.NewestForecasts.Stored;
import io.volstream.file.source.TimeScale;
import io.volstream.page.Breaches;
import io.volstream.page.DwellLines;
import io.volstream.page.PageData;
import io.volstream.page.SeriesLines;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import org.jspecify.annotations.Nullable;

/** One key's recent past. */
final class LiveKey {
  static final long NEVER = Long.MIN_VALUE;

  private static final int SHOWN = 500;
  private static final int SPARE = 100;

  private final DwellLines dwells = new DwellLines(LiveRadars.SHOWN_DWELLS + SPARE);
  private SeriesLines series = SeriesLines.live(SHOWN + SPARE, false);
  private @Nullable ForecastRow last;
  private long lastWritten = NEVER;
  private long anyWritten = NEVER;
  private long lastAlarm = NEVER;
  private double alarmRank = Double.NaN;
  private RiskFigures risk = RiskFigures.NONE;
  private @Nullable Breaches breaches;
  private long lastBreach = NEVER;

  // Either topic may be switched off or behind, so alarms are counted on both.
  private long detectedForecasts;
  private long detections;

  void addForecast(ForecastRow forecast, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (forecast.detected() && ++detectedForecasts > detections && written >= lastWritten) {
      noteAlarm(forecast.time(), written);
    }
    // After the topic has got more partitions, those in the key's old one may be read last.
    if (written < lastWritten) {
      return;
    }
    // The job's settings are not known here, but only I/Q samples have a quadrature part.
    if (!series.isComplex() && forecast.imag() != 0) {
      series = SeriesLines.live(SHOWN + SPARE, true);
    }
    if (series.strip().isFull()) {
      series.strip().keepLast(SHOWN);
    }
    series.add(forecast);
    last = forecast;
    lastWritten = written;
    addRisk(forecast);
  }

  private void addRisk(ForecastRow forecast) {
    risk = RiskFigures.of(forecast);
    if (risk.level() > 0 && (breaches == null || breaches.level() != risk.level())) {
      breaches = new Breaches(risk.level(), true);
    }
    if (breaches != null) {
      if (breaches.add(forecast)) {
        series.addBreach(forecast.value());
        lastBreach = forecast.time();
      }
      series.addValueAtRisk(breaches.lowest());
    }
  }

  private void noteAlarm(long time, long written) {
    lastAlarm = time;
    alarmRank = (double) LatestByTime.believed(time, written);
  }

  void addDetection(DetectionRow detection, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (++detections > detectedForecasts) {
      noteAlarm(detection.time(), written);
    }
  }

  void addDwell(DwellRow dwell, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (dwells.strip().isFull()) {
      dwells.strip().keepLast(LiveRadars.SHOWN_DWELLS);
    }
    dwells.add(dwell);
    if (dwell.detected()) {
      noteAlarm(dwell.time(), written);
    }
  }

  /** Higher for a later alarm, and NaN without one. */
  double alarmRank() {
    return alarmRank;
  }

  long alarms() {
    return Math.max(detections, detectedForecasts) + dwells.detections();
  }

  /** The stored forecast is the key's in the compacted topic, if it has one. */
  long written(@Nullable Stored stored) {
    return Math.max(anyWritten, stored == null ? NEVER : stored.written);
  }

  RiskFigures risk(@Nullable Stored stored) {
    return stored != null && counts(stored) ? stored.risk : risk;
  }

  long lastSample(@Nullable Stored stored) {
    return stored != null && counts(stored) ? stored.time : last == null ? NEVER : last.time();
  }

  @Nullable ForecastRow newest(@Nullable Stored stored) {
    return stored != null && counts(stored) ? stored.row() : last;
  }

  /** After a trade, the stored forecast has a book's new risk for the same sample. */
  private boolean counts(Stored stored) {
    return stored.written >= lastWritten;
  }

  void writeRow(ObjectNode row, @Nullable Stored stored, TimeScale times) {
    long written = written(stored);
    row.put("alarms", alarms())
        .put("lastAlarm", lastAlarm == NEVER ? null : times.format(lastAlarm))
        .put("written", written == NEVER ? null : written);
    risk(stored).writeTo(row);
  }

  /** Without forecasts of its own, the chart has the stored one. */
  void writeChart(ObjectNode chart, @Nullable Stored stored, TimeScale times) {
    writeRow(chart, stored, times);
    SeriesLines lines = series;
    ForecastRow newest = newest(stored);
    if (newest != null) {
      if (last == null) {
        lines = SeriesLines.live(SHOWN, newest.imag() != 0);
        lines.add(newest);
      }
      double annual = newest.extras().get("annualVolatility", Double.NaN);
      chart
          .put("annual", PageData.rounded(annual, PageData.DIGITS))
          .put("time", times.format(newest.time()))
          .put("lastBreach", lastBreach == NEVER ? null : times.format(lastBreach));
      RiskFigures.writeAll(newest, chart.putArray("risks"));
    }
    chart.put("complex", lines.isComplex()).put("onlyNewest", last == null);
    dwells.strip().keepLast(LiveRadars.SHOWN_DWELLS);
    dwells.strip().writeTo(chart.putObject("dwells"));
    lines.strip().keepLast(SHOWN);
    lines.strip().writeTo(chart.putObject("series"));
  }
}
