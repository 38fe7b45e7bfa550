package io.volstream.basket;

import io.volstream.pipeline.plan.Basket;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.row.Move;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * Merges the moves of one basket's members into its series.
 *
 * <p>Entries are taken in the order of their times and then of their members' keys, and only while
 * every member has one waiting. So the output is the same for any interleaving of the members,
 * unless {@link #release} or {@link #MAX_WAITING} takes entries early.
 *
 * <p>An entry that is far ahead of the earliest may have a wrong time. The book then waits until
 * its member corrects it, or until the member with the earliest entry has come that far too.
 */
public final class Book {
  /** The most entries of one basket that wait. Beyond it the oldest are taken. */
  public static final int MAX_WAITING = 1_000_000;

  private static final int FORMAT = 2;

  private enum Phase {
    NEW,
    WARMING,
    LIVE
  }

  private final Backlog backlog;
  private final List<Member> members = new ArrayList<>();
  private final Nights nights = new Nights();
  private Phase phase = Phase.NEW;
  private boolean reweighted;
  private int queuesMade;

  /** Its time is that of the last sample. */
  private final KeyClock clock = new KeyClock();

  private long returns;

  /** The wall clock at the newest arrival among the entries that were taken. */
  private long lastArrival;

  // The rest follows from the members, and is not stored.
  private final Map<String, Member> byKey = new HashMap<>();
  private final PriorityQueue<Member> ready =
      new PriorityQueue<>(
          Comparator.comparingLong((Member member) -> member.queue.first().time())
              .thenComparingInt(member -> member.index));
  private final List<Member> taking = new ArrayList<>();
  private final BitSet moved = new BitSet();

  /** The members without an entry that no warning has named yet. */
  private final BitSet missing = new BitSet();

  private long waiting;

  /** No member's next entry is later than this. */
  private long farthest = KeyClock.NEVER;

  /** The members with waiting entries that correct wrong times. */
  private final BitSet correcting = new BitSet();

  /** A basket without a past. */
  public Book(Basket basket, Backlog backlog) {
    this.backlog = backlog;
    adopt(basket, Map.of());
  }

  /** Goes on from what {@link #write} stored, with the weights that the basket has now. */
  public Book(Basket basket, Backlog backlog, DataInput in) throws IOException {
    this.backlog = backlog;
    int format = in.readUnsignedByte();
    if (format > FORMAT) {
      throw new IOException(
          "a stored basket has format " + format + ", which only a later volstream can read");
    }
    phase = Phase.valueOf(in.readUTF());
    reweighted = in.readBoolean();
    queuesMade = in.readInt();
    if (format == 1) {
      clock.advance(in.readLong(), 0);
    } else {
      clock.load(in);
    }
    returns = in.readLong();
    lastArrival = in.readLong();
    nights.read(in);
    Map<String, Member> stored = new HashMap<>();
    Map<String, Double> weights = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      Member member = Member.read(in, format, backlog);
      stored.put(member.key, member);
      weights.put(member.key, member.weight);
      while (!basket.weights().containsKey(member.key) && !member.queue.isEmpty()) {
        member.queue.remove(backlog);
      }
    }
    reweighted |= phase != Phase.NEW && !weights.equals(basket.weights());
    adopt(basket, stored);
  }

  public void write(DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    out.writeUTF(phase.name());
    out.writeBoolean(reweighted);
    out.writeInt(queuesMade);
    clock.save(out);
    out.writeLong(returns);
    out.writeLong(lastArrival);
    nights.write(out);
    out.writeInt(members.size());
    for (Member member : members) {
      member.write(out);
    }
  }

  private void adopt(Basket basket, Map<String, Member> stored) {
    basket
        .weights()
        .forEach(
            (key, weight) -> {
              Member member =
                  Objects.requireNonNullElseGet(
                      stored.get(key), () -> new Member(key, queuesMade++, clock.now(), returns));
              member.weight = weight;
              member.index = members.size();
              members.add(member);
              byKey.put(key, member);
              waiting += member.queue.size();
              moved.set(member.index, member.moved != 0);
              missing.set(member.index, member.queue.isEmpty() && !member.passedOver);
              correcting.set(member.index, !member.corrections.isEmpty());
              enlist(member);
            });
  }

  /**
   * Takes a member's move, and makes the samples that every member has now reached.
   *
   * @param now the wall clock, which only {@link #release} depends on
   */
  public void accept(Move move, boolean history, long now, BasketOutput out) {
    // An unaligned checkpoint may hold the move of a key that is no longer a member.
    Member member = byKey.get(move.key());
    Entry entry = member == null ? null : member.clock.accept(move, history, now);
    if (member != null && entry != null) {
      add(member, entry, out);
    }
    advance(out);
  }

  private void advance(BasketOutput out) {
    while (canAdvance() || waiting > MAX_WAITING) {
      passOverMissing(BasketWarnings.FULL, out);
      takeEarliest(out);
    }
  }

  private boolean canAdvance() {
    return ready.size() == members.size() && inDoubt().isEmpty();
  }

  /** The members whose next entries are far ahead, and neither corrected nor borne out. */
  private List<Member> inDoubt() {
    long near = ready.element().clock.confirmed;
    long limit = Math.max(near, earliest()) + clock.longestStep();
    if (farthest <= limit) {
      return List.of();
    }
    farthest = ready.stream().mapToLong(member -> member.queue.first().time()).max().orElse(near);
    return ready.stream()
        .filter(member -> member.queue.first().time() > limit)
        .filter(member -> member.queue.first().has(Entry.LEAP))
        .filter(member -> member.wrongUntil() == KeyClock.NEVER)
        .toList();
  }

  private long earliest() {
    return ready.element().queue.first().time();
  }

  /** Makes the samples that idle members have held up since this wall-clock time, or longer. */
  public void release(long since, BasketOutput out) {
    while (isDue(since)) {
      passOverMissing(BasketWarnings.IDLE, out);
      takeEarliest(out);
    }
  }

  /** Whether {@link #release} has work, as it also may after a restore that removed a member. */
  public boolean isDue(long since) {
    return canAdvance() || (waiting > 0 && heldSince() <= since);
  }

  /** Makes every sample that is left, at the end of the input. */
  public void end(BasketOutput out) {
    advance(out);
    BitSet early = new BitSet();
    long samples = 0;
    while (waiting > 0) {
      BitSet without = (BitSet) missing.clone();
      without.stream()
          .mapToObj(members::get)
          .forEach(member -> move(member, member.clock.takeCarried()));
      if (takeEarliest(out)) {
        early.or(without);
        samples++;
      }
    }
    long time = clock.now() == KeyClock.NEVER ? 0 : clock.now();
    members.forEach(member -> BasketWarnings.remark(member, member.clock.takeRemarks(), time, out));
    List<String> never = keys(member -> !member.clock.hasAppeared());
    List<String> ended = keys(member -> member.clock.hasAppeared() && early.get(member.index));
    if (!never.isEmpty()) {
      out.warning(time, BasketWarnings.neverAppeared(never));
    }
    if (!ended.isEmpty()) {
      out.warning(time, BasketWarnings.endedEarly(ended, samples));
    }
  }

  /** How many entries wait. */
  public long waiting() {
    return waiting;
  }

  /**
   * The wall-clock time since which the earliest entry has been held up. An entry must be waiting.
   */
  public long heldSince() {
    return Math.max(lastArrival, ready.element().queue.first().arrived());
  }

  /** The members that the waiting entries wait for. */
  public List<String> holdingUp() {
    return ready.size() == members.size()
        ? inDoubt().stream().map(member -> member.key).sorted().toList()
        : keys(member -> waiting > 0 && member.queue.isEmpty());
  }

  private List<String> keys(Predicate<Member> wanted) {
    return members.stream().filter(wanted).map(member -> member.key).toList();
  }

  private void add(Member member, Entry entry, BasketOutput out) {
    if (entry.has(Entry.CORRECTS)) {
      member.corrections.add(entry.time());
      correcting.set(member.index);
    } else if (entry.time() <= clock.now() && member.queue.isEmpty()) {
      // The basket has gone on without this member, which therefore has nothing waiting.
      move(member, entry.carried());
      take(member, entry, entry.time(), out);
      missing.set(member.index);
      return;
    }
    boolean first = member.queue.isEmpty();
    member.queue.add(entry, backlog);
    waiting++;
    if (first) {
      offer(member);
    }
  }

  /**
   * Queues a member by its next entry. The returns that the entry carries go into the next sample,
   * whatever that sample's time.
   */
  private void offer(Member member) {
    missing.set(member.index, member.queue.isEmpty());
    if (!member.queue.isEmpty()) {
      move(member, member.queue.first().carried());
    }
    enlist(member);
  }

  private void enlist(Member member) {
    if (!member.queue.isEmpty()) {
      farthest = Math.max(farthest, member.queue.first().time());
      ready.add(member);
    }
  }

  private void move(Member member, double logReturn) {
    if (logReturn != 0) {
      member.moved += logReturn;
      moved.set(member.index);
    }
  }

  private void passOverMissing(String cause, BasketOutput out) {
    if (!missing.isEmpty()) {
      List<Member> silent = missing.stream().mapToObj(members::get).toList();
      for (Member member : silent) {
        member.passedOver = true;
        move(member, member.clock.takeCarried());
      }
      missing.clear();
      out.warning(
          earliest(),
          BasketWarnings.passedOver(silent.stream().map(member -> member.key).toList(), cause));
    }
  }

  /**
   * Takes the entries of the earliest time, and returns whether a return among them made a sample.
   */
  private boolean takeEarliest(BasketOutput out) {
    if (takeWrongTimes(true, out)) {
      // A correction may now be the earliest entry, and another member's next one far ahead of it.
      return false;
    }
    takeWrongTimes(false, out);
    long time = earliest();
    boolean hasReturn = false;
    boolean live = false;
    taking.clear();
    while (!ready.isEmpty() && earliest() == time) {
      Member member = ready.remove();
      Entry entry = member.queue.first();
      hasReturn |= entry.has(Entry.RETURN);
      live |= entry.has(Entry.RETURN) && !entry.has(Entry.HISTORY);
      taking.add(member);
    }
    long last = clock.now();
    // After a correction the book goes back only if it has followed the wrong times itself.
    hasReturn = hasReturn && time != last && clock.follow(time);
    if (live && phase == Phase.WARMING) {
      out.warmed(last);
    }
    if (hasReturn && phase != Phase.LIVE) {
      phase = live ? Phase.LIVE : Phase.WARMING;
    }
    nights.advance(time, phase == Phase.WARMING, out);
    for (Member member : taking) {
      takeNext(member, time, out);
    }
    if (hasReturn) {
      makeSample(time, out);
    }
    taking.forEach(this::offer);
    return hasReturn;
  }

  /**
   * Gives the next sample one entry of each member whose times are known to be wrong. Returns
   * whether there was any.
   *
   * @param overdue takes those of members whose right times go on before that sample, and no others
   */
  private boolean takeWrongTimes(boolean overdue, BasketOutput out) {
    boolean any = false;
    for (int i = correcting.nextSetBit(0); i >= 0; i = correcting.nextSetBit(i + 1)) {
      Member member = members.get(i);
      long time = earliest();
      long until = member.wrongUntil();
      boolean far = member.queue.first().time() - time > clock.longestStep();
      if (far && until != KeyClock.NEVER && overdue == (until <= time)) {
        ready.remove(member);
        takeNext(member, time, out);
        offer(member);
        any = true;
      }
    }
    return any;
  }

  private void takeNext(Member member, long time, BasketOutput out) {
    Entry entry = member.queue.remove(backlog);
    waiting--;
    if (entry.has(Entry.CORRECTS)) {
      member.corrections.remove();
      correcting.set(member.index, !member.corrections.isEmpty());
    }
    take(member, entry, time, out);
  }

  private void take(Member member, Entry entry, long time, BasketOutput out) {
    if (entry.has(Entry.RETURN)) {
      move(member, entry.value());
      returns++;
    }
    boolean history = entry.has(Entry.HISTORY) && phase != Phase.LIVE;
    boolean night = nights.add(member, entry, members.size(), history, out);
    int remarks = entry.flags() & Entry.REMARKS & ~(night ? Entry.GAP : 0);
    if (member.endSilence(returns, members.size() - 1) && remarks == 0 && !history) {
      out.warning(time, BasketWarnings.silence(member));
    }
    if (!history) {
      BasketWarnings.remark(member, remarks, time, out);
    }
    member.lastTaken = time;
    lastArrival = Math.max(lastArrival, entry.arrived());
  }

  private void makeSample(long time, BasketOutput out) {
    if (reweighted) {
      reweighted = false;
      out.warning(time, BasketWarnings.REWEIGHTED);
    }
    double simpleReturn = 0;
    for (int i = moved.nextSetBit(0); i >= 0; i = moved.nextSetBit(i + 1)) {
      Member member = members.get(i);
      simpleReturn += member.weight * Math.expm1(member.moved);
      member.moved = 0;
    }
    moved.clear();
    double logReturn = Math.log1p(simpleReturn);
    if (Double.isFinite(logReturn)) {
      out.sample(time, logReturn, phase == Phase.WARMING);
    } else {
      out.reject(time, simpleReturn, BasketWarnings.unusable(simpleReturn));
    }
  }
}
