package io.volstream.backtest.compare;

import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.radar.DwellSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One set of settings to be ranked.
 *
 * @param shown the values that may be printed, as the user wrote them, with variables not yet put
 *     in
 * @param withheld the names of the others, which may be secrets
 */
public record Candidate(
    String name, Map<String, String> shown, List<String> withheld, Settings settings) {
  private static final Pattern UNRANKED =
      Pattern.compile("(keys\\.[^.]+\\.)?risk\\..*|baskets\\..*");

  /** Whether the kind of input is left to the file, as it is in a backtest. */
  boolean leavesKindOpen() {
    return KeySettings.from(settings).leaveKindOpen();
  }

  /**
   * This candidate for a file of that kind.
   *
   * @throws SettingException if its settings do not go with the kind
   */
  Candidate reading(InputKind kind) {
    if (!leavesKindOpen() || kind == InputKind.AUTO) {
      return this;
    }
    Map<String, String> all = new TreeMap<>(shown);
    all.put(EngineSettings.KIND.name(), Setting.word(kind));
    Settings own = settings.with(EngineSettings.KIND, Setting.word(kind));
    KeySettings.from(own).engines();
    DwellSettings.from(own);
    return new Candidate(name, all, withheld, own);
  }

  /** Without risk figures and baskets, which take time, and do not change a key's forecasts. */
  Settings forRanking() {
    return settings.without(UNRANKED.asMatchPredicate());
  }

  List<EngineSettings> engines() {
    return KeySettings.from(forRanking()).engines();
  }

  /** The name, fit for a message. */
  String label() {
    return label(name);
  }

  public static String label(String name) {
    return "'" + Texts.oneLine(name, 200) + "'";
  }
}
