package io.volstream.cli.terminal;

import io.volstream.file.PulseGatherer;
import io.volstream.file.SampleFile;
import io.volstream.row.Input;
import java.io.IOException;
import java.io.PrintWriter;

/** Reads a file to its end, and tells the user how it is understood and how far it has come. */
public final class FileReading {
  /** Takes the samples of a file. */
  public interface SampleConsumer {
    void accept(Input sample) throws IOException, InterruptedException;
  }

  private FileReading() {}

  /** Passes every sample on, with a progress bar, says what was read, and returns their number. */
  public static long forEach(
      SampleFile samples, PrintWriter err, String task, SampleConsumer consumer)
      throws IOException, InterruptedException {
    samples.introduction().forEach(line -> Notes.print(err, line));
    long count = 0;
    try (Progress progress = new Progress(err, task, samples.size(), " kB", 1000)) {
      for (Input sample = samples.next(); sample != null; sample = samples.next()) {
        consumer.accept(sample);
        if (++count % 1024 == 0) {
          progress.stepTo(samples.bytesRead());
        }
      }
    }
    samples.conclusion().forEach(line -> Notes.print(err, line));
    return count;
  }

  /** As {@link #forEach}, but passes a capture on as pulses. It returns the number of samples. */
  public static long forEachPulse(
      SampleFile samples, PrintWriter err, String task, PulseGatherer.PulseConsumer consumer)
      throws IOException, InterruptedException {
    try (PulseGatherer pulses = new PulseGatherer(samples.capture().orElseThrow(), consumer)) {
      long count = forEach(samples, err, task, pulses::add);
      pulses.finish();
      return count;
    }
  }
}
