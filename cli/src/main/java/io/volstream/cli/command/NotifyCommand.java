package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.notify.Alertmanager;
import io.volstream.cli.notify.Notifier;
import io.volstream.cli.terminal.Logs;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TopicSettings;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The job's alarms to Alertmanager. */
@Command(
    name = "notify",
    description =
        "Passes detections, new tracks and red lights to Prometheus's Alertmanager, until Ctrl-C.",
    footer = "  volstream notify --alertmanager http://localhost:9093")
public final class NotifyCommand extends BaseCommand {
  @Option(
      names = "--alertmanager",
      required = true,
      paramLabel = "URL",
      description = "Its address, with any login as user:password@.")
  private String url;

  @Option(
      names = "--max-age",
      paramLabel = "DURATION",
      defaultValue = "1h",
      description =
          "An alarm that the job writes later than this after its sample's time is backlog, and is not sent. The default is 1h; a date has two days more.")
  private Duration maxAge;

  @Mixin private SettingsOptions options;

  @Override
  void run() throws Exception {
    Alertmanager alertmanager = new Alertmanager(url);
    Settings settings = options.load();
    Map<OutputKind, String> events = Topics.toFollow(settings);
    events.keySet().retainAll(List.of(OutputKind.DETECTIONS, OutputKind.TRACKS));
    Optional<String> latest = TopicSettings.from(settings).latest();
    List<String> topics = new ArrayList<>(events.values());
    latest.ifPresent(topics::add);
    if (topics.isEmpty()) {
      throw new SettingException("topics.detections", "none", "a topic, to be read");
    }
    Topics.createMissing(settings, Side.OUTPUT, topics);
    try (StopSignal stop = new StopSignal();
        Notifier notifier =
            new Notifier(settings, events, latest, alertmanager, maxAge, this::note)) {
      note("passing alarms from " + String.join(", ", topics) + " to " + alertmanager.address());
      while (!stop.isRequested()) {
        notifier.round();
        long end = System.nanoTime() + Notifier.ROUND.toNanos();
        while (System.nanoTime() - end < 0 && !stop.isRequested()) {
          if (notifier.isFailing()) {
            stop.await(Duration.ofNanos(end - System.nanoTime()));
          } else {
            notifier.poll();
          }
        }
      }
    }
  }

  @Override
  Logs logs() {
    return Logs.JOB_TROUBLE;
  }
}
