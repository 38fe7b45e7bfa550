package io.volstream.pipeline.plan;

import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The settings of a run inside a user's program: the engine's, the groups' and the baskets'. */
public final class PipelineSettings {
  public static final List<Setting<?>> DECLARED =
      Setting.all(
          EngineSettings.DECLARED,
          List.of(BasketSettings.EVERY, BasketSettings.CONTRIBUTIONS_TOPIC));

  private static final List<String> OPEN_PREFIXES =
      Stream.concat(
              EngineSettings.OPEN_PREFIXES.stream(),
              Stream.of(KeySettings.PREFIX, BasketSettings.PREFIX))
          .toList();

  /** What a user may well expect here, and should not be told is misspelt. */
  private static final Pattern OF_OTHERS =
      Pattern.compile(
          "(dwell|radar|mapping|kafka|flink|topics|file)\\..*|(events|positions)\\.file|input\\.(history|idle-flush)");

  private PipelineSettings() {}

  /**
   * Checks the values one by one, and then against each other.
   *
   * @param more the settings that the caller itself acts on
   */
  public static Settings of(Map<String, String> values, List<Setting<?>> more) {
    List<Setting<?>> declared = Setting.all(DECLARED, more);
    for (String name : values.keySet()) {
      if (OF_OTHERS.matcher(name).matches()
          && declared.stream().noneMatch(setting -> setting.name().equals(name))) {
        throw new SettingException(
            Texts.oneLine(name, 100)
                + " has no meaning here: a pipeline is handed its samples, events and positions, and has no line detector");
      }
    }
    Settings settings = Settings.of(values, declared, OPEN_PREFIXES);
    OperatorSettings.checkEngines(settings);
    return settings;
  }
}
