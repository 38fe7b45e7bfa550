package io.volstream.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.cli.dashboard.ClusterWatch;
import io.volstream.cli.dashboard.Dashboard;
import io.volstream.cli.dashboard.Trouble;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * An HTTP lookup among 100,000 keys against one among 100. Two servers read their keys from a real
 * broker, and are asked in turn for random keys, over connections that stay open.
 */
public final class LookupSpeed {
  private static final int FEW = 100;
  private static final int MANY = 100_000;
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 21;
  private static final int LOOKUPS = 2000;

  private LookupSpeed() {}

  public static void main(String[] args) throws Exception {
    try (Rig rig = new Rig();
        Server few = new Server(rig, FEW);
        Server many = new Server(rig, MANY)) {
      double[] fewMicros = new double[ROUNDS];
      double[] manyMicros = new double[ROUNDS];
      double[] ratios = new double[ROUNDS];
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        long fewNanos = 0;
        long manyNanos = 0;
        for (int i = 0; i < LOOKUPS; i++) {
          fewNanos += few.timeLookup();
          manyNanos += many.timeLookup();
        }
        if (round >= 0) {
          fewMicros[round] = (double) fewNanos / LOOKUPS / 1000;
          manyMicros[round] = (double) manyNanos / LOOKUPS / 1000;
          ratios[round] = manyMicros[round] / fewMicros[round];
        }
      }
      System.out.printf(
          Locale.ROOT,
          "A lookup takes %.0f us among %,d keys and %.0f us among %,d.%n"
              + "The ratio's median over %d rounds is %.2f: quartiles %.2f and %.2f, extremes %.2f and %.2f.%n",
          StatUtils.percentile(fewMicros, 50),
          FEW,
          StatUtils.percentile(manyMicros, 50),
          MANY,
          ROUNDS,
          StatUtils.percentile(ratios, 50),
          StatUtils.percentile(ratios, 25),
          StatUtils.percentile(ratios, 75),
          StatUtils.min(ratios),
          StatUtils.max(ratios));
    }
  }

  /** A dashboard on topics of its own, once it has read them. */
  private static final class Server implements AutoCloseable {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int keys;
    private final Dashboard dashboard;
    private final ClusterWatch watch;

    Server(Rig rig, int keys) throws Exception {
      this.keys = keys;
      Settings settings = rig.settings("lookup" + keys, Map.of());
      publish(settings, TopicSettings.from(settings).latest().orElseThrow(), keys);
      dashboard = new Dashboard(Dashboard.LOOPBACK, 0);
      watch = dashboard.watch(settings);
      while (dashboard.problems().stream().anyMatch(each -> each.kind() == Trouble.Kind.STARTING)) {
        Thread.sleep(50);
      }
    }

    /** In nanoseconds. Any status but 200 throws. */
    long timeLookup() throws IOException {
      String key = key(random.nextInt(keys));
      URI address = URI.create(dashboard.address() + "api/forecasts?key=" + key);
      long start = System.nanoTime();
      try (InputStream in = address.toURL().openStream()) {
        byte[] answer = in.readAllBytes();
        long nanos = System.nanoTime() - start;
        if (!new String(answer, UTF_8).contains("\"forecast\":{\"key\":\"" + key)) {
          throw new IllegalStateException("the answer lacks the forecast of " + key);
        }
        return nanos;
      }
    }

    @Override
    public void close() {
      watch.close();
      dashboard.close();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A key that is lost fails its lookup.
  private static void publish(Settings settings, String topic, int keys) {
    RecordEncoder encoder = new RecordEncoder(Format.AVRO);
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            KafkaSettings.producer(settings, KafkaSettings.Side.OUTPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      for (int i = 0; i < keys; i++) {
        ForecastRow row = forecast(key(i));
        producer.send(new ProducerRecord<>(topic, key(i).getBytes(UTF_8), encoder.row(row)));
      }
    }
  }

  /** A forecast with every field set. */
  private static ForecastRow forecast(String key) {
    Extras extras = new Extras(List.of("price"), new double[] {100});
    long time = Rig.START_MICROS;
    return new ForecastRow(
        key, time, 1234, 0.01, 0, 0, 0.01, 0.02, 0.07, 0.6, false, 0, 0.02, 0.07, 61, extras);
  }

  private static String key(int number) {
    return "k" + (MANY + number);
  }
}
