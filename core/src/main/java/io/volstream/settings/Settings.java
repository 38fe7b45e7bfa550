package io.volstream.settings;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The values that a user gave, by their dotted names, each checked against its declaration. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  /** The user's own values, and the preset's for the other names. */
  private final TreeMap<String, String> given;

  private final TreeMap<String, String> own;
  private final TreeMap<String, String> ofPreset;

  private Settings(Map<String, String> own, Map<String, String> ofPreset) {
    this.own = new TreeMap<>(own);
    this.ofPreset = new TreeMap<>(ofPreset);
    given = new TreeMap<>(ofPreset);
    given.putAll(own);
  }

  /**
   * Checks every name and value. Of a preset, only the declared settings count.
   *
   * @param openPrefixes prefixes, with their final dot, under which any name is allowed
   */
  public static Settings of(
      Map<String, String> given, List<Setting<?>> declared, List<String> openPrefixes) {
    Map<String, Setting<?>> byName = new LinkedHashMap<>();
    declared.forEach(setting -> byName.put(setting.name(), setting));
    TreeMap<String, String> sorted = new TreeMap<>(given);
    sorted.forEach(
        (name, text) -> {
          Setting<?> setting = byName.get(name);
          if (setting != null) {
            setting.parse(text);
          } else if (openPrefixes.stream().noneMatch(name::startsWith)) {
            // What follows a colon or a blank is a value that has slipped in, and may be a secret.
            String start = Texts.leadingName(name);
            throw new SettingException(
                "unknown setting '"
                    + SettingException.printable(start.equals(name) ? name : start + "...")
                    + "'; the nearest is "
                    + Spelling.nearest(start, byName.keySet()));
          }
        });
    Map<String, String> ofPreset = new TreeMap<>();
    Presets.PRESET
        .parse(given.getOrDefault(Presets.PRESET.name(), Presets.PRESET.defaultText()))
        .ifPresent(preset -> ofPreset.putAll(Presets.values(preset)));
    ofPreset.keySet().retainAll(byName.keySet());
    return new Settings(sorted, ofPreset);
  }

  public <T> T get(Setting<T> setting) {
    return setting.parse(text(setting));
  }

  public String text(Setting<?> setting) {
    return given.getOrDefault(setting.name(), setting.defaultText());
  }

  /**
   * Whether the user or a preset gives this setting, for defaults that depend on other settings.
   */
  public boolean isGiven(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  /** Refuses a setting's value unless a condition is met; {@code allowed} follows "it must be". */
  public void require(Setting<?> setting, boolean met, String allowed) {
    if (!met) {
      throw new SettingException(setting.name(), text(setting), allowed);
    }
  }

  /** The values that the user gave, without those of a preset. */
  public Map<String, String> own() {
    return Collections.unmodifiableMap(own);
  }

  /** The values under a prefix, by the rest of their names. */
  public SortedMap<String, String> under(String prefix) {
    SortedMap<String, String> found = new TreeMap<>();
    given.forEach(
        (name, text) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), text);
          }
        });
    return found;
  }

  public Settings with(Setting<?> setting, String text) {
    setting.parse(text);
    return with(new Settings(Map.of(setting.name(), text), Map.of()));
  }

  /** These settings, with some of them back at their defaults. */
  public Settings without(List<Setting<?>> settings) {
    return without(name -> settings.stream().anyMatch(setting -> setting.name().equals(name)));
  }

  public Settings without(Predicate<String> names) {
    Map<String, String> left = new TreeMap<>(own);
    Map<String, String> leftOfPreset = new TreeMap<>(ofPreset);
    left.keySet().removeIf(names);
    leftOfPreset.keySet().removeIf(names);
    return new Settings(left, leftOfPreset);
  }

  /** These settings, with other defaults for some that the user did not give. */
  public Settings withDefaults(Map<Setting<?>, String> defaults) {
    TreeMap<String, String> changed = new TreeMap<>(ofPreset);
    defaults.forEach((setting, text) -> changed.putIfAbsent(setting.name(), text));
    return new Settings(own, changed);
  }

  /** These settings, overridden by those that the others give. Their preset replaces this one. */
  public Settings with(Settings others) {
    TreeMap<String, String> changed = new TreeMap<>(own);
    changed.putAll(others.own);
    return new Settings(changed, others.isGiven(Presets.PRESET) ? others.ofPreset : ofPreset);
  }

  /**
   * A hash of these settings' values, however they were spelled, defaults included. A setting that
   * is {@code none} adds nothing, so declaring one that is off by default leaves every stored
   * fingerprint valid.
   */
  public long fingerprint(List<Setting<?>> settings) {
    return settings.stream()
        .filter(setting -> !text(setting).strip().equals("none"))
        .mapToLong(setting -> hash(setting.name() + "=" + get(setting)))
        .sum();
  }

  /** FNV-1a in 64 bits. Stored fingerprints depend on it. */
  public static long hash(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }
}
