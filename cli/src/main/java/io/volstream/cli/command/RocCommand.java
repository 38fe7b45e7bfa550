package io.volstream.cli.command;

import io.volstream.backtest.roc.Clutter;
import io.volstream.backtest.roc.DwellStudy;
import io.volstream.backtest.roc.Plot;
import io.volstream.backtest.roc.Point;
import io.volstream.backtest.roc.PointTables;
import io.volstream.backtest.roc.Scene;
import io.volstream.backtest.roc.SceneCells;
import io.volstream.backtest.roc.Study;
import io.volstream.cli.command.option.FileOptions;
import io.volstream.cli.command.option.KeyChoice;
import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.terminal.Progress;
import io.volstream.configuration.JobSettings;
import io.volstream.file.SampleFile;
import io.volstream.file.output.DraftFiles;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.radar.DwellSettings;
import io.volstream.row.Input;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Detection curves for a file of clutter. */
@Command(
    name = "roc",
    description =
        "Adds targets to radar clutter, and compares how well detectors find them. With --target-cells or dwell.pulses, the targets are steady, the line detector is among the detectors, and its tracks are scored.",
    footer =
        "  volstream roc clutter.csv.gz --scr-db 0 --out roc%n  volstream roc capture.npy --target-cells 6,7")
public final class RocCommand extends BaseCommand {
  /**
   * The values of config/radar.yaml. {@link #WINDOW} applies only if the user sets neither size.
   */
  private static final Map<String, String> DEFAULTS =
      Map.of("refit.every", "256", "model.ar-order", "4");

  private static final Map<String, String> WINDOW =
      Map.of("window.size", "1024", "window.min", "512");

  /** Bounds the memory that one detector's trials take. */
  private static final long MOST_TARGET_PULSES = 10_000_000;

  private static final String TRACK_SCORES = "track-scores.csv";

  @Mixin private FileOptions file;
  @Mixin private SettingsOptions options;
  @Mixin private KeyChoice key;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory for roc.csv, roc.svg and track-scores.csv; by default roc.")
  private Path directory = Path.of("roc");

  @Option(
      names = "--scr-db",
      paramLabel = "DB",
      description = "Signal-to-clutter ratio for the curves against Pfa and age; by default 0.")
  private double scrDb = 0;

  @Option(
      names = "--pulses",
      paramLabel = "N",
      description = "How long a target lasts; by default 1.")
  private int pulses = 1;

  @Option(
      names = "--targets",
      paramLabel = "N",
      description = "Targets for each point; by default 4000. A hundredth as many are tracked.")
  private int targets = 4000;

  @Option(
      names = "--target-cells",
      paramLabel = "CELL",
      split = ",",
      description =
          "The cells that hold a real target, by number from 0 or by key. The others are clutter.")
  private List<String> targetCells = new ArrayList<>();

  @Option(
      names = "--band",
      paramLabel = "SHARE",
      description =
          "Steady targets lie in the Doppler band that holds this share of the clutter's power; by default 0.9, and 1 is anywhere.")
  private double band = 0.9;

  @Option(names = "--seed", paramLabel = "N", description = "The targets' seed; by default 1.")
  private long seed = 1;

  @Override
  void run() throws IOException, InterruptedException {
    if (!(Math.abs(scrDb) <= 100)) {
      throw wrongCall("--scr-db must be from -100 to 100");
    }
    if (pulses < 1 || targets < 1 || (long) Math.max(pulses, 100) * targets > MOST_TARGET_PULSES) {
      throw wrongCall(
          "--pulses and --targets must be positive, with at most 100,000 targets and 10,000,000 of their pulses");
    }
    Settings settings = settings();
    if (DwellSettings.isOn(settings)) {
      compareDwells(settings);
    } else {
      Clutter clutter = new Clutter();
      read(settings, clutter::add);
      Study study = new Study(settings, scrDb, pulses, targets, seed);
      List<Point> points = publish(Study.STEPS, step -> study.run(clutter, step), all -> all);
      PointTables.addedTargets(points, scrDb).forEach(out()::println);
    }
    note("wrote " + directory.resolve("roc.csv") + " and " + directory.resolve("roc.svg"));
  }

  private void compareDwells(Settings settings) throws IOException, InterruptedException {
    DwellSettings dwell = DwellSettings.from(settings).orElseThrow();
    if (pulses != 1
        || !(band > 0 && band <= 1)
        || (long) dwell.pulses() * targets > 2 * MOST_TARGET_PULSES) {
      throw wrongCall(
          "steady targets last a dwell, so leave out --pulses; --band must be over 0 and at most 1, and --targets times dwell.pulses at most 20,000,000");
    }
    SceneCells cells = new SceneCells();
    key.allowSeveral();
    double pulseRate = cells.pulseRate(read(settings, cells::add));
    List<String> constant = cells.dropConstant();
    if (!constant.isEmpty()) {
      note("left out, since they never change: " + Words.list(constant));
    }
    Scene scene = cells.scene(targetCells, dwell.pulses());
    if (scene.standIns() > 0) {
      note(
          "the clutter has too few cells, so %s copies of it, rotated in time, stand in for more"
              .formatted(scene.standIns()));
    }
    if (scene.clutterDwells() * dwell.pfa() < 1) {
      note(
          "warning: %s dwells of clutter are too few to place a threshold at dwell.pfa"
              .formatted(scene.clutterDwells()));
    }
    DwellStudy study = new DwellStudy(settings, scrDb, band, targets, seed);
    DwellStudy.Findings findings;
    try (DraftFiles files = new DraftFiles()) {
      Writer scores = files.create(directory.resolve(TRACK_SCORES));
      findings =
          publish(DwellStudy.STEPS, step -> study.run(scene, step), DwellStudy.Findings::points);
      findings.tracks().writeCsv(scores, pulseRate);
      files.publish();
    }
    PointTables.addedTargets(findings.points(), scrDb).forEach(out()::println);
    PointTables.namedCells(findings.points(), dwell.pfa()).forEach(out()::println);
    findings.nominal().stream().map(PointTables::atOwnThreshold).forEach(out()::println);
    findings.tracks().lines(pulseRate).forEach(out()::println);
    note("wrote " + directory.resolve(TRACK_SCORES));
  }

  /** Runs a study with a progress bar, and writes its points. */
  private <T> T publish(int stepCount, Function<Runnable, T> study, Function<T, List<Point>> points)
      throws IOException {
    try (DraftFiles files = new DraftFiles()) {
      Writer table = files.create(directory.resolve("roc.csv"));
      Writer plot = files.create(directory.resolve("roc.svg"));
      T result;
      try (Progress progress = new Progress(err(), "Compare", stepCount, "", 1)) {
        AtomicInteger steps = new AtomicInteger();
        result = study.apply(() -> progress.stepTo(steps.incrementAndGet()));
      }
      PointTables.writeCsv(points.apply(result), table);
      plot.write(Plot.of(points.apply(result)));
      files.publish();
      return result;
    }
  }

  private Settings settings() {
    Map<String, String> given = options.values(Map.of("input.kind", "iq"));
    if (!given.containsKey("window.size") && !given.containsKey("window.min")) {
      given.putAll(WINDOW);
    }
    DEFAULTS.forEach(given::putIfAbsent);
    if (!targetCells.isEmpty() && !DwellSettings.isOn(JobSettings.of(given))) {
      given.put(DwellSettings.PULSES.name(), "1024");
    }
    Settings settings = JobSettings.of(given);
    EngineSettings engine = EngineSettings.from(settings);
    if (engine.kind() != InputKind.IQ) {
      throw new SettingException("input.kind", Setting.word(engine.kind()), "iq for roc");
    }
    if (engine.model().isFixed() || !engine.model().layout().covariates().isEmpty()) {
      throw new SettingException(
          "roc fits its own models: leave out model.parameters and covariates");
    }
    if (engine.detector().targetPower().isPresent()
        || engine.detector().confirmation().needed() > 1) {
      note(
          "roc compares single pulses by their envelope: detector.rule and detector.confirm have no effect");
    }
    return settings;
  }

  /** Returns what the samples' times stand for. */
  private TimeScale read(Settings settings, Consumer<Input> consumer)
      throws IOException, InterruptedException {
    EngineSettings engine = EngineSettings.from(settings);
    InputCheck check = engine.inputCheck();
    double[] row = new double[engine.model().layout().width()];
    try (SampleFile samples = file.open(settings, err())) {
      key.forEach(
          samples,
          err(),
          sample -> {
            consumer.accept(sample);
            return check.read(sample, row);
          });
      return samples.timeScale();
    }
  }
}
