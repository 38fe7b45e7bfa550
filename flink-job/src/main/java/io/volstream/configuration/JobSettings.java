package io.volstream.configuration;

import io.volstream.calendar.Calendar;
import io.volstream.file.History;
import io.volstream.file.source.FileSettings;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.radar.DwellSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every setting there is: the engine's and the job's. */
public final class JobSettings {
  public static final List<Setting<?>> DECLARED =
      Setting.all(
          KafkaSettings.DECLARED,
          FlinkSettings.DECLARED,
          TopicSettings.DECLARED,
          TableTopics.DECLARED,
          StreamSettings.DECLARED,
          List.of(History.FILE, Calendar.FILE),
          FeedSettings.DECLARED,
          FileSettings.DECLARED,
          BasketSettings.DECLARED,
          EngineSettings.DECLARED,
          DwellSettings.DECLARED);

  private static final List<String> OPEN_PREFIXES =
      Stream.of(
              KafkaSettings.OPEN_PREFIXES,
              RegistrySettings.OPEN_PREFIXES,
              EngineSettings.OPEN_PREFIXES,
              List.of(FlinkSettings.PREFIX, KeySettings.PREFIX, BasketSettings.PREFIX))
          .flatMap(List::stream)
          .toList();

  private JobSettings() {}

  /** Checks each name and value, but not whether they go together. */
  public static Settings oneByOne(Map<String, String> values) {
    values.keySet().forEach(Secrets::checkName);
    return Settings.of(values, DECLARED, OPEN_PREFIXES);
  }

  /** Checks the values one by one, and then against each other. */
  public static Settings of(Map<String, String> values) {
    Settings settings = oneByOne(values);
    EngineSettings.from(settings);
    KeySettings.from(settings);
    BasketSettings.check(settings, BasketSettings.holdings(settings));
    TableTopics.check(settings, TopicSettings.from(settings));
    FeedSettings.check(settings);
    // Where input.kind is not given, a file may yet show it.
    if (settings.get(EngineSettings.KIND) != InputKind.AUTO) {
      DwellSettings.from(settings);
    }
    return settings;
  }
}
