package io.volstream.e2e.command;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.volstream.cli.testing.Outcome;
import io.volstream.e2e.rig.Launched;
import io.volstream.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Python of {@code benchmarks/install-peers}, with the launcher on its path. */
final class Python {
  static final Path SCRIPTS = SharedData.projectRoot().resolve("e2e/src/test/python");

  private Python() {}

  /**
   * Runs a script, and gives the lines that it prints. A launcher that it starts has a small heap.
   */
  static List<String> run(Path directory, Object... arguments) throws Exception {
    String python = System.getenv("VOLSTREAM_PEER_PYTHON");
    assumeTrue(python != null, "needs VOLSTREAM_PEER_PYTHON=$(benchmarks/install-peers python)");
    List<String> command = new ArrayList<>(List.of(python));
    command.addAll(Outcome.words(arguments));
    Map<String, String> environment =
        Map.of(
            "PATH",
            SharedData.projectRoot() + ":" + System.getenv("PATH"),
            "JAVA_OPTS",
            "-Xmx256m");
    try (Launched process = new Launched(environment, directory, command)) {
      return process.await().succeeded().out().lines().toList();
    }
  }
}
