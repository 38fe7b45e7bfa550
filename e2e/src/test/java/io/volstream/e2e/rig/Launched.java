package io.volstream.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.record.OutputKind;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The launcher as a process of its own, with its output in files. */
public final class Launched implements AutoCloseable {
  /** The build's options that spare a short-lived JVM most of its compiling. */
  static final String JIT = System.getProperty("volstream.jit", "-XX:+TieredCompilation");

  /** Turns on the check of each class's code, which {@link #JIT} turns off. */
  static final String VERIFY = "-XX:+UnlockDiagnosticVMOptions -XX:+BytecodeVerificationRemote";

  /** Takes {@link #JIT} back, for a process that must run as users start it. */
  public static final String AS_USERS_RUN_IT = "-XX:TieredStopAtLevel=4 -XX:+UseFMA " + VERIFY;

  private final Process process;
  private final Path out;
  private final Path err;

  public Launched(Path directory, Object... arguments) throws IOException {
    this(Map.of(), directory, launcher(arguments));
  }

  /** Any command, with more in its environment. */
  public Launched(Map<String, String> environment, Path directory, List<String> command)
      throws IOException {
    out = Files.createTempFile(directory, "out", ".txt");
    err = Files.createTempFile(directory, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The JVM would announce these on standard error.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVA_OPTIONS"));
    // A process that is killed leaves its temporary files behind.
    builder.environment().put("JAVA_OPTS", JIT + " -Djava.io.tmpdir=" + directory);
    builder.environment().put("XDG_STATE_HOME", stateHome(directory).toString());
    environment.forEach(
        (name, value) ->
            builder
                .environment()
                .merge(
                    name, value, (old, own) -> name.equals("JAVA_OPTS") ? old + " " + own : own));
    process = builder.start();
  }

  /** What stands for the user's state folder, so that no test writes into the real one. */
  public static Path stateHome(Path directory) {
    return directory.toAbsolutePath().resolve("state-home");
  }

  public static List<String> launcher(Object... arguments) {
    return Outcome.words(SharedData.projectRoot().resolve("volstream"), arguments);
  }

  /** Standard error so far. */
  public String log() throws IOException {
    return Files.readString(err);
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public void assertAlive() throws IOException {
    if (!process.isAlive()) {
      throw new AssertionError("the process has ended:\n" + log());
    }
  }

  /** Standard output so far, once standard error has these words. */
  public String awaitNote(String words) throws IOException {
    Wait.forEvent("the note " + words).until(() -> !process.isAlive() || log().contains(words));
    assertThat(log()).contains(words);
    return Files.readString(out);
  }

  public Outcome await() throws IOException, InterruptedException {
    return new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
  }

  /** Sends a signal such as STOP or CONT. */
  public void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
  }

  /** Sends SIGTERM. */
  public Outcome stop() throws IOException, InterruptedException {
    process.destroy();
    return await();
  }

  /** Sends SIGKILL, if the process still runs. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** Waits until this job has committed so many forecasts. */
  public void awaitForecasts(LiveJob topics, int count) throws IOException {
    while (topics.poll(OutputKind.FORECASTS).size() < count) {
      assertAlive();
    }
  }
}
