package io.volstream.cli.command;

import io.volstream.backtest.ResultFiles;
import io.volstream.backtest.Summary;
import io.volstream.backtest.TableFormat;
import io.volstream.cli.command.option.FileOptions;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.configuration.TableTopics;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.SampleFile;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.record.OutputKind;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that turns a file of samples into a directory of results. */
abstract class ResultsCommand extends BaseCommand {
  @Mixin private FileOptions file;
  @Mixin private SettingsOptions options;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The directory for forecasts, detections, models, dwells, tracks, rejects, a summary and report.html.")
  private Path directory;

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      defaultValue = "csv",
      description =
          "The format of the forecasts, detections, dwells and tracks. The default is csv.")
  private TableFormat format;

  /** Adds the results of all samples, and returns the number of samples. */
  abstract long process(SampleFile samples, SettingsOptions options, ResultFiles results)
      throws Exception;

  @Override
  final void run() throws Exception {
    try (SampleFile samples = file.open(options.load(), err());
        // Opening a file may change input.kind, so the settings are loaded again.
        ResultFiles results =
            new ResultFiles(directory, options.load(), samples.timeScale(), format)) {
      if (!TableTopics.names(options.load()).isEmpty()) {
        note(
            "warning: this command reads no topic of yours; give it events.file and positions.file");
      }
      results.describeInput(samples);
      samples.showEachTo(results::read);
      long count = process(samples, options, results);
      Summary summary = results.finish(count, samples.warnings());
      if (summary.rejects() == count) {
        throw new InputException("every sample was rejected: " + summary.describeRejects());
      }
      if (results.outsideHours() > 0) {
        note(
            "filtered " + Words.count(results.outsideHours(), "sample") + " outside session.hours");
      }
      if (summary.rejects() > 0) {
        note("see " + directory.resolve("rejects.jsonl") + " for " + summary.describeRejects());
      }
      note("open " + directory.resolve("report.html") + " for the charts");
      summary.describeScores().forEach(out()::println);
      summary.describeDwells().forEach(out()::println);
      out().println(summary.describe(count));
      if (TopicSettings.from(options.load()).outputs().containsKey(OutputKind.TRACKS)) {
        results.describeTracks().forEach(out()::println);
      }
      endWith(results.warnings());
    }
  }
}
