package io.volstream.file;

import io.volstream.file.capture.Captures;
import io.volstream.file.cell.Table;
import io.volstream.file.source.CaptureShape;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.file.source.WrittenOffsets;
import io.volstream.file.table.Tables;
import io.volstream.model.ModelSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SessionHours;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the samples of a file of any format, one at a time and oldest first.
 *
 * <p>A cell that is not a valid number or time stops the reading with an {@link InputException}.
 * Values that parse but cannot be used, such as NaN, are passed on for the engine to reject.
 */
public final class SampleFile implements Closeable {
  private static final int SAMPLES_AHEAD = 20_000;

  private final InputBytes bytes;
  private final Source source;
  private final IOSupplier<@Nullable FileSample> samples;
  private final Deque<FileSample> ahead = new ArrayDeque<>();
  private final ReadingSummary summary = new ReadingSummary();
  private final KindChoice kind;
  private final Optional<String> doubt;
  private final List<String> extras;
  private Consumer<Input> observer = sample -> {};
  private boolean ended;
  private long position;

  private SampleFile(InputBytes bytes, Source source, ReadOptions options, boolean hasMean)
      throws IOException {
    this.bytes = bytes;
    this.source = source;
    samples = source.outline().newestFirst() ? Spool.reversed(source, bytes) : source::next;
    extras = options.columns().extras();
    // On a live pipe, take only rows that have arrived: not the header, and not the last line,
    // which the parser holds back until the next begins.
    long wanted = bytes.isLive() ? Math.max(1, bytes.linesInHead() - 2) : SAMPLES_AHEAD;
    while (!ended && ahead.size() < wanted) {
      FileSample next = samples.get();
      ended = next == null;
      if (next != null) {
        ahead.add(next);
      }
    }
    if (ahead.isEmpty()) {
      List<String> causes = new ArrayList<>(List.of("the file has no samples"));
      causes.addAll(source.remarks());
      throw bytes.refusal(String.join("; ", causes));
    }
    kind =
        KindChoice.of(
            options.kind(), source.outline(), ahead.stream().map(FileSample::sample).toList());
    doubt = kind.warning(hasMean);
  }

  /** Opens a file, or standard input for {@code -}, and works out what it holds. */
  public static SampleFile open(Path file, ColumnChoice columns, Settings settings)
      throws IOException {
    return open(file, columns, settings, List.of());
  }

  /** Opens a file, and refuses times without a zone if an engine's session.hours need one. */
  public static SampleFile open(
      Path file, ColumnChoice columns, Settings settings, List<EngineSettings> engines)
      throws IOException {
    InputBytes bytes = new InputBytes(file);
    return open(
        bytes,
        columns,
        settings,
        engines,
        options -> {
          bytes.open();
          Source capture = Captures.open(bytes, options);
          return capture == null ? Tables.open(bytes, options) : capture;
        });
  }

  /** Opens a table that is no file, such as a data frame. */
  public static SampleFile open(
      Table table, ColumnChoice columns, Settings settings, List<EngineSettings> engines)
      throws IOException {
    return open(table.bytes, columns, settings, engines, options -> Tables.open(table, options));
  }

  private static SampleFile open(
      InputBytes bytes,
      ColumnChoice columns,
      Settings settings,
      List<EngineSettings> engines,
      IOFunction<ReadOptions, Source> opener)
      throws IOException {
    InputKind given =
        settings.get(EngineSettings.KIND) == InputKind.AUTO
            ? null
            : settings.get(EngineSettings.KIND);
    ReadOptions options = new ReadOptions(columns, FileSettings.from(settings), given);
    try {
      Source source = opener.apply(options);
      if (source.outline().local() && !settings.isGiven(FileSettings.ZONE)) {
        engines.forEach(engine -> requireUtc(engine.sampling().hours(), bytes));
      }
      return new SampleFile(
          bytes, source, options, settings.get(ModelSettings.MEAN) != ModelSettings.Mean.ZERO);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(bytes);
      if (e instanceof IOException failure && !(e instanceof FileSystemException)) {
        throw unreadable(bytes, failure);
      }
      throw e;
    }
  }

  /**
   * Times without a zone are as likely to be the exchange's as UTC, and the hours would drop the
   * wrong ones.
   */
  private static void requireUtc(SessionHours hours, InputBytes bytes) {
    if (!hours.spans().isEmpty() && !hours.zone().normalized().equals(ZoneOffset.UTC)) {
      throw bytes.refusal(
          "the times name no zone, and session.hours are those of %1$s; add --set file.zone=%1$s, or UTC if the file is in that"
              .formatted(hours.zone()));
    }
  }

  private static InputException unreadable(InputBytes bytes, IOException failure) {
    return bytes.refusal(
        "cannot read on; the file may be damaged or cut short ("
            + ExceptionUtils.getRootCauseMessage(failure).strip()
            + ")");
  }

  /** Shows each sample that is read from now on to an observer too. */
  public void showEachTo(Consumer<Input> each) {
    observer = each;
  }

  /** The next sample, or null after the last. */
  public @Nullable Input next() {
    FileSample next;
    try {
      next = ahead.isEmpty() && !ended ? samples.get() : ahead.poll();
    } catch (IOException e) {
      throw unreadable(bytes, e);
    }
    if (next == null) {
      ended = true;
      return null;
    }
    position = next.position();
    summary.add(next.sample(), position);
    observer.accept(next.sample());
    return next.sample();
  }

  /** What the user set, or else what the columns' names say; AUTO if neither does. */
  public InputKind namedKind() {
    return kind.kind();
  }

  /** That, or else what the engine will find for every key; AUTO if it will find several kinds. */
  public InputKind kind() {
    return kind.of(null);
  }

  /** The same for one key, if it is among the file's first. */
  public InputKind kindOf(@Nullable String key) {
    return kind.of(key);
  }

  /** Whether any of the first samples has this extra. Ask before reading. */
  public boolean hasExtra(String name) {
    return ahead.stream().anyMatch(next -> next.sample().extras().containsKey(name));
  }

  /** Complete once all is read. */
  public WrittenOffsets offsets() {
    return source.offsets();
  }

  public TimeScale timeScale() {
    return source.outline().timeScale();
  }

  /** Whether the times name no zone. */
  public boolean hasLocalTimes() {
    return source.outline().local();
  }

  /** Empty unless the file is a radar capture. */
  public Optional<CaptureShape> capture() {
    return Optional.ofNullable(source.outline().capture());
  }

  /** Lines that say how the file is understood. */
  public List<String> introduction() {
    return Stream.concat(
            Stream.of(
                bytes.name() + ": " + String.join("; ", source.outline().parts()), kind.describe()),
            doubt.stream().map(warning -> "warning: " + warning))
        .toList();
  }

  /** Lines that say what was read and what was left out, once {@link #next} has given null. */
  public List<String> conclusion() {
    List<String> lines = new ArrayList<>(List.of(summary.describe(timeScale())));
    lines.addAll(source.remarks());
    summary.lookalikes().ifPresent(lines::add);
    return lines;
  }

  /** The warnings among those lines, for a command to end with. */
  public List<String> warnings() {
    String mark = "warning: ";
    return Stream.concat(introduction().stream(), conclusion().stream())
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(mark.length()))
        .toList();
  }

  /** The file and the place of the last sample, for messages. */
  public String place() {
    return bytes.name() + ", " + source.outline().unit() + " " + position;
  }

  /** Why a sample cannot be used, in a table's words: a covariate is a cell there. */
  public String explain(Input sample, Rejection why) {
    List<String> empty =
        extras.stream().filter(name -> !sample.extras().containsKey(name)).toList();
    return why.reason().equals("missing-covariate") && !empty.isEmpty()
        ? "the cell of %s is empty, or marks a gap, but the model needs a covariate in every row; fill it in, or delete the row"
            .formatted(Words.list(empty))
        : why.message();
  }

  /** The file, and the line, row or pulse of the last sample. */
  public Origin origin() {
    return new Origin(bytes.name(), 0, position);
  }

  /** The final value of {@link #bytesRead}, or -1 if bytes do not measure the progress. */
  public long size() {
    return source.outline().newestFirst() || bytes.isWorkbook() ? -1 : bytes.size();
  }

  public long bytesRead() {
    return bytes.bytesRead();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
