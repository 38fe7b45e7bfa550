package io.volstream.job;

import com.amazonaws.services.kinesisanalytics.runtime.KinesisAnalyticsRuntime;
import io.volstream.configuration.FlinkSettings;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.function.IOSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads {@code [--preset NAME] [--settings FILE] [--set KEY=VALUE]...}. Without a file, the
 * settings come from the job's jar; without any option, also from the runtime properties.
 */
final class JobArguments {
  private static final Logger LOG = LoggerFactory.getLogger(JobArguments.class);

  /**
   * Options, each with a value, that scripts and operators give to Flink's entry points. They can
   * reach the job, because an entry point passes on all arguments from the first that it does not
   * know.
   */
  private static final Set<String> FLINKS_OWN =
      Set.of("--host", "--webui-port", "--configDir", "--job-classname", "--job-id", "-D");

  /** The group of runtime properties on Amazon's managed Flink, which passes no arguments. */
  private static final String GROUP = "volstream";

  /** The property that stands for {@code --settings}. Every other one is a setting. */
  private static final String FILE = "settings";

  private JobArguments() {}

  static Settings settings(List<String> arguments) throws IOException {
    return settings(
        arguments, JobJar.location(), KinesisAnalyticsRuntime::getApplicationProperties);
  }

  /** The service gives its property groups by their names. Outside it there are none. */
  static Settings settings(
      List<String> arguments, Path jarFile, IOSupplier<Map<String, Properties>> service)
      throws IOException {
    Path file = null;
    List<String> overrides = new ArrayList<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      String[] parts = argument.split("=", 2);
      String option = argument.startsWith("-D") ? "-D" : parts[0];
      if (!option.matches("--settings|--set|--preset") && !FLINKS_OWN.contains(option)) {
        throw unknown(option);
      }
      if (parts.length == 1 && !rest.hasNext()) {
        throw new SettingException(option + " needs a value");
      }
      String value = parts.length == 2 ? parts[1] : rest.next();
      switch (option) {
        case "--set" -> overrides.add(value);
        case "--preset" -> overrides.add(0, "preset=" + value);
        case "--settings" -> file = Path.of(value);
        default -> LOG.warn("Ignoring {}, which is meant for Flink's entry point", option);
      }
    }
    if (file != null) {
      return JobSettings.of(SettingsSource.read(file, overrides, System.getenv()));
    }
    try (JobJar jar = new JobJar(jarFile)) {
      Map<String, Properties> groups = overrides.isEmpty() ? read(service) : Map.of();
      return groups.isEmpty()
          ? jar.settings(jar.find(JobJar.SETTINGS), overrides)
          : ofService(groups, jar);
    }
  }

  private static Map<String, Properties> read(IOSupplier<Map<String, Properties>> service) {
    try {
      return service.get();
    } catch (IOException e) {
      // The parser's message may quote a secret.
      throw new SettingException(
          "the service's file of runtime properties cannot be read ("
              + e.getClass().getSimpleName()
              + ")");
    }
  }

  private static Settings ofService(Map<String, Properties> groups, JobJar jar) throws IOException {
    Optional<Path> packed = jar.find(JobJar.SETTINGS);
    if (!groups.containsKey(GROUP) && packed.isEmpty()) {
      throw new SettingException(
          "the runtime properties have no group named %s, only %s, and the job's jar holds no %s"
              .formatted(
                  GROUP, String.join(", ", new TreeSet<>(groups.keySet())), JobJar.SETTINGS));
    }
    Properties group = groups.getOrDefault(GROUP, new Properties());
    LOG.info("Reading {} runtime properties of the group {}", group.size(), GROUP);
    Optional<Path> named =
        Optional.ofNullable(group.getProperty(FILE)).map(String::strip).map(jar::require);
    List<String> overrides =
        group.stringPropertyNames().stream()
            .filter(name -> !name.equals(FILE))
            .map(name -> name + "=" + group.getProperty(name))
            .toList();
    // The service fails a job that sets a Flink option outside its own list.
    return jar.settings(named.or(() -> packed), overrides)
        .withDefaults(Map.of(FlinkSettings.SET_DEFAULTS, "false"));
  }

  /**
   * Unknown options are refused, because ignoring a misplaced {@code --fromSavepoint} would lose
   * the state.
   */
  private static SettingException unknown(String option) {
    // Anything but an option may be a piece of a password that a shell split off.
    String shown = option.matches("--?[A-Za-z-]+") ? " '" + option + "'" : "";
    return new SettingException(
        "unknown argument%s; the job takes --preset NAME, --settings FILE and --set KEY=VALUE, and Flink's options go before those"
            .formatted(shown));
  }
}
