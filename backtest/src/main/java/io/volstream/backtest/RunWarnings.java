package io.volstream.backtest;

import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.pipeline.guard.WarningTally;
import io.volstream.pipeline.guard.WildSamples;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The warnings that a run ends with. They do not depend on how the keys' records interleave. */
public final class RunWarnings {
  private static final int MOST_WILD_KEYS = 5;

  private final Function<String, EngineSettings> settings;
  private final TimeScale times;
  private final SortedMap<String, WarningTally> tallies = new TreeMap<>();
  private final Map<String, WildSamples> wild = new HashMap<>();

  public RunWarnings(Function<String, EngineSettings> settings, TimeScale times) {
    this.times = times;
    this.settings = settings;
  }

  public void add(OutputRow row) {
    if (row instanceof ModelRow model) {
      model
          .warnings()
          .forEach(
              warning ->
                  tallies
                      .computeIfAbsent(row.key(), key -> new WarningTally())
                      .add(model.time(), warning));
    } else if (row instanceof ForecastRow forecast
        && !forecast.has(ForecastRow.GAP)
        && !forecast.has(ForecastRow.EVENT)
        && settings.apply(row.key()).kind() != InputKind.IQ) {
      wild.computeIfAbsent(row.key(), key -> new WildSamples())
          .add(
              forecast.time(),
              forecast.value(),
              forecast.extras().get(ForecastRow.PRICE, Double.NaN));
    }
  }

  /** First each kind of the models' warnings, and then the wildest samples. */
  public List<String> lines() {
    WarningTally all = new WarningTally();
    tallies.forEach((key, tally) -> all.addKey(Texts.oneLine(key, 60), tally));
    List<String> lines = new ArrayList<>(all.lines(times::describe));
    List<Map.Entry<String, WildSamples>> wildest =
        wild.entrySet().stream()
            .filter(key -> key.getValue().worst() > 0)
            .sorted(
                Comparator.comparingDouble(
                        (Map.Entry<String, WildSamples> key) -> -key.getValue().worst())
                    .thenComparing(Map.Entry::getKey))
            .toList();
    for (Map.Entry<String, WildSamples> key :
        wildest.subList(0, Math.min(MOST_WILD_KEYS, wildest.size()))) {
      key.getValue()
          .warning(settings.apply(key.getKey()).isCapped(), times::describe)
          .ifPresent(text -> lines.add("in " + Texts.oneLine(key.getKey(), 60) + ", " + text));
    }
    if (wildest.size() > MOST_WILD_KEYS) {
      lines.add(Words.count(wildest.size() - MOST_WILD_KEYS, "more key") + " had such a sample");
    }
    return lines;
  }
}
