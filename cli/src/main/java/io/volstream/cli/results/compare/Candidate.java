package io.volstream.cli.results.compare;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.Secrets;
import io.volstream.configuration.SettingsSource;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One set of settings to be ranked.
 *
 * @param written the values as the user wrote them, with variables not yet put in
 */
public record Candidate(String name, Map<String, String> written, Settings settings) {
  private static final Pattern UNRANKED =
      Pattern.compile("(keys\\.[^.]+\\.)?risk\\..*|baskets\\..*");

  /** Whether the kind of input is left to the file, as it is in a backtest. */
  boolean leavesKindOpen() {
    return KeySettings.from(settings).all().stream()
        .noneMatch(group -> group.isGiven(EngineSettings.KIND));
  }

  /**
   * This candidate for a file of that kind.
   *
   * @throws SettingException if its settings do not go with the kind
   */
  Candidate reading(InputKind kind) {
    if (!leavesKindOpen()) {
      return this;
    }
    Map<String, String> all = new TreeMap<>(written);
    all.put(EngineSettings.KIND.name(), Setting.word(kind));
    return new Candidate(
        name,
        all,
        JobSettings.of(settings.with(EngineSettings.KIND, Setting.word(kind)).under("")));
  }

  /** The written values that may be printed. A variable's name is no secret. */
  Map<String, String> shown() {
    Map<String, String> shown = new TreeMap<>(written);
    shown
        .entrySet()
        .removeIf(
            each ->
                Secrets.mayHold(each.getKey(), each.getValue())
                    && !SettingsSource.isOnlyVariables(each.getValue()));
    return shown;
  }

  /** The names of the other values. */
  List<String> withheld() {
    Set<String> shown = shown().keySet();
    return written.keySet().stream().filter(name -> !shown.contains(name)).toList();
  }

  /** Without risk figures and baskets, which take time, and do not change a key's forecasts. */
  Settings forRanking() {
    Map<String, String> values = settings.under("");
    values.keySet().removeIf(UNRANKED.asMatchPredicate());
    return JobSettings.of(values);
  }

  List<EngineSettings> engines() {
    return KeySettings.from(forRanking()).engines();
  }

  /** The name, fit for a message. */
  String label() {
    return label(name);
  }

  static String label(String name) {
    return "'" + Texts.oneLine(name, 200) + "'";
  }
}
