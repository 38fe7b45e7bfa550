package io.volstream.cli.command.option;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.settings.Presets;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ways to give settings. */
public final class SettingsOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "Ready settings, under all others: daily, daily-bars, minutes, trades, metrics, radar or radar-targets.")
  private @Nullable String preset;

  @Option(names = "--settings", paramLabel = "FILE", description = "A YAML file of settings.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override one setting; see docs/settings.md. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  private final Map<String, String> inferred = new TreeMap<>();
  private @Nullable Map<String, String> values;

  /** Adds a value that the user left to the command's file. */
  void infer(Setting<?> setting, String text) {
    inferred.put(setting.name(), text);
  }

  /** The values, checked, on top of a command's own defaults. */
  public Map<String, String> values(Map<String, String> defaults) {
    // The file may be a pipe, which can be read only once.
    if (values == null) {
      values = SettingsSource.read(file, overrides, System.getenv());
      if (preset != null) {
        values.put(Presets.PRESET.name(), preset);
      }
    }
    Map<String, String> all = new TreeMap<>(defaults);
    all.putAll(values);
    all.putAll(inferred);
    JobSettings.of(all);
    return all;
  }

  public Settings load() {
    return JobSettings.of(values(Map.of()));
  }
}
