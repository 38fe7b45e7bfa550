package io.volstream.backtest.score;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;
import io.volstream.row.PlainValues;

/** The scores of a part of a key's samples, such as those with provisional forecasts. */
final class PartScores {
  private final Coverage alarms;
  private final Coverage breaches;
  private double loss;
  private double rivalsLoss;
  private long scored;

  PartScores(double pfa, double level) {
    alarms = new Coverage(pfa);
    breaches = new Coverage(level);
  }

  /**
   * @param valueAtRisk the one that was published for this sample; if NaN, its p-value decides
   * @param rival EWMA's variance, or 0 if it has none, or NaN if it never forecasts such a sample
   */
  void add(ForecastRow row, double valueAtRisk, double rival) {
    alarms.add(row.detected());
    breaches.add(TailScores.isBreach(row, valueAtRisk, breaches.nominal()));
    if (rival != 0) {
      double square = row.deviation() * row.deviation();
      scored++;
      loss += VarianceLosses.qlike(row.volatility() * row.volatility(), square);
      rivalsLoss += VarianceLosses.qlike(rival, square);
    }
  }

  long samples() {
    return alarms.samples();
  }

  Coverage alarms() {
    return alarms;
  }

  Coverage breaches() {
    return breaches;
  }

  void addTo(ObjectNode scores, String name) {
    if (samples() > 0) {
      ObjectNode node = scores.putObject(name).put("samples", samples());
      node.putObject("qlike")
          .put("model", PlainValues.orNull(loss / (double) scored))
          .put("ewma", PlainValues.orNull(rivalsLoss / (double) scored));
      alarms.addTo(node.putObject("alarms"));
      breaches.addTo(
          node.putObject(ForecastRow.VALUE_AT_RISK + RiskSettings.label(breaches.nominal())));
    }
  }
}
