package io.volstream.radar;

import io.volstream.pipeline.state.KeyClock;
import io.volstream.radar.track.Tracks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * All that the line detector knows of one radar: about 6 KB a cell, whatever the dwell's length.
 */
public final class RadarState {
  /**
   * The first byte of the stored form. Raise it with any change, and go on reading the earlier
   * ones.
   */
  private static final int FORMAT = 2;

  private static final int FIRST_WITH_TRACKS = 2;

  final KeyClock clock = new KeyClock();
  final PulseRhythm rhythm = new PulseRhythm();
  final Map<Integer, RangeCell> cells = new HashMap<>();

  final Tracks tracks;

  /** What waits for {@code input.max-delay}: by time, and then in the order of arrival. */
  final NavigableMap<Long, List<Echoes>> waiting = new TreeMap<>();

  int waitingSamples;

  /** The {@code dwell.pulses} that the open dwell and the level belong to. */
  int length;

  /** All pulses so far, lost ones too. */
  long pulses;

  /** The present pulse's place in its dwell, from 1; 0 if the next pulse starts afresh. */
  int position;

  /** Whether the present pulse's dwell still lacks its rows. */
  boolean open;

  /** How many cells the present pulse has had samples for. */
  int reached;

  long firstTime;
  long time;
  long dwells;

  /** The pooled level, and the dwells that it is the mean of. */
  double level;

  int pooled;

  public RadarState() {
    this(new Tracks());
  }

  RadarState(Tracks tracks) {
    this.tracks = tracks;
  }

  /** Whether a flush would do anything. */
  public boolean hasPending() {
    return !waiting.isEmpty() || clock.hasHeld() || (open && position == length);
  }

  public int cellCount() {
    return cells.size();
  }

  void hold(Echoes echoes) {
    waiting.computeIfAbsent(echoes.time(), unused -> new ArrayList<>()).add(echoes);
    waitingSamples += echoes.size();
  }

  /** Gives some of the waiting pulses new times. */
  void redate(Map<Long, Long> times) {
    for (Map.Entry<Long, Long> change : new TreeMap<>(times).entrySet()) {
      for (Echoes old : Objects.requireNonNull(waiting.remove(change.getKey()))) {
        waitingSamples -= old.size();
        hold(new Echoes(old.radar(), change.getValue(), old.firstCell(), old.real(), old.imag()));
      }
    }
  }

  /** The stored form. */
  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream(
            256
                + tracks.storedSize()
                + cells.values().stream().mapToInt(RangeCell::storedSize).sum());
    DataOutput out = new DataOutputStream(bytes);
    out.writeByte(FORMAT);
    clock.save(out);
    rhythm.write(out);
    out.writeInt(length);
    out.writeLong(pulses);
    out.writeInt(position);
    out.writeBoolean(open);
    out.writeInt(reached);
    out.writeLong(firstTime);
    out.writeLong(time);
    out.writeLong(dwells);
    out.writeDouble(level);
    out.writeInt(pooled);
    out.writeInt(cells.size());
    for (Map.Entry<Integer, RangeCell> cell : cells.entrySet()) {
      out.writeInt(cell.getKey());
      cell.getValue().write(out);
    }
    List<Echoes> held = waiting.values().stream().flatMap(List::stream).toList();
    out.writeInt(held.size());
    for (Echoes echoes : held) {
      echoes.write(out);
    }
    tracks.write(out);
    return bytes.toByteArray();
  }

  public static RadarState fromBytes(String radar, byte[] bytes) throws IOException {
    DataInput in = new DataInputStream(new ByteArrayInputStream(bytes));
    int format = in.readByte();
    if (format < 1 || format > FORMAT) {
      throw new IOException(
          "the line detector's state has format " + format + ", which a later volstream wrote");
    }
    RadarState state = new RadarState();
    state.clock.load(in);
    state.rhythm.read(in);
    state.length = in.readInt();
    state.pulses = in.readLong();
    state.position = in.readInt();
    state.open = in.readBoolean();
    state.reached = in.readInt();
    state.firstTime = in.readLong();
    state.time = in.readLong();
    state.dwells = in.readLong();
    state.level = in.readDouble();
    state.pooled = in.readInt();
    for (int left = in.readInt(); left > 0; left--) {
      state.cells.put(in.readInt(), RangeCell.read(in, format >= FIRST_WITH_TRACKS));
    }
    for (int left = in.readInt(); left > 0; left--) {
      state.hold(Echoes.read(radar, in));
    }
    if (format >= FIRST_WITH_TRACKS) {
      state.tracks.read(in);
    }
    return state;
  }
}
