package io.volstream.cli.results.compare;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.Secrets;
import io.volstream.configuration.SettingsSource;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.file.source.Words;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each settings file with each combination of the varied values, less those that are refused. */
public final class Candidates {
  private static final int MOST = 256;

  /** A comma that is not within brackets. */
  private static final Pattern BETWEEN_VALUES = Pattern.compile(",(?![^\\[]*])");

  private final List<Candidate> accepted = new ArrayList<>();
  private final Map<String, String> refused = new LinkedHashMap<>();

  /**
   * A wrong name or value stops the command. Values that do not go together cost only their
   * candidate, since a product of values often has such corners.
   *
   * @param overrides each {@code key=value}, which wins over the files
   * @param varied each {@code key=a,b,c}, which wins over both
   */
  public Candidates(
      List<String> files,
      List<String> overrides,
      List<String> varied,
      Map<String, String> environment) {
    Map<String, Map<String, String>> bases = new LinkedHashMap<>();
    files.stream()
        .flatMap(Candidates::split)
        .distinct()
        .forEach(file -> bases.put(file, SettingsSource.asWritten(Path.of(file), overrides)));
    if (bases.isEmpty()) {
      bases.put(
          overrides.isEmpty() ? "the defaults" : "the given settings",
          SettingsSource.asWritten(null, overrides));
    }
    List<Map<String, String>> combinations = product(varied, bases.size());
    bases.forEach(
        (file, base) -> {
          for (Map<String, String> combination : combinations) {
            Map<String, String> written = new TreeMap<>(base);
            written.putAll(combination);
            String name =
                Stream.concat(
                        Stream.of(file).filter(any -> bases.size() > 1 || varied.isEmpty()),
                        combination.entrySet().stream().map(Object::toString))
                    .collect(Collectors.joining(" "));
            add(name, written, environment);
          }
        });
    requireAny();
    requireSameReading();
  }

  /** A comma parts two files, unless a file has the whole name. */
  private static Stream<String> split(String files) {
    List<String> names =
        Files.exists(Path.of(files)) ? List.of(files) : List.of(files.split(",", -1));
    if (names.contains("")) {
      throw new SettingException("--settings " + Words.quoted(files) + " has an empty file name");
    }
    return names.stream();
  }

  private static List<Map<String, String>> product(List<String> varied, int files) {
    List<Map<String, String>> all = List.of(Map.of());
    for (String option : varied) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw new SettingException(
            "each --vary needs key=a,b,c, such as --vary model.variance=garch,gjr");
      }
      String key = option.substring(0, equals).strip();
      if (Secrets.mayHold(Texts.leadingName(key), option.substring(equals + 1))) {
        throw new SettingException(
            "--vary would print the values of "
                + Words.quoted(Texts.leadingName(key))
                + ", which may be secrets and change no forecast");
      }
      if (all.get(0).containsKey(key)) {
        throw new SettingException(
            "--vary names " + Words.quoted(key) + " twice; give all its values in one list");
      }
      List<String> values =
          Stream.of(BETWEEN_VALUES.split(option.substring(equals + 1), -1))
              .map(value -> value.strip().replaceFirst("^\\[(.*)]$", "$1"))
              .distinct()
              .toList();
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> before : all) {
        for (String value : values) {
          Map<String, String> combination = new LinkedHashMap<>(before);
          combination.put(key, value);
          longer.add(combination);
        }
      }
      if (longer.size() * files > MOST) {
        throw new SettingException(
            "--vary gives more than " + MOST + " candidates; vary fewer settings at a time");
      }
      all = longer;
    }
    return all;
  }

  private void add(String name, Map<String, String> written, Map<String, String> environment) {
    Map<String, String> values;
    try {
      values = SettingsSource.resolve(written, environment, Path::of);
      JobSettings.oneByOne(values);
    } catch (SettingException e) {
      throw new SettingException("in " + Candidate.label(name) + ": " + e.getMessage());
    }
    admit(name, () -> new Candidate(name, written, JobSettings.of(values)));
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

  private void requireSameReading() {
    JobSettings.DECLARED.stream()
        .filter(setting -> setting.name().startsWith("file."))
        .forEach(
            setting ->
                requireSame(
                    setting, i -> accepted.get(i).settings(), "", "the file is read only once"));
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
