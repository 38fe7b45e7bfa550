package io.volstream.backtest.compare;

import io.volstream.file.source.FileSettings;
import io.volstream.file.source.Words;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The candidates to be ranked, less those that are refused. */
public final class Candidates {
  private final List<Candidate> accepted = new ArrayList<>();
  private final Map<String, String> refused = new LinkedHashMap<>();

  /** Each supplier throws a {@link SettingException} if its values do not go together. */
  public Candidates(Map<String, Supplier<Candidate>> byName) {
    byName.forEach(this::admit);
    requireAny();
    for (Setting<?> setting : FileSettings.DECLARED) {
      requireSame(setting, i -> accepted.get(i).settings(), "", "the file is read only once");
    }
  }

  private void admit(String name, Supplier<Candidate> candidate) {
    try {
      accepted.add(candidate.get());
    } catch (SettingException e) {
      refused.put(name, "its settings are refused: " + e.getMessage());
    }
  }

  private void requireAny() {
    if (accepted.isEmpty()) {
      throw new SettingException(noneLeft(refused));
    }
  }

  /** The message for candidates that all failed, each for its reason. */
  static String noneLeft(Map<String, String> reasons) {
    return "no candidate can be ranked. "
        + reasons.entrySet().stream()
            .map(each -> Candidate.label(each.getKey()) + ": " + each.getValue())
            .collect(Collectors.joining(". "));
  }

  /**
   * Refuses candidates whose samples differ in kind.
   *
   * @param settings those of the candidate with this index
   * @param where the keys that the settings are for, in words
   */
  void requireSameSamples(IntFunction<Settings> settings, String where) {
    for (Setting<?> setting : List.of(EngineSettings.KIND, SamplingSettings.BARS)) {
      requireSame(setting, settings, where, "their samples differ in kind");
    }
  }

  private void requireSame(
      Setting<?> setting, IntFunction<Settings> settings, String where, String cause) {
    for (int i = 1; i < accepted.size(); i++) {
      if (!settings.apply(0).get(setting).equals(settings.apply(i).get(setting))) {
        throw new SettingException(
            "%s and %s cannot be ranked together, since %s: %s is %s for the first and %s for the second%s. Give all the same with --set, or compare them apart"
                .formatted(
                    accepted.get(0).label(),
                    accepted.get(i).label(),
                    cause,
                    setting.name(),
                    Words.quoted(settings.apply(0).text(setting)),
                    Words.quoted(settings.apply(i).text(setting)),
                    where));
      }
    }
  }

  /**
   * The settings to open the file with. If any candidate leaves the kind open, the file shows it.
   */
  public Settings forReading() {
    return accepted.stream()
        .filter(Candidate::leavesKindOpen)
        .findFirst()
        .orElse(accepted.get(0))
        .settings();
  }

  /** Those of every candidate, and of each of its groups of keys. */
  public List<EngineSettings> engines() {
    return accepted.stream().flatMap(candidate -> candidate.engines().stream()).toList();
  }

  /** Gives the file's kind to the candidates that left it open. */
  void settle(InputKind kind) {
    List<Candidate> before = List.copyOf(accepted);
    accepted.clear();
    before.forEach(candidate -> admit(candidate.name(), () -> candidate.reading(kind)));
    requireAny();
    requireSameSamples(i -> accepted.get(i).settings(), "");
  }

  List<Candidate> accepted() {
    return List.copyOf(accepted);
  }

  /** The reasons, by the candidates' names. */
  Map<String, String> refused() {
    return new LinkedHashMap<>(refused);
  }
}
