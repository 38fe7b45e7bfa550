package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.risk.Horizon;
import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One key's scores, from its forecast records in order. Every forecast precedes its sample. */
public final class KeyScores {
  private static final double USUAL_LEVEL = 0.01;
  private static final long DAY = TimeUnit.DAYS.toMicros(1);

  final VarianceLosses losses = new VarianceLosses();
  final Coverage alarms;

  /** First the next sample's figures by level, and then the horizons'. */
  final List<TailScores> tails = new ArrayList<>();

  /** The usual level's scores, which stand in where {@code risk.levels} gives none. */
  final @Nullable TailScores unpublished;

  final PartScores provisional;

  /**
   * The samples that an event acts on and the others, which together have the main scores; and the
   * gaps.
   */
  final PartScores events;

  final PartScores ordinary;
  final PartScores gaps;

  private final Uncorrected rows = new Uncorrected(this::score);
  private final String valueAtRisk;
  private final boolean zeroMean;

  private TailScores.Position position = new TailScores.Position(0, 0, 0, 0);
  private @Nullable ForecastRow last;
  private long lastStep;
  private double lastValueAtRisk = Double.NaN;
  private long withoutModel;
  private long stale;

  public KeyScores(EngineSettings settings) {
    alarms = new Coverage(settings.detector().pfa());
    RiskSettings risk = settings.risk();
    unpublished =
        risk.levels().isEmpty() && settings.kind() != InputKind.IQ
            ? new TailScores(USUAL_LEVEL)
            : null;
    risk.levels().forEach(level -> tails.add(new TailScores(level)));
    for (Horizon horizon : risk.horizons()) {
      risk.horizonLevels().forEach(level -> tails.add(new TailScores(level, horizon, null)));
    }
    double first = risk.levels().isEmpty() ? USUAL_LEVEL : risk.levels().get(0);
    valueAtRisk = ForecastRow.VALUE_AT_RISK + RiskSettings.label(first);
    provisional = new PartScores(settings.detector().pfa(), first);
    events = new PartScores(settings.detector().pfa(), first);
    ordinary = new PartScores(settings.detector().pfa(), first);
    gaps = new PartScores(settings.detector().pfa(), first);
    zeroMean = !settings.model().hasMean();
  }

  public void add(ForecastRow row) {
    rows.add(row);
  }

  /** Must precede any reading of the scores. */
  public void finish() {
    rows.flush();
  }

  /** For samples whose times are no dates. */
  public void dropYears() {
    tails.forEach(tail -> tail.yearly.years.clear());
  }

  private void score(ForecastRow row) {
    if (row.has(ForecastRow.STALE)) {
      stale++;
      return;
    }
    double published = lastValueAtRisk;
    lastValueAtRisk = tails.isEmpty() ? Double.NaN : row.extras().get(valueAtRisk, Double.NaN);
    if (!tails.isEmpty()) {
      TailScores.Position before = position;
      moveTo(row);
      tails.forEach(tail -> tail.add(row, before, position));
    }
    if (row.has(ForecastRow.GAP)) {
      if (row.modelled()) {
        gaps.add(row, Double.NaN, Double.NaN);
      }
      return;
    }
    if (!row.modelled()) {
      withoutModel++;
      // Under a zero mean the residual is known without a model.
      if (zeroMean) {
        losses.learn(row.value() * row.value() + row.imag() * row.imag());
      }
      return;
    }
    double square = row.deviation() * row.deviation();
    if (row.has(ForecastRow.PROVISIONAL)) {
      provisional.add(row, published, losses.ewma());
      losses.learn(square);
      return;
    }
    (row.has(ForecastRow.EVENT) ? events : ordinary).add(row, published, losses.ewma());
    losses.score(row.volatility() * row.volatility(), square);
    losses.learn(square);
    alarms.add(row.detected());
    if (unpublished != null) {
      unpublished.addUnpublished(row);
    }
  }

  /** Whole days without a sample take no time, unless the series always skips them. */
  private void moveTo(ForecastRow row) {
    long step = last == null ? 0 : Math.max(0, row.time() - last.time());
    long passed = step > DAY && Math.min(step, lastStep) < 4 * DAY ? (step - 1) % DAY + 1 : step;
    boolean gap = row.has(ForecastRow.GAP);
    position =
        new TailScores.Position(
            position.samples() + (gap ? 0 : 1),
            position.clock() + passed,
            position.sum() + (gap ? 0 : row.value()),
            position.nights() + (gap ? row.value() : 0));
    last = row;
    lastStep = step;
  }

  public boolean isEmpty() {
    return alarms.samples() == 0 && provisional.samples() == 0;
  }

  /** The next sample's value at risk at the smallest level, if any is scored. */
  @Nullable TailScores firstTail() {
    return unpublished != null || tails.isEmpty() ? unpublished : tails.get(0);
  }

  long withoutModel() {
    return withoutModel;
  }

  long stale() {
    return stale;
  }

  /** The samples that had a model's forecast before the rivals had theirs. */
  long withoutRivals() {
    return alarms.samples() - losses.scored();
  }

  public void addTo(ObjectNode node) {
    node.put("samples", alarms.samples());
    node.putObject("leftOut")
        .put("withoutModel", withoutModel)
        .put("provisional", provisional.samples())
        .put("stale", stale)
        .put("withoutRivals", withoutRivals());
    if (alarms.samples() > 0) {
      addFittedTo(node);
    }
    provisional.addTo(node, "provisional");
    if (events.samples() + gaps.samples() > 0) {
      ordinary.addTo(node, "ordinary");
      events.addTo(node, "events");
      gaps.addTo(node, "gaps");
    }
  }

  private void addFittedTo(ObjectNode node) {
    losses.addTo(node);
    alarms.addTo(node.putObject("alarms"));
    if (unpublished != null) {
      unpublished.addTo(node, false);
    }
    tails.stream().filter(tail -> !tail.isEmpty()).forEach(tail -> tail.addTo(node, true));
  }
}
