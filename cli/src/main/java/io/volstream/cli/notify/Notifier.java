package io.volstream.cli.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.Placing;
import io.volstream.configuration.KafkaSettings;
import io.volstream.file.source.Words;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Turns the job's records into alerts.
 *
 * <p>Alertmanager keeps alerts only in memory, and tells of them after a wait. So, as Prometheus
 * does, this sends them all again in every round. A detection or a track is held for some minutes
 * of rounds that Alertmanager took, and only then is its offset committed. A red light is held
 * while its key's latest forecast has it, so it needs no offset.
 */
public final class Notifier implements AutoCloseable {
  public static final Duration ROUND = Duration.ofSeconds(5);
  public static final int ROUNDS_HELD = 60;

  /** How far back the very first start reads. */
  private static final Duration FIRST_LOOK = Duration.ofMinutes(10);

  /** A daily sample has its date's midnight as its time, and comes that evening or the next day. */
  private static final Duration GRACE_OF_A_DATE = Duration.ofDays(2);

  private final Alertmanager alertmanager;
  private final String job;
  private final Duration maxAge;
  private final Consumer<String> notes;
  private final OutputFollower events;
  private final OutputFollower latest;

  /** Oldest first. */
  private final Deque<Held> held = new ArrayDeque<>();

  private final Map<String, Alert> redLights = new HashMap<>();
  private final Map<String, Placing> placings = new HashMap<>();
  private long rounds;
  private boolean failing;
  private long backlog;
  private long backlogTime;

  private record Held(Alert alert, TopicPartition partition, long offset, long lastRound) {}

  /**
   * Reads all that waits in the topics, so that it goes out together.
   *
   * @param maxAge an alarm that the job wrote later than this after its sample is backlog
   */
  public Notifier(
      Settings settings,
      Map<OutputKind, String> eventTopics,
      Optional<String> latestTopic,
      Alertmanager alertmanager,
      Duration maxAge,
      Consumer<String> notes)
      throws IOException {
    this.alertmanager = alertmanager;
    this.maxAge = maxAge;
    this.notes = notes;
    job = settings.get(KafkaSettings.JOB_NAME);
    events = OutputFollower.resuming(settings, eventTopics, job + ".notify", FIRST_LOOK);
    latest =
        new OutputFollower(
            settings,
            latestTopic.map(topic -> Map.of(OutputKind.FORECASTS, topic)).orElse(Map.of()),
            true);
    // A first start has no offsets yet, and the next one must not look back from a later time.
    events.commit(Map.of());
    events.catchUp(this::receiveEvent);
    latest.catchUp(this::receiveLatest);
  }

  /** Waits a moment for records, and sends any new alarm at once. */
  public void poll() throws IOException, InterruptedException {
    latest.poll(this::receiveLatest);
    int before = held.size();
    events.poll(this::receiveEvent);
    if (held.size() > before && !failing) {
      send(held.stream().skip(before).map(Held::alert).toList());
    }
  }

  /** Sends every alert that is held, and lets go of those that have had their rounds. */
  public void round() throws InterruptedException {
    List<Alert> alerts = new ArrayList<>(redLights.values());
    held.forEach(each -> alerts.add(each.alert));
    if (send(alerts)) {
      rounds++;
    }
    while (!held.isEmpty() && held.getFirst().lastRound <= rounds) {
      held.removeFirst();
    }
    Map<TopicPartition, Long> needed = new HashMap<>();
    held.forEach(each -> needed.putIfAbsent(each.partition, each.offset));
    events.commit(needed);
    if (backlog > 0) {
      notes.accept(
          "not sent, as older than --max-age when the job wrote them: %s, the last of %s"
              .formatted(Words.count(backlog, "alarm"), Times.format(backlogTime)));
      backlog = 0;
    }
  }

  /** Whether Alertmanager has refused the last request. Further alarms can wait in Kafka then. */
  public boolean isFailing() {
    return failing;
  }

  private boolean send(List<Alert> alerts) throws InterruptedException {
    boolean wasFailing = failing;
    try {
      alertmanager.send(alerts);
      failing = false;
      if (wasFailing) {
        notes.accept(alertmanager.address() + " takes alerts again");
      }
    } catch (IOException e) {
      failing = true;
      if (!wasFailing) {
        notes.accept(
            "warning: %s takes no alerts (%s); they are kept until it does"
                .formatted(alertmanager.address(), Objects.toString(e.getMessage(), e.toString())));
      }
    }
    return !failing;
  }

  private void receiveEvent(OutputKind kind, ConsumerRecord<byte[], byte[]> message) {
    Optional<Alert.Alarm> alarm = read(kind, message);
    if (alarm.isEmpty()) {
      return;
    }
    if (isBacklog(alarm.get(), message)) {
      backlog++;
      backlogTime = alarm.get().time();
    } else {
      TopicPartition partition = new TopicPartition(message.topic(), message.partition());
      held.add(new Held(alarm.get().alert(), partition, message.offset(), rounds + ROUNDS_HELD));
    }
  }

  private void receiveLatest(OutputKind kind, ConsumerRecord<byte[], byte[]> message) {
    String key = new String(Objects.requireNonNullElse(message.key(), new byte[0]), UTF_8);
    Placing placing = Placing.of(message);
    if (!placing.supersedes(placings.get(key))) {
      return;
    }
    placings.put(key, placing);
    read(kind, message)
        .filter(alarm -> !isBacklog(alarm, message))
        .ifPresentOrElse(alarm -> redLights.put(key, alarm.alert()), () -> redLights.remove(key));
  }

  private Optional<Alert.Alarm> read(OutputKind kind, ConsumerRecord<byte[], byte[]> message) {
    try {
      return message.value() == null
          ? Optional.empty()
          : Alert.of(RecordReader.read(kind, message.value()), job);
    } catch (IOException e) {
      notes.accept(
          "skipping offset %d of partition %d of %s, which volstream did not write"
              .formatted(message.offset(), message.partition(), message.topic()));
      return Optional.empty();
    }
  }

  /** By the time of writing and not the present, so that no alarm ages while this is down. */
  private boolean isBacklog(Alert.Alarm alarm, ConsumerRecord<byte[], byte[]> message) {
    Duration age = Duration.ofMillis(message.timestamp() - alarm.time() / 1000);
    boolean isDate = alarm.time() % TimeUnit.DAYS.toMicros(1) == 0;
    return age.compareTo(isDate ? maxAge.plus(GRACE_OF_A_DATE) : maxAge) > 0;
  }

  @Override
  public void close() {
    events.close();
    latest.close();
  }
}
