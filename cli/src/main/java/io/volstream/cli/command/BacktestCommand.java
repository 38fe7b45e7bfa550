package io.volstream.cli.command;

import io.volstream.backtest.Backtest;
import io.volstream.backtest.DwellBacktest;
import io.volstream.backtest.ResultFiles;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.terminal.FileReading;
import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.SampleFile;
import io.volstream.radar.DwellSettings;
import io.volstream.row.Origin;
import io.volstream.settings.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;

/** The job's results without the job. */
@Command(
    name = "backtest",
    description = "Gives the job's results for a file, without Kafka and Flink.",
    footer = "  volstream backtest returns.csv --preset daily --out results")
public final class BacktestCommand extends ResultsCommand {
  @Override
  long process(SampleFile samples, SettingsOptions options, ResultFiles results)
      throws IOException, InterruptedException {
    Settings settings = options.load();
    try (Backtest backtest =
        new Backtest(
            settings,
            TopicSettings.from(settings).outputs().keySet(),
            results,
            Runtime.getRuntime().availableProcessors())) {
      long count =
          DwellSettings.isOn(settings)
              ? withDwells(samples, settings, backtest)
              : FileReading.forEach(
                  samples, err(), "Backtest", sample -> backtest.add(sample, samples.origin()));
      backtest.finish();
      return count;
    }
  }

  private long withDwells(SampleFile samples, Settings settings, Backtest backtest)
      throws IOException, InterruptedException {
    DwellBacktest dwells =
        new DwellBacktest(settings, TopicSettings.from(settings).needsModels(), backtest);
    String file = samples.origin().topic();
    long count =
        samples.capture().isPresent() && FeedSettings.poolsCaptures(settings)
            ? FileReading.forEachPulse(
                samples,
                err(),
                "Backtest",
                (pulse, number) -> dwells.add(pulse, new Origin(file, 0, number)))
            : FileReading.forEach(
                samples, err(), "Backtest", sample -> dwells.add(sample, samples.origin()));
    dwells.finish();
    return count;
  }
}
