package io.volstream.e2e.trouble;

import static io.volstream.record.OutputKind.FORECASTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.row.Input;
import io.volstream.testing.Fits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How a {@code run} ends when it cannot go on, and what it leaves behind. */
@Timeout(400)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class RunIT {
  @TempDir Path directory;

  @Test
  void jobThatAnotherHasFencedExitsAndNamesItsSetting() throws Exception {
    try (LiveJob second = new LiveJob(directory, List.of());
        Launched first = new Launched(directory, "run", second.options())) {
      first.awaitNote("running on");
      second.start();
      AtomicLong time = new AtomicLong();
      // Both want the same transaction ids. Whichever notices first must give up.
      Wait.forEvent("the end of a job")
          .until(
              () -> {
                second.send(0, new Input("A", time.getAndIncrement(), 1, 0));
                second.flush();
                second.startAgainIfEnded();
                return !first.isAlive();
              });

      Outcome outcome = first.await();
      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err().lines())
          .last()
          .asString()
          .contains("another job", "job.name '" + second.name() + "'");
    }
  }

  @Test
  void stopDuringAnOutageSaysThatItMadeNoSavepoint() throws Exception {
    try (Launched broker = new Launched(directory, "broker --port 0")) {
      String servers =
          "--set kafka.bootstrap-servers=" + broker.awaitNote("Kafka is ready").strip();
      try (Launched job =
          new Launched(directory, "run --set kafka.properties.max.block.ms=3000", servers)) {
        job.awaitNote("running on");
        broker.close();
        job.awaitNote("a task failed");

        Outcome outcome = job.stop();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err().lines())
            .last()
            .asString()
            .contains("stopped without a savepoint", "last checkpoint");
      }
    }
    // Both processes were cut short, and the next one clears up after them.
    assertThat(temporaryFiles()).isNotEmpty();
    try (Launched next = new Launched(directory, "broker --port 0")) {
      next.awaitNote("Kafka is ready");
      next.stop().succeeded();
    }
    assertThat(temporaryFiles()).isEmpty();
  }

  @Test
  void fullHeapEndsRunAndBacktestWithAdvice() throws Exception {
    Path file = directory.resolve("keys.csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of("key,time,value"),
                IntStream.range(0, 300_000).mapToObj(key -> "K" + key + ",2024-01-01,0.1"))
            .toList());
    try (LiveJob topics = new LiveJob(directory, List.of())) {
      Outcome.of("produce", file, topics.options()).succeeded();
      assertEndsWithAdvice("-Xmx48m", "backtest --out results", file);
      assertEndsWithAdvice("-Xmx128m", "run", topics.options());
    }
  }

  private void assertEndsWithAdvice(String heap, Object... arguments) throws Exception {
    try (Launched process =
        new Launched(Map.of("JAVA_OPTS", heap), directory, Launched.launcher(arguments))) {
      Outcome outcome = process.await();

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err())
          .contains("is full", "JAVA_OPTS=-Xmx", "rocksdb")
          .doesNotContain("OutOfMemoryError");
    }
  }

  @Test
  void slowKeyIsNamedAndHoldsUpNeitherCommitsNorTheStop() throws Exception {
    double[] returns = Fits.simulate("", 20_000, 1);
    try (LiveJob topics =
        new LiveJob(
            directory,
            List.of(
                "keys.dear.pattern=DEAR",
                "keys.dear.model.variance=aparch",
                "keys.dear.model.distribution=ghyp",
                "keys.dear.refit.every=1",
                "flink.execution.checkpointing.timeout=40s"))) {
      for (int t = 0; t < returns.length; t++) {
        topics.send(0, new Input("DEAR", t, returns[t], 0));
      }
      topics.flush();
      try (Launched job = new Launched(directory, "run --state-dir kept", topics.options())) {
        job.awaitNote("The key 'DEAR' takes");
        int before = topics.poll(FORECASTS).size();
        Wait.forEvent("further commits")
            .failFast(job::assertAlive)
            .until(() -> topics.poll(FORECASTS).size() > Math.max(before, 300));

        assertThat(job.stop().succeeded().err()).doesNotContain("a task failed");
        assertThat(topics.poll(FORECASTS).size()).isLessThan(returns.length);
      }
    }
  }

  private List<String> temporaryFiles() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.matches("(out|err).*\\.txt|state|state-home"))
          .toList();
    }
  }
}
