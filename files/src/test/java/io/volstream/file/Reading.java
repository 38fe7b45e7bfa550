package io.volstream.file;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that comes of reading a file. */
record Reading(List<Input> samples, InputKind kind, String said) {

  static Reading of(Path file, String... settings) throws IOException {
    return of(file, ColumnChoice.NONE, settings);
  }

  /** Settings are written as name=value. */
  static Reading of(Path file, ColumnChoice columns, String... settings) throws IOException {
    Map<String, String> values =
        Stream.of(settings)
            .filter(setting -> !setting.isEmpty())
            .collect(Collectors.toMap(text -> text.split("=")[0], text -> text.split("=")[1]));
    Settings given = settings(values);
    try (SampleFile samples =
        SampleFile.open(file, columns, given, List.of(EngineSettings.from(given)))) {
      List<Input> all = Stream.generate(samples::next).takeWhile(Objects::nonNull).toList();
      return new Reading(all, samples.kind(), samples.introduction() + " " + samples.conclusion());
    }
  }

  static ColumnChoice column(String values) {
    return new ColumnChoice(null, null, values, null, List.of(), null, null);
  }

  static Settings settings(Map<String, String> values) {
    return Settings.of(
        values, Setting.all(FileSettings.DECLARED, EngineSettings.DECLARED), List.of());
  }

  static long micros(String instant) {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.parse(instant));
  }

  List<Double> values() {
    return samples.stream().map(Input::value).toList();
  }

  List<String> times() {
    return samples.stream()
        .map(sample -> Instant.EPOCH.plus(sample.time(), ChronoUnit.MICROS).toString())
        .toList();
  }
}
