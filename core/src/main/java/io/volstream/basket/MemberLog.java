package io.volstream.basket;

import io.volstream.pipeline.state.part.Part;
import io.volstream.row.Quote;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A member's entries, stored once for all its baskets, each of which has a {@link Reader}. The
 * newest are in memory and the rest in chunks of the backlog, so an entry costs O(1) however many
 * wait.
 */
final class MemberLog {
  static final int CHUNK = 32;

  /** A chunk's index is its log's number, followed by so many bits for its own. */
  static final int CHUNK_BITS = 40;

  final String key;
  final List<Reader> readers = new ArrayList<>();
  MemberClock clock = new MemberClock();

  /** The key's newest figures, which may be ahead of every reader. */
  Quote newest = Quote.NONE;

  /** The numbers and the times of the kept entries that correct wrong times. */
  final NavigableMap<Long, Long> corrections = new TreeMap<>();

  private final int number;
  private final Backlog backlog;

  /** The number of the first entry that is kept, and of the next one to come. */
  private long start;

  private long end;

  /** The entries after the last full chunk. */
  private List<Entry> open = new ArrayList<>();

  /**
   * The last full chunk, until it is stored. Readers in step have passed it before that is needed.
   */
  private List<Entry> closed = List.of();

  /** The chunk that was read from the backlog last, which readers share. */
  private List<Entry> cached = List.of();

  private long cachedChunk = -1;

  MemberLog(String key, int number, Backlog backlog) {
    this.key = key;
    this.number = number;
    this.backlog = backlog;
  }

  /** One basket's place in the log. */
  final class Reader {
    final Book book;
    final Member member;
    long next;
    private List<Entry> chunk = List.of();
    private long chunkRead = -1;

    /** It starts at the oldest entry that is kept. */
    Reader(Book book, Member member) {
      this.member = member;
      this.book = book;
      next = start;
      readers.add(this);
    }

    long size() {
      return end - next;
    }

    boolean isEmpty() {
      return next == end;
    }

    Entry first() {
      if (chunkRead != next / CHUNK) {
        chunkRead = next / CHUNK;
        chunk = chunk(chunkRead);
      }
      return chunk.get((int) (next % CHUNK));
    }

    Entry remove() {
      Entry entry = first();
      next++;
      return entry;
    }

    /** Leaves just so many entries unread. */
    void leave(long entries) {
      next = end - entries;
    }
  }

  private List<Entry> chunk(long index) {
    if (index == end / CHUNK) {
      return open;
    } else if (index == end / CHUNK - 1 && !closed.isEmpty()) {
      return closed;
    } else if (index != cachedChunk) {
      cached = Entry.unpack(backlog.get(indexOf(index)), true);
      cachedChunk = index;
    }
    return cached;
  }

  private long indexOf(long chunk) {
    return (long) number << CHUNK_BITS | chunk;
  }

  void add(Entry entry) {
    if (entry.has(Entry.CORRECTS)) {
      corrections.put(end, entry.time());
    }
    open.add(entry);
    if (open.size() == CHUNK) {
      trim();
      storeClosed();
      closed = open;
      open = new ArrayList<>(CHUNK);
    }
    end++;
  }

  private void storeClosed() {
    if (!closed.isEmpty()) {
      backlog.put(indexOf(end / CHUNK - 1), Entry.pack(closed));
      closed = List.of();
    }
  }

  /** How many entries are kept in full chunks. */
  long stored() {
    return end / CHUNK * CHUNK - start;
  }

  /** Removes the chunks that every reader has passed. */
  void trim() {
    long oldest = end;
    for (Reader reader : readers) {
      oldest = Math.min(oldest, reader.next);
    }
    for (; start + CHUNK <= oldest; start += CHUNK) {
      if (start / CHUNK == end / CHUNK - 1 && !closed.isEmpty()) {
        closed = List.of();
      } else {
        backlog.remove(indexOf(start / CHUNK));
      }
    }
    corrections.headMap(start).clear();
  }

  void write(DataOutput out) throws IOException {
    storeClosed();
    out.writeUTF(key);
    out.writeInt(number);
    out.writeLong(start);
    out.writeLong(end);
    clock.write(out);
    newest.write(out);
    Part.writeLongs(out, Entry.pack(open));
    out.writeInt(corrections.size());
    for (Map.Entry<Long, Long> correction : corrections.entrySet()) {
      out.writeLong(correction.getKey());
      out.writeLong(correction.getValue());
    }
  }

  static MemberLog read(DataInput in, int format, Backlog backlog) throws IOException {
    MemberLog log = new MemberLog(in.readUTF(), in.readInt(), backlog);
    log.start = in.readLong();
    log.end = in.readLong();
    log.clock.read(in, format);
    log.newest = Quote.read(in);
    log.open = Entry.unpack(Part.readLongs(in), true);
    for (int left = in.readInt(); left > 0; left--) {
      log.corrections.put(in.readLong(), in.readLong());
    }
    return log;
  }
}
