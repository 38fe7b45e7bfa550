package io.volstream.pipeline.plan;

import io.volstream.pipeline.sample.InputKind;
import io.volstream.settings.KeyPattern;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The engine's settings for each key: those of the group {@code keys.NAME} whose pattern matches it
 * most closely, laid over the job's own.
 */
public final class KeySettings {
  public static final String PREFIX = "keys.";

  private static final Setting<List<KeyPattern>> PATTERN =
      new Setting<>(
          "pattern",
          "",
          "keys with commas between, in which * stands for any text",
          "The keys of a group.",
          KeyPattern::several);

  private record Rule(KeyPattern pattern, int group) {}

  private final List<Settings> all = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();

  private KeySettings(Settings settings) {
    all.add(settings);
    Set<String> groups = new TreeSet<>();
    settings.under(PREFIX).keySet().forEach(name -> groups.add(name.split("\\.", 2)[0]));
    for (String group : groups) {
      try {
        add(settings, settings.under(PREFIX + group + "."));
      } catch (SettingException e) {
        throw new SettingException(
            "in " + PREFIX + Texts.oneLine(group, 100) + ": " + e.getMessage());
      }
    }
    rules.sort(Comparator.comparingInt(rule -> -rule.pattern.specificity()));
  }

  public static KeySettings from(Settings settings) {
    return new KeySettings(settings);
  }

  private void add(Settings job, Map<String, String> group) {
    for (KeyPattern pattern : PATTERN.parse(group.getOrDefault(PATTERN.name(), ""))) {
      rules.add(new Rule(pattern, all.size()));
    }
    group.remove(PATTERN.name());
    Settings own =
        job.with(Settings.of(group, EngineSettings.DECLARED, EngineSettings.OPEN_PREFIXES));
    EngineSettings.from(own);
    all.add(own);
  }

  /** The job's own settings, and then each group's in the order of their names. */
  public List<Settings> all() {
    return List.copyOf(all);
  }

  /** The engine's settings for each of {@link #all}. */
  public List<EngineSettings> engines() {
    return all.stream().map(EngineSettings::from).toList();
  }

  /**
   * Whether no group sets {@code input.kind}, so that a table's columns may say it for all keys.
   */
  public boolean leaveKindOpen() {
    return all.stream().allMatch(group -> group.get(EngineSettings.KIND) == InputKind.AUTO);
  }

  public Settings of(String key) {
    return all.get(indexOf(key));
  }

  /** The index of a key's settings in {@link #all}. */
  public int indexOf(String key) {
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).pattern.matches(key)) {
        return rules.get(i).group;
      }
    }
    return 0;
  }
}
