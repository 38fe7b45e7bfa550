package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TopicSettings;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An output topic to standard output. */
@Command(
    name = "tail",
    description =
        "Prints the committed records of an output topic as JSON lines, whatever their format.",
    footer = "  volstream tail detections --from-beginning --idle-exit 5s")
public final class TailCommand extends BaseCommand {
  @Parameters(
      paramLabel = "TOPIC",
      description = "forecasts, detections, models, dwells, tracks, contributions or rejects.")
  private OutputKind kind;

  @Option(names = "--from-beginning", description = "Start at the oldest record, not at the end.")
  private boolean fromBeginning;

  @Option(
      names = "--idle-exit",
      paramLabel = "DURATION",
      description = "Exit after so long without a record.")
  private @Nullable Duration idleExit;

  @Mixin private SettingsOptions options;

  @Override
  void run() throws Exception {
    Settings settings = options.load();
    String topic =
        (kind.isOfLineDetector()
                ? Topics.toFollow(settings)
                : TopicSettings.from(settings).outputs())
            .get(kind);
    String unmade = TopicSettings.ofLineDetector(settings).get(kind);
    if (topic == null && unmade != null) {
      throw new SettingException(
          "there is no topic " + unmade + ": the job makes it only if dwell.pulses is set");
    }
    if (topic == null) {
      throw new SettingException("topics." + Setting.word(kind), "none", "a topic, to be read");
    }
    Topics.createMissing(settings, Side.OUTPUT, List.of(topic));

    try (StopSignal stop = new StopSignal();
        OutputFollower follower =
            new OutputFollower(settings, Map.of(kind, topic), fromBeginning)) {
      long lastRecord = System.nanoTime();
      // checkError() also flushes, and notices a reader such as head that has gone away.
      while (!out().checkError() && !stop.isRequested()) {
        if (follower.poll((unused, message) -> print(message)) > 0) {
          lastRecord = System.nanoTime();
        } else if (idleExit != null && System.nanoTime() - lastRecord > idleExit.toNanos()) {
          return;
        }
      }
    }
  }

  private void print(ConsumerRecord<byte[], byte[]> message) {
    try {
      byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
      out().println(Records.jsonLine(RecordReader.read(kind, value)));
    } catch (IOException e) {
      note(
          "skipping offset %d of partition %d, which is not one of volstream's %s"
              .formatted(message.offset(), message.partition(), Setting.word(kind)));
    }
  }
}
