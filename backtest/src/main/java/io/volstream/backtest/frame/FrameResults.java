package io.volstream.backtest.frame;

import io.volstream.backtest.RunEngines;
import io.volstream.backtest.RunWarnings;
import io.volstream.backtest.ShareRow;
import io.volstream.backtest.Summary;
import io.volstream.basket.BasketWarnings;
import io.volstream.calendar.Calendar;
import io.volstream.engine.MemoryPipeline.Refused;
import io.volstream.engine.Schedule;
import io.volstream.file.source.InputException;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.pipeline.forecast.ForecastExtras;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.row.ContributionsRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.FlatRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Some rows of a pipeline, as the tables, scores and warnings that a backtest makes of them. */
public final class FrameResults {
  private final List<OutputRow> rows;
  private final RunEngines engines;
  private final Calendar calendar;
  private final TimeScale times;
  private final List<String> inputWarnings;

  FrameResults(
      List<OutputRow> rows,
      Settings settings,
      Schedule schedule,
      TimeScale times,
      List<String> inputWarnings) {
    this.rows = rows;
    this.engines = new RunEngines(settings, schedule.positions());
    this.calendar = schedule.calendar();
    this.times = times;
    this.inputWarnings = List.copyOf(inputWarnings);
  }

  /** Each table's {@link FrameColumns}, by its name. */
  public Map<String, Map<String, Object>> tables() {
    List<String> extras = extras();
    List<? extends FlatRow> shares =
        rows(ContributionsRow.class).flatMap(row -> ShareRow.linesOf(row).stream()).toList();
    return Map.of(
        "forecasts",
        FrameColumns.of(ForecastRow.class, rows, extras),
        "detections",
        FrameColumns.of(
            DetectionRow.class,
            rows,
            extras.stream().filter(DetectionRow.EXTRAS::contains).toList()),
        "models",
        FrameColumns.of(ModelRow.class, rows, List.of()),
        "contributions",
        FrameColumns.of(ShareRow.class, shares, List.of()),
        "rejects",
        FrameColumns.of(Refused.class, rows, List.of()));
  }

  /** The risk figures come last, by their horizons, so that a term structure is in order. */
  private List<String> extras() {
    List<String> risk =
        engines.all().stream().flatMap(each -> each.risk().names().stream()).distinct().toList();
    List<String> extras = new ArrayList<>(ForecastExtras.columns(engines.all()));
    extras.removeAll(risk);
    extras.addAll(risk);
    return extras;
  }

  /** Each key's counts and scores as JSON, as under {@code keys} in {@code summary.json}. */
  public String scores() {
    Summary summary = new Summary(engines::of, false, times);
    rows.stream()
        .filter(row -> !(row instanceof Refused || row instanceof ContributionsRow))
        .forEach(summary::add);
    return summary.toJson(0).path("keys").toString();
  }

  /** Fails where the command would: if a basket has no figures, or no sample could be used. */
  public void requireUsable() {
    boolean anyUsed = rows(ForecastRow.class).findAny().isPresent();
    for (Refused reject : rows(Refused.class).toList()) {
      if (reject.reason().equals(BasketWarnings.UNSUITABLE)) {
        throw new InputException(BasketSettings.PREFIX + reject.key() + ": " + reject.message());
      } else if (!anyUsed) {
        throw new InputException("no sample could be used; the first, because " + reject.message());
      }
    }
  }

  /** What makes the results doubtful. */
  public List<String> warnings() {
    RunWarnings ofModels = new RunWarnings(engines::of, times);
    rows.forEach(ofModels::add);
    List<String> warnings = new ArrayList<>(ofModels.lines());
    warnings.addAll(inputWarnings);
    if (calendar.isUnused()) {
      warnings.add(Calendar.MATCHES_NO_KEY);
    }
    List<Refused> rejects = rows(Refused.class).toList();
    if (!rejects.isEmpty()) {
      warnings.add(
          "see rejects for %s that could not be used; the first, because %s"
              .formatted(Words.count(rejects.size(), "sample"), rejects.get(0).message()));
    }
    return warnings;
  }

  private <R> Stream<R> rows(Class<R> kind) {
    return rows.stream().filter(kind::isInstance).map(kind::cast);
  }
}
