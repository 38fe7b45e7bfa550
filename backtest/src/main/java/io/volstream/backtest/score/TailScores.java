package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.risk.Horizon;
import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The scores of one published value at risk and its expected shortfall, against the losses that
 * followed.
 */
final class TailScores {
  /** The end of the two extras' names, such as {@code _0.01_10}. */
  final String suffix;

  final Coverage breaches;
  final Shortfall shortfall;

  /** Only the next sample's figure has one. */
  final @Nullable TrafficLight light;

  /** Counts the years, for a horizon too. Its loss counts in the year in which it ends. */
  final TrafficLight yearly;

  private final Horizon horizon;
  private final String valueAtRisk;
  private final String expectedShortfall;
  private final Deque<Open> open = new ArrayDeque<>(1);

  /** Figures whose horizon has not ended, and where the key stood when they were published. */
  private record Open(double valueAtRisk, double shortfall, Position from) {}

  /**
   * How far a key has come.
   *
   * @param clock microseconds, without the days on which nothing traded
   * @param sum of its samples
   * @param nights the sum of the returns over gaps
   */
  record Position(long samples, long clock, double sum, double nights) {}

  /** Of the next sample. */
  TailScores(double level) {
    this(level, new Horizon(1, 0, ""), new TrafficLight(level));
  }

  TailScores(double level, Horizon horizon, @Nullable TrafficLight light) {
    this.horizon = horizon;
    this.light = light;
    yearly = light == null ? new TrafficLight(level) : light;
    suffix = "_" + RiskSettings.label(level) + (light == null ? "_" + horizon.label() : "");
    valueAtRisk = "valueAtRisk" + suffix;
    expectedShortfall = "expectedShortfall" + suffix;
    breaches = new Coverage(level);
    shortfall = new Shortfall(breaches);
  }

  /** Takes the sample that moved the key from one position to the next. */
  void add(ForecastRow row, Position before, Position now) {
    boolean gap = row.has(ForecastRow.GAP);
    if (gap
        && !horizon.isDuration()
        && !open.isEmpty()
        && open.getLast().from.samples == now.samples) {
      // The gap's record has a newer figure for the same samples.
      open.removeLast();
    }
    while (!open.isEmpty() && hasEnded(open.getFirst().from, now)) {
      Position from = open.getFirst().from;
      if (gap && from.samples == now.samples && now.clock - from.clock > horizon.duration()) {
        break;
      }
      if (!horizon.isDuration()) {
        long span = now.samples - from.samples;
        // The difference of two sums is rounded, and the live scores have the sample itself.
        close(row.time(), span, span == 1 ? -row.value() : from.sum - now.sum);
      } else if (now.clock - from.clock == horizon.duration() || from.samples == before.samples) {
        // A horizon always holds the next sample, but a night only if it lasts until the opening.
        double nights = now.clock - from.clock > horizon.duration() ? 0 : from.nights - now.nights;
        close(row.time(), now.samples - from.samples, from.sum - now.sum + nights);
      } else {
        close(
            row.time(),
            before.samples - from.samples,
            from.sum - before.sum + from.nights - before.nights);
      }
    }
    double published = row.extras().get(valueAtRisk, Double.NaN);
    if (!Double.isNaN(published) && !row.has(ForecastRow.PROVISIONAL)) {
      open.addLast(new Open(published, row.extras().get(expectedShortfall, published), now));
    }
  }

  private boolean hasEnded(Position from, Position now) {
    return horizon.isDuration()
        ? now.clock - from.clock >= horizon.duration()
        : now.samples - from.samples >= horizon.samples();
  }

  private void close(long time, long span, double loss) {
    Open figures = open.removeFirst();
    boolean breach = loss > figures.valueAtRisk;
    breaches.add(breach, (int) Math.max(1, span));
    if (breach) {
      shortfall.add(loss, figures.shortfall);
    }
    yearly.add(time, breach);
  }

  /** Takes a sample for a level that has no published figure, by the sample's p-value. */
  void addUnpublished(ForecastRow row) {
    breaches.add(isBreach(row, Double.NaN, breaches.nominal()));
  }

  /** By the value at risk that was published for a sample or, if that is NaN, by its p-value. */
  static boolean isBreach(ForecastRow row, double valueAtRisk, double level) {
    // A p-value is twice the tail on the sample's own side.
    return Double.isNaN(valueAtRisk)
        ? row.value() < row.mean() && row.pValue() < 2 * level
        : -row.value() > valueAtRisk;
  }

  boolean isEmpty() {
    return breaches.samples() == 0;
  }

  void addTo(ObjectNode scores, boolean published) {
    ObjectNode node = scores.putObject(valueAtRisk);
    breaches.addTo(node);
    if (published) {
      node.put("samples", breaches.samples());
      shortfall.addTo(scores.putObject(expectedShortfall));
      yearly.addYearsTo(node, breaches.inflation());
    }
    if (published && light != null) {
      light.addTo(node);
    }
  }
}
