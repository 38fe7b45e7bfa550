package io.volstream.cli.command;

import io.volstream.backtest.ResultFiles;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.embedded.EmbeddedFlink;
import io.volstream.cli.embedded.Sandbox;
import io.volstream.cli.kafka.JobPosition;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.terminal.FileReading;
import io.volstream.cli.terminal.Progress;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.SampleFile;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.util.Map;
import org.apache.flink.api.connector.source.Boundedness;
import picocli.CommandLine.Command;

/** Publishes a file, runs the job to the end of the topic, and reads the output topics back. */
@Command(
    name = "replay",
    description =
        "Sends a file through real Kafka and the real Flink job, both started for the purpose.",
    footer = "  volstream replay trades.csv.gz --preset trades --out results")
public final class ReplayCommand extends ResultsCommand {
  @Override
  long process(SampleFile samples, SettingsOptions options, ResultFiles results) throws Exception {
    boolean pulses = samples.capture().isPresent() && FeedSettings.poolsCaptures(options.load());
    try (StopSignal stop = new StopSignal();
        Sandbox sandbox = new Sandbox(options.values(Map.of()), pulses);
        SamplePublisher publisher = new SamplePublisher(sandbox.settings())) {
      long count =
          pulses
              ? FileReading.forEachPulse(
                  samples,
                  err(),
                  "Publish",
                  (pulse, number) -> {
                    stop.throwIfRequested();
                    publisher.publishPulse(pulse);
                  })
              : FileReading.forEach(
                  samples,
                  err(),
                  "Publish",
                  sample -> {
                    stop.throwIfRequested();
                    publisher.publish(sample);
                  });
      publisher.flush();
      collect(sandbox, publisher.messages(), results, stop);
      return count;
    }
  }

  private void collect(Sandbox sandbox, long messages, ResultFiles results, StopSignal stop)
      throws Exception {
    Settings settings = sandbox.settings();
    OutputFollower.Receiver receiver =
        (kind, message) -> results.add(RecordReader.read(kind, message.value()));
    try (Progress progress = new Progress(err(), "Process", messages, "", 1);
        OutputFollower output =
            new OutputFollower(settings, TopicSettings.from(settings).outputs(), true);
        JobPosition position = new JobPosition(settings)) {
      EmbeddedFlink job = sandbox.startJob(Boundedness.BOUNDED);
      while (!job.hasFinished()) {
        stop.throwIfRequested();
        output.poll(receiver);
        progress.stepTo(position.messagesRead());
      }
      output.drain(receiver);
    }
  }
}
