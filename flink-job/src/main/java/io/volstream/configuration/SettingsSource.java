package io.volstream.configuration;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Gathers the values of a YAML file, {@code --set} overrides and the environment. */
public final class SettingsSource {
  /** {@code ${provider:…}} has a colon, and so passes untouched to Kafka's config providers. */
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_][A-Za-z0-9_]*)}");

  /** Above the limit on a schema's length, so a file that is cut off here is refused later. */
  private static final int MAX_INLINE_BYTES = 8 << 20;

  private SettingsSource() {}

  /**
   * The values by their dotted names, not yet checked.
   *
   * @param overrides each {@code key=value}; a later one wins
   */
  public static Map<String, String> read(
      @Nullable Path file, List<String> overrides, Map<String, String> environment) {
    return resolve(asWritten(file, overrides), environment, Path::of);
  }

  /**
   * Whether a written value only names variables or config providers, as {@code ${A}:${B}} does.
   */
  public static boolean isOnlyVariables(String text) {
    return text.matches("(\\$\\{[\\w.]+(:[^-}][^}]*)?}:?)+");
  }

  /** The values before variables and files are put in. */
  public static Map<String, String> asWritten(@Nullable Path file, List<String> overrides) {
    Map<String, String> values = file == null ? new TreeMap<>() : SettingsFile.read(file);
    for (String override : overrides) {
      // A member's key may hold the sign, as EURUSD=X does, and its weight cannot.
      int equals =
          override.startsWith(BasketSettings.PREFIX)
              ? override.lastIndexOf('=')
              : override.indexOf('=');
      if (equals < 1) {
        // The message does not quote it, because it may be a piece of a password that the shell
        // split off.
        throw new SettingException("each --set needs key=value, such as --set window.size=500");
      }
      values.put(override.substring(0, equals).strip(), override.substring(equals + 1));
    }
    return values;
  }

  /**
   * Puts in the variables and the files that written values name.
   *
   * @param locate finds such a file by its name
   */
  public static Map<String, String> resolve(
      Map<String, String> written, Map<String, String> environment, Function<String, Path> locate) {
    Map<String, String> values = new TreeMap<>(written);
    values.replaceAll((name, text) -> expand(name, text, environment));
    inline(values, MappingSettings.SCHEMA, "(?s)[{\\[\"].*", locate);
    inline(values, RegistrySettings.CERTIFICATES, "(?s).*-----BEGIN .*", locate);
    return values;
  }

  /** Puts a file's text in the place of its name, because the job's tasks may run elsewhere. */
  private static void inline(
      Map<String, String> values,
      Setting<?> setting,
      String formOfText,
      Function<String, Path> locate) {
    String value = values.getOrDefault(setting.name(), setting.defaultText()).strip();
    if (value.equals(setting.defaultText()) || value.matches(formOfText)) {
      return;
    }
    try (InputStream file = Files.newInputStream(locate.apply(value))) {
      StringWriter text = new StringWriter();
      new UnicodeReader(new ByteArrayInputStream(file.readNBytes(MAX_INLINE_BYTES)))
          .transferTo(text);
      values.put(setting.name(), text.toString());
    } catch (IOException | InvalidPathException e) {
      String problem =
          e instanceof NoSuchFileException ? "does not exist" : "cannot be read as text";
      throw new SettingException(
          setting.name() + " names the file '" + Texts.oneLine(value, 200) + "', which " + problem);
    }
  }

  private static String expand(String name, String text, Map<String, String> environment) {
    return VARIABLE
        .matcher(text)
        .replaceAll(
            variable -> {
              String value = environment.get(variable.group(1));
              if (value == null) {
                throw new SettingException(
                    name
                        + " needs the environment variable "
                        + variable.group(1)
                        + ", which is not set");
              }
              return Matcher.quoteReplacement(value);
            });
  }
}
