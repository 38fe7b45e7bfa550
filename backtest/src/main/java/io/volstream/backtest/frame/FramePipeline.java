package io.volstream.backtest.frame;

import io.volstream.engine.MemoryPipeline;
import io.volstream.file.SampleFile;
import io.volstream.file.TableFiles;
import io.volstream.file.cell.Table;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputException;
import io.volstream.file.source.TimeScale;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A pipeline that takes data frames. For one thread. */
public final class FramePipeline {
  private MemoryPipeline run;
  private TimeScale times = TimeScale.DATES;
  private boolean local;
  private long rowsAbove;
  private final List<String> warnings = new ArrayList<>();

  private FramePipeline(MemoryPipeline run) {
    this.run = run;
  }

  /** A new pipeline, with the calendar and the positions of any files that the settings name. */
  public static FramePipeline of(Map<String, String> values) {
    Settings settings = FrameInput.settings(values);
    MemoryPipeline run = MemoryPipeline.of(settings);
    TableFiles.events(settings).forEach(run::schedule);
    run.hold(
        TableFiles.positions(settings.without(name -> name.startsWith(BasketSettings.PREFIX))));
    return new FramePipeline(run);
  }

  public static FramePipeline load(byte[] saved) throws IOException {
    return new FramePipeline(MemoryPipeline.load(new ByteArrayInputStream(saved)));
  }

  public byte[] save() throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    run.save(saved);
    return saved.toByteArray();
  }

  public void addEvents(Table table) throws IOException {
    TableFiles.events(table, run.settings()).forEach(run::schedule);
  }

  public void addPositions(Table table) throws IOException {
    run.hold(TableFiles.positions(table, run.settings()));
  }

  /**
   * Takes a frame's samples, or none if it cannot be read to its end. The first frame's columns
   * give the kind of input, as a file's do.
   *
   * @param whole whether it is all the input, which then needs no times
   */
  public void add(FrameInput input, boolean whole) throws IOException {
    List<Input> all = new ArrayList<>();
    try (SampleFile samples = input.open(run.settings())) {
      if (!whole && samples.timeScale() != TimeScale.DATES) {
        throw new InputException(
            "a pipeline needs the samples' times; give the data frame an index or a column of them");
      }
      for (Input sample; (sample = samples.next()) != null; ) {
        if (all.isEmpty()) {
          rowsAbove = samples.origin().offset() - TimeScale.number(sample.time());
        }
        all.add(sample);
      }
      if (!run.keys().isEmpty()
          && !run.keys().contains(FileSettings.DEFAULT_KEY)
          && all.get(0).key().equals(FileSettings.DEFAULT_KEY)) {
        throw new InputException(
            "the earlier samples had keys, but it is not clear which column holds them now; name it with key_column");
      }
      if (run.keys().isEmpty() && KeySettings.from(run.settings()).leaveKindOpen()) {
        run = run.reading(samples.namedKind());
      }
      times = samples.timeScale();
      local = samples.hasLocalTimes();
      warnings.addAll(samples.warnings());
    }
    all.forEach(run::accept);
  }

  public void flush() {
    run.flush();
  }

  /** What the last frame's times stand for. */
  public TimeScale times() {
    return times;
  }

  /** If they only count, the empty rows at the top that they leave out. */
  public long rowsAbove() {
    return rowsAbove;
  }

  /** Whether they named no zone. */
  public boolean hasLocalTimes() {
    return local;
  }

  /** The zone in which such times are read. */
  public String localZone() {
    ZoneId zone = run.settings().get(FileSettings.ZONE).normalized();
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /** The results since the last call. */
  public FrameResults takeResults() {
    FrameResults results =
        new FrameResults(run.takeRows(), run.settings(), run.schedule(), times, warnings);
    warnings.clear();
    return results;
  }
}
