package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.Placing;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TableTopics;
import io.volstream.configuration.TopicSettings;
import io.volstream.job.source.TableTopic;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Asks the brokers every second whether they answer and how far the job has read, and follows the
 * topics of the newest forecasts and of the calendar. Each has a thread, since any of them may
 * hang.
 */
public final class ClusterWatch implements AutoCloseable {
  private static final long INTERVAL_MILLIS = 1000;

  /** How soon a step that has ended runs again, if it does its own waiting. */
  private static final long BRIEF_MILLIS = 20;

  /** How long an expired key is remembered, in case a partition with its forecast is found late. */
  private static final long TOMBSTONE_MILLIS = Duration.ofMinutes(10).toMillis();

  private final Settings settings;
  private final Health health;
  private final NewestForecasts newest;
  private final Board board;
  private final Admin output;
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4);

  // Opened by their threads, because the page is of use without them.
  private volatile @Nullable Admin input;
  private volatile @Nullable OutputFollower latest;
  private volatile @Nullable TableTopic<ScheduledEvent> events;

  private interface Step {
    void run() throws IOException, ExecutionException, InterruptedException;
  }

  ClusterWatch(Settings settings, Health health, NewestForecasts newest, Board board) {
    this.settings = settings;
    this.health = health;
    this.newest = newest;
    this.board = board;
    output = Admin.create(KafkaSettings.client(settings, Side.OUTPUT));
    health.begin(settings);
    repeat(this::askOutput, INTERVAL_MILLIS, cause -> health.outputFailed(describe(cause)));
    repeat(this::askInput, INTERVAL_MILLIS, this::inputFailed);
    if (settings.get(TableTopics.EVENTS).isPresent()) {
      repeat(this::readEvents, INTERVAL_MILLIS, this::eventsFailed);
    }
    TopicSettings.from(settings)
        .latest()
        .ifPresent(
            topic ->
                repeat(
                    () -> readLatest(topic),
                    BRIEF_MILLIS,
                    cause -> health.latestFailed(describe(cause))));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each step hands its own failures on.
  private void repeat(Step step, long pauseMillis, Consumer<Throwable> onFailure) {
    threads.scheduleWithFixedDelay(
        () -> {
          try {
            try {
              step.run();
            } catch (IOException | ExecutionException | RuntimeException e) {
              onFailure.accept(e instanceof ExecutionException ? e.getCause() : e);
              Thread.sleep(INTERVAL_MILLIS);
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        },
        0,
        pauseMillis,
        TimeUnit.MILLISECONDS);
  }

  /** Empty for a timeout, which says no more than that no answer came. */
  private static String describe(Throwable failure) {
    return failure instanceof TimeoutException
        ? ""
        : Texts.withoutLogins(String.valueOf(failure.getMessage()));
  }

  /** Asks for offsets, since only a partition's leader can give them. */
  private void askOutput() throws ExecutionException, InterruptedException {
    Collection<String> topics = TopicSettings.from(settings).outputs().values();
    List<TopicPartition> partitions =
        output.describeTopics(topics).allTopicNames().get().values().stream()
            .flatMap(
                topic ->
                    topic.partitions().stream()
                        .map(each -> new TopicPartition(topic.name(), each.partition())))
            .toList();
    ends(output, partitions);
    health.outputAnswered();
  }

  private void askInput() throws ExecutionException, InterruptedException {
    Admin admin = input;
    if (admin == null) {
      admin = Admin.create(KafkaSettings.client(settings, Side.INPUT));
      input = admin;
    }
    TopicSettings topics = TopicSettings.from(settings);
    Map<TopicPartition, Long> committed = new HashMap<>();
    long checkpoint = 0;
    for (Map.Entry<TopicPartition, OffsetAndMetadata> each :
        admin
            .listConsumerGroupOffsets(settings.get(KafkaSettings.JOB_NAME))
            .partitionsToOffsetAndMetadata()
            .get()
            .entrySet()) {
      if (each.getValue() != null && topics.reads(each.getKey().topic())) {
        committed.put(each.getKey(), each.getValue().offset());
        checkpoint = Math.max(checkpoint, NumberUtils.toLong(each.getValue().metadata()));
      }
    }
    long waiting = 0;
    for (var end : ends(admin, committed.keySet()).entrySet()) {
      long offset = committed.getOrDefault(end.getKey(), 0L);
      waiting += Math.max(0, end.getValue().offset() - offset);
    }
    health.inputAnswered(checkpoint == 0 ? null : new Health.JobOffsets(checkpoint, waiting));
  }

  /** A refusal is an answer too. A reader of the results needs no right to the job's input. */
  private void inputFailed(Throwable cause) {
    if (cause instanceof AuthorizationException || cause instanceof GroupIdNotFoundException) {
      health.inputAnswered(null);
    }
  }

  private static Map<TopicPartition, ListOffsetsResultInfo> ends(
      Admin admin, Collection<TopicPartition> partitions)
      throws ExecutionException, InterruptedException {
    return admin
        .listOffsets(
            partitions.stream()
                .collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest())),
            new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
        .all()
        .get();
  }

  private void readLatest(String topic)
      throws IOException, ExecutionException, InterruptedException {
    OutputFollower follower = latest;
    if (follower == null) {
      // A consumer could make the broker create the topic, and without compaction.
      if (!output.listTopics().names().get().contains(topic)) {
        throw new IOException("it does not exist. Has the job run with these settings?");
      }
      follower = new OutputFollower(settings, Map.of(OutputKind.FORECASTS, topic), true);
      latest = follower;
    }
    long asked = health.now();
    follower.catchUp(this::store);
    health.latestComplete(asked);
    newest.forgetExpired(asked - TOMBSTONE_MILLIS);
    while (health.now() - asked < INTERVAL_MILLIS) {
      follower.poll(this::store);
    }
  }

  private void readEvents() {
    TableTopic<ScheduledEvent> topic = events;
    if (topic == null) {
      topic = TableTopic.ofEvents(settings, new HashMap<>()).orElseThrow();
      events = topic;
    }
    // The job reports the bad messages.
    topic.drain(board.calendar::apply, reject -> {});
    board.calendar.failed("");
  }

  /** The next attempt reads the whole topic again. */
  private void eventsFailed(Throwable cause) {
    board.calendar.failed(Texts.withoutLogins(String.valueOf(cause.getMessage())));
    closeEvents();
  }

  private void closeEvents() {
    TableTopic<ScheduledEvent> topic = events;
    events = null;
    if (topic != null) {
      topic.close();
    }
  }

  private void store(OutputKind kind, ConsumerRecord<byte[], byte[]> message) {
    try {
      String key = message.key() == null ? "" : new String(message.key(), UTF_8);
      newest.put(key, message.value(), Placing.of(message));
      health.jobWorked(message.timestamp());
    } catch (IOException e) {
      board.addUnreadable();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    boolean ended = false;
    try {
      ended = threads.awaitTermination(Health.SILENCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    closeEvents();
    output.close(Duration.ZERO);
    Admin admin = input;
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
    OutputFollower follower = latest;
    if (follower != null && ended) {
      follower.close();
    }
  }
}
