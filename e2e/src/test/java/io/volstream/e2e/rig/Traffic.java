package io.volstream.e2e.rig;

import io.volstream.backtest.ResultFiles;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.SampleFile;
import io.volstream.file.source.ColumnChoice;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A file's samples on their way through a job in another process, and what that job commits. */
public final class Traffic implements AutoCloseable {
  private final Path file;
  private final Path directory;
  private final Settings settings;
  private final List<Input> samples;
  private final SamplePublisher publisher;
  private final OutputFollower follower;
  private final ResultFiles committed;
  private final List<byte[]> rejects = new ArrayList<>();
  private int published;
  private int forecasts;

  /** For a job with default settings, whose broker has a plain listener at this address. */
  public Traffic(Path file, Path directory, String broker) throws Exception {
    this.file = file;
    this.directory = directory;
    samples = read(file);
    settings = JobSettings.of(Map.of("kafka.bootstrap-servers", broker));
    Topics.createMissing(settings);
    publisher = new SamplePublisher(settings);
    follower = new OutputFollower(settings, TopicSettings.from(settings).outputs(), true);
    committed = new ResultFiles(directory.resolve("committed"), settings);
  }

  public static List<Input> read(Path file) throws IOException {
    List<Input> samples = new ArrayList<>();
    try (SampleFile rows = SampleFile.open(file, ColumnChoice.NONE, JobSettings.of(Map.of()))) {
      for (Input sample = rows.next(); sample != null; sample = rows.next()) {
        samples.add(sample);
      }
    }
    return samples;
  }

  public Settings settings() {
    return settings;
  }

  public List<Input> samples() {
    return samples;
  }

  public int size() {
    return samples.size();
  }

  public int forecasts() {
    return forecasts;
  }

  public List<byte[]> rejects() {
    return rejects;
  }

  public void publishUpTo(int count) throws IOException {
    while (published < count) {
      publisher.publish(samples.get(published++));
    }
    publisher.flush();
  }

  /** Reads until so many forecasts are committed, while these processes live. */
  public void awaitForecasts(int count, Launched... processes) throws IOException {
    while (forecasts < count) {
      for (Launched process : processes) {
        process.assertAlive();
      }
      poll();
    }
  }

  public void poll() throws IOException {
    follower.poll((kind, message) -> receive(kind, message.value()));
  }

  private void receive(OutputKind kind, byte[] message) throws IOException {
    if (kind == OutputKind.REJECTS) {
      rejects.add(message);
    } else {
      committed.add(RecordReader.read(kind, message));
      forecasts += kind == OutputKind.FORECASTS ? 1 : 0;
    }
  }

  /** Reads the topics of a job that has stopped to their ends, and compares all but the rejects. */
  public Results assertSameAsBacktest() throws Exception {
    Results expected = Results.of("backtest", file, directory.resolve("backtest"));
    follower.drain((kind, message) -> receive(kind, message.value()));
    committed.finish(samples.size(), List.of());
    new Results(directory.resolve("committed")).assertSameBytesForEachKey(expected);
    return expected;
  }

  @Override
  public void close() throws IOException {
    publisher.close();
    follower.close();
    committed.close();
  }
}
