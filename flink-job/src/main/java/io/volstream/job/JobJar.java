package io.volstream.job;

import io.volstream.calendar.Calendar;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.file.History;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files that a user has added to the job's jar, for a service that takes nothing but a jar.
 * They are not looked up as resources, because Flink's class path may hold the working directory.
 */
final class JobJar implements Closeable {
  static final String SETTINGS = "volstream.yaml";

  private static final Logger LOG = LoggerFactory.getLogger(JobJar.class);

  /** Null if the job's classes are in a directory, as in an IDE. */
  private final @Nullable FileSystem entries;

  JobJar(Path jar) throws IOException {
    entries = Files.isRegularFile(jar) ? FileSystems.newFileSystem(jar) : null;
  }

  /** The jar or directory that holds the job's classes. */
  static Path location() {
    URL source = JobJar.class.getProtectionDomain().getCodeSource().getLocation();
    return Objects.requireNonNullElse(FileUtils.toFile(source), new File("")).toPath();
  }

  Optional<Path> find(String name) {
    return Optional.ofNullable(entries).map(jar -> jar.getPath(name)).filter(Files::isRegularFile);
  }

  Path require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new SettingException(
                    "the job's jar holds no settings file '" + Texts.oneLine(name, 200) + "'"));
  }

  /** Checked settings, whose files are taken from the jar if it has them, or else from the disk. */
  Settings settings(Optional<Path> file, List<String> overrides) throws IOException {
    file.ifPresent(name -> LOG.info("Reading the settings file {} of the job's jar", name));
    Settings settings =
        JobSettings.of(
            SettingsSource.resolve(
                SettingsSource.asWritten(file.orElse(null), overrides),
                System.getenv(),
                name -> find(name).orElseGet(() -> Path.of(name))));
    for (Setting<Optional<Path>> table :
        List.of(History.FILE, Calendar.FILE, BasketSettings.FILE)) {
      Optional<Path> packed = settings.get(table).map(Path::toString).flatMap(this::find);
      settings =
          packed.isEmpty() ? settings : settings.with(table, extract(packed.get()).toString());
    }
    return settings;
  }

  /** The readers of tables need a file on the disk. */
  private static Path extract(Path entry) throws IOException {
    Path directory = Files.createTempDirectory("volstream-");
    Path copy = directory.resolve(String.valueOf(entry.getFileName()));
    directory.toFile().deleteOnExit();
    copy.toFile().deleteOnExit();
    return Files.copy(entry, copy);
  }

  @Override
  public void close() throws IOException {
    if (entries != null) {
      entries.close();
    }
  }
}
