package io.volstream.cli.command;

import io.volstream.backtest.fit.FitReport;
import io.volstream.cli.command.option.FileOptions;
import io.volstream.cli.command.option.KeyChoice;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.file.SampleFile;
import io.volstream.file.output.ScaleFile;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.model.Covariance;
import io.volstream.model.FitFailure;
import io.volstream.pipeline.forecast.WholeSeriesFit;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One model for a whole series. */
@Command(
    name = "fit",
    description = "Fits one model to a whole series.",
    footer =
        "  volstream fit returns.csv --set model.distribution=gaussian --set model.mean=constant --json")
public final class FitCommand extends BaseCommand {
  @Mixin private FileOptions file;
  @Mixin private SettingsOptions options;
  @Mixin private KeyChoice key;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  private boolean json;

  @Option(
      names = "--covariance",
      paramLabel = "KIND",
      description = "The kind of standard errors: robust (the default), hessian or outer-product.")
  private String covarianceWord = "robust";

  @Option(
      names = "--scale-out",
      paramLabel = "FILE",
      description = "Write the fitted slow scale of tv-arch, as CSV.")
  private @Nullable Path scaleFile;

  private long missing;

  @Override
  void run() throws IOException, InterruptedException {
    Settings settings = options.load();
    Covariance covariance =
        Setting.choice("--covariance", Covariance.ROBUST, "").parse(covarianceWord);
    WholeSeriesFit series;
    List<String> fileWarnings;
    try (SampleFile samples = file.open(settings, err())) {
      EngineSettings engine = EngineSettings.from(options.load());
      if (engine.kind() == InputKind.AUTO) {
        engine = engine.reading(samples.kindOf(key.chosen()));
      }
      series = new WholeSeriesFit(engine, samples.timeScale()::describe);
      key.forEach(samples, err(), sample -> add(series, sample));
      fileWarnings = samples.warnings();
    }

    if (missing > 0) {
      note("left out " + Words.count(missing, "gap") + " where the value is NaN");
    }
    FitReport report = FitReport.of(series, covariance, fileWarnings);
    if (scaleFile != null) {
      writeScale(scaleFile, series);
    }
    out().println(json ? report.json() : report.table());
    endWith(report.warnings());
  }

  private void writeScale(Path target, WholeSeriesFit series) throws IOException {
    double[] curve;
    try {
      curve = series.settings().model().scaleCurve(series.window());
    } catch (FitFailure e) {
      throw new InputException("cannot fit this series: " + e.getMessage());
    }
    if (curve.length == 0) {
      throw new SettingException(
          "--scale-out needs a model with a slow scale: set model.variance=tv-arch");
    }
    ScaleFile.write(target, series.times(), curve);
  }

  /** A fit has no rejects topic, so NaN is a gap, and any other unusable sample stops it. */
  private @Nullable Rejection add(WholeSeriesFit series, Input sample) {
    if (Double.isNaN(sample.value())) {
      missing++;
      return null;
    }
    return series.add(sample);
  }
}
