package io.volstream.cli.command.option;

import io.volstream.cli.terminal.Notes;
import io.volstream.file.SampleFile;
import io.volstream.file.source.CaptureShape;
import io.volstream.file.source.ColumnChoice;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.track.RadarGeometry;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A file of samples, and the names of its columns. */
public final class FileOptions {
  @Parameters(
      paramLabel = "FILE",
      description =
          "CSV, Parquet or a folder of it, JSON, .xlsx, .npy, raw I/Q or SigMF; see docs/files.md. It may be gzipped, and - is standard input.")
  private Path file;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "The column of values, by name or by number from 1; or several, each a key, with commas between.")
  private @Nullable String value;

  @Option(names = "--time-column", paramLabel = "NAME", description = "The column of times.")
  private @Nullable String time;

  @Option(names = "--key-column", paramLabel = "NAME", description = "The column of keys.")
  private @Nullable String key;

  @Option(
      names = "--imag-column",
      paramLabel = "NAME",
      description = "The column of quadrature parts.")
  private @Nullable String imag;

  @Option(
      names = "--volatility-min-column",
      paramLabel = "NAME",
      description = "The column of lower bounds on the next volatility, for relaxed-garch.")
  private @Nullable String volatilityMin;

  @Option(
      names = "--volatility-max-column",
      paramLabel = "NAME",
      description = "The column of upper bounds.")
  private @Nullable String volatilityMax;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public Path path() {
    return file;
  }

  /** The file's name without its endings, or empty for standard input. */
  public Optional<String> stem() {
    return Optional.of(String.valueOf(file.getFileName()))
        .filter(name -> !name.equals("-"))
        .map(name -> name.replaceFirst("(?i)(?<=.)(\\.[^.]*)?(\\.(gz|zip))?$", ""));
  }

  /**
   * Reads the start of the file, so that a wrong one is refused before any work begins. Settings
   * that the command loads afterwards have the kind of input that its columns name, and its radar's
   * frequency.
   */
  public SampleFile open(Settings settings, PrintWriter err) throws IOException {
    return open(settings, KeySettings.from(settings).engines(), false, err);
  }

  /**
   * The same, with the columns that any of these engines needs.
   *
   * @param measures whether to read highs, lows and a realised variance though no engine names them
   */
  public SampleFile open(
      Settings settings, List<EngineSettings> engines, boolean measures, PrintWriter err)
      throws IOException {
    KeySettings groups = KeySettings.from(settings);
    if ((volatilityMin != null || volatilityMax != null)
        && engines.stream().noneMatch(engine -> engine.model().layout().hasBounds())) {
      Notes.print(err, "bounds have an effect only with model.variance=relaxed-garch");
    }
    // The job that reads what is produced has settings of its own, and may want highs and lows.
    ColumnChoice columns =
        new ColumnChoice(key, time, value, imag, List.of(), volatilityMin, volatilityMax)
            .withNeedsOf(engines, measures, measures || command.name().equals("produce"));
    SampleFile samples = SampleFile.open(file, columns, settings, engines);

    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof SettingsOptions options) {

        if (DwellSettings.isOn(settings) && !settings.isGiven(RadarGeometry.FREQUENCY)) {
          samples
              .capture()
              .map(CaptureShape::frequency)
              .orElse(OptionalDouble.empty())
              .ifPresent(hertz -> options.infer(RadarGeometry.FREQUENCY, String.valueOf(hertz)));
        }
        if (groups.leaveKindOpen()) {
          options.infer(EngineSettings.KIND, Setting.word(samples.namedKind()));
        }
      }
    }
    return samples;
  }
}
