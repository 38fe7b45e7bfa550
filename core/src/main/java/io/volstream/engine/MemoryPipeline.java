package io.volstream.engine;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Refusal;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A whole run in one thread: the keys, the baskets, and the calendar and positions, which may grow
 * between samples. A backtest runs the same parts, with the keys shared out among threads.
 *
 * <p>Its stored form is gzip of the format's number, the settings, the events, the positions, the
 * keys and the baskets.
 */
public final class MemoryPipeline {
  private static final int FORMAT = 1;

  /** A sample that could not be used. */
  public record Refused(String key, long time, double value, String reason, String message)
      implements Refusal {
    static Refused of(Rejection why, Origin origin, Input sample) {
      return new Refused(sample.key(), sample.time(), sample.value(), why.reason(), why.message());
    }
  }

  private final Settings settings;
  private final List<ScheduledEvent> events = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();
  private final Schedule schedule = new Schedule(new Calendar(), new Positions());
  private final MemoryKeys keys;
  private final MemoryBaskets baskets;
  private List<OutputRow> made = new ArrayList<>();

  /** The keys that have become members since the baskets last followed the positions. */
  private final Set<String> joined = new TreeSet<>();

  private boolean positionsChanged;

  private MemoryPipeline(Settings settings) {
    this.settings = settings;
    // Positions may come at any time, as they may to a job with this topic.
    Settings open = settings.with(BasketSettings.POSITIONS_TOPIC, "positions");
    SeriesOutput out = row -> made.add(row);
    baskets =
        new MemoryBaskets(new Engine(open, Warmup.NONE, schedule, Refused::of, out, move -> {}));
    keys =
        new MemoryKeys(
            new Engine(
                open,
                Warmup.NONE,
                schedule,
                Refused::of,
                out,
                move -> baskets.all().accept(move, 0)));
  }

  /** A new run, with the holdings that the settings give. */
  public static MemoryPipeline of(Settings settings) {
    MemoryPipeline pipeline = new MemoryPipeline(settings);
    pipeline.hold(BasketSettings.holdings(settings));
    return pipeline;
  }

  /** A new run with this one's calendar and positions, for input of a known kind. */
  public MemoryPipeline reading(InputKind kind) {
    MemoryPipeline other =
        new MemoryPipeline(settings.with(EngineSettings.KIND, Setting.word(kind)));
    events.forEach(other::schedule);
    other.hold(positions);
    return other;
  }

  public Settings settings() {
    return settings;
  }

  /** Only for asking; {@link #schedule(ScheduledEvent)} and {@link #hold} change it. */
  public Schedule schedule() {
    return schedule;
  }

  /** Those that have had a sample. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(keys.names());
  }

  public void schedule(ScheduledEvent event) {
    schedule.calendar().apply(event);
    events.add(event);
  }

  /**
   * Takes positions in order.
   *
   * @throws IllegalArgumentException if one does not go with the settings or with those before it
   */
  public void hold(List<Position> rows) {
    BasketSettings.check(settings, rows);
    for (Position row : rows) {
      boolean wasMember = schedule.positions().isMember(row.key());
      schedule.positions().apply(row);
      positions.add(row);
      positionsChanged = true;
      if (!wasMember) {
        joined.add(row.key());
      }
    }
  }

  /** The baskets take all the rows since the last sample at once, as they take those of a file. */
  private void followPositions() {
    if (positionsChanged) {
      positionsChanged = false;
      baskets.all().adoptAll();
      joined.forEach(keys::quote);
      joined.clear();
    }
  }

  public void accept(Input sample) {
    followPositions();
    keys.accept(sample, Origin.UNKNOWN);
  }

  /** Releases all that waits, as at the end of a file. */
  public void flush() {
    followPositions();
    keys.names().forEach(keys::flush);
    baskets.all().end();
  }

  /** The rows that were made since the last call. */
  public List<OutputRow> takeRows() {
    List<OutputRow> rows = made;
    made = new ArrayList<>();
    return rows;
  }

  /** Writes all state but the rows that have not been taken, and leaves the stream open. */
  public void save(OutputStream target) throws IOException {
    followPositions();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(packed)))) {
      out.writeByte(FORMAT);
      StoredPlan.write(settings, events, positions, out);
      keys.write(out);
      baskets.write(out);
    }
    packed.writeTo(target);
  }

  /** Reads a stream to its end, and leaves it open. */
  public static MemoryPipeline load(InputStream source) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(unpack(source)));
    int format = in.read();
    if (format != FORMAT) {
      throw new IOException("this is no saved pipeline, or one of a later volstream");
    }
    MemoryPipeline pipeline = new MemoryPipeline(StoredPlan.readSettings(in));
    StoredPlan.readEvents(in).forEach(pipeline::schedule);
    pipeline.hold(StoredPlan.readPositions(in));
    pipeline.joined.clear();
    pipeline.keys.read(in);
    pipeline.baskets.read(in);
    return pipeline;
  }

  /** Unpacks everything first, so that gzip's checksum has passed before a byte is trusted. */
  private static byte[] unpack(InputStream source) throws IOException {
    byte[] packed = source.readAllBytes();
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new IOException("this is no saved pipeline, or it is damaged or cut short", e);
    }
  }
}
