package io.volstream.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.backtest.report.Report;
import io.volstream.basket.BasketWarnings;
import io.volstream.calendar.Calendar;
import io.volstream.engine.Schedule;
import io.volstream.file.SampleFile;
import io.volstream.file.TableFiles;
import io.volstream.file.output.DraftFiles;
import io.volstream.file.source.InputException;
import io.volstream.file.source.TimeScale;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.ContributionsRow;
import io.volstream.row.FlatRow;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files of a replay or a backtest, written as the records come. */
public final class ResultFiles implements Closeable {
  /** A file, which takes either a row or its line. */
  private interface Output {
    void write(OutputRow row, byte[] line) throws IOException;
  }

  private final DraftFiles files = new DraftFiles();
  private final Map<OutputKind, Output> outputs = new EnumMap<>(OutputKind.class);
  private final Supplier<Renderer> renderers;
  private final Renderer renderer;
  private final Function<String, EngineSettings> ofKey;
  private final RunWarnings modelWarnings;
  private final List<String> warnings = new ArrayList<>();
  private final Schedule schedule;
  private final boolean hasHours;
  private long outsideHours;

  /** Why a basket has no figures. */
  private @Nullable String refusal;

  private final Summary summary;
  private final TrackList tracks;
  private final Writer summaryFile;
  private final Report report;
  private final Writer reportFile;

  public ResultFiles(Path directory, Settings settings) throws IOException {
    this(directory, settings, TimeScale.DATES, TableFormat.CSV);
  }

  public ResultFiles(Path directory, Settings settings, TimeScale times, TableFormat format)
      throws IOException {
    schedule = TableFiles.schedule(settings);
    RunEngines engines = new RunEngines(settings, schedule.positions());
    ofKey = engines::of;
    hasHours =
        engines.all().stream().anyMatch(engine -> !engine.sampling().hours().spans().isEmpty());
    summary = new Summary(ofKey, DwellSettings.isOn(settings), times);
    tracks = new TrackList(times);
    report = new Report(settings, ofKey, times);
    Map<OutputKind, ResultColumns> columns = ResultColumns.of(engines.all(), times);
    renderers = () -> new Renderer(columns, format);
    renderer = renderers.get();
    modelWarnings = new RunWarnings(ofKey, times);
    for (OutputKind kind : OutputKind.values()) {
      for (TableFormat each :
          columns.containsKey(kind) ? TableFormat.values() : new TableFormat[0]) {
        files.supersede(directory.resolve(Setting.word(kind) + "." + Setting.word(each)));
      }
      if (kind == OutputKind.CONTRIBUTIONS
          ? !BasketSettings.hasContributions(settings)
          : kind.isOfLineDetector() && !DwellSettings.isOn(settings)) {
        continue;
      }
      ResultColumns table = columns.get(kind);
      String name = Setting.word(kind) + "." + (table == null ? "jsonl" : Setting.word(format));
      outputs.put(kind, create(directory.resolve(name), table, format));
    }
    summaryFile = files.create(directory.resolve("summary.json"));
    reportFile = files.create(directory.resolve("report.html"));
  }

  private Output create(Path file, @Nullable ResultColumns table, TableFormat format)
      throws IOException {
    if (table != null && format == TableFormat.PARQUET) {
      ParquetRows rows = files.create(file, bytes -> new ParquetRows(bytes, table));
      return (row, line) -> {
        for (FlatRow flat : ShareRow.linesOf(row)) {
          rows.add(flat);
        }
      };
    }
    OutputStream lines = files.create(file, bytes -> bytes);
    if (table != null) {
      lines.write((CsvLines.header(table) + "\n").getBytes(UTF_8));
    }
    return (row, line) -> lines.write(line);
  }

  /** Gives the report the name and the clock of the input file. */
  public void describeInput(SampleFile file) {
    report.describeInput(file);
  }

  Schedule schedule() {
    return schedule;
  }

  /** A renderer of these files' lines, for another thread. */
  Renderer newRenderer() {
    return renderers.get();
  }

  /** Notes a sample of the input, since one that is filtered leaves no record. */
  public void read(Input sample) {
    if (hasHours && ofKey.apply(sample.key()).sampling().hours().excludes(sample.time())) {
      outsideHours++;
    }
  }

  public long outsideHours() {
    return outsideHours;
  }

  void warn(List<String> lines) {
    warnings.addAll(lines);
  }

  /** What makes the results doubtful, once they are finished. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The lines that list the tracks. */
  public List<String> describeTracks() {
    return tracks.describe();
  }

  public void add(OutputRow row) {
    add(row, renderer.line(row));
  }

  /** Takes a row, and the line that a renderer has made of it. */
  void add(OutputRow row, byte[] line) {
    if (row instanceof TrackRow track) {
      tracks.add(track);
    } else if (!(row instanceof ContributionsRow)) {
      if (row instanceof RejectRow reject
          && reject.reason().equals(BasketWarnings.UNSUITABLE)
          && refusal == null) {
        refusal = reject.topic() + ": " + reject.message();
      }
      summary.add(row);
      modelWarnings.add(row);
      report.add(row);
    }
    try {
      Objects.requireNonNull(outputs.get(OutputKind.of(row))).write(row, line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Completes the files. Without this call, closing removes them. */
  public Summary finish(long samples, List<String> fileWarnings) throws IOException {
    if (refusal != null) {
      throw new InputException(refusal);
    }
    Calendar calendar = schedule.calendar();
    ObjectNode counts = summary.toJson(samples);
    if (outputs.containsKey(OutputKind.TRACKS)) {
      tracks.addTo(counts);
    }
    if (outsideHours > 0) {
      counts.put("outsideHours", outsideHours);
    }
    warnings.addAll(modelWarnings.lines());
    warnings.addAll(fileWarnings);
    if (!calendar.isEmpty() && summary.keys().stream().noneMatch(calendar::matches)) {
      warnings.add(Calendar.MATCHES_NO_KEY);
    }
    warnings.forEach(counts.putArray("warnings")::add);
    summaryFile.append(counts.toPrettyString()).append('\n');
    report.write(reportFile, counts);
    files.publish();
    return summary;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
