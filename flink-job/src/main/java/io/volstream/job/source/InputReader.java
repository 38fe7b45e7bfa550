package io.volstream.job.source;

import io.volstream.configuration.TopicSettings;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;

/**
 * The connector's source reader, which reads only the topics that the settings name now. It keeps
 * the offsets of the others, so that a topic which is named again goes on where it stopped.
 */
@SuppressWarnings("try") // Flink declares close() as throwing any exception.
final class InputReader extends KafkaSourceReader<Arrival> {
  private final TopicSettings topics;
  private final boolean baskets;
  private @Nullable ReaderOutput<Arrival> output;
  private final List<KafkaPartitionSplit> dormant = new ArrayList<>();

  private InputReader(
      Settings settings,
      Properties properties,
      SourceReaderContext context,
      KafkaSourceReaderMetrics metrics,
      boolean stopOnLoss) {
    super(
        new FutureCompletingBlockingQueue<>(),
        new KafkaSourceFetcherManager(
            new FutureCompletingBlockingQueue<>(),
            () -> new PartitionReader(properties, context, metrics, stopOnLoss),
            finished -> {}),
        new MessageEmitter(settings, context.metricGroup()),
        ConfigurationUtils.createConfiguration(properties),
        context,
        metrics);
    topics = TopicSettings.from(settings);
    baskets = BasketSettings.areOn(settings);
  }

  static InputReader of(Settings settings, Properties consumer, SourceReaderContext context) {
    Properties properties = new Properties();
    properties.putAll(consumer);
    Object reset = properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    boolean stopOnLoss = String.valueOf(reset).strip().equalsIgnoreCase("none");
    return new InputReader(
        settings,
        properties,
        context,
        new KafkaSourceReaderMetrics(context.metricGroup()),
        stopOnLoss);
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    List<KafkaPartitionSplit> wanted = new ArrayList<>();
    splits.forEach(split -> (topics.reads(split.getTopic()) ? wanted : dormant).add(split));
    if (!wanted.isEmpty()) {
      super.addSplits(wanted);
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Arrival> out) throws Exception {
    output = out;
    return super.pollNext(out);
  }

  /**
   * For baskets, a watermark is the wall-clock time up to which the job has caught up. A reader
   * without partitions always has.
   */
  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    if (baskets && output != null && getNumberOfCurrentlyAssignedSplits() == 0) {
      output.emitWatermark(new Watermark(System.currentTimeMillis()));
    }
    return Stream.concat(super.snapshotState(checkpoint).stream(), dormant.stream()).toList();
  }

  @Override
  protected KafkaPartitionSplitState initializedState(KafkaPartitionSplit split) {
    return new PartitionSplit(split, PartitionSplit.topicIdOf(split));
  }
}
