package io.volstream.cli.command.option;

import io.volstream.cli.terminal.FileReading;
import io.volstream.file.SampleFile;
import io.volstream.file.source.InputException;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Picks one series out of a file, for a command that takes no more. */
public final class KeyChoice {
  @Option(
      names = "--key",
      paramLabel = "KEY",
      description = "The series to use, if the file has several.")
  private @Nullable String chosen;

  private @Nullable String found;
  private boolean several;

  /**
   * Reads the file, and passes on the samples of the series. Without {@code --key} it must be the
   * only one.
   *
   * @param consumer returns why it cannot use a sample, which stops the reading, or else null
   */
  public void forEach(
      SampleFile samples, PrintWriter err, Function<Input, @Nullable Rejection> consumer)
      throws IOException, InterruptedException {
    FileReading.forEach(
        samples,
        err,
        "Read",
        sample -> {
          Rejection rejection = takes(sample, samples) ? consumer.apply(sample) : null;
          if (rejection != null) {
            throw new InputException(samples.place() + ": " + samples.explain(sample, rejection));
          }
        });
    if (found == null) {
      throw new InputException("the file has no sample with the key '" + chosen + "'");
    }
  }

  public @Nullable String chosen() {
    return chosen;
  }

  /** Makes {@link #forEach} pass on every series, unless {@code --key} chooses one. */
  public void allowSeveral() {
    several = true;
  }

  private boolean takes(Input sample, SampleFile samples) {
    if (chosen != null && !chosen.equals(sample.key())) {
      return false;
    }
    if (!several && found != null && !found.equals(sample.key())) {
      throw new InputException(
          "%s: the file has several keys ('%s', '%s'); choose one with --key"
              .formatted(samples.place(), found, sample.key()));
    }
    found = sample.key();
    return true;
  }
}
