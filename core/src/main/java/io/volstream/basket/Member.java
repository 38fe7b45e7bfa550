package io.volstream.basket;

import io.volstream.pipeline.state.KeyClock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a basket keeps for one of its members. */
final class Member {
  /** A silence is worth a warning once the other members have had so many returns each. */
  private static final long LONG_SILENCE = 20;

  final String key;
  final MemberClock clock;
  final EntryQueue queue;

  /** The times of the waiting entries that correct wrong times, in their order. */
  final Deque<Long> corrections = new ArrayDeque<>();

  double weight;

  /** The member's place among the basket's, by their keys. It is not stored. */
  int index;

  /** The sum of the log returns that go into the basket's next sample. */
  double moved;

  /** The time of the last entry that the basket took. */
  long lastTaken = KeyClock.NEVER;

  /**
   * Whether a warning has said that the basket goes on without it, and it has been silent since.
   */
  boolean passedOver;

  /** The basket's count of returns when it took this member's last entry. */
  private long returnsThen;

  private long longestSilence;

  Member(String key, int number, long joined, long returns) {
    this.key = key;
    clock = new MemberClock(joined);
    queue = new EntryQueue(number);
    returnsThen = returns;
  }

  /** The time up to which its next entry is known to have a wrong time, or else NEVER. */
  long wrongUntil() {
    long next = queue.first().time();
    return corrections.stream()
        .filter(time -> time < next)
        .min(Long::compare)
        .orElse(KeyClock.NEVER);
  }

  /**
   * Ends a silence, and returns whether it was unusual: long, and twice as long as any before.
   *
   * @param returns how many returns the basket has taken
   */
  boolean endSilence(long returns, int otherMembers) {
    long silence = (returns - returnsThen) / Math.max(1, otherMembers);
    boolean unusual = silence >= Math.max(LONG_SILENCE, 2 * longestSilence) && !passedOver;
    longestSilence = Math.max(longestSilence, silence);
    returnsThen = returns;
    passedOver = false;
    return unusual;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(key);
    out.writeDouble(weight);
    out.writeDouble(moved);
    out.writeLong(lastTaken);
    out.writeBoolean(passedOver);
    out.writeLong(returnsThen);
    out.writeLong(longestSilence);
    clock.write(out);
    queue.write(out);
    out.writeInt(corrections.size());
    for (long time : corrections) {
      out.writeLong(time);
    }
  }

  static Member read(DataInput in, int format, Backlog backlog) throws IOException {
    Member member = new Member(in.readUTF(), 0, 0, 0);
    member.weight = in.readDouble();
    member.moved = in.readDouble();
    member.lastTaken = in.readLong();
    member.passedOver = in.readBoolean();
    member.returnsThen = in.readLong();
    member.longestSilence = in.readLong();
    Entry heldBack = member.clock.read(in, format);
    member.queue.read(in);
    if (heldBack != null) {
      member.queue.add(heldBack, backlog);
    }
    for (int left = format == 1 ? 0 : in.readInt(); left > 0; left--) {
      member.corrections.add(in.readLong());
    }
    return member;
  }
}
