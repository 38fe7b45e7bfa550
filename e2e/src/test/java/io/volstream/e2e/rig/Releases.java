package io.volstream.e2e.rig;

import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The fixtures of stored state, in a folder for each release. */
public final class Releases {
  public static final Path RELEASES = SharedData.projectRoot().resolve("e2e/src/test/releases");

  private Releases() {}

  /** The names, such as {@code format-2/halt}, of the fixtures that have this file. */
  public static List<String> fixturesWith(String file) throws IOException {
    try (Stream<Path> found = Files.find(RELEASES, 3, (path, any) -> path.endsWith(file))) {
      return found.map(path -> RELEASES.relativize(path.getParent()).toString()).sorted().toList();
    }
  }
}
