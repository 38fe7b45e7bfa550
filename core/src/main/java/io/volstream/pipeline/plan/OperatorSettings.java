package io.volstream.pipeline.plan;

import io.volstream.calendar.Calendar;
import io.volstream.settings.Presets;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The settings that apply without the job: the engine's, the groups' and those for quiet keys. */
public final class OperatorSettings {
  private static final List<Setting<?>> DECLARED =
      Setting.all(
          EngineSettings.DECLARED, List.of(Calendar.FILE, IdleSettings.FLUSH, IdleSettings.EXPIRY));

  private static final List<String> OPEN_PREFIXES =
      Stream.concat(EngineSettings.OPEN_PREFIXES.stream(), Stream.of(KeySettings.PREFIX)).toList();

  /** Features that a user may well expect here, and should not be told are misspelt. */
  private static final List<String> OF_THE_JOB =
      List.of(
          BasketSettings.PREFIX,
          "dwell.",
          "radar.",
          "input.history",
          "mapping.",
          "kafka.",
          "topics.");

  private OperatorSettings() {}

  /** Checks the values one by one, and then against each other. */
  public static Settings of(Map<String, String> values) {
    for (String name : values.keySet()) {
      if (OF_THE_JOB.stream().anyMatch(name::startsWith)) {
        throw new SettingException(
            Texts.oneLine(name, 100)
                + " is a setting of volstream's own job, and has no meaning here");
      }
    }
    Settings settings = Settings.of(values, DECLARED, OPEN_PREFIXES);
    checkEngines(settings);
    return settings;
  }

  /** Checks the settings of every group of keys against each other. */
  static void checkEngines(Settings settings) {
    settings.require(
        Presets.PRESET,
        !settings.text(Presets.PRESET).strip().equals("radar-targets"),
        "another here, since only volstream's own job has the line detector");
    EngineSettings.from(settings);
    KeySettings.from(settings);
  }
}
