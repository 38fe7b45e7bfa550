package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.kafka.InputExcerpt;
import io.volstream.cli.terminal.PreviewReport;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TopicSettings;
import io.volstream.feed.MessageReader;
import io.volstream.file.source.InputException;
import io.volstream.job.source.MessageReaders;
import io.volstream.kafka.Topics;
import io.volstream.settings.Settings;
import io.volstream.wire.registry.Endpoint;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A few messages of the input, and what the job would make of them. */
@Command(
    name = "preview",
    description =
        "Shows what the settings make of an input topic's newest messages: samples, filtered or rejected, and why. It writes nothing.",
    footer = "  volstream preview trades --settings config/feeds/binance-trades.yaml")
public final class PreviewCommand extends BaseCommand {
  private static final int MAX_COUNT = 1_000_000;

  @Parameters(
      paramLabel = "TOPIC",
      arity = "0..1",
      description = "The topic to read. Default: the job's input topics.")
  private @Nullable String topic;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many messages to read. Default: ${DEFAULT-VALUE}.")
  private int count = 10;

  @Option(names = "--from-beginning", description = "Read the oldest messages, not the newest.")
  private boolean fromBeginning;

  @Mixin private SettingsOptions options;

  @Override
  void run() throws Exception {
    if (count < 1 || count > MAX_COUNT) {
      throw wrongCall("--count must be from 1 to " + MAX_COUNT);
    }
    Settings settings = options.load();
    MessageReader reader = MessageReaders.of(settings, Endpoint.COMMAND_PATIENCE);
    String wanted = topic == null ? TopicSettings.from(settings).describeInput() : topic;
    List<String> topics =
        topic == null
            ? Topics.inputs(settings)
            : Topics.existing(settings, Side.INPUT).stream().filter(wanted::equals).toList();
    if (topics.isEmpty()) {
      throw new InputException("Kafka does not have " + wanted + "; name a topic that exists");
    }
    PreviewReport report = new PreviewReport(settings, out());
    try (InputExcerpt excerpt = new InputExcerpt(settings, count, fromBeginning)) {
      for (ConsumerRecord<byte[], byte[]> message : excerpt.read(topics)) {
        report.add(message, reader);
      }
    }
    report.finish();
  }
}
