package io.volstream.job.source;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.feed.MessageReader;
import io.volstream.operator.MeteredOutput;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.registry.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.connector.base.source.reader.RecordEmitter;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes samples and rejects of each message, and counts what the filters take out. */
final class MessageEmitter
    implements RecordEmitter<ConsumerRecord<byte[], byte[]>, Arrival, KafkaPartitionSplitState> {
  private static final Logger LOG = LoggerFactory.getLogger(MessageEmitter.class);

  private final boolean pulses;
  private final boolean dwells;
  private final boolean models;
  private final boolean baskets;
  private final MessageReader reader;
  private final MetricGroup metrics;
  private final Map<String, Counter> filtered = new HashMap<>();

  MessageEmitter(Settings settings, MetricGroup source) {
    pulses = FeedSettings.readsPulses(settings);
    dwells = DwellSettings.isOn(settings);
    models = TopicSettings.from(settings).needsModels();
    baskets = BasketSettings.areOn(settings);
    reader = MessageReaders.of(settings, Endpoint.JOB_PATIENCE);
    metrics = source.addGroup("deserializer").addGroup(MeteredOutput.GROUP);
  }

  @Override
  public void emitRecord(
      ConsumerRecord<byte[], byte[]> message,
      SourceOutput<Arrival> out,
      KafkaPartitionSplitState split)
      throws IOException {
    if (message instanceof Progress position) {
      if (position.loss != null) {
        out.collect(new Arrival.Rejected(position.loss));
      }
      ((PartitionSplit) split).moveTo(position);
      if (baskets && position.caughtUp > 0) {
        out.emitWatermark(new Watermark(position.caughtUp));
      }
      return;
    }
    Arrivals arrivals = new Arrivals(message, out);
    reader.read(message, arrivals);
    if (!arrivals.cells.isEmpty()) {
      arrivals.collect(new Arrival.Cells(arrivals.cells));
    }
    split.setCurrentOffset(message.offset() + 1);
  }

  /** What comes of one message. */
  private final class Arrivals implements MessageReader.Receiver {
    private final byte @Nullable [] message;
    private final Origin origin;
    private final SourceOutput<Arrival> out;
    private final List<Arrival.Decoded> cells = pulses ? new ArrayList<>() : List.of();
    private final long timestamp;
    private boolean quoted;

    Arrivals(ConsumerRecord<byte[], byte[]> message, SourceOutput<Arrival> out) {
      this.message = message.value();
      this.origin = new Origin(message.topic(), message.partition(), message.offset());
      this.out = out;
      timestamp = message.timestamp();
    }

    /** With a timestamp, Flink can report how far behind Kafka the source is. */
    void collect(Arrival arrival) {
      out.collect(arrival, timestamp);
    }

    @Override
    public void sample(Input sample, @Nullable String id) {
      Rejection badKey = InputCheck.checkKey(sample.key());
      if (badKey == null && pulses) {
        cells.add(new Arrival.Decoded(sample, origin));
      } else if (badKey == null) {
        collect(new Arrival.Decoded(sample, origin, id == null ? Arrival.NO_ID : Arrival.hash(id)));
      } else {
        collect(new Arrival.Rejected(RejectRow.of(badKey, origin, sample)));
      }
    }

    @Override
    public boolean pulse(Echoes echoes) {
      if (dwells && Times.isInRange(echoes.time())) {
        collect(new Arrival.Whole(echoes, origin));
      }
      return models;
    }

    @Override
    public void filtered(String reason) {
      filtered
          .computeIfAbsent(reason, name -> metrics.addGroup("reason", name).counter("filtered"))
          .inc();
    }

    @Override
    public void warn(String warning) {
      LOG.warn(
          "{}, partition {}, offset {}: {}",
          origin.topic(),
          origin.partition(),
          origin.offset(),
          warning);
    }

    /** Only the first reject quotes the message, which may have thousands of bad elements. */
    @Override
    public void rejected(BadMessage why) {
      collect(
          new Arrival.Rejected(
              RejectRow.of(why.rejection(), origin, message, !quoted, why.details())));
      quoted = true;
    }
  }
}
