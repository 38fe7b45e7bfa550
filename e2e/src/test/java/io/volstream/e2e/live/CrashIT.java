package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.Traffic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** SIGKILL for the job and the broker in mid-stream. {@code -Dlong} is the long form. */
@Timeout(1800)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class CrashIT {
  private static final boolean LONG = Boolean.getBoolean("long");
  private static final int KEYS = 20;
  private static final int SAMPLES = LONG ? 1_000_000 : 30_000;
  private static final int JOB_KILLS = LONG ? 10 : 1;
  private static final int BROKER_KILLS = LONG ? 2 : 1;
  private static final int STEPS = 20;

  private enum Victim {
    JOB,
    BROKER
  }

  private final Random random = new Random(Long.getLong("seed", 1));

  @TempDir Path directory;
  private String address = "127.0.0.1:0";
  private Launched broker;
  private Launched job;

  @Test
  void committedOutputIsTheBacktests() throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys", KEYS, "--samples", SAMPLES / KEYS, "--out", file).succeeded();
    List<Victim> victims = new ArrayList<>(Collections.nCopies(JOB_KILLS, Victim.JOB));
    victims.addAll(Collections.nCopies(BROKER_KILLS, Victim.BROKER));
    Collections.shuffle(victims, random);
    int step = SAMPLES / (victims.size() + 1) / STEPS;

    startBroker();
    try (Traffic traffic = new Traffic(file, directory, address);
        Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
      startJob();
      int sent = 0;
      for (Victim victim : victims) {
        // First the job shows that it commits again. Then it dies with transactions under way.
        int before = sent;
        sent += step;
        traffic.publishUpTo(sent);
        traffic.awaitForecasts(before + 1, job, broker);
        for (int left = STEPS / 2 + random.nextInt(STEPS); left > 0 && sent < SAMPLES; left--) {
          long written = written(admin);
          sent = Math.min(SAMPLES, sent + step);
          traffic.publishUpTo(sent);
          Wait.forEvent("more output")
              .failFast(job::assertAlive)
              .until(() -> written(admin) > written);
        }
        traffic.poll();
        System.out.printf("%s killed: %d sent, %d seen%n", victim, sent, traffic.forecasts());
        kill(victim);
      }
      traffic.publishUpTo(SAMPLES);
      traffic.awaitForecasts(SAMPLES, job, broker);
      assertThat(job.stop().succeeded().err()).contains("resuming from", "a last commit");

      traffic.assertSameAsBacktest();
      assertThat(traffic.rejects()).isEmpty();
    }
  }

  /** The length of the forecasts' topic, with what is not committed yet. */
  private static long written(Admin admin) throws Exception {
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    for (int partition = 0; partition < EmbeddedKafka.PARTITIONS; partition++) {
      ends.put(new TopicPartition("volstream.forecasts", partition), OffsetSpec.latest());
    }
    return admin.listOffsets(ends).all().get().values().stream()
        .mapToLong(end -> end.offset())
        .sum();
  }

  private void kill(Victim victim) throws Exception {
    if (victim == Victim.JOB) {
      job.close();
      startJob();
    } else {
      broker.close();
      startBroker();
    }
  }

  private void startBroker() throws Exception {
    broker = new Launched(directory, "broker --data-dir kafka --port", address.split(":")[1]);
    address = broker.awaitNote("Kafka is ready").strip();
  }

  private void startJob() throws Exception {
    job =
        new Launched(
            directory,
            "run --state-dir state --set kafka.bootstrap-servers=" + address,
            "--set kafka.properties.default.api.timeout.ms=60000",
            "--set flink.execution.checkpointing.interval=300ms");
    job.awaitNote("running on");
  }

  @AfterEach
  void endProcesses() {
    for (Launched process : new Launched[] {job, broker}) {
      if (process != null) {
        process.close();
      }
    }
  }
}
