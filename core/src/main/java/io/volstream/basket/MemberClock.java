package io.volstream.basket;

import io.volstream.pipeline.state.KeyClock;
import io.volstream.row.Move;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a member's moves into entries whose times rise strictly, unless they correct wrong ones. It
 * looks at no other member, so the entries do not depend on how the members' moves interleave.
 */
final class MemberClock {
  /** The basket's time when the member was added. Earlier moves are not the basket's. */
  private long joined;

  private final KeyClock clock = new KeyClock();

  /** The time of the last entry or, if that is a leap and so may be wrong, of an earlier one. */
  long confirmed = KeyClock.NEVER;

  /**
   * The further returns at the last entry's time, and the flags since then. The next entry carries
   * both.
   */
  private double carried;

  private int remarks;

  MemberClock(long joined) {
    this.joined = joined;
  }

  boolean hasAppeared() {
    return reached() != KeyClock.NEVER;
  }

  private long reached() {
    return clock.now();
  }

  /** Takes a move, and returns the entry that follows from it, if one does. */
  @Nullable Entry accept(Move move, boolean history, long now) {
    long time = move.time();
    if (time != Move.NO_TIME && time <= joined) {
      return null;
    }
    long reached = reached();
    long longest = clock.longestStep();
    if (time == Move.NO_TIME || time == reached || !clock.follow(time)) {
      remarks |= flags(move) & Entry.REMARKS;
      if (move.kind() == Move.Kind.RETURN) {
        remarks |= time < reached ? Entry.REPEATED : 0;
        carried += time < reached ? 0 : move.logReturn();
      }
      return null;
    }
    boolean leaps = time < reached || time - reached > longest;
    confirmed = leaps ? Math.min(confirmed, time) : time;
    remarks |= (leaps ? Entry.LEAP : 0) | (time < reached ? Entry.CORRECTS : 0);
    int flags = flags(move) | (history ? Entry.HISTORY : 0);
    return new Entry(time, move.logReturn(), takeCarried(), flags | takeRemarks(), now);
  }

  private static int flags(Move move) {
    return switch (move.kind()) {
      case RETURN -> Entry.RETURN;
      case FIRST_PRICE -> 0;
      case GAP -> Entry.GAP;
      case NIGHT -> Entry.GAP | Entry.NIGHT;
      case RESET -> Entry.RESET;
    };
  }

  /** Hands over the carried returns, for a basket that goes on without this member's next entry. */
  double takeCarried() {
    double taken = carried;
    carried = 0;
    return taken;
  }

  /** Hands over the flags that no entry has carried yet. */
  int takeRemarks() {
    int taken = remarks;
    remarks = 0;
    return taken;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(joined);
    clock.save(out);
    out.writeLong(confirmed);
    out.writeDouble(carried);
    out.writeInt(remarks);
  }

  /** Returns the entry that format 1 held back after a long pause, if there is one. */
  @Nullable Entry read(DataInput in, int format) throws IOException {
    joined = in.readLong();
    if (format == 1) {
      confirmed = in.readLong();
      clock.advance(confirmed, 0);
    } else {
      clock.load(in);
      confirmed = in.readLong();
    }
    carried = in.readDouble();
    remarks = in.readInt();
    if (format > 1) {
      return null;
    }
    in.skipBytes(1);
    Entry heldBack = in.readBoolean() ? Entry.read(in) : null;
    clock.advance(heldBack == null ? reached() : heldBack.time(), 0);
    return heldBack;
  }
}
