package io.volstream.cli.dashboard;

import static io.volstream.row.ForecastRow.VALUE_AT_RISK;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.page.PageData;
import io.volstream.risk.RiskSettings;
import io.volstream.row.ForecastRow;
import io.volstream.score.BaselRule;
import io.volstream.settings.Setting;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast says of the next sample's risk, at its smallest level. The job's settings may not
 * be known here, so the extras' names give the levels. A figure that it lacks is NaN.
 *
 * @param samples those among which the breaches were counted
 */
record RiskFigures(
    double volatility, double level, double valueAtRisk, double breaches, int samples) {
  static final RiskFigures NONE =
      new RiskFigures(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

  /** Its groups are the level and any horizon. */
  private static final Pattern NAME = Pattern.compile(VALUE_AT_RISK + "(0\\.\\d{1,20})(?:_(.+))?");

  static RiskFigures of(ForecastRow forecast) {
    double level =
        names(forecast)
            .filter(name -> name.group(2) == null)
            .mapToDouble(name -> Double.parseDouble(name.group(1)))
            .min()
            .orElse(Double.NaN);
    return of(forecast, level);
  }

  private static RiskFigures of(ForecastRow forecast, double level) {
    String label = Double.isNaN(level) ? "" : RiskSettings.label(level);
    return new RiskFigures(
        forecast.nextVolatility(),
        level,
        forecast.extras().get(VALUE_AT_RISK + label, Double.NaN),
        forecast.extras().get(ForecastRow.BREACHES + label, Double.NaN),
        (int)
            Math.max(
                1,
                Math.min(
                    BaselRule.SAMPLES,
                    forecast.extras().get(ForecastRow.SCORED, BaselRule.SAMPLES))));
  }

  private static Stream<Matcher> names(ForecastRow forecast) {
    return forecast.extras().names().stream()
        .filter(name -> name.startsWith(VALUE_AT_RISK))
        .map(NAME::matcher)
        .filter(Matcher::matches);
  }

  void writeTo(ObjectNode row) {
    row.put("volatility", rounded(volatility))
        .put("level", rounded(level))
        .put("valueAtRisk", rounded(valueAtRisk))
        .put("breaches", rounded(breaches))
        .put("samples", samples)
        .put(
            "zone",
            Double.isNaN(breaches)
                ? null
                : Setting.word(BaselRule.zone((int) breaches, samples, level)));
  }

  /**
   * Writes a row for each level and horizon. Only the next sample's have their breaches counted.
   */
  static void writeAll(ForecastRow forecast, ArrayNode rows) {
    for (Matcher name : names(forecast).toList()) {
      String horizon = name.group(2);
      double level = Double.parseDouble(name.group(1));
      double figure = forecast.extras().get(name.group(), Double.NaN);
      String shortfall = name.group().replace(VALUE_AT_RISK, ForecastRow.EXPECTED_SHORTFALL);
      ObjectNode row = rows.addObject().put("horizon", horizon);
      row.put("shortfall", rounded(forecast.extras().get(shortfall, Double.NaN)));
      (horizon == null
              ? of(forecast, level)
              : new RiskFigures(Double.NaN, level, figure, Double.NaN, 0))
          .writeTo(row);
    }
  }

  private static @Nullable Double rounded(double figure) {
    return PageData.rounded(figure, PageData.DIGITS);
  }
}
