package io.volstream.configuration;

import io.volstream.radar.DwellSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.read.InputFormat;
import java.util.List;
import java.util.Map;

/** What the messages of the input topics are, and how they become samples. */
public final class FeedSettings {
  /** Which of volstream's records the input is. */
  public enum InputRecord {
    SAMPLE,
    PULSE
  }

  public static final Setting<InputRecord> RECORD =
      Setting.choice(
          "input.record",
          InputRecord.SAMPLE,
          "`pulse` reads a vector of range cells from each message, and makes a series of each cell.");

  static final List<Setting<?>> DECLARED =
      Setting.all(List.of(RECORD), MappingSettings.DECLARED, RegistrySettings.DECLARED);

  private FeedSettings() {}

  /** Checks the settings of the feed and of the registries against each other. */
  static void check(Settings settings) {
    RegistrySettings.check(settings);
    if (isMapped(settings)) {
      MappingSettings.from(settings);
      if (settings.get(RECORD) == InputRecord.PULSE) {
        throw new SettingException(RECORD.name(), "pulse", "sample where there is a mapping");
      }
      if (settings.get(StreamSettings.INPUT_FORMAT) == InputFormat.AVRO
          && settings.get(MappingSettings.SCHEMA).isEmpty()) {
        throw new SettingException("input.format is avro, so the mapping needs mapping.schema");
      }
    }
  }

  public static boolean isMapped(Settings settings) {
    return MappingSettings.isOn(settings);
  }

  /**
   * Changes the values for a command that publishes {@code Sample} records to a broker of its own.
   * The user's feed and registry have no part in that.
   */
  public static void detach(Map<String, String> values) {
    DECLARED.forEach(setting -> values.remove(setting.name()));
    values
        .keySet()
        .removeIf(name -> RegistrySettings.OPEN_PREFIXES.stream().anyMatch(name::startsWith));
    for (Setting<?> format : List.of(StreamSettings.INPUT_FORMAT, StreamSettings.OUTPUT_FORMAT)) {
      if (values
          .getOrDefault(format.name(), "")
          .strip()
          .equals(Setting.word(Format.CONFLUENT_AVRO))) {
        values.remove(format.name());
      }
    }
  }

  /**
   * Whether {@code backtest} and {@code replay} read a radar capture as whole pulses, so that its
   * cells share one threshold of the line detector.
   */
  public static boolean poolsCaptures(Settings settings) {
    return DwellSettings.isOn(settings) && (readsPulses(settings) || !settings.isGiven(RECORD));
  }

  public static boolean readsPulses(Settings settings) {
    return settings.get(RECORD) == InputRecord.PULSE;
  }
}
