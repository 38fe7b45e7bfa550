package io.volstream.basket;

import io.volstream.pipeline.state.KeyClock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Reader;

/** How far a basket has come with one of its members. */
final class Member {
  /** A silence is worth a warning once the other members have had so many returns each. */
  private static final long LONG_SILENCE = 20;

  final String key;
  final MemberLog log;
  final MemberLog.Reader queue;
  final Stake stake = new Stake();

  /** The member's place among the basket's, by their keys. It is not stored. */
  int index;

  /** Its entries count from this time on, which is that of its first row. It is not stored. */
  long since;

  /** The time of its next entry, while it is queued by that. It is not stored. */
  long nextTime;

  /** Whether the basket has reached that time. */
  boolean joined;

  /** The time of the last entry that the basket took. */
  long lastTaken = KeyClock.NEVER;

  /** Whether the basket goes on without it, as it does until its next entry comes. */
  boolean passedOver;

  /** What the basket has taken early of the returns that the next entry will carry. */
  double carriedEarly;

  /** The basket's count of returns when it took this member's last entry. */
  long returnsThen;

  long longestSilence;

  Member(MemberLog log, Book book) {
    this.key = log.key;
    this.log = log;
    queue = log.new Reader(book, this);
  }

  boolean isCorrecting() {
    return !log.corrections.isEmpty() && log.corrections.lastKey() >= queue.next;
  }

  /**
   * The earliest time to which a waiting correction goes back, if that is before the next entry's
   * and so shows it to be wrong; or else NEVER.
   */
  long wrongUntil() {
    long next = queue.first().time();
    return log.corrections.tailMap(queue.next).values().stream()
        .filter(time -> time < next)
        .min(Long::compare)
        .orElse(KeyClock.NEVER);
  }

  /** Takes the returns at its last entry's time that no sample has had yet. */
  void takeCarried() {
    double carried = queue.isEmpty() ? log.clock.carried : queue.first().carried();
    stake.move(carried - carriedEarly);
    carriedEarly = carried;
  }

  /**
   * Ends a silence, and returns whether it was unusual: long, and twice as long as any before.
   *
   * @param returns how many returns the basket has taken
   */
  boolean endSilence(long returns, int otherMembers) {
    long silence = (returns - returnsThen) / Math.max(1, otherMembers);
    boolean unusual = silence >= Math.max(LONG_SILENCE, 2 * longestSilence);
    longestSilence = Math.max(longestSilence, silence);
    returnsThen = returns;
    return unusual;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(queue.size());
    out.writeBoolean(joined);
    out.writeLong(lastTaken);
    out.writeBoolean(passedOver);
    out.writeDouble(carriedEarly);
    out.writeLong(returnsThen);
    out.writeLong(longestSilence);
    stake.write(out);
  }

  void read(DataInput in) throws IOException {
    queue.leave(in.readLong());
    joined = in.readBoolean();
    lastTaken = in.readLong();
    passedOver = in.readBoolean();
    carriedEarly = in.readDouble();
    returnsThen = in.readLong();
    longestSilence = in.readLong();
    stake.read(in);
  }
}
