package io.volstream.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.backtest.Backtest;
import io.volstream.backtest.ResultFiles;
import io.volstream.configuration.JobSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.settings.Settings;
import io.volstream.testing.Fits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
  @TempDir Path directory;

  @Test
  void filesDoNotDependOnTheNumberOfThreads() throws Exception {
    run(1);
    run(5);

    for (String file :
        List.of(
            "forecasts.csv", "detections.csv", "models.jsonl", "rejects.jsonl", "summary.json")) {
      assertThat(directory.resolve("5").resolve(file))
          .isNotEmptyFile()
          .hasSameBinaryContentAs(directory.resolve("1").resolve(file));
    }
    assertThat(Files.readAllLines(directory.resolve("5/forecasts.csv"))).hasSize(1 + 19_999);
  }

  private void run(int threads) throws Exception {
    Settings settings = JobSettings.of(Map.of("input.max-delay", "30s"));
    double[] returns = Fits.simulate("", 20_000, 1);
    returns[777] = Double.NaN;
    Random keys = new Random(1);
    try (ResultFiles results =
            new ResultFiles(directory.resolve(String.valueOf(threads)), settings);
        Backtest backtest = new Backtest(settings, Set.of(OutputKind.values()), results, threads)) {
      for (int t = 0; t < returns.length; t++) {
        backtest.add(
            new Input("k" + keys.nextInt(13), t * 1_000_000L, returns[t], 0),
            new Origin("file", 0, t));
      }
      backtest.finish();
      results.finish(returns.length, List.of());
    }
  }
}
