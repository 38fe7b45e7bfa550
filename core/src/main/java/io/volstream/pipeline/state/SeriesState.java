package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.DayState;
import io.volstream.pipeline.state.part.DetectorState;
import io.volstream.pipeline.state.part.EventState;
import io.volstream.pipeline.state.part.FitState;
import io.volstream.pipeline.state.part.GapState;
import io.volstream.pipeline.state.part.Part;
import io.volstream.pipeline.state.part.ProfileState;
import io.volstream.pipeline.state.part.RiskState;
import io.volstream.pipeline.state.part.ScoreState;
import io.volstream.pipeline.state.part.SpacingState;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * The small head record of one key. With the key's {@link SeriesStore} it holds everything that
 * influences a result. It is read and written without the settings.
 *
 * <p>Its stored form is the format, its two own fields, the number of parts, and then each part
 * after the number of its layout. A new part goes at the end, and is left empty by a record that
 * lacks it.
 */
public final class SeriesState {
  private static final int FORMAT = 2;

  /** The text of a {@code RowMeaning}; empty until an engine has seen the key. */
  public String rowMeaning = "";

  /** Whether the fit's fingerprint is still the one that format 1 had for all settings together. */
  public boolean hasFormatOneFingerprint;

  public KeyClock clock = new KeyClock();
  public BarState bar = new BarState();
  public LastPrice price = new LastPrice();
  public ProfileState profile = new ProfileState();
  public WindowState window = new WindowState();
  public FitState fit = new FitState();
  public DetectorState detector = new DetectorState();
  public RiskState risk = new RiskState();
  public FeedState feed = new FeedState();
  public RunState run = new RunState();
  public DayState day = new DayState();
  public KindState kind = new KindState();
  public SpacingState spacing = new SpacingState();
  public UndoState undo = new UndoState();
  public GapState gaps = new GapState();
  public EventState events = new EventState();
  public ScoreState scores = new ScoreState();

  private List<Part> parts() {
    return List.of(
        clock, bar, price, profile, window, fit, detector, risk, feed, run, day, kind, spacing,
        undo, gaps, events, scores);
  }

  /** The parts that a correction puts back. A new one goes at the end here too. */
  List<Part> revocable() {
    return List.of(price, profile, fit, detector, risk, run, day, spacing, gaps, events, scores);
  }

  private void copyRevocable(List<Part> parts) {
    Iterator<Part> from = parts.iterator();
    price = (LastPrice) from.next().copy();
    profile = (ProfileState) from.next().copy();
    fit = (FitState) from.next().copy();
    detector = (DetectorState) from.next().copy();
    risk = (RiskState) from.next().copy();
    run = (RunState) from.next().copy();
    day = (DayState) from.next().copy();
    spacing = (SpacingState) from.next().copy();
    gaps = (GapState) from.next().copy();
    events = (EventState) from.next().copy();
    scores = (ScoreState) from.next().copy();
  }

  private void copyParts(SeriesState from) {
    copyRevocable(from.revocable());
    clock = (KeyClock) from.clock.copy();
    bar = (BarState) from.bar.copy();
    window = (WindowState) from.window.copy();
    feed = (FeedState) from.feed.copy();
    kind = (KindState) from.kind.copy();
    undo = (UndoState) from.undo.copy();
  }

  /** Keeps what {@link #takeBack} needs, before the row of this time changes it. */
  public void remember(long time) {
    Part[] copies = revocable().toArray(Part[]::new);
    Arrays.setAll(copies, part -> copies[part].copy());
    undo.parts = Arrays.asList(copies);
    undo.entered = window.entered();
    undo.time = time;
    undo.sample = Double.NaN;
  }

  /** Undoes the last row, and returns how many rows must leave the window for that. */
  public long takeBack() {
    if (window.entered() < undo.entered) {
      // The row made a halt of the rows before it, and that stands.
      price = (LastPrice) undo.parts.get(0).copy();
      return 0;
    }
    long version = fit.version;
    copyRevocable(undo.parts);
    renumber(version);
    return window.entered() - undo.entered;
  }

  /** A version names one model, so an old one gets a new number if another came between. */
  private void renumber(long latest) {
    fit.version = fit.version == latest || fit.model.length == 0 ? latest : latest + 1;
  }

  /**
   * Starts the key afresh, but keeps its scores, and its sequence and model version counting. No
   * sample may be waiting.
   */
  public void restart(SeriesStore store) {
    RollingWindow.removeChunks(window, store);
    SeriesState fresh = new SeriesState();
    fresh.window.skipped = window.sequence();
    fresh.fit.version = fit.version;
    fresh.feed = feed;
    fresh.scores = scores;
    copyParts(fresh);
    rowMeaning = "";
  }

  /** Puts back the fit that the run of equal values began with. */
  public void restoreFit(FitState before) {
    long version = fit.version;
    fit = (FitState) before.copy();
    renumber(version);
    risk.unpack(run.riskBefore);
  }

  public boolean isNew() {
    return rowMeaning.isEmpty() && kind.waiting.isEmpty();
  }

  /** Whether a flush would release a waiting or held sample, or an open bar. */
  public boolean hasPending() {
    return clock.waiting > 0 || clock.hasHeld() || bar.ticks > 0 || !kind.waiting.isEmpty();
  }

  /**
   * The state that replaces this one when the key expires: a new one that holds the time of the
   * expiry.
   */
  public SeriesState expired() {
    SeriesState left = new SeriesState();
    left.feed.expiredAt = clock.now();
    return left;
  }

  /** A copy that shares only what is never changed in place. */
  public SeriesState copy() {
    SeriesState copy = new SeriesState();
    copy.copyParts(this);
    copy.rowMeaning = rowMeaning;
    copy.hasFormatOneFingerprint = hasFormatOneFingerprint;
    return copy;
  }

  public void write(DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    out.writeUTF(rowMeaning);
    out.writeBoolean(hasFormatOneFingerprint);
    writeParts(out, parts());
  }

  static void writeParts(DataOutput out, List<Part> parts) throws IOException {
    out.writeByte(parts.size());
    for (Part part : parts) {
      out.writeByte(part.layout());
      part.write(out);
    }
  }

  public static SeriesState read(DataInput in) throws IOException {
    int format = known(in, FORMAT, "format %d");
    SeriesState state = new SeriesState();
    state.rowMeaning = in.readUTF();
    if (format == 1) {
      state.readFormatOne(in);
      return state;
    }
    state.hasFormatOneFingerprint = in.readBoolean();
    readParts(in, state.parts());
    return state;
  }

  /** Fills as many of the parts as are stored, and returns their number. */
  static int readParts(DataInput in, List<Part> parts) throws IOException {
    int stored = known(in, parts.size(), "%d parts");
    for (Part part : parts.subList(0, stored)) {
      part.read(in, known(in, part.layout(), "a part of layout %d"));
    }
    return stored;
  }

  private static int known(DataInput in, int newest, String what) throws IOException {
    int number = in.readUnsignedByte();
    if (number > newest) {
      throw new IOException(
          "the stored state has "
              + what.formatted(number)
              + ", which only a later volstream can read");
    }
    return number;
  }

  /**
   * Format 1 had no parts, but most of its fields stand in the order of the parts' first layouts.
   */
  private void readFormatOne(DataInput in) throws IOException {
    hasFormatOneFingerprint = true;
    fit.fingerprint = in.readLong();
    clock.read(in, 1);
    bar.read(in, 1);
    price.read(in, 1);
    profile.unpack(Part.readDoubles(in));
    window.read(in, 1);
    fit.version = in.readLong();
    fit.lastAttempt = in.readLong();
    detector.episode = in.readLong();
    fit.model = Part.readDoubles(in);
    fit.warmStart = Part.readDoubles(in);
    fit.filter = Part.readDoubles(in);
    detector.unpack(Part.readDoubles(in));
    risk.unpack(Part.readDoubles(in));
    fit.sparse = in.readBoolean();
  }
}
