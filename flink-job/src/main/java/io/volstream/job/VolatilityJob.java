package io.volstream.job;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.FlinkSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.job.series.ArrivalFunction;
import io.volstream.job.series.BasketOperator;
import io.volstream.job.series.BasketStore;
import io.volstream.job.series.Contribution;
import io.volstream.job.series.DwellOperator;
import io.volstream.job.series.HistoryShipment;
import io.volstream.job.series.SeriesOperator;
import io.volstream.job.sink.LatestForecasts;
import io.volstream.job.sink.OutputRecord;
import io.volstream.job.sink.RecoveringSink;
import io.volstream.job.source.Arrival;
import io.volstream.job.source.KafkaInput;
import io.volstream.job.source.PulseSplitter;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.settings.Settings;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.OutputTag;

/**
 * The job's graph: read and decode, key by series, forecast, write.
 *
 * <p>Savepoints find their state by the uids here, so those never change.
 */
public final class VolatilityJob {
  private static final OutputTag<Contribution> TO_BASKETS =
      new OutputTag<>("contributions", new ContributionSerializer().type());

  private VolatilityJob() {}

  /**
   * Adds the job to an environment.
   *
   * @param boundedness {@code BOUNDED} ends at the samples that the topic holds when the job starts
   */
  public static void define(
      StreamExecutionEnvironment environment, Settings settings, Boundedness boundedness) {
    HistoryShipment.send(settings, environment);
    define(environment, settings, boundedness, new ArrivalFunction(settings, TO_BASKETS));
  }

  /** The benchmarks put other functions in the engine's place. */
  static void define(
      StreamExecutionEnvironment environment,
      Settings settings,
      Boundedness boundedness,
      KeyedProcessFunction<String, Arrival, OutputRecord> series) {
    FlinkSettings.defaults(settings, environment.getConfiguration())
        .ifPresent(environment::configure);
    DataStream<Arrival> arrivals =
        environment
            .fromSource(
                new KafkaInput(settings, boundedness),
                WatermarkStrategy.noWatermarks(),
                "samples",
                new ArrivalSerializer().type())
            .uid("samples");
    if (FeedSettings.readsPulses(settings)) {
      boolean unaligned = environment.getCheckpointConfig().isUnalignedCheckpointsEnabled();
      arrivals =
          arrivals
              .transform("pulses", arrivals.getType(), new PulseSplitter(unaligned))
              .uid("pulses");
    }
    SeriesOperator operator =
        DwellSettings.from(settings).isPresent() && series instanceof ArrivalFunction real
            ? new DwellOperator(settings, real)
            : new SeriesOperator(series);
    TypeInformation<OutputRecord> type = new OutputRecordSerializer().type();
    SingleOutputStreamOperator<OutputRecord> ofKeys =
        arrivals
            .keyBy(Arrival::key, Types.STRING)
            .transform("series", type, operator)
            .uid("series");
    DataStream<OutputRecord> results =
        BasketSettings.areOn(settings) ? withBaskets(ofKeys, settings) : ofKeys;
    if (TopicSettings.from(settings).latest().isPresent()) {
      results = results.transform("latest", type, new LatestForecasts()).uid("latest");
    }
    results.sinkTo(new RecoveringSink(settings)).name("results").uid("results");
  }

  /**
   * With two inputs the sink is no longer chained, so the step is there only if it has work. It is
   * one task, so that a member's samples wait only once.
   */
  private static DataStream<OutputRecord> withBaskets(
      SingleOutputStreamOperator<OutputRecord> ofKeys, Settings settings) {
    return ofKeys.union(
        ofKeys
            .getSideOutput(TO_BASKETS)
            .keyBy(move -> BasketStore.SHARED, Types.STRING)
            .transform("baskets", ofKeys.getType(), new BasketOperator(settings))
            .uid("baskets")
            .setParallelism(1)
            .global());
  }
}
