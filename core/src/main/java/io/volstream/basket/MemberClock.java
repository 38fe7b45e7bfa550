package io.volstream.basket;

import io.volstream.pipeline.state.KeyClock;
import io.volstream.row.Move;
import io.volstream.row.Quote;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a member's moves into entries whose times rise strictly, unless they correct wrong ones. It
 * looks at no other member, so the entries do not depend on how the members' moves interleave.
 */
final class MemberClock {
  /** Daily returns in percent have a mean size over this, and fractions never do. */
  private static final double LARGEST_FRACTION = 0.3;

  private static final int FEWEST_TO_JUDGE = 10;

  private final KeyClock clock = new KeyClock();

  /** The time of the last entry or, if that is a leap and so may be wrong, of an earlier one. */
  long confirmed = KeyClock.NEVER;

  /**
   * The further returns at the last entry's time, and the flags since then. The next entry carries
   * both.
   */
  double carried;

  int remarks;

  /** The mean size of about its last hundred returns, and how many that rests on. */
  private double usualSize;

  private int sizes;

  boolean hasAppeared() {
    return reached() != KeyClock.NEVER;
  }

  private long reached() {
    return clock.now();
  }

  /** Takes a move, and returns the entry that follows from it, if one does. */
  @Nullable Entry accept(Move move, long now) {
    long time = move.time();
    long reached = reached();
    long longest = clock.longestStep();
    if (time == Move.NO_TIME || time == reached || !clock.follow(time)) {
      remarks |= flags(move) & Entry.REMARKS;
      if ((flags(move) & Entry.RETURN) != 0) {
        remarks |= time < reached ? Entry.REPEATED : 0;
        carried += time < reached ? 0 : move.change();
      }
      return null;
    }
    boolean leaps = time < reached || time - reached > longest;
    confirmed = leaps ? Math.min(confirmed, time) : time;
    remarks |= (leaps ? Entry.LEAP : 0) | (time < reached ? Entry.CORRECTS : 0);
    int flags =
        flags(move)
            | (move.history() ? Entry.HISTORY : 0)
            | (isInPercent(move) ? Entry.PERCENT : 0);
    Entry entry = new Entry(time, move.change(), carried, flags | remarks, now, move.quote());
    carried = 0;
    remarks = 0;
    return entry;
  }

  private boolean isInPercent(Move move) {
    if (move.kind() == Move.Kind.RETURN && move.quote().kind() == Quote.Kind.RETURNS) {
      sizes = Math.min(sizes + 1, 100);
      // One bad print must not decide it.
      usualSize += (Math.min(Math.abs(move.change()), 4 * LARGEST_FRACTION) - usualSize) / sizes;
    }
    return sizes >= FEWEST_TO_JUDGE && usualSize > LARGEST_FRACTION;
  }

  private static int flags(Move move) {
    return switch (move.kind()) {
      case RETURN -> Entry.RETURN;
      case FIRST_PRICE, QUOTE -> 0;
      case GAP -> Entry.RETURN | Entry.GAP;
      case NIGHT -> Entry.RETURN | Entry.GAP | Entry.NIGHT;
      case RESET -> Entry.RESET;
    };
  }

  void write(DataOutput out) throws IOException {

    clock.save(out);
    out.writeLong(confirmed);
    out.writeDouble(carried);
    out.writeInt(remarks);
    out.writeDouble(usualSize);
    out.writeByte(sizes);
  }

  /** Returns the entry that format 1 held back after a long pause, if there is one. */
  @Nullable Entry read(DataInput in, int format) throws IOException {

    if (format == 1) {
      confirmed = in.readLong();
      clock.advance(confirmed, 0);
    } else {
      clock.load(in);
      confirmed = in.readLong();
    }
    carried = in.readDouble();
    remarks = in.readInt() & Entry.REMARKS;
    if (format > 2) {
      usualSize = in.readDouble();
      sizes = in.readByte();
    }
    if (format > 1) {
      return null;
    }
    in.skipBytes(1);
    Entry heldBack = in.readBoolean() ? Entry.readUnquoted(in, 1).get(0) : null;
    clock.advance(heldBack == null ? reached() : heldBack.time(), 0);
    return heldBack;
  }
}
