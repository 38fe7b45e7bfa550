package io.volstream.file;

import io.volstream.engine.Warmup;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.InputException;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The samples of {@code input.history}, by key. */
public final class History implements Warmup {
  public static final Setting<Optional<Path>> FILE =
      Setting.text(
              "input.history",
              "none",
              "A file of earlier samples, with which new keys are warmed up.")
          .map(Path::of)
          .or("none");

  private final String name;
  private final Map<String, List<FileSample>> samples = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  public History(Settings settings) {
    name = settings.get(FILE).map(Path::toString).orElse("");
  }

  /** All keys' history, which is empty without the setting. */
  public static History read(Settings settings) {
    History history = new History(settings);
    history.warnings.addAll(
        read(
            settings,
            all -> {
              for (FileSample sample; (sample = all.get()) != null; ) {
                history.add(sample);
              }
            }));
    return history;
  }

  /** Lets a reader take the file's samples, if there is a file, and returns the warnings on it. */
  public static List<String> read(
      Settings settings, IOConsumer<IOSupplier<@Nullable FileSample>> reader) {
    Path path = settings.get(FILE).orElse(null);
    if (path == null) {
      return List.of();
    }
    String prefix = FILE.name() + ": ";
    KeySettings groups = KeySettings.from(settings);
    ColumnChoice columns = ColumnChoice.NONE.withNeedsOf(groups.engines(), false, false);
    // As an absolute path, "-" is a file and not standard input.
    try (SampleFile file =
        SampleFile.open(path.toAbsolutePath(), columns, settings, groups.engines())) {
      reader.accept(
          () -> {
            Input sample = file.next();
            return sample == null ? null : new FileSample(sample, file.origin().offset());
          });
      return file.warnings().stream().map(prefix::concat).toList();
    } catch (NoSuchFileException e) {
      throw new SettingException(prefix + path + " does not exist");
    } catch (IOException e) {
      throw new SettingException(prefix + path + " cannot be read (" + e + ")");
    } catch (InputException e) {
      String flags =
          ". A history takes no flags, so give its columns the names key, time and value";
      String message = prefix + e.getMessage();
      throw new SettingException(message.contains("-column") ? message + flags : message);
    }
  }

  public void add(FileSample sample) {
    samples.computeIfAbsent(sample.sample().key(), key -> new ArrayList<>()).add(sample);
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(samples.keySet());
  }

  /** What is doubtful about the file. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public List<Earlier> before(String key, long time) {
    return samples.getOrDefault(key, List.of()).stream()
        .filter(row -> row.sample().time() < time)
        .map(row -> new Earlier(row.sample(), new Origin(name, 0, row.position())))
        .toList();
  }
}
