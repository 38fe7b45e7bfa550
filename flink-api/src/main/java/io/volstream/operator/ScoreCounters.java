package io.volstream.operator;

import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import java.util.List;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/**
 * Counts the forecasts whose keys have a bad record. A share of forecasts needs no memory for each
 * key, and tells a bad model from the few keys that are red by chance.
 */
final class ScoreCounters {
  /** Several times what chance gives a right model. */
  private static final double BEHIND_EWMA = 0.1;

  private final Counter scored;
  private final Counter red;
  private final Counter tooManyAlarms;
  private final Counter behindEwma;

  /** The names of the last row's extras, and the indexes among them. */
  private List<String> names = List.of();

  private int lossSlot = -1;
  private int redSlot = -1;
  private int alarmsSlot = -1;

  ScoreCounters(MetricGroup group) {
    scored = group.counter("scoredForecasts");
    red = group.counter("redForecasts");
    tooManyAlarms = group.counter("tooManyAlarmsForecasts");
    behindEwma = group.counter("behindEwmaForecasts");
  }

  void count(Extras extras) {
    if (!extras.names().equals(names)) {
      names = extras.names();
      lossSlot = names.indexOf(ForecastRow.LOSS_OVER_EWMA);
      redSlot = names.indexOf(ForecastRow.RED_LIGHT);
      alarmsSlot = names.indexOf(ForecastRow.TOO_MANY_ALARMS);
    }
    double[] values = extras.values();
    if (lossSlot < 0 || Double.isNaN(values[lossSlot])) {
      return;
    }
    scored.inc();
    if (redSlot >= 0 && values[redSlot] > 0) {
      red.inc();
    }
    if (values[alarmsSlot] > 0) {
      tooManyAlarms.inc();
    }
    // The mean of a key's first few losses says little.
    if (values[lossSlot] > BEHIND_EWMA && extras.get(ForecastRow.SCORED, -1) < 0) {
      behindEwma.inc();
    }
  }
}
