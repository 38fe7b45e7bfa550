package io.volstream.cli.dashboard;

import io.volstream.cli.dashboard.Trouble.Kind;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.source.Words;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Judges the brokers and the job by when they were last heard of, so that a question which hangs
 * counts like one that fails. Times are milliseconds since 1970. Any thread may use it.
 */
final class Health {
  /** The brokers are asked every second, and may leave this long unanswered. */
  static final long SILENCE_MILLIS = 5000;

  /** Flink's reader commits between polls, so on a silent topic a commit can come this late. */
  private static final long COMMIT_DELAY_MILLIS = 10_000;

  private static final long NEVER = 0;

  private final InstantSource clock;
  private final long patience;
  private @Nullable Settings settings;
  private Optional<String> latestTopic = Optional.empty();
  private boolean hasContributionsTopic;
  private long started;
  private long ended = NEVER;

  private long outputAnswered = NEVER;
  private String outputFailure = "";
  private long inputAnswered = NEVER;
  private long latestComplete = NEVER;
  private String latestFailure = "";
  private boolean readingOldContributions;

  private @Nullable JobOffsets offsets;
  private long activitySeen = NEVER;

  /** Earlier than {@link #activitySeen} while old results are being read. */
  private long lastActivity = NEVER;

  /** When the job last committed its offsets, and the number of offsets beyond them. */
  record JobOffsets(long checkpoint, long waiting) {}

  /** The patience is how long the job may show no sign of work. */
  Health(InstantSource clock, Duration patience) {
    this.clock = clock;
    this.patience = patience.toMillis();
    started = now();
  }

  long now() {
    return clock.millis();
  }

  synchronized void begin(Settings watched) {
    settings = watched;
    latestTopic = TopicSettings.from(watched).latest();
    hasContributionsTopic = TopicSettings.optional(watched).containsKey(OutputKind.CONTRIBUTIONS);
    started = now();
  }

  /** The demo's broker and job are being shut down. */
  synchronized void end() {
    ended = now();
  }

  synchronized void outputAnswered() {
    outputAnswered = now();
    outputFailure = "";
  }

  synchronized void outputFailed(String cause) {
    outputFailure = cause;
  }

  /** The offsets are null if the brokers have none of this job, or refuse to give them. */
  synchronized void inputAnswered(@Nullable JobOffsets found) {
    inputAnswered = now();
    if (found != null && (offsets == null || found.checkpoint != offsets.checkpoint)) {
      jobWorked(found.checkpoint);
    }
    offsets = found;
  }

  synchronized Optional<Long> lastCheckpoint() {
    return Optional.ofNullable(offsets).map(JobOffsets::checkpoint);
  }

  synchronized void jobWorked(long when) {
    activitySeen = now();
    lastActivity = Math.max(lastActivity, Math.min(when, activitySeen));
  }

  /** Everything that the compacted topic held at this time has been read. */
  synchronized void latestComplete(long time) {
    latestComplete = time;
    latestFailure = "";
  }

  synchronized void latestFailed(String cause) {
    latestFailure = cause;
  }

  /** The last time of {@link #latestComplete(long)}, if there was one. */
  synchronized Optional<Long> completeAsOf() {
    return latestComplete == NEVER ? Optional.empty() : Optional.of(latestComplete);
  }

  synchronized boolean lacksLatestTopic() {
    return settings != null && latestTopic.isEmpty();
  }

  synchronized boolean lacksContributionsTopic() {
    return settings != null && !hasContributionsTopic;
  }

  synchronized void setReadingOldContributions(boolean reading) {
    readingOldContributions = reading;
  }

  /** A large book's contributions take long to read, and must not hold up the other lookups. */
  synchronized List<Trouble> problemsOfContributions() {
    List<Trouble> problems = problems();
    return readingOldContributions
            && problems.stream().noneMatch(problem -> problem.kind().spoilsLookups())
        ? List.of(starting())
        : problems;
  }

  private Trouble starting() {
    return new Trouble(Kind.STARTING, started, "The server is starting, and reads the topics.");
  }

  /** A problem that explains the others comes alone. */
  synchronized List<Trouble> problems() {
    if (ended != NEVER) {
      return List.of(new Trouble(Kind.ENDED, ended, "The demo has ended."));
    }
    if (settings != null && isSilent(outputAnswered)) {
      return List.of(
          new Trouble(
              Kind.BROKER,
              Math.max(started, outputAnswered),
              "Kafka at "
                  + KafkaSettings.servers(settings, Side.OUTPUT)
                  + (outputFailure.isEmpty()
                      ? " cannot be reached."
                      : " cannot be used: " + outputFailure)));
    }
    if (settings == null
        || outputAnswered == NEVER
        || (latestTopic.isPresent() && latestComplete == NEVER && latestFailure.isEmpty())) {
      return List.of(starting());
    }
    List<Trouble> problems = new ArrayList<>();
    latestTopic.flatMap(this::ofLatest).ifPresent(problems::add);
    ofJob(settings).ifPresent(problems::add);
    return problems;
  }

  private boolean isSilent(long answered) {
    return now() - Math.max(started, answered) > SILENCE_MILLIS;
  }

  private Optional<Trouble> ofLatest(String topic) {
    // An outage stops this reader up to a second before it is taken for one.
    if (latestFailure.isEmpty() && outputAnswered - latestComplete <= SILENCE_MILLIS) {
      return Optional.empty();
    }
    return Optional.of(
        new Trouble(
            Kind.LATEST,
            Math.max(started, latestComplete),
            latestFailure.isEmpty()
                ? "The server is behind with reading the topic " + topic + "."
                : "The topic " + topic + " cannot be read: " + latestFailure));
  }

  private Optional<Trouble> ofJob(Settings watched) {
    String servers = KafkaSettings.servers(watched, Side.INPUT);
    if (isSilent(inputAnswered) && !servers.equals(KafkaSettings.servers(watched, Side.OUTPUT))) {
      return Optional.of(
          new Trouble(
              Kind.INPUT_BROKER,
              Math.max(started, inputAnswered),
              "Kafka at " + servers + ", which holds the samples, cannot be reached."));
    }
    if (now() - Math.max(started, activitySeen) <= patience + COMMIT_DELAY_MILLIS) {
      return Optional.empty();
    }
    String job = watched.get(KafkaSettings.JOB_NAME);
    long since = lastActivity == NEVER ? started : lastActivity;
    if (offsets == null) {
      return Optional.of(
          new Trouble(
              Kind.QUIET,
              since,
              "Nothing comes from the job %s. Its offsets are not known, so either it or the feed may have stopped."
                  .formatted(job)));
    }
    return Optional.of(
        new Trouble(
            Kind.JOB,
            since,
            "The job %s has stopped or is stuck: it completes no checkpoint, and is %s behind."
                .formatted(job, Words.count(offsets.waiting, "message"))));
  }
}
