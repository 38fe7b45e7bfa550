package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.demo.SimulatedSeries;
import io.volstream.cli.terminal.Progress;
import io.volstream.file.output.DraftFiles;
import io.volstream.file.output.SampleTable;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Synthetic series to a file. */
@Command(
    name = "simulate",
    description =
        "Writes seeded series from the model that the settings describe, a second apart, as returns, prices or I/Q samples.",
    footer =
        "  volstream simulate --keys 10 --parameter alpha1=0.05 --parameter beta1=0.9 --out samples.csv")
public final class SimulateCommand extends BaseCommand {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file; gzipped if it ends in .gz, and - is standard output.")
  private Path file;

  @Option(
      names = "--keys",
      paramLabel = "N",
      description = "The number of series, named S1, S2 and so on. Default: ${DEFAULT-VALUE}.")
  private int keys = 3;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The samples of each series. Default: ${DEFAULT-VALUE}.")
  private long samples = 5000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same file. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--parameter",
      paramLabel = "NAME=VALUE",
      description =
          "A parameter of the model; the rest are typical of daily returns. May be repeated.")
  private Map<String, Double> parameters = new TreeMap<>();

  @Mixin private SettingsOptions options;

  @Override
  void run() throws IOException {
    if (keys < 1 || samples < 1) {
      throw wrongCall("--keys and --samples must be at least 1");
    }
    Settings settings = options.load();
    List<String> names = IntStream.rangeClosed(1, keys).mapToObj(key -> "S" + key).toList();
    List<SimulatedSeries> series = SimulatedSeries.of(names, settings, parameters, samples, seed);
    try (DraftFiles files = new DraftFiles()) {
      Writer target = file.toString().equals("-") ? out() : files.create(file);
      write(series, EngineSettings.from(settings), target);
      files.publish();
    }
  }

  private void write(List<SimulatedSeries> series, EngineSettings engine, Writer target) {
    SampleTable table =
        new SampleTable(target, engine.kind() == InputKind.IQ, SimulatedSeries.extraNames(engine));
    SamplingSettings sampling = engine.sampling();
    boolean ticks = sampling.measure().measure().equals(MeasureSettings.TICKS);
    if (ticks && 3 * sampling.subInterval() > sampling.barInterval()) {
      throw wrongCall(
          "simulated ticks need a bars.sub-interval of at most a third of bars.interval");
    }
    long firstBar = ticks ? Math.floorDiv(Times.micros(START), sampling.barInterval()) : 0;
    try (Progress progress = new Progress(err(), "Simulate", samples, "", 1)) {
      for (long step = 0; step < samples && (step % 1024 != 0 || !out().checkError()); step++) {
        long time = Times.micros(START.plusSeconds(step));
        for (SimulatedSeries one : series) {
          (ticks
                  ? one.nextBar((firstBar + step) * sampling.barInterval())
                  : List.of(one.next(time, 0)))
              .forEach(table::add);
        }
        progress.stepTo(step);
      }
    }
  }
}
