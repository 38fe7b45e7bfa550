package io.volstream.benchmarks.job;

import io.volstream.cli.kafka.OutputFollower;
import io.volstream.configuration.TopicSettings;
import io.volstream.job.StandIns;
import io.volstream.record.OutputKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.math3.stat.StatUtils;

/**
 * From the moment a sample is due to be sent until a consumer has its forecast, at-least-once. The
 * schedule is fixed beforehand, so a stall counts against every sample that it holds up.
 */
final class Latency {
  private static final int SETTLING_SECONDS = 4;
  private static final int MEASURED_SECONDS = 10;
  private static final int ROUNDS = 3;

  private Latency() {}

  static void compare(Rig rig, double rate) throws Exception {
    double[][] baseline = new double[2][ROUNDS];
    double[][] job = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      percentiles(millis(rig, StandIns::baseline, "baseline" + round, rate), baseline, round);
      percentiles(millis(rig, Rig.Graph.REAL, "real" + round, rate), job, round);
    }
    System.out.printf(
        Locale.ROOT,
        "%n| Latency at %,.0f samples/s | Baseline, ms | Job, ms | Ratio |%n|---|--:|--:|--:|%n",
        rate);
    for (int row = 0; row < 2; row++) {
      double without = StatUtils.percentile(baseline[row], 50);
      double with = StatUtils.percentile(job[row], 50);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f | %.2f |%n",
          row == 0 ? "median" : "99th percentile",
          without,
          with,
          with / without);
    }
  }

  private static void percentiles(double[] millis, double[][] table, int round) {
    table[0][round] = StatUtils.percentile(millis, 50);
    table[1][round] = StatUtils.percentile(millis, 99);
  }

  private static double[] millis(Rig rig, Rig.Graph graph, String topic, double rate)
      throws Exception {
    ExecutorService sender = Executors.newSingleThreadExecutor();
    try (Rig.InputTopic feed = rig.new InputTopic(topic, JobSpeed.KEYS);
        Rig.Job job = rig.new Job(graph, topic, Map.of("kafka.delivery", "at-least-once"))) {
      feed.send(JobSpeed.FULL_WINDOWS);
      job.await(JobSpeed.FULL_WINDOWS);
      double[] millis = new double[(int) (rate * (SETTLING_SECONDS + MEASURED_SECONDS))];
      String forecasts =
          TopicSettings.from(job.settings).outputs().getOrDefault(OutputKind.FORECASTS, "");
      try (OutputFollower consumer =
          new OutputFollower(job.settings, Map.of(OutputKind.FORECASTS, forecasts), false)) {
        long start = System.nanoTime();
        Future<?> sending = sender.submit(() -> pace(feed, millis.length, start, rate));
        receive(consumer, millis, start, rate);
        sending.get();
      }
      return Arrays.copyOfRange(millis, (int) (rate * SETTLING_SECONDS), millis.length);
    } finally {
      sender.shutdown();
    }
  }

  private static long pace(Rig.InputTopic feed, long samples, long start, double rate)
      throws IOException, InterruptedException {
    long sent = 0;
    while (sent < samples) {
      long due = Math.min(samples, (long) ((System.nanoTime() - start) * 1e-9 * rate));
      feed.send(due - sent);
      sent = due;
      Thread.sleep(1);
    }
    return sent;
  }

  /** A key's n-th forecast answers its n-th sample, whose place in the schedule is known. */
  private static void receive(OutputFollower consumer, double[] millis, long start, double rate)
      throws IOException {
    int[] seen = new int[JobSpeed.KEYS];
    for (int received = 0; received < millis.length; ) {
      received +=
          consumer.poll(
              (kind, message) -> {
                int key = Integer.parseInt(new String(message.key(), 1, 5, StandardCharsets.UTF_8));
                int index = seen[key]++ * JobSpeed.KEYS + key;
                millis[index] = (System.nanoTime() - start) / 1e6 - 1e3 * index / rate;
              });
    }
  }
}
