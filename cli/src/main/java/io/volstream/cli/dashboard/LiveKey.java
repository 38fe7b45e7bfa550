package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.cli.dashboard.NewestForecasts.Stored;
import io.volstream.file.source.TimeScale;
import io.volstream.page.DwellLines;
import io.volstream.page.PageData;
import io.volstream.page.SeriesLines;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import org.jspecify.annotations.Nullable;

/** One key's recent past. */
final class LiveKey {
  private static final int SHOWN = 500;
  private static final int SPARE = 100;
  private static final long NEVER = Long.MIN_VALUE;

  private final DwellLines dwells = new DwellLines(LiveRadars.SHOWN_DWELLS + SPARE);
  private SeriesLines series = SeriesLines.live(SHOWN + SPARE, false);
  private @Nullable ForecastRow last;
  private long lastWritten = NEVER;
  private long anyWritten = NEVER;
  private long lastAlarm = NEVER;

  // Either topic may be switched off or behind, so alarms are counted on both.
  private long detectedForecasts;
  private long detections;

  void addForecast(ForecastRow forecast, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (forecast.detected() && ++detectedForecasts > detections && written >= lastWritten) {
      lastAlarm = forecast.time();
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
  }

  void addDetection(DetectionRow detection, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (++detections > detectedForecasts) {
      lastAlarm = detection.time();
    }
  }

  void addDwell(DwellRow dwell, long written) {
    anyWritten = Math.max(anyWritten, written);
    if (dwells.strip().isFull()) {
      dwells.strip().keepLast(LiveRadars.SHOWN_DWELLS);
    }
    dwells.add(dwell);
    if (dwell.detected()) {
      lastAlarm = Math.max(lastAlarm, dwell.time());
    }
  }

  long lastAlarm() {
    return lastAlarm;
  }

  /** The stored forecast is the key's in the compacted topic, if it has one. */
  void writeRow(ObjectNode row, @Nullable Stored stored, TimeScale times) {
    long written = Math.max(anyWritten, stored == null ? NEVER : stored.written);
    row.put("alarms", Math.max(detections, detectedForecasts) + dwells.detections())
        .put("lastAlarm", lastAlarm == NEVER ? null : times.format(lastAlarm))
        .put("volatility", last == null ? null : nextVolatility(last))
        .put("written", written == NEVER ? null : written);
  }

  /** Without forecasts of its own, the chart has the stored one. */
  void writeChart(ObjectNode chart, @Nullable Stored stored, TimeScale times) {
    writeRow(chart, stored, times);
    SeriesLines lines = series;
    ForecastRow newest = last;
    long written = lastWritten;
    if (stored != null && stored.written > lastWritten) {
      newest = stored.row();
      written = stored.written;
      if (last == null) {
        lines = SeriesLines.live(SHOWN, newest.imag() != 0);
        lines.add(newest);
      }
    }
    if (newest != null) {
      chart
          .put("volatility", nextVolatility(newest))
          .put("time", times.format(newest.time()))
          .put("written", written);
    }
    chart.put("complex", lines.isComplex()).put("onlyNewest", last == null);
    dwells.strip().keepLast(LiveRadars.SHOWN_DWELLS);
    dwells.strip().writeTo(chart.putObject("dwells"));
    lines.strip().keepLast(SHOWN);
    lines.strip().writeTo(chart.putObject("series"));
  }

  private static @Nullable Double nextVolatility(ForecastRow forecast) {
    return PageData.rounded(forecast.nextVolatility(), PageData.DIGITS);
  }
}
