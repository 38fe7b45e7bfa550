package io.volstream.basket;

import io.volstream.pipeline.factor.Members;
import io.volstream.position.Positions;
import io.volstream.row.Move;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Every basket's book, over one log for each member. For one thread. */
public final class Baskets {
  /** The most entries that wait, of all members together. Beyond it the oldest are taken. */
  public static final int MAX_WAITING = 1_000_000;

  /** A member is silent once the others have been so many periods ahead for so long. */
  private static final int SILENT_PERIODS = 5;

  private static final long SILENT_MILLIS = 60_000;

  final Backlog backlog;
  final Map<String, MemberLog> logs = new HashMap<>();
  int logsMade;

  private final Positions positions;
  private final List<String> horizons;
  private final Function<String, BasketOutput> outputs;
  private final SortedMap<String, Book> books = new TreeMap<>();

  /** For each book that is so many periods behind, the wall clock since which it has been. */
  private final Map<Book, Long> behindSince = new HashMap<>();

  private long stored;

  /**
   * Call {@link #adoptAll} next, after reading any stored books.
   *
   * @param horizons the labels of those in the members' quotes
   * @param outputs gives the output of a basket that begins
   */
  public Baskets(
      Positions positions,
      List<String> horizons,
      Backlog backlog,
      Function<String, BasketOutput> outputs) {
    this.positions = positions;
    this.horizons = horizons;
    this.backlog = backlog;
    this.outputs = outputs;
  }

  Book open(String name) {
    return books.computeIfAbsent(name, any -> new Book(horizons, outputs.apply(name)));
  }

  MemberLog log(String key) {
    return logs.computeIfAbsent(key, any -> new MemberLog(key, logsMade++, backlog));
  }

  public SortedMap<String, Book> books() {
    return Collections.unmodifiableSortedMap(books);
  }

  public void adoptAll() {
    SortedSet<String> names = positions.names();
    names.addAll(books.keySet());
    adopt(names);
  }

  /** Follows a change of these baskets' rows. One without rows is dropped. */
  public void adopt(Collection<String> names) {
    for (String name : names) {
      Positions.Basket rows = positions.basket(name);
      if (rows != null) {
        open(name).adopt(rows, this::log);
      } else if (books.containsKey(name)) {
        Book book = books.remove(name);
        book.adopt(new Positions.Basket(), this::log);
        behindSince.remove(book);
      }
    }
    trim();
    logs.values().removeIf(log -> log.readers.isEmpty());
  }

  /** Lets go of the entries that every book has taken. */
  void trim() {
    logs.values().forEach(MemberLog::trim);
    stored = logs.values().stream().mapToLong(MemberLog::stored).sum();
  }

  /**
   * Takes a member's move, and makes the samples that every member has now reached.
   *
   * @param now the wall clock, which only {@link #release} depends on
   */
  public void accept(Move move, long now) {
    // The series' task may have heard of a new member a moment before this one.
    MemberLog log = log(move.key());
    if (move.quote().isKnown()) {
      log.newest = move.quote();
    }
    Entry entry = move.kind() == Move.Kind.QUOTE ? null : log.clock.accept(move, now);
    if (entry == null) {
      return;
    }
    long before = log.stored();
    log.add(entry);
    for (int i = 0; i < log.readers.size(); i++) {
      MemberLog.Reader reader = log.readers.get(i);
      reader.book.arrived(reader.member);
    }
    stored += log.stored() - before;
    makeRoom();
  }

  private void makeRoom() {
    if (stored <= MAX_WAITING) {
      return;
    }
    trim();
    if (stored > MAX_WAITING) {
      MemberLog longest =
          Collections.max(
              logs.values(),
              Comparator.comparingLong(MemberLog::stored).thenComparing(log -> log.key));
      long allowed = longest.stored() - MemberLog.CHUNK;
      for (MemberLog.Reader reader : longest.readers) {
        while (reader.size() > allowed && reader.book.isHeldUp()) {
          reader.book.goOn(BasketWarnings.FULL);
        }
        // A member that has not joined yet has no use for so old a past.
        reader.leave(Math.min(reader.size(), Math.max(0, allowed)));
      }
      stored -= longest.stored();
      longest.trim();
      stored += longest.stored();
    }
  }

  /**
   * Goes on without the members that have held their baskets up for too long. All three times are
   * the wall clock's.
   *
   * @param idleSince a sample that has waited since then is made, as {@code input.idle-flush} asks
   * @param caughtUp all input that was there at this time has come
   */
  public void release(long now, long idleSince, long caughtUp) {
    for (Book book : books.values()) {
      book.advance();
      while (book.isHeldUp() && book.heldSince() <= idleSince) {
        book.goOn(BasketWarnings.IDLE);
      }
      if (book.lead() < SILENT_PERIODS) {
        behindSince.remove(book);
      } else if (caughtUp
          >= Math.max(behindSince.computeIfAbsent(book, any -> now), book.heldSince())
              + SILENT_MILLIS) {
        book.goOn(BasketWarnings.SILENT);
      }
    }
  }

  /**
   * Gives the figures of each basket that has rows up to a time that no sample has had yet, as they
   * are with those rows and the members' newest quotes.
   */
  public void restate(long time, BiConsumer<String, Members> figures) {
    books.forEach(
        (name, book) -> {
          if (book.hasNewRows(time)) {
            book.after(time).ifPresent(members -> figures.accept(name, members));
          }
        });
  }

  /** Ends the input, once every member has been flushed. */
  public void end() {
    books.values().forEach(Book::end);
  }
}
