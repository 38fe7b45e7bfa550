package io.volstream.backtest.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.file.source.TimeScale;
import io.volstream.page.Breaches;
import io.volstream.page.Clock;
import io.volstream.page.DwellLines;
import io.volstream.page.PageData;
import io.volstream.page.SeriesLines;
import io.volstream.page.Strip;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.settings.Setting;
import io.volstream.settings.Times;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the report shows of one key. */
final class KeyPictures {
  private static final int ROWS_PER_PARAMETER_ROW = 4;
  private static final int ROWS_PER_EVENT = 4;
  private static final int FEWEST_EVENTS = 10;
  private static final List<Strip.Line> ESTIMATE =
      List.of(new Strip.Line("value", PageData.DIGITS));
  private static final Comparator<DetectionRow> BY_SCORE =
      Comparator.<DetectionRow>comparingDouble(row -> Math.abs(row.score()))
          .thenComparingLong(row -> -row.sequence());

  private final InputKind kind;
  private final SeriesLines series;
  private final SortedMap<String, Strip> parameters = new TreeMap<>();
  private final DwellLines dwells;
  private final NormalScores scores = new NormalScores();
  private final Breaches risk;
  private final Strip quantiles;
  private final Strongest<FlaggedSample> detected;
  private final Strongest<FlaggedSample> breached;

  /** For the table. The marks come from the forecasts, and either topic may be switched off. */
  private final Strongest<DetectionRow> detections;

  private long earliest = Times.LAST;
  private long latest = Times.FIRST;
  private int parameterRows;
  private String model = "";
  private String lastWarning = "";

  KeyPictures(EngineSettings settings, int rows) {
    kind = settings.kind();
    series = SeriesLines.thinned(rows, kind == InputKind.IQ, settings.model().hasMean());
    dwells = new DwellLines(rows);
    parameterRows = rows / ROWS_PER_PARAMETER_ROW;
    List<Double> levels = settings.risk().levels();
    risk = new Breaches(levels.isEmpty() ? TailQuantiles.LEVEL : levels.get(0), !levels.isEmpty());
    quantiles = new Strip(ESTIMATE, parameterRows);
    detected = new Strongest<>(FlaggedSample.BY_STRENGTH, events(rows));
    breached = new Strongest<>(FlaggedSample.BY_STRENGTH, events(rows));
    detections = new Strongest<>(BY_SCORE, events(rows));
  }

  private static int events(int rows) {
    return Math.max(FEWEST_EVENTS, rows / ROWS_PER_EVENT);
  }

  void shrink(int rows) {
    series.strip().shrink(rows);
    dwells.strip().shrink(rows);
    parameterRows = rows / ROWS_PER_PARAMETER_ROW;
    parameters.values().forEach(strip -> strip.shrink(parameterRows));
    quantiles.shrink(parameterRows);
    List.of(detected, breached, detections).forEach(kept -> kept.shrink(events(rows)));
  }

  void addForecast(ForecastRow forecast) {
    noteTime(forecast.time());
    series.add(forecast);
    if (kind != InputKind.IQ && risk.add(forecast)) {
      breached.add(mark(forecast));
    }
    if (risk.isPublished()) {
      series.addValueAtRisk(risk.lowest());
    }
    if (forecast.detected()) {
      detected.add(mark(forecast));
    }
    double pValue = forecast.pValue();
    if (forecast.modelled()
        && !forecast.has(ForecastRow.PROVISIONAL)
        && !forecast.has(ForecastRow.GAP)) {
      if (kind == InputKind.IQ) {
        scores.add(Math.min(pValue, 1 - pValue), pValue > 0.5);
      } else {
        // A p-value is twice the tail on the sample's own side.
        scores.add(pValue / 2, forecast.value() < forecast.mean());
      }
    }
  }

  private FlaggedSample mark(ForecastRow forecast) {
    return new FlaggedSample(
        series.strip().samples() - 1,
        forecast.time(),
        series.value(forecast),
        kind == InputKind.IQ ? 0 : forecast.mean(),
        forecast.volatility(),
        series.lowerThreshold(forecast),
        series.upperThreshold(forecast),
        risk.lowest());
  }

  void addDetection(DetectionRow detection) {
    noteTime(detection.time());
    detections.add(detection);
  }

  void addDwell(DwellRow dwell) {
    noteTime(dwell.time());
    dwells.add(dwell);
  }

  void addModel(ModelRow update, TailQuantiles tails) {
    if (kind != InputKind.IQ && !risk.isPublished()) {
      double quantile = tails.of(update);
      quantiles.next(update.time());
      quantiles.put(0, quantile, quantile);
    }
    noteTime(update.time());
    model = update.model();
    update.warnings().forEach(warning -> lastWarning = warning);
    update
        .parameters()
        .forEach(
            (name, value) -> {
              Strip strip =
                  parameters.computeIfAbsent(name, unused -> new Strip(ESTIMATE, parameterRows));
              strip.next(update.time());
              strip.put(0, value, value);
            });
  }

  /** The detections among the forecasts, which are there when their own topic is off. */
  long detected() {
    return detected.count();
  }

  /** A zone's clock, for as long as this key has records. */
  Clock clock(ZoneId zone) {
    return Clock.of(zone, Math.min(earliest, latest), latest);
  }

  private void noteTime(long time) {
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
  }

  ObjectNode toJson(TimeScale times) {
    ObjectNode node =
        PageData.object()
            .put("kind", Setting.word(kind))
            .put("model", model)
            .put("lastWarning", lastWarning);
    series.strip().writeTo(node.putObject("series"));
    ObjectNode events = node.putObject("events");
    events.put("level", kind == InputKind.IQ ? null : risk.level());
    FlaggedSample.write(detected, events.putObject("detections"));
    FlaggedSample.write(breached, events.putObject("breaches"));
    quantiles.writeTo(events.putObject("quantiles"));
    dwells.strip().writeTo(node.putObject("dwells"));
    ArrayNode estimates = node.putArray("parameters");
    parameters.forEach((name, strip) -> strip.writeTo(estimates.addObject().put("name", name)));
    scores.writeTo(node.putArray("qq"));
    ArrayNode strongest = node.putArray("strongest");
    detections.strongestFirst().forEach(row -> strongest.add(PageData.detection(row, times)));
    return node;
  }
}
