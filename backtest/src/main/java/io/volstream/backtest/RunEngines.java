package io.volstream.backtest;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.position.Positions;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The engine's settings for each key and each basket of a run. */
public final class RunEngines {
  private final KeySettings groups;
  private final List<EngineSettings> ofGroups;
  private final Map<String, EngineSettings> ofBaskets = new TreeMap<>();

  public RunEngines(Settings settings, Positions positions) {
    groups = KeySettings.from(settings);
    ofGroups = groups.engines();
    for (String name : positions.names()) {
      ofBaskets.put(name, EngineSettings.from(BasketSettings.ofEngine(groups.of(name))));
    }
  }

  public EngineSettings of(String key) {
    EngineSettings ofBasket = ofBaskets.get(key);
    return ofBasket == null ? ofGroups.get(groups.indexOf(key)) : ofBasket;
  }

  public List<EngineSettings> all() {
    return Stream.concat(ofGroups.stream(), ofBaskets.values().stream()).toList();
  }
}
