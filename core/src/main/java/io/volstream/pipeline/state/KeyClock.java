package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key's time, made of its own samples' times alone, in microseconds.
 *
 * <p>Wrong times make the clock {@link Leap leap} ahead. The right samples that follow fall inside
 * that leap, where the clock has seen nothing; samples that are sent again never do. If only a few
 * samples have come since the leap, the first one inside it takes the clock back. Otherwise that
 * one may be the stray, so it is held until the next samples show which side is right.
 */
public final class KeyClock extends Part {
  /** Before every valid time, and far enough from overflow to subtract from. */
  public static final long NEVER = Long.MIN_VALUE / 4;

  /** So many samples in a row establish a time, and so many usual steps make a leap. */
  private static final int RUN = 8;

  /** Less than a second is disorder, however fast the samples come. */
  private static final long SHORTEST_LEAP = 1_000_000;

  private static final int MOST_LEAPS = 8;
  private static final int MOST_HELD = 1000;

  /** For so many advances after going back, the clock expects that wrong times may come again. */
  private static final int WARY_ADVANCES = 1000;

  /** What to do with a sample. */
  public enum Verdict {
    IN_TIME,
    LATE,
    /** It may show that the clock is wrong: {@link #hold} it. */
    DOUBTFUL,
    /** It shows that the clock is wrong: {@link #goBack}, and take the held samples first. */
    BACK
  }

  /** A doubtful sample, in whatever form its owner stores it. */
  @SuppressWarnings("ArrayRecordComponent") // The bytes are never changed or compared.
  public record Held(long time, byte[] sample) {}

  /** How many samples are in the store, waiting for the clock to pass them. */
  public int waiting;

  /** Counts the samples that have ever waited. It orders those with equal times. */
  public long arrivals;

  private long now = NEVER;
  private long floor = NEVER;

  /** How often the time has moved forward. The ages of leaps are measured in this count. */
  private long advances;

  private double usualStep;

  /** The time of the first sample, unless the clock was stored without it. */
  private long first = NEVER;

  /** What {@link #first} was before the clock went back past it, if that time was established. */
  private long formerFirst = NEVER;

  /** Up to this count of advances, a leap freezes the floor until the leap is established. */
  private long waryUntil;

  /** Up to this count of advances, no new sample makes earlier times late. */
  private long floorFrozenUntil;

  /** The clock's advances when the first of the held samples came. */
  private long heldSince;

  /** Whether the last sample was late, which suggests that a producer is resending. */
  private boolean inLateRun;

  // Both lists are replaced and never changed, so copies of the clock share them.
  private List<Leap> leaps = List.of();
  private List<Held> held = List.of();

  /** The earliest time that can be taken without going back. */
  public long floor() {
    return floor;
  }

  public long now() {
    return now;
  }

  /** The longest step that is no leap. */
  public long longestStep() {
    return longestStep(usualStep);
  }

  private static long longestStep(double usual) {
    return Math.max(SHORTEST_LEAP, (long) (RUN * usual));
  }

  /** Judges a sample's time, once any held samples that it {@link #refutes} are taken away. */
  public Verdict judge(long time, long maxDelay) {
    Leap leap = leapAround(time, maxDelay);
    inLateRun = leap == null && time < floor;
    if (leap == null) {
      return inLateRun ? Verdict.LATE : Verdict.IN_TIME;
    }
    boolean established = advances - leap.advances() > RUN;
    // Before a key's first sample there is no usual step to judge by, so one time is not enough.
    int needed = established ? RUN : leap.from() == NEVER ? 2 : 1;
    long times = Stream.concat(heldTimes(), Stream.of(time)).distinct().count();
    return times >= needed ? Verdict.BACK : Verdict.DOUBTFUL;
  }

  /** The leap that a time is well inside of, or null. */
  public @Nullable Leap leapAround(long time, long maxDelay) {
    if (time >= floor && time >= now - maxDelay) {
      return null;
    }
    for (Leap leap : leaps) {
      // A time up to maxDelay before the leap counts as inside it, unless it seems to be resent.
      boolean resent = inLateRun || leap.usualStep() == 0;
      boolean inside = time > leap.from() || (time >= leap.from() - maxDelay && !resent);
      double step = leap.usualStep() > 0 ? leap.usualStep() : (double) (time - leap.from());
      if (inside && leap.to() - time > longestStep(step) && isDoubtful(leap)) {
        return leap;
      }
    }
    // What comes from shortly before the first sample is a backfill, and no sign of a wrong clock.
    double age = advances > RUN ? advances * usualStep : 0;
    return first - time > longestStep(age) ? new Leap(NEVER, first, 0, 0) : null;
  }

  /** A leap is trusted once far more samples have followed it than it could hold. */
  private boolean isDoubtful(Leap leap) {
    return (advances - leap.advances()) * leap.usualStep() < 4.0 * (leap.to() - leap.from());
  }

  public void hold(long time, byte[] sample) {
    heldSince = held.isEmpty() ? advances : heldSince;
    held = Stream.concat(held.stream(), Stream.of(new Held(time, sample))).toList();
  }

  public boolean hasHeld() {
    return !held.isEmpty();
  }

  /** Whether a sample with this time shows that the held samples are the wrong ones. */
  public boolean refutes(long time, long maxDelay) {
    if (held.isEmpty()) {
      return false;
    }
    Leap leap = leapAround(time, maxDelay);
    if (leap == null) {
      // The side with more samples is right.
      return time > now && advances > RUN && advances - heldSince >= heldTimes().distinct().count();
    }
    long last = held.get(held.size() - 1).time();
    return time < last - maxDelay
        || !leap.equals(leapAround(last, maxDelay))
        || held.size() == MOST_HELD;
  }

  /** Whether the held samples count as right if no more come: they must not be a lone stray. */
  public boolean trustsHeld() {
    return heldTimes().distinct().count() > 1;
  }

  private Stream<Long> heldTimes() {
    return held.stream().map(Held::time);
  }

  /** The time of the first held sample, or else the given one. */
  public long firstHeldOr(long time) {
    return held.isEmpty() ? time : held.get(0).time();
  }

  public List<Held> takeHeld() {
    List<Held> taken = held;
    held = List.of();
    return taken;
  }

  /** Takes in a time that is not late. */
  public void advance(long time, long maxDelay) {
    if (time <= now) {
      return;
    }
    if (now == NEVER) {
      first = time;
    } else {
      step(time);
    }
    now = time;
    if (++advances > floorFrozenUntil) {
      closeBefore(time - maxDelay);
    }
  }

  private void step(long time) {
    long longest = longestStep();
    if (time - now > longest) {
      leapTo(time);
    }
    double step = (double) (time - now);
    if (advances <= RUN) {
      usualStep = usualStep == 0 ? step : Math.min(usualStep, step);
    } else {
      usualStep += (Math.min(step, (double) longest) - usualStep) / 32;
    }
  }

  private void leapTo(long time) {
    Leap leap = new Leap(now, time, usualStep, advances);
    if (now < formerFirst && formerFirst <= time) {
      // The clock returns to the stretch that it left, whose samples must stay late.
      leap = new Leap(now, formerFirst, usualStep, 0);
      formerFirst = NEVER;
    } else if (advances < waryUntil && advances >= floorFrozenUntil) {
      floorFrozenUntil = advances + RUN;
    }
    List<Leap> kept = new ArrayList<>(leaps.stream().filter(this::isDoubtful).toList());
    if (kept.size() == MOST_LEAPS && kept.get(MOST_LEAPS - 1).to() != now) {
      kept.remove(kept.stream().min(Comparator.comparing(old -> old.to() - old.from())).get());
    }
    // Of very many leaps in a row, the first ones matter: they start at the last right time.
    if (kept.size() < MOST_LEAPS) {
      kept.add(leap);
    }
    leaps = List.copyOf(kept);
  }

  /** Makes everything before this time late. */
  public void closeBefore(long time) {
    floor = Math.max(floor, time);
  }

  /** Undoes a leap and all that followed it, and goes on at a time inside it. */
  public void goBack(Leap leap, long time, long maxDelay) {
    boolean leavesItsPast = leap.from() == NEVER && advances > RUN;
    if (leap.from() == NEVER) {
      formerFirst = leavesItsPast ? first : NEVER;
      advances = 0;
    }
    leaps = leaps.stream().filter(earlier -> earlier.from() < leap.from()).toList();
    now = leap.from();
    floor = now - maxDelay;
    usualStep = leap.usualStep();
    waryUntil = 0;
    floorFrozenUntil = 0;
    advance(time, maxDelay);
    waryUntil = leavesItsPast ? 0 : advances + WARY_ADVANCES;
  }

  /**
   * Follows times that another clock has let through, and returns false for one that it has passed.
   */
  public boolean follow(long time) {
    Leap leap = leapAround(time, 0);
    if (leap != null) {
      goBack(leap, time, 0);
    }
    advance(time, 0);
    inLateRun = time < now;
    return !inLateRun;
  }

  @Override
  public int layout() {
    return 2;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(now);
    out.writeLong(floor);
    out.writeLong(advances);
    out.writeDouble(usualStep);
    out.writeLong(first);
    out.writeLong(formerFirst);
    out.writeLong(waryUntil);
    out.writeLong(floorFrozenUntil);
    out.writeBoolean(inLateRun);
    out.writeByte(leaps.size());
    for (Leap leap : leaps) {
      out.writeLong(leap.from());
      out.writeLong(leap.to());
      out.writeDouble(leap.usualStep());
      out.writeLong(leap.advances());
    }
    out.writeShort(held.size());
    for (Held each : held) {
      out.writeLong(each.time());
      out.writeInt(each.sample().length);
      out.write(each.sample());
    }
    out.writeLong(heldSince);
    out.writeInt(waiting);
    out.writeLong(arrivals);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    now = in.readLong();
    floor = in.readLong();
    if (layout == 1) {
      readJumps(in);
    } else {
      readLeaps(in);
    }
    waiting = in.readInt();
    arrivals = in.readLong();
  }

  private void readLeaps(DataInput in) throws IOException {
    advances = in.readLong();
    usualStep = in.readDouble();
    first = in.readLong();
    formerFirst = in.readLong();
    waryUntil = in.readLong();
    floorFrozenUntil = in.readLong();
    inLateRun = in.readBoolean();
    leaps = new ArrayList<>();
    for (int left = in.readByte(); left > 0; left--) {
      leaps.add(new Leap(in.readLong(), in.readLong(), in.readDouble(), in.readLong()));
    }
    for (int left = in.readShort(); left > 0; left--) {
      long time = in.readLong();
      byte[] sample = new byte[in.readInt()];
      in.readFully(sample);
      hold(time, sample);
    }
    heldSince = in.readLong();
  }

  /** Layout 1 knew the last step and the widest recent one, and a count of late samples. */
  private void readJumps(DataInput in) throws IOException {
    long beforeLast = in.readLong();
    long from = in.readLong();
    long to = in.readLong();
    int age = in.readInt();
    in.skipBytes(Byte.BYTES + Long.BYTES);
    first = beforeLast == NEVER ? now : NEVER;
    leaps =
        Stream.of(new Leap(from, to, 0, -age), new Leap(beforeLast, now, 0, 0))
            .filter(leap -> leap.from() != NEVER && leap.to() - leap.from() > SHORTEST_LEAP)
            .toList();
  }

  /** Stores a clock that is no part of a head record. */
  public void save(DataOutput out) throws IOException {
    out.writeByte(layout());
    write(out);
  }

  /** Fills a new clock from what {@link #save} wrote. */
  public void load(DataInput in) throws IOException {
    read(in, in.readByte());
  }
}
