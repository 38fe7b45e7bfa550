package io.volstream.cli.kafka;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.TableTopics;
import io.volstream.configuration.TopicSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.record.AvroSchemas;
import io.volstream.record.OutputKind;
import io.volstream.schema.Event;
import io.volstream.schema.Position;
import io.volstream.schema.Pulse;
import io.volstream.schema.Sample;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The job's topics, each with the record that it holds. */
public enum TopicTable {
  SAMPLES(Sample.class),
  PULSES(Pulse.class),
  EVENTS(Event.class),
  POSITIONS(Position.class),
  FORECASTS(OutputKind.FORECASTS.record()),
  DETECTIONS(OutputKind.DETECTIONS.record()),
  MODELS(OutputKind.MODELS.record()),
  REJECTS(OutputKind.REJECTS.record()),
  DWELLS(OutputKind.DWELLS.record()),
  TRACKS(OutputKind.TRACKS.record()),
  CONTRIBUTIONS(OutputKind.CONTRIBUTIONS.record()),
  LATEST(OutputKind.FORECASTS.record());

  private final Class<?> record;

  TopicTable(Class<?> record) {
    this.record = record;
  }

  public Schema schema() {
    return AvroSchemas.published(record);
  }

  /** The input, and the outputs that are not switched off. */
  public static List<TopicTable> inUse(Settings settings) {
    TopicTable unused = FeedSettings.readsPulses(settings) ? SAMPLES : PULSES;
    return Stream.of(values())
        .filter(table -> table != unused && (table.isInput() || table.topic(settings).isPresent()))
        .filter(table -> !table.isOfLineDetector() || DwellSettings.isOn(settings))
        .toList();
  }

  private boolean isOfLineDetector() {
    return this == DWELLS || this == TRACKS;
  }

  boolean isInput() {
    return this == SAMPLES || this == PULSES;
  }

  /** Empty if the settings switch the topic off. */
  Optional<String> topic(Settings settings) {
    TopicSettings topics = TopicSettings.from(settings);
    if (isInput()) {
      return Optional.of(topics.samples());
    }
    if (this == EVENTS || this == POSITIONS) {
      return settings.get(this == EVENTS ? TableTopics.EVENTS : TableTopics.POSITIONS);
    }
    if (isOfLineDetector()) {
      return Optional.ofNullable(
          TopicSettings.ofLineDetector(settings).get(OutputKind.valueOf(name())));
    }
    return this == LATEST
        ? topics.latest()
        : Optional.ofNullable(topics.outputs().get(OutputKind.valueOf(name())));
  }
}
