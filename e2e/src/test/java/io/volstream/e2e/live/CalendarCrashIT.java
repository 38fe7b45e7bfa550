package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.JobSettings;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.e2e.rig.Traffic;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** SIGKILL for a job whose calendar is in a topic, and grows while it runs. */
@Timeout(300)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class CalendarCrashIT {
  private static final int KEYS = 6;
  private static final int DAYS = 400;
  private static final String RISK =
      "--set risk.levels=0.01 --set risk.horizons=5 --set input.kind=returns";

  @TempDir Path directory;

  private static String date(int day) {
    return LocalDate.of(2020, 1, 1).plusDays(day).toString();
  }

  @Test
  void givesTheBacktestsBytesAcrossAKillAndForAnEventThatComesWhileItRuns() throws Exception {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("key,time,value"));
    IntStream.range(0, KEYS * DAYS)
        .forEach(
            i ->
                rows.add(
                    "K"
                        + i % KEYS
                        + ","
                        + date(i / KEYS)
                        + ","
                        + random.nextGaussian() * (i / KEYS % 40 == 0 ? 0.04 : 0.01)));
    Path file = Files.write(directory.resolve("samples.csv"), rows);
    List<String> events = new ArrayList<>(List.of("key,time,event"));
    IntStream.range(1, DAYS / 40).forEach(i -> events.add("K*," + date(40 * i) + ",report"));
    Path calendar = Files.write(directory.resolve("events.csv"), events);
    List<Input> samples = Traffic.read(file);

    try (LiveJob topics =
        new LiveJob(
            directory, List.of("flink.parallelism.default=2", "topics.events=crash.events"))) {
      Outcome.of("produce --as events", calendar, topics.options()).succeeded();
      topics.send("crash.events", "{'time':'tomorrow'}");
      Object[] run = {"run --state-dir job", RISK, topics.options()};
      send(topics, samples, 0, 200);
      try (Launched job = new Launched(directory, run)) {
        job.awaitForecasts(topics, 200 * KEYS);
        topics.send(
            "crash.events",
            "{'key':'K1','time':'%sT00:00:00Z','event':'vote'}".formatted(date(290)));
        topics.send(
            "crash.events",
            "{'key':'K*','time':'%sT00:00:00Z','event':'report','cancelled':true}"
                .formatted(date(280)));
        send(topics, samples, 200, 230);
        job.awaitForecasts(topics, 230 * KEYS);
        send(topics, samples, 230, 300);
        job.awaitForecasts(topics, 300 * KEYS);
        send(topics, samples, 300, 360);
      }
      send(topics, samples, 360, DAYS);
      try (Launched job = new Launched(directory, run)) {
        job.awaitForecasts(topics, samples.size());
        job.stop().succeeded();
      }

      events.remove("K*," + date(280) + ",report");
      events.add("K1," + date(290) + ",vote");
      Results expected =
          Results.of(
              "backtest",
              file,
              directory.resolve("backtest"),
              RISK,
              "--set events.file=" + Files.write(calendar, events));
      Results made =
          topics.writeResults(
              directory.resolve("committed"),
              JobSettings.of(
                  Map.of("risk.levels", "0.01", "risk.horizons", "5", "input.kind", "returns")),
              samples.size());
      assertThat(made.lines("rejects.jsonl")).singleElement().asString().contains("crash.events");
      for (String name : List.of("forecasts.csv", "detections.csv", "models.jsonl")) {
        assertThat(made.lines(name)).containsExactlyInAnyOrderElementsOf(expected.lines(name));
      }
      assertThat(expected.lines("models.jsonl")).anyMatch(line -> line.contains("event_vote"));
    }
  }

  private static void send(LiveJob topics, List<Input> samples, int from, int to)
      throws IOException {
    for (int i = from * KEYS; i < to * KEYS; i++) {
      topics.send(i % KEYS % 4, samples.get(i));
    }
    topics.flush();
  }
}
