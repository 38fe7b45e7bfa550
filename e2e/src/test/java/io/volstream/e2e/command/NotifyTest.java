package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.notify.Alertmanager;
import io.volstream.cli.notify.Notifier;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.e2e.rig.AlertmanagerProcess;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.DetectionRow;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From a real job and a real broker, through a real Alertmanager, to a webhook. */
@Timeout(180)
class NotifyTest {
  private static final long SECOND = 1_000_000;
  private static final long DAY = TimeUnit.DAYS.toMicros(1);
  private static final Extras NO_EXTRAS = new Extras(List.of(), new double[0]);

  private final long now = System.currentTimeMillis() * 1000 + 1;
  private final List<String> notes = new ArrayList<>();

  @TempDir Path directory;

  /** The command, on a thread of its own. */
  private static final class Running {
    private final FutureTask<Outcome> outcome;
    private final Thread thread;

    Running(String url, LiveJob job) {
      outcome = new FutureTask<>(() -> Outcome.of("notify --alertmanager", url, job.options()));
      thread = new Thread(outcome);
      thread.setDaemon(true);
      thread.start();
    }

    /** Ends it wherever it is, and returns its notes. */
    String abort() throws Exception {
      thread.interrupt();
      return outcome.get().err();
    }
  }

  private static void publish(LiveJob job, long writtenAt, OutputRow row) throws Exception {
    String topic = TopicSettings.from(job.settings()).outputs().get(OutputKind.of(row));
    publish(job, topic, 0, writtenAt, row);
  }

  private static void publish(
      LiveJob job, String topic, int partition, long writtenAt, OutputRow row) throws Exception {
    try (var producer =
        new KafkaProducer<>(
            KafkaSettings.producer(job.settings(), KafkaSettings.Side.OUTPUT),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      byte[] message = new RecordEncoder(Format.AVRO).row(row);
      byte[] key = row.key().getBytes(StandardCharsets.UTF_8);
      producer.send(new ProducerRecord<>(topic, partition, writtenAt / 1000, key, message)).get();
    }
  }

  private static DetectionRow detection(String key, long time) {
    return new DetectionRow(key, time, 1, -0.1, 0, -10, 0.01, 0.03, 1e-9, 1, 1, NO_EXTRAS);
  }

  private static List<String> keys(JsonNode alerts) {
    return alerts.valueStream().map(alert -> alert.at("/labels/key").asText()).toList();
  }

  @Test
  void fiftyAlarmsOfOneMomentAreOneMessageAlsoAcrossARestart() throws Exception {
    try (AlertmanagerProcess alertmanager = new AlertmanagerProcess(directory);
        LiveJob job =
            new LiveJob(
                directory,
                List.of(
                    "window.min=100",
                    "refit.every=0",
                    "detector.pfa=1e-9",
                    "risk.levels=0.01",
                    "topics.latest=notify-latest",
                    "job.name=notified",
                    Counters.SETTING))) {
      Random random = new Random(1);
      for (int left = 150; left >= 0; left--) {
        for (int key = 0; key < 50; key++) {
          // After the fit only the first key falls, six times. All keys jump at the end.
          double value = left > 50 ? 2 * random.nextDouble() - 1 : random.nextDouble();
          value = key == 0 && left < 50 && left % 8 == 2 ? -2 : value;
          job.send(0, new Input("K" + key, now - left * SECOND, left == 0 ? 1000 : value, 0));
        }
      }
      job.start();
      job.await(OutputKind.FORECASTS, 50 * 151);
      assertThat(job.await(OutputKind.DETECTIONS, 50)).hasSize(50);
      alertmanager.start("1s");

      Running first = new Running(alertmanager.url().replace("//", "//desk:secret@"), job);
      JsonNode moved = alertmanager.awaitMessages("VolstreamDetection").get(0).get("alerts");
      JsonNode red = alertmanager.awaitMessages("VolstreamRedLight").get(0).get("alerts");
      assertThat(first.abort()).contains(alertmanager.url()).doesNotContain("secret");
      assertThat(keys(moved)).hasSize(50).doesNotHaveDuplicates();
      assertThat(keys(red)).containsExactly("K0");
      assertThat(red.at("/0/annotations/summary").asText())
          .isEqualTo("K0 breached its value at risk at 0.01 in 6 of the last 50 samples");
      assertThat(Counters.of("notified", "volstream_scoredForecasts")).containsEntry("", 50L * 51);
      assertThat(Counters.of("notified", "volstream_redForecasts").get("")).isBetween(1L, 50L);

      // The track comes while notify is down. Its message shows that the next start has sent all.
      try (LiveJob radar =
          new LiveJob(
              directory.resolve("radar"),
              List.of(
                  "job.name=notified",
                  "input.kind=iq",
                  "dwell.pulses=256",
                  "topics.latest=notify-latest"))) {
        publish(radar, now, new TrackRow("R", 1, now, TrackRow.STARTED, 7, 40, 9, NO_EXTRAS));
        publish(radar, now, new TrackRow("R", 2, now, TrackRow.HELD, 8, 40, 9, NO_EXTRAS));
        Running second = new Running(alertmanager.url(), radar);
        assertThat(keys(alertmanager.awaitMessages("VolstreamTrack").get(0).get("alerts")))
            .containsExactly("R");
        second.abort();
      }
      assertThat(alertmanager.alerts()).hasSize(52);
      assertThat(alertmanager.awaitMessages("VolstreamDetection")).hasSize(1);
    }
  }

  private Notifier notifier(LiveJob job, AlertmanagerProcess alertmanager) throws Exception {
    return notifier(job, alertmanager, Optional.empty());
  }

  private Notifier notifier(LiveJob job, AlertmanagerProcess alertmanager, Optional<String> latest)
      throws Exception {
    String topic = TopicSettings.from(job.settings()).outputs().get(OutputKind.DETECTIONS);
    return new Notifier(
        job.settings(),
        Map.of(OutputKind.DETECTIONS, topic),
        latest,
        new Alertmanager(alertmanager.url()),
        Duration.ofHours(1),
        notes::add);
  }

  private ForecastRow forecast(String key, boolean red) {
    Extras extras =
        red ? new Extras(List.of(ForecastRow.RED_LIGHT), new double[] {0.01}) : NO_EXTRAS;
    return new ForecastRow(key, now, 1, 0, 0, 0, 0, 1, 3, 1, false, 0, 1, 3, 1, extras);
  }

  /** Whichever partition is read last, it has the outdated red light of one key. */
  @Test
  void redLightThatAKeyLeftInItsOldPartitionIsNotSent() throws Exception {
    String topic = "notify-moved";
    try (AlertmanagerProcess alertmanager = new AlertmanagerProcess(directory);
        LiveJob job = new LiveJob(directory, List.of());
        Admin admin = LiveJob.admin()) {
      admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1))).all().get();
      for (int old = 0; old < 2; old++) {
        publish(job, topic, old, now - SECOND, forecast("moved " + old, true));
        publish(job, topic, 1 - old, now, forecast("moved " + old, false));
      }
      publish(job, topic, 0, now, forecast("red", true));
      alertmanager.start("1h");

      try (Notifier notifier = notifier(job, alertmanager, Optional.of(topic))) {
        notifier.round();
      }

      assertThat(keys(alertmanager.alerts())).containsExactly("red");
    }
  }

  private static void holdOut(Notifier notifier) throws InterruptedException {
    for (int round = 0; round < Notifier.ROUNDS_HELD; round++) {
      notifier.round();
    }
  }

  @Test
  void noAlarmIsLostWhenEitherSideIsDownAndABacklogIsNotSent() throws Exception {
    try (AlertmanagerProcess alertmanager = new AlertmanagerProcess(directory);
        LiveJob job = new LiveJob(directory, List.of())) {
      publish(job, now - DAY, detection("before the first start", now - DAY));
      notifier(job, alertmanager).close();
      publish(job, now - DAY, detection("missed", now - DAY));
      publish(job, now, detection("replayed", now - 7200 * SECOND));
      publish(job, now, detection("yesterday", now - now % DAY - DAY));
      publish(job, now, detection("last week", now - now % DAY - 7 * DAY));
      try (Notifier notifier = notifier(job, alertmanager)) {
        holdOut(notifier);
      }
      assertThat(notes).hasSize(2);
      assertThat(notes.get(0)).contains("cannot be reached");
      assertThat(notes.get(1)).contains("--max-age", "2 alarms");

      try (Notifier notifier = notifier(job, alertmanager)) {
        // This one dies with the alerts, before it has told anyone.
        alertmanager.start("1h");
        notifier.round();
        publish(job, now, detection("live", now));
        Wait.forEvent("the third alert")
            .until(
                () -> {
                  notifier.poll();
                  return alertmanager.alerts().size() == 3;
                });
        alertmanager.kill();
        alertmanager.start("1s");
        holdOut(notifier);
      }
      assertThat(keys(alertmanager.awaitMessages("VolstreamDetection").get(0).get("alerts")))
          .containsExactlyInAnyOrder("missed", "yesterday", "live");

      alertmanager.kill();
      alertmanager.start("1h");
      publish(job, now, detection("next", now));
      try (Notifier notifier = notifier(job, alertmanager)) {
        notifier.round();
      }
      assertThat(keys(alertmanager.alerts())).containsExactly("next");
    }
  }
}
