package io.volstream.e2e.rig;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The programs that {@code .ci/install-servers} installs. Without them a test is skipped. */
final class Servers {
  private Servers() {}

  static Path home(String name) {
    String folder = System.getenv("VOLSTREAM_SERVERS");
    assumeTrue(folder != null, "needs " + name + ": set VOLSTREAM_SERVERS=$(.ci/install-servers)");
    return Path.of(folder, name);
  }
}
