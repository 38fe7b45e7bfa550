package io.volstream.cli.command.option;

import io.volstream.backtest.compare.Candidate;
import io.volstream.backtest.compare.Candidates;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.Secrets;
import io.volstream.configuration.SettingsSource;
import io.volstream.file.source.Words;
import io.volstream.settings.Presets;
import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a candidate of each preset and settings file with each combination of the varied values.
 */
public final class CandidateOptions {
  private static final int MOST = 256;

  /** A comma that is not within brackets. */
  private static final Pattern BETWEEN_VALUES = Pattern.compile(",(?![^\\[]*])");

  private CandidateOptions() {}

  /**
   * A wrong name or value stops the command. Values that do not go together cost only their
   * candidate, since a product of values often has such corners.
   *
   * @param overrides each {@code key=value}, which wins over the files
   * @param varied each {@code key=a,b,c}, which wins over both
   */
  public static Candidates read(
      List<String> presets,
      List<String> files,
      List<String> overrides,
      List<String> varied,
      Map<String, String> environment) {
    Map<String, Map<String, String>> bases = new LinkedHashMap<>();
    for (String preset : presets) {
      Map<String, String> written = SettingsSource.asWritten(null, overrides);
      written.put(Presets.PRESET.name(), preset);
      bases.put(preset, written);
    }
    files.stream()
        .flatMap(CandidateOptions::split)
        .distinct()
        .forEach(file -> bases.put(file, SettingsSource.asWritten(Path.of(file), overrides)));
    if (bases.isEmpty()) {
      bases.put(
          overrides.isEmpty() ? "the defaults" : "the given settings",
          SettingsSource.asWritten(null, overrides));
    }
    List<Map<String, String>> combinations = product(varied, bases.size());
    Map<String, Supplier<Candidate>> all = new LinkedHashMap<>();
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
            all.put(name, candidate(name, written, environment));
          }
        });
    return new Candidates(all);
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

  private static Supplier<Candidate> candidate(
      String name, Map<String, String> written, Map<String, String> environment) {
    Map<String, String> values;
    try {
      values = SettingsSource.resolve(written, environment, Path::of);
      JobSettings.oneByOne(values);
    } catch (SettingException e) {
      throw new SettingException("in " + Candidate.label(name) + ": " + e.getMessage());
    }
    // A variable's name is no secret.
    List<String> withheld =
        written.entrySet().stream()
            .filter(each -> Secrets.mayHold(each.getKey(), each.getValue()))
            .filter(each -> !SettingsSource.isOnlyVariables(each.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    Map<String, String> shown = new TreeMap<>(written);
    withheld.forEach(shown::remove);
    return () -> new Candidate(name, shown, withheld, JobSettings.of(values));
  }
}
