package io.volstream.cli.command;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.cli.command.option.FileOptions;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.terminal.FileReading;
import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TableTopics;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.SampleFile;
import io.volstream.file.TableFiles;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.kafka.Topics;
import io.volstream.position.Position;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.track.RadarGeometry;
import io.volstream.record.Records;
import io.volstream.schema.Event;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A file to the samples topic. */
@Command(
    name = "produce",
    description =
        "Publishes a file's samples to topics.samples: as Avro, or as JSON if input.format is json. With input.record: pulse, a radar capture goes as pulses.",
    footer = "  volstream produce returns.csv --set kafka.bootstrap-servers=kafka:9092")
public final class ProduceCommand extends BaseCommand {
  @Mixin private FileOptions file;
  @Mixin private SettingsOptions options;

  /** What a file may hold. */
  enum Content {
    SAMPLES,
    EVENTS,
    POSITIONS
  }

  @Option(
      names = "--as",
      paramLabel = "samples|events|positions",
      defaultValue = "samples",
      description =
          "What the file holds. A calendar goes to topics.events, and holdings to topics.positions.")
  private Content content;

  @Override
  void run() throws Exception {
    Settings settings = options.load();
    switch (content) {
      case SAMPLES -> publishSamples(settings);
      case EVENTS -> {
        List<ScheduledEvent> events = TableFiles.events(file.path(), settings);
        String topic = create(settings, TableTopics.EVENTS);
        SamplePublisher.publish(
            settings,
            topic,
            Event.class,
            events,
            event -> kafkaKey(event.time(), event.key(), event.name()),
            Records::of);
        out().println(Words.count(events.size(), "event") + " published to " + topic);
      }
      case POSITIONS -> {
        List<Position> rows = TableFiles.positions(file.path(), settings);
        String topic = create(settings, TableTopics.POSITIONS);
        SamplePublisher.publish(
            settings,
            topic,
            io.volstream.schema.Position.class,
            rows,
            row -> kafkaKey(row.time(), row.basket(), row.key()),
            Records::of);
        out().println(Words.count(rows.size(), "position") + " published to " + topic);
      }
    }
  }

  private static String create(Settings settings, Setting<Optional<String>> setting)
      throws Exception {
    String topic =
        settings
            .get(setting)
            .orElseThrow(
                () ->
                    new SettingException(
                        setting.name(), "none", "the name of a topic, here and in the job"));
    Topics.createMissing(settings, Side.INPUT, List.of(topic));
    return topic;
  }

  /** Compaction keeps the last message under each. */
  private static String kafkaKey(long time, String first, String second) {
    return first + "|" + second + "|" + Times.format(time);
  }

  private void publishSamples(Settings given) throws Exception {
    // Files that are published to one topic must not merge into one series.
    Settings settings =
        given
            .get(FileSettings.KEY)
            .or(file::stem)
            .map(key -> given.with(FileSettings.KEY, key))
            .orElse(given);
    String topic = TopicSettings.from(settings).samples();
    try (SampleFile samples = file.open(settings, err())) {
      Topics.createMissing(settings, Side.INPUT, List.of(topic));
      boolean pulses = samples.capture().isPresent() && FeedSettings.readsPulses(settings);
      if (samples.capture().isPresent() && !pulses && DwellSettings.isOn(settings)) {
        note(
            "the cells go as samples, each with the fixed level; to pool them, set input.record: pulse here and in the job");
      }
      if (!settings.isGiven(RadarGeometry.FREQUENCY)) {
        options
            .load()
            .get(RadarGeometry.FREQUENCY)
            .ifPresent(
                hertz -> note("for the tracks' speed, the job needs radar.frequency: " + hertz));
      }
      try (SamplePublisher publisher = new SamplePublisher(settings)) {
        long count =
            pulses
                ? FileReading.forEachPulse(
                    samples, err(), "Publish", (pulse, number) -> publisher.publishPulse(pulse))
                : FileReading.forEach(samples, err(), "Publish", publisher::publish);
        publisher.flush();
        out().printf(Locale.ROOT, "%,d samples published to %s%n", count, topic);
      } catch (InputException e) {
        throw new InputException(e.getMessage() + ". Any rows before it were published");
      }
    }
  }
}
