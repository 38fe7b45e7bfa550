package io.volstream.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/** The ready files of {@code config/}, which the build puts into the jar. */
public final class Presets {
  public static final List<String> NAMES =
      List.of("daily", "daily-bars", "metrics", "minutes", "radar", "radar-targets", "trades");

  public static final Setting<Optional<String>> PRESET =
      Setting.choice(
              "preset",
              "none",
              NAMES,
              "A [ready file](#ready-files) by its name. Other settings lie over it.")
          .or("none");

  private Presets() {}

  /** A ready file has one dotted name to a line, and so is a file of properties as well as YAML. */
  static Map<String, String> values(String name) {
    Properties lines = new Properties();
    try (InputStream file = Presets.class.getResourceAsStream(name + ".yaml")) {
      lines.load(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines.stringPropertyNames().stream()
        .collect(Collectors.toMap(each -> each, lines::getProperty));
  }
}
