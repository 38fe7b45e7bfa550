package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.Placing;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.source.InputException;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.read.RecordReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The answer to "what is the volatility of this key now?". */
@Command(
    name = "get",
    description = "Prints the newest committed forecast of each key, as JSON lines.",
    footer = "  volstream get AAPL MSFT")
public final class GetCommand extends BaseCommand {
  @Parameters(paramLabel = "KEY", description = "The keys to print; without any, all of them.")
  private List<String> keys = new ArrayList<>();

  @Mixin private SettingsOptions options;

  @Override
  void run() throws Exception {
    Settings settings = options.load();
    String topic =
        TopicSettings.from(settings)
            .latest()
            .orElseThrow(
                () ->
                    new SettingException(
                        TopicSettings.LATEST.name(), "none", "a topic, to be read"));
    if (!Topics.existing(settings, Side.OUTPUT).contains(topic)) {
      throw new InputException(
          "the topic " + topic + " does not exist; has the job run with these settings?");
    }
    Set<String> wanted = new LinkedHashSet<>(keys);
    SortedMap<String, byte[]> newest = new TreeMap<>();
    Map<String, Placing> placings = new HashMap<>();
    try (OutputFollower follower =
        new OutputFollower(settings, Map.of(OutputKind.FORECASTS, topic), true)) {
      follower.catchUp(
          (kind, message) -> {
            String key =
                message.key() == null ? "" : new String(message.key(), StandardCharsets.UTF_8);
            Placing placing = Placing.of(message);
            if ((keys.isEmpty() || wanted.contains(key)) && placing.supersedes(placings.get(key))) {
              placings.put(key, placing);
              // A tombstone's null takes the key out.
              newest.compute(key, (same, older) -> message.value());
            }
          });
    }

    List<String> missing = new ArrayList<>();
    for (String key : keys.isEmpty() ? newest.keySet() : wanted) {
      byte[] forecast = newest.get(key);
      if (forecast == null) {
        missing.add(key);
      } else {
        out().println(Records.jsonLine(RecordReader.read(OutputKind.FORECASTS, forecast)));
      }
    }
    if (!missing.isEmpty()) {
      throw new InputException(topic + " has no forecast for " + String.join(", ", missing));
    }
  }
}
