package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.basket.DowBasket;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.e2e.rig.Traffic;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** SIGKILL for a job whose basket has samples waiting. {@code -Dlong} takes the whole file. */
@Timeout(600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class BasketCrashIT {
  private static final int PARTITIONS = 4;

  @TempDir Path directory;

  @Test
  void positionsInATopicGiveTheBacktestsBytesAcrossAKillAndARescale() throws Exception {
    DowBasket dow = DowBasket.write(directory, 330);
    List<Input> samples = Traffic.read(dow.samples());
    int days = samples.size() / DowBasket.STOCKS;
    List<String> rows = new ArrayList<>(List.of("time,basket,key,amount"));
    Random random = new Random(1);
    for (int i = 0; i < samples.size(); i += i == 0 ? 1 : 97) {
      rows.add(
          Times.format(i == 0 ? 0 : samples.get(i).time())
              + ",book,"
              + samples.get(i).key()
              + ","
              + 1e6 * random.nextGaussian());
    }
    Path positions = Files.write(directory.resolve("positions.csv"), rows);
    try (LiveJob topics =
        new LiveJob(
            directory,
            List.of("flink.parallelism.default=2", "topics.positions=crash.positions"))) {
      Outcome.of("produce --as positions", positions, topics.options()).succeeded();
      Object[] run = {"run --state-dir job --settings", dow.settings(), topics.options()};
      // The partitions are far apart when the job dies, and it dies with more on its way.
      int[] firstDays = {days * 9 / 10, days / 2, days * 7 / 10, days * 8 / 10};
      int sent = send(topics, samples, partition -> 0, partition -> firstDays[partition]);
      try (Launched job = new Launched(directory, run)) {
        job.awaitForecasts(topics, sent + days / 2);
        send(topics, samples, partition -> firstDays[partition], partition -> days - 1);
        job.awaitForecasts(topics, sent + days / 2 + 1);
      }
      send(topics, samples, partition -> days - 1, partition -> days);
      try (Launched job = new Launched(directory, run, "--set flink.parallelism.default=3")) {
        job.awaitForecasts(topics, samples.size() + 2 * days);
        assertThat(job.stop().succeeded().err()).contains("resuming from");
      }
      Results expected =
          Results.of(
              "backtest",
              dow.samples(),
              directory.resolve("backtest"),
              "--set input.kind=returns --set positions.file=" + positions,
              "--settings",
              dow.settings());
      Path committed = directory.resolve("committed");
      topics
          .writeResults(
              committed,
              JobSettings.of(
                  SettingsSource.read(
                      dow.settings(),
                      List.of("input.kind=returns", "positions.file=" + positions),
                      Map.of())),
              samples.size())
          .assertSameBytesForEachKey(expected);
      assertThat(expected.summary().at("/keys/DOW/forecasts").asInt()).isEqualTo(days);
      assertThat(new Results(committed).lines("contributions.csv"))
          .filteredOn(line -> !line.startsWith(DowBasket.NAME))
          .hasSizeGreaterThan(days)
          .isEqualTo(expected.lines("contributions.csv"));
    }
  }

  /** Sends some days of each partition's stocks, and returns the number of samples. */
  private static int send(
      LiveJob topics, List<Input> samples, IntUnaryOperator from, IntUnaryOperator to)
      throws IOException {
    int sent = 0;
    for (int i = 0; i < samples.size(); i++) {
      int partition = Math.floorMod(samples.get(i).key().hashCode(), PARTITIONS);
      int day = i / DowBasket.STOCKS;
      if (day >= from.applyAsInt(partition) && day < to.applyAsInt(partition)) {
        topics.send(partition, samples.get(i));
        sent++;
      }
    }
    topics.flush();
    return sent;
  }
}
