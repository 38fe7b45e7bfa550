package io.volstream.basket;

import io.volstream.pipeline.sample.Returns;
import io.volstream.pipeline.state.KeyClock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Sums a basket's return over a night from its members', which come one by one as they open. A gap
 * belongs to a night if no member had a sample for some hours within it.
 */
final class Nights {
  private long lastTime = KeyClock.NEVER;

  /** The time of the first entry after the last pause. */
  private long resumed = KeyClock.NEVER;

  private double simpleReturn;
  private int opened;

  /** Takes in the time of the next entries. A night that some member never ended ends here. */
  void advance(long time, boolean history, BasketOutput out) {
    if (time - lastTime > Returns.AUTO_GAP) {
      end(history, out);
      resumed = time;
    }
    lastTime = time;
  }

  /** Takes in a member's entry, and returns whether it ends a night of the whole basket. */
  boolean add(Member member, Entry entry, int members, boolean history, BasketOutput out) {
    if (!entry.has(Entry.NIGHT) || resumed <= member.lastTaken) {
      return false;
    }
    simpleReturn += member.weight * Math.expm1(entry.value());
    if (++opened >= members) {
      end(history, out);
    }
    return true;
  }

  private void end(boolean history, BasketOutput out) {
    double logReturn = Math.log1p(simpleReturn);
    if (opened > 0 && Double.isFinite(logReturn)) {
      out.night(lastTime, logReturn, history);
    } else if (opened > 0) {
      out.reject(lastTime, simpleReturn, BasketWarnings.unusable(simpleReturn));
    }
    simpleReturn = 0;
    opened = 0;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(lastTime);
    out.writeLong(resumed);
    out.writeDouble(simpleReturn);
    out.writeInt(opened);
  }

  void read(DataInput in) throws IOException {
    lastTime = in.readLong();
    resumed = in.readLong();
    simpleReturn = in.readDouble();
    opened = in.readInt();
  }
}
