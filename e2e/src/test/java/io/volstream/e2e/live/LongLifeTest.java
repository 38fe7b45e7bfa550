package io.volstream.e2e.live;

import static io.volstream.record.OutputKind.FORECASTS;
import static io.volstream.record.OutputKind.MODELS;
import static io.volstream.record.OutputKind.REJECTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.row.Input;
import io.volstream.settings.SettingException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What befalls a job over the years: wrong clocks, repeats, new settings, keys that go quiet. */
@Timeout(300)
class LongLifeTest {
  private static final long SECOND = 1_000_000;
  private static final long CENTURY = 36_525L * 86_400 * SECOND;
  private static final double[] NOISE = new Random(7).doubles(1000, -1, 1).toArray();

  @TempDir Path directory;

  @Test
  void keyRecoversFromATimestampACenturyAhead() throws Exception {
    try (LiveJob job = new LiveJob(directory)) {
      send(job, 0, 300);
      job.send(0, new Input("A", CENTURY, 0.5, 0));
      send(job, 300, 400);

      List<JsonNode> forecasts = job.await(FORECASTS, 300 + 1 + 100);
      assertThat(job.await(REJECTS, 0)).isEmpty();
      assertThat(forecasts.subList(301, 401))
          .allMatch(forecast -> forecast.get("volatility").isNumber())
          .map(forecast -> forecast.get("value").asDouble())
          .startsWith(NOISE[300])
          .endsWith(NOISE[399]);
    }
  }

  @Test
  void stretchThatIsSentAgainChangesNothingAndTwoJobsLeaveEachOtherAlone() throws Exception {
    // One name begins with the other, and the second starts while the first is at work.
    try (LiveJob clean = new LiveJob(directory.resolve("a"), "job.name=twin-0");
        LiveJob repeated = new LiveJob(directory.resolve("b"), List.of("job.name=twin"))) {
      send(clean, 0, 400);
      clean.awaitLines(FORECASTS, 1);
      send(repeated, 0, 400);
      send(repeated, 200, 350);
      send(repeated, 400, 600);
      repeated.start();
      send(clean, 400, 600);
      clean.awaitLines(FORECASTS, 600);
      repeated.awaitLines(FORECASTS, 600);
      clean.stop();
      repeated.stop();

      assertThat(repeated.awaitLines(FORECASTS, 0)).isEqualTo(clean.awaitLines(FORECASTS, 0));
      assertThat(repeated.awaitLines(MODELS, 0)).isEqualTo(clean.awaitLines(MODELS, 0));
      assertThat(repeated.await(REJECTS, 0))
          .hasSize(150)
          .allMatch(reject -> reject.get("reason").asText().equals("late"));
    }
  }

  @Test
  void newModelWindowAndDetectorKeepTheWindowAndFitAtOnce() throws Exception {
    try (LiveJob job = new LiveJob(directory, "window.size=500", "refit.every=0")) {
      send(job, 0, 400);
      job.awaitLines(FORECASTS, 400);
      job.restart("model.variance=gjr", "window.size=300", "detector.pfa=0.01");
      send(job, 400, 401);

      JsonNode model = job.await(MODELS, 2).get(1);
      assertThat(model.get("parameters").has("gamma1")).isTrue();
      assertThat(model.get("sequence").asInt()).isEqualTo(400);
      assertThat(model.get("observations").asInt()).isEqualTo(300);
      assertThat(job.await(FORECASTS, 401).get(400).get("modelVersion").asInt()).isEqualTo(2);
    }
  }

  @Test
  void stateOfAnotherKindEndsTheJobAtItsStartAndStaysUsable() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "flink.restart-strategy.type=fixed-delay",
            "flink.restart-strategy.fixed-delay.attempts=1000000")) {
      send(job, 0, 10);
      job.awaitLines(FORECASTS, 10);
      job.restart("input.kind=prices");

      assertThatThrownBy(job::awaitFailure)
          .isInstanceOf(SettingException.class)
          .hasMessageContaining("holds returns, but the settings ask for prices");
      job.start("input.kind=returns");
      send(job, 10, 11);
      job.awaitLines(FORECASTS, 11);
      job.stop();
      assertThat(job.await(FORECASTS, 0)).hasSize(11);
      assertThat(job.await(FORECASTS, 0).get(10).get("sequence").asInt()).isEqualTo(11);
    }
  }

  @Test
  void idleKeyIsFlushedAndStartsAfresh() throws Exception {
    try (LiveJob job =
        new LiveJob(directory, List.of("input.max-delay=1h", "input.idle-expiry=2s"))) {
      send(job, 100, 103);
      job.start();
      job.awaitLines(FORECASTS, 3);
      send(job, 0, 1);

      assertThat(job.await(FORECASTS, 4))
          .map(forecast -> forecast.get("sequence").asInt())
          .containsExactly(1, 2, 3, 1);
    }
  }

  @Test
  void timeInWhichTheJobWasDownExpiresNoKey() throws Exception {
    try (LiveJob job = new LiveJob(directory, "input.idle-expiry=8s")) {
      send(job, 0, 1);
      job.awaitLines(FORECASTS, 1);
      Instant expiry = Instant.now().plusSeconds(8);
      job.stop();
      // A job that is down gives no event, so the condition is the wall clock itself.
      Wait.forEvent("the key's expiry time").until(Instant::now, expiry::isBefore);
      send(job, 1, 2);
      job.start();

      assertThat(job.await(FORECASTS, 2).get(1).get("sequence").asInt()).isEqualTo(2);
    }
  }

  @Test
  void restartIsReportedWithItsCause() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "flink.restart-strategy.type=exponential-delay",
            "output.kafka.properties.transaction.timeout.ms=3600000")) {
      assertThat(job.awaitCauseOfRestart()).contains("transaction.max.timeout.ms");
    }
  }

  private static void send(LiveJob job, int from, int to) throws IOException {
    for (int t = from; t < to; t++) {
      job.send(0, new Input("A", t * SECOND, NOISE[t], 0));
    }
  }
}
