package io.volstream.cli.command;

import io.volstream.backtest.compare.Candidates;
import io.volstream.backtest.compare.Comparison;
import io.volstream.backtest.compare.Ranking;
import io.volstream.backtest.compare.RankingReport;
import io.volstream.cli.command.option.CandidateOptions;
import io.volstream.cli.command.option.FileOptions;
import io.volstream.cli.terminal.FileReading;
import io.volstream.file.SampleFile;
import io.volstream.file.output.DraftFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Several settings on one file, ranked. */
@Command(
    name = "compare",
    description = "Ranks settings by their forecasts of a file, with EWMA and HAR as rivals.",
    footer =
        "  volstream compare prices.csv --preset daily --vary model.variance=garch,gjr --out best.yaml")
public final class CompareCommand extends BaseCommand {
  @Mixin private FileOptions file;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description =
          "A YAML file of settings, which is a candidate; or several, with commas between. May be repeated.")
  private List<Path> settingsFiles = new ArrayList<>();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      split = ",",
      description = "Ready settings, which are a candidate; or several, with commas between.")
  private List<String> presets = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      description =
          "Try each value with each file; one that has commas goes in brackets. If repeated, every combination is tried.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override one setting in every candidate. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "Where the best candidate's settings go: a .yaml or .yml file, or else a directory for best.yaml. Without it they are printed.")
  private @Nullable Path target;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  private boolean json;

  @Override
  void run() throws IOException, InterruptedException {
    Candidates candidates =
        CandidateOptions.read(
            presets,
            settingsFiles.stream().map(Path::toString).toList(),
            overrides,
            varied,
            System.getenv());
    Path saved =
        target == null || target.toString().matches("(?is).*\\.ya?ml")
            ? target
            : target.resolve("best.yaml");
    try (SampleFile samples =
            file.open(candidates.forReading(), candidates.engines(), true, err());
        DraftFiles drafts = new DraftFiles()) {
      Comparison comparison = new Comparison(candidates, samples);
      // A place that cannot be written is refused before the work.
      Writer settings = saved == null ? Writer.nullWriter() : drafts.create(saved);
      FileReading.forEach(
          samples, err(), "Compare", sample -> comparison.add(sample, samples.origin()));
      Ranking ranking = comparison.finish();
      RankingReport report = new RankingReport(ranking);
      settings.write(report.settings());
      drafts.publish();
      List<String> warnings =
          Stream.concat(ranking.warnings().stream(), samples.warnings().stream()).toList();
      if (json) {
        out().println(report.json(warnings));
      } else {
        report.table().forEach(out()::println);
        out().print(saved == null ? System.lineSeparator() + report.settings() : "");
      }
      out().flush();
      note(
          saved == null
              ? "--out best.yaml saves the best candidate's settings"
              : "the best candidate's settings are in " + saved);
      endWith(warnings);
    }
  }
}
