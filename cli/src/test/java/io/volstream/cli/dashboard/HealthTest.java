package io.volstream.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.dashboard.Health.JobOffsets;
import io.volstream.cli.dashboard.Trouble.Kind;
import io.volstream.configuration.JobSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** The verdicts, by a clock that the test moves. */
class HealthTest {
  private static final long START = 1_000_000;

  private long now = START;
  private final Health health = new Health(() -> Instant.ofEpochMilli(now), Duration.ofSeconds(10));
  private final Lookup lookup = new Lookup(new NewestForecasts(), new LiveBooks(), health);

  @Test
  void keyIsNotCalledUnknownBeforeTheTopicHasBeenRead() {
    begin(Map.of());
    health.outputAnswered();
    assertVerdict(Kind.STARTING, START, 503, 503);
    health.latestFailed("it does not exist");
    assertVerdict(Kind.LATEST, START, 503, 503);
    health.latestComplete(now);
    assertThat(lookup.forecasts(List.of("A")).status()).isEqualTo(404);

    now += 6000;
    health.outputAnswered();
    assertVerdict(Kind.LATEST, START, 503, 503);
  }

  @Test
  void jobThatReadsIsWellThoughItLagsAndWritesNothing() {
    begin(Map.of());
    run(60, time -> new JobOffsets(time, 1_000_000));
    assertThat(health.problems()).isEmpty();

    long stopped = now;
    run(20, time -> new JobOffsets(stopped, 5));
    assertThat(health.problems()).isEmpty();
    run(1, time -> new JobOffsets(stopped, 5));
    assertVerdict(Kind.JOB, stopped, 404, 503);
  }

  @Test
  void quietFeedIsToldFromAStoppedJobByTheCommits() {
    begin(Map.of());
    run(3600, time -> new JobOffsets(time - time % 10_000, 0));
    assertThat(health.problems()).isEmpty();

    long stopped = now;
    run(21, time -> new JobOffsets(stopped, 0));
    assertVerdict(Kind.JOB, stopped, 404, 503);
    run(1, time -> null);
    assertVerdict(Kind.QUIET, stopped, 404, 200);
  }

  @Test
  void inputClusterIsJudgedApart() {
    begin(Map.of("input.kafka.bootstrap-servers", "127.0.0.1:1"));
    run(1, time -> null);
    now += 6000;
    health.outputAnswered();
    health.latestComplete(now);
    assertVerdict(Kind.INPUT_BROKER, START + 1000, 404, 503);
    assertThat(health.problems().get(0).message()).contains("127.0.0.1:1");
  }

  @Test
  void withoutTheCompactedTopicThereAreNoLookups() {
    begin(Map.of("topics.latest", "none"));
    health.outputAnswered();
    assertThat(lookup.health().status()).isEqualTo(200);
    assertThat(lookup.forecasts(List.of("A")).status()).isEqualTo(501);
  }

  @Test
  void brokerOfAnEndedDemoIsNotMissed() {
    begin(Map.of());
    health.end();
    now += 60_000;
    assertVerdict(Kind.ENDED, START, 503, 503);
  }

  private void begin(Map<String, String> settings) {
    health.begin(JobSettings.of(settings));
  }

  /** Lets the brokers answer every second, with the job's offsets at each time. */
  private void run(int seconds, LongFunction<JobOffsets> offsets) {
    for (int second = 0; second < seconds; second++) {
      now += 1000;
      health.outputAnswered();
      health.latestComplete(now);
      health.inputAnswered(offsets.apply(now));
    }
  }

  private void assertVerdict(Kind kind, long since, int ofUnknownKey, int ofHealth) {
    assertThat(health.problems()).extracting(Trouble::kind).containsExactly(kind);
    assertThat(health.problems().get(0).since()).isEqualTo(since);
    assertThat(lookup.forecasts(List.of("A")).status()).isEqualTo(ofUnknownKey);
    assertThat(lookup.health().status()).isEqualTo(ofHealth);
  }
}
