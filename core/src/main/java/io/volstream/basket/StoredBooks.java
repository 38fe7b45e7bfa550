package io.volstream.basket;

import io.volstream.position.Holding;
import io.volstream.position.Position;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The stored forms of the books and of the members' logs. Each starts with the number of its
 * format. In formats 1 and 2, each book had its own copy of its members' entries.
 */
public final class StoredBooks {
  static final int FORMAT = 3;

  private final Baskets baskets;

  /** Of each member in an earlier format: the longest of its books' queues, which all end alike. */
  private final Map<String, List<Entry>> oldEntries = new TreeMap<>();

  private final Map<Member, Integer> oldSizes = new LinkedHashMap<>();

  /**
   * For baskets that have nothing yet. The logs come first, then the books, and then {@link
   * #finish}.
   */
  public StoredBooks(Baskets baskets) {
    this.baskets = baskets;
  }

  public static void writeLogs(Baskets baskets, DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    baskets.trim();
    out.writeInt(baskets.logsMade);
    out.writeInt(baskets.logs.size());
    for (MemberLog log : baskets.logs.values()) {
      log.write(out);
    }
  }

  public void readLogs(DataInput in) throws IOException {
    int format = format(in);
    baskets.logsMade = in.readInt();
    for (int left = in.readInt(); left > 0; left--) {
      MemberLog log = MemberLog.read(in, format, baskets.backlog);
      baskets.logs.put(log.key, log);
    }
  }

  public static void write(Book book, DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    out.writeUTF(book.phase.name());
    out.writeBoolean(book.heldLate);
    book.clock.save(out);
    out.writeLong(book.returns);
    out.writeLong(book.lastArrival);
    out.writeLong(book.portfolio.applied);
    out.writeBoolean(book.portfolio.refusing);
    out.writeLong(book.portfolio.correlations.periods);
    out.writeInt(book.members.size());
    for (Member member : book.members.values()) {
      out.writeUTF(member.key);
      member.write(out);
    }
  }

  /**
   * Reads a book, and returns whether it had an earlier format.
   *
   * @param own the basket's own chunks, which such a format has. They are removed
   */
  public boolean read(String name, DataInput in, Backlog own) throws IOException {
    Book book = baskets.open(name);
    int format = format(in);
    book.phase = Book.Phase.valueOf(in.readUTF());
    book.heldLate = in.readBoolean();
    if (format < FORMAT) {
      readOld(book, in, format, own);
      return true;
    }
    book.clock.load(in);
    book.returns = in.readLong();
    book.lastArrival = in.readLong();
    book.portfolio.applied = in.readLong();
    book.portfolio.refusing = in.readBoolean();
    book.portfolio.correlations.periods = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      member(book, in.readUTF()).read(in);
    }
    return false;
  }

  private Member member(Book book, String key) {
    Member member = new Member(baskets.log(key), book);
    book.members.put(key, member);
    return member;
  }

  private void readOld(Book book, DataInput in, int format, Backlog own) throws IOException {
    in.skipBytes(Integer.BYTES);
    if (format == 1) {
      book.clock.advance(in.readLong(), 0);
    } else {
      book.clock.load(in);
    }
    book.returns = in.readLong();
    book.lastArrival = in.readLong();
    // What some members have added to a night that has not ended yet. A night was no sample then.
    in.skipBytes(2 * Long.BYTES + Double.BYTES + Integer.BYTES);
    for (int left = in.readInt(); left > 0; left--) {
      Member member = member(book, in.readUTF());
      double weight = in.readDouble();
      member.joined = true;
      // A weight that is refused now is replaced by the settings' at once.
      member.stake.hold(
          Math.abs(weight) > Holding.LARGEST_WEIGHT
              ? Stake.NOTHING
              : new Holding(Holding.Unit.WEIGHT, weight),
          Position.ALWAYS);
      member.stake.moved = in.readDouble();
      member.lastTaken = in.readLong();
      member.passedOver = in.readBoolean();
      member.returnsThen = in.readLong();
      member.longestSilence = in.readLong();
      in.skipBytes(Long.BYTES);
      MemberClock clock = new MemberClock();
      Entry heldBack = clock.read(in, format);
      List<Entry> entries = readOldQueue(in, own);
      member.carriedEarly = entries.isEmpty() ? 0 : entries.get(0).carried();
      Optional.ofNullable(heldBack).ifPresent(entries::add);
      in.skipBytes(format == 1 ? 0 : Long.BYTES * in.readInt());
      oldSizes.put(member, entries.size());
      if (entries.size() >= oldEntries.getOrDefault(member.key, List.of()).size()) {
        oldEntries.put(member.key, entries);
        member.log.clock = clock;
      }
    }
  }

  /** A queue's two ends were in the book, and the chunks between them in the backlog. */
  private static List<Entry> readOldQueue(DataInput in, Backlog own) throws IOException {
    long first = in.readLong();
    long end = in.readLong();
    List<Entry> entries = Entry.readUnquoted(in, in.readInt());
    for (long chunk = first; chunk < end; chunk++) {
      entries.addAll(Entry.unpack(own.get(chunk), false));
      own.remove(chunk);
    }
    entries.addAll(Entry.readUnquoted(in, in.readInt()));
    return entries;
  }

  /** Makes one log of each member's old queues. */
  public void finish() {
    oldEntries.forEach((key, entries) -> entries.forEach(baskets.log(key)::add));
    oldSizes.forEach((member, size) -> member.queue.leave(size));
  }

  private static int format(DataInput in) throws IOException {
    int format = in.readUnsignedByte();
    if (format > FORMAT) {
      throw new IOException(
          "a stored basket has format " + format + ", which only a later volstream can read");
    }
    return format;
  }
}
