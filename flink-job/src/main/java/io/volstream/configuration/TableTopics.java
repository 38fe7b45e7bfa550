package io.volstream.configuration;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The small, compacted topics that every task reads whole, on the cluster of the input. */
public final class TableTopics {
  public static final Setting<Optional<String>> EVENTS =
      TopicSettings.name(
              "topics.events",
              "none",
              "A [calendar](calendar.md) that can change while the job runs.")
          .or("none");

  public static final Setting<Optional<String>> POSITIONS =
      TopicSettings.name(
              BasketSettings.POSITIONS_TOPIC.name(), "none", BasketSettings.POSITIONS_TOPIC.help())
          .or("none");

  static final List<Setting<?>> DECLARED = List.of(EVENTS, POSITIONS);

  private TableTopics() {}

  public static List<String> names(Settings settings) {
    return Stream.of(EVENTS, POSITIONS).flatMap(setting -> settings.get(setting).stream()).toList();
  }

  static void check(Settings settings, TopicSettings others) {
    for (Setting<Optional<String>> setting : List.of(EVENTS, POSITIONS)) {
      String topic = settings.get(setting).orElse("");
      settings.require(
          setting,
          topic.isEmpty()
              || !(others.reads(topic)
                  || others.written().contains(topic)
                  || Collections.frequency(names(settings), topic) > 1),
          "different from the other topics");
    }
  }
}
