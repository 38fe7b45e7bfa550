package io.volstream.job.sink;

import io.volstream.configuration.KafkaSettings;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.connector.sink2.SupportsPreCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * The connector's sink with a {@link GuardedWriter}, a {@link RecoveringCommitter} and a {@link
 * RecoveryBarrier}.
 */
public final class RecoveringSink
    implements Sink<OutputRecord>,
        SupportsWriterState<OutputRecord, KafkaWriterState>,
        SupportsCommitter<KafkaCommittable>,
        SupportsPreCommitTopology<KafkaCommittable, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private final boolean exactlyOnce;
  private final KafkaSink<OutputRecord> connector;

  public RecoveringSink(Settings settings) {
    this.settings = settings;
    exactlyOnce = settings.get(KafkaSettings.DELIVERY) == KafkaSettings.Delivery.EXACTLY_ONCE;
    connector =
        OutputSink.create(
            settings,
            exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE);
  }

  /** It can commit whatever the delivery is, since a restored checkpoint may hold transactions. */
  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return new RecoveringCommitter(
        OutputSink.create(settings, DeliveryGuarantee.EXACTLY_ONCE).createCommitter(context),
        settings);
  }

  @Override
  public SinkWriter<OutputRecord> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public StatefulSinkWriter<OutputRecord, KafkaWriterState> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> state) throws IOException {

    if (!exactlyOnce) {
      OpenTransactions.abort(settings, context.getTaskInfo().getIndexOfThisSubtask(), state);
    }
    return new GuardedWriter(connector, context, state, new Fencing(settings));
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return new Transaction.Serializer(connector.getCommittableSerializer());
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getWriteResultSerializer() {
    return getCommittableSerializer();
  }

  @Override
  public DataStream<CommittableMessage<KafkaCommittable>> addPreCommitTopology(
      DataStream<CommittableMessage<KafkaCommittable>> written) {
    return written
        .map(new RecoveryBarrier<>(), written.getType())
        .name("recovered")
        .uid("recovered");
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return connector.getWriterStateSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> commits) {
    connector.addPostCommitTopology(commits);
  }
}
