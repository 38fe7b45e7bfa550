package io.volstream.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.kafka.ClusterException;
import io.volstream.kafka.Topics;
import io.volstream.settings.Settings;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.SystemUtils;

/** Where a job's state is kept if the user names no place. */
public final class StateHome {
  private StateHome() {}

  /** A folder for each job name and cluster. An address may lead to another cluster tomorrow. */
  public static Path of(Settings settings) throws ClusterException, InterruptedException {
    Set<String> clusters = new LinkedHashSet<>();
    for (Side side : Side.values()) {
      clusters.add(URLEncoder.encode(Topics.clusterId(settings, side), UTF_8));
    }
    return ofUser()
        .resolve("volstream")
        .resolve(String.join("+", clusters))
        .resolve(settings.get(KafkaSettings.JOB_NAME));
  }

  private static Path ofUser() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    return variable("XDG_STATE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .orElse(
            home.resolve(SystemUtils.IS_OS_MAC ? "Library/Application Support" : ".local/state"));
  }

  /** By XDG's rule, a path that is empty or relative counts as not set. */
  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
  }
}
