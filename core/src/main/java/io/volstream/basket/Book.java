package io.volstream.basket;

import io.volstream.pipeline.factor.Members;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.position.Holding;
import io.volstream.position.Positions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Merges the entries of one basket's members into its periods.
 *
 * <p>Entries are taken in the order of their times and then of their members' keys, and only while
 * every member has one waiting. So the output is the same for any interleaving of the members,
 * unless the book {@link #goOn goes on} without one.
 *
 * <p>An entry that is far ahead of the earliest may have a wrong time. The book then waits until
 * its member corrects it, or until the member with the earliest entry has come that far too.
 */
public final class Book {
  enum Phase {
    NEW,
    WARMING,
    LIVE
  }

  /** By their keys. */
  final SortedMap<String, Member> members = new TreeMap<>();

  final Portfolio portfolio;
  Phase phase = Phase.NEW;

  /** Whether a holding has changed for a time that the book had passed. */
  boolean heldLate;

  /** Its time is that of the last sample. */
  final KeyClock clock = new KeyClock();

  long returns;

  /** The wall clock at the newest arrival among the entries that were taken. */
  long lastArrival;

  // The rest follows from the members, and is not stored.
  private final BasketOutput out;
  private Positions.Basket rows = new Positions.Basket();
  private final PriorityQueue<Member> ready =
      new PriorityQueue<>(
          (a, b) ->
              a.nextTime == b.nextTime ? a.index - b.index : Long.compare(a.nextTime, b.nextTime));

  /** The members that have joined and have no entry, so that the book waits for them. */
  private final Set<Member> awaited = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The members whose first holding is still ahead, the earliest first. */
  private final PriorityQueue<Member> toJoin =
      new PriorityQueue<>(
          Comparator.comparingLong((Member member) -> member.since)
              .thenComparingInt(member -> member.index));

  /** The members with waiting entries that correct wrong times. */
  private final NavigableSet<Member> correcting =
      new TreeSet<>(Comparator.comparingInt(member -> member.index));

  /** No member's next entry is later than this. */
  private long farthest = KeyClock.NEVER;

  /** Whether the stored form is behind. */
  public boolean changed = true;

  Book(List<String> horizons, BasketOutput out) {
    this.out = out;
    portfolio = new Portfolio(horizons, out);
  }

  /** Takes the basket's rows as they now are. */
  void adopt(Positions.Basket basket, Function<String, MemberLog> logs) {
    rows = basket;
    changed = true;
    for (Member member : List.copyOf(members.values())) {
      if (!basket.byKey.containsKey(member.key)) {
        heldLate |= member.stake.isHeld() && phase != Phase.NEW;
        member.log.readers.remove(member.queue);
        members.remove(member.key);
      }
    }
    List.<Collection<Member>>of(ready, awaited, toJoin, correcting).forEach(Collection::clear);
    int index = 0;
    for (Map.Entry<String, NavigableMap<Long, Holding>> key : basket.byKey.entrySet()) {
      Member member =
          members.computeIfAbsent(key.getKey(), name -> new Member(logs.apply(name), this));
      member.index = index++;
      member.since = key.getValue().firstKey();
      heldLate |= Portfolio.hold(member, portfolio.applied, basket) && phase != Phase.NEW;
    }
    for (Member member : members.values()) {
      if (member.joined) {
        offer(member);
      } else {
        toJoin.add(member);
      }
    }
  }

  /** Follows an entry that a member's log has taken. */
  void arrived(Member member) {
    changed = true;
    if (member.joined && member.queue.size() == 1) {
      offer(member);
    } else if (member.joined && member.isCorrecting()) {
      correcting.add(member);
    }
    advance();
  }

  /** Makes the samples that every member has reached. */
  void advance() {
    while (canAdvance()) {
      changed = true;
      takeEarliest();
    }
  }

  private boolean canAdvance() {
    admit();
    return awaited.isEmpty() && !ready.isEmpty() && inDoubt().isEmpty();
  }

  /**
   * Lets the members join whose first rows the book has reached, or that nothing else comes before.
   */
  private void admit() {
    while (!toJoin.isEmpty()
        && awaited.isEmpty()
        && (ready.isEmpty()
            ? members.size() == toJoin.size()
            : toJoin.element().since <= earliest() + reach(ready.element()))) {
      Member member = toJoin.remove();
      member.joined = true;
      member.returnsThen = returns;
      offer(member);
    }
  }

  /** The members whose next entries are far ahead, and neither corrected nor borne out. */
  private List<Member> inDoubt() {
    long near = ready.element().log.clock.confirmed;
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
    return ready.element().nextTime;
  }

  /** How much later than a member's entry another may be, and still belong to its period. */
  private static long reach(Member member) {
    return Math.max(0, (member.queue.first().quote().step() - 1) / 2);
  }

  /** Takes the earliest entries without the members that it waits for, and says why. */
  void goOn(String cause) {
    changed = true;
    while (!awaited.isEmpty()) {
      out.warning(earliest(), BasketWarnings.passedOver(passOver(), cause));
      admit();
    }
    takeEarliest();
    advance();
  }

  private List<String> passOver() {
    List<String> keys = awaited.stream().map(member -> member.key).sorted().toList();
    for (Member member : awaited) {
      member.passedOver = true;
      member.takeCarried();
    }
    awaited.clear();
    return keys;
  }

  /** Makes every sample that is left, at the end of the input. */
  void end() {
    changed = true;
    advance();
    Set<String> early = new TreeSet<>();
    long samples = 0;
    while (!ready.isEmpty() || !toJoin.isEmpty()) {
      passOver();
      admit();
      if (ready.isEmpty() && awaited.isEmpty() && !toJoin.isEmpty()) {
        toJoin.element().joined = true;
        offer(toJoin.remove());
      } else if (awaited.isEmpty() && !ready.isEmpty() && takeEarliest()) {
        members.values().stream()
            .filter(member -> member.passedOver)
            .forEach(member -> early.add(member.key));
        samples += early.isEmpty() ? 0 : 1;
      }
    }
    long time = clock.now() == KeyClock.NEVER ? 0 : clock.now();
    members
        .values()
        .forEach(member -> BasketWarnings.remark(member, member.log.clock.remarks, time, out));
    List<String> never =
        members.values().stream()
            .filter(member -> !member.log.clock.hasAppeared())
            .map(member -> member.key)
            .toList();
    never.forEach(early::remove);
    if (!never.isEmpty()) {
      out.warning(time, BasketWarnings.neverAppeared(never));
    }
    if (!early.isEmpty()) {
      out.warning(time, BasketWarnings.endedEarly(List.copyOf(early), samples));
    }
  }

  /** How many entries wait. */
  public long waiting() {
    return ready.stream().mapToLong(member -> member.queue.size()).sum();
  }

  public boolean isHeldUp() {
    return !ready.isEmpty();
  }

  /** How many periods the furthest member is ahead. */
  long lead() {
    return ready.stream().mapToLong(member -> member.queue.size()).max().orElse(0);
  }

  /**
   * The wall-clock time since which the earliest entry has been held up. An entry must be waiting.
   */
  public long heldSince() {
    return Math.max(lastArrival, ready.element().queue.first().arrived());
  }

  /** The members that the waiting entries wait for. */
  public List<String> holdingUp() {
    Collection<Member> holding =
        ready.isEmpty() ? List.of() : awaited.isEmpty() ? inDoubt() : awaited;
    return holding.stream().map(member -> member.key).sorted().toList();
  }

  /** Whether it has rows that no sample has had yet, up to this time. */
  boolean hasNewRows(long time) {
    return heldLate
        || (time > portfolio.applied
            && !rows.byTime.subMap(portfolio.applied, false, time, true).isEmpty());
  }

  Optional<Members> after(long time) {
    return portfolio.after(Math.max(time, portfolio.applied), rows, members);
  }

  /**
   * Queues a member by its next entry. The returns that the entry carries go into the next sample,
   * whatever that sample's time, and so do the entries for times that the book has passed.
   */
  private void offer(Member member) {
    while (!member.queue.isEmpty()) {
      Entry entry = member.queue.first();
      boolean isNew = member.lastTaken == KeyClock.NEVER;
      if (isNew
          && (entry.time() < member.since - reach(member)
              || (entry.time() <= clock.now() && !member.passedOver))) {
        // A member's past before it joined is not the basket's, and it depends on others what is
        // kept of that.
        member.queue.remove();
        continue;
      }
      if (!isNew) {
        member.takeCarried();
      }
      member.passedOver = false;
      if (entry.time() > clock.now() || entry.has(Entry.CORRECTS)) {
        awaited.remove(member);
        farthest = Math.max(farthest, entry.time());
        member.nextTime = entry.time();
        ready.add(member);
        if (member.isCorrecting()) {
          correcting.add(member);
        }
        return;
      }
      take(member, entry.time());
    }
    if (!member.passedOver) {
      awaited.add(member);
    }
  }

  /**
   * Takes the entries of the earliest period, and returns whether a return among them made a
   * sample.
   */
  private boolean takeEarliest() {
    if (takeWrongTimes(true)) {
      // A correction may now be the earliest entry, and another member's next one far ahead of it.
      return false;
    }
    takeWrongTimes(false);
    long first = earliest();
    long reach = reach(ready.element());
    long time = first;
    boolean hasReturn = false;
    boolean live = false;
    boolean gap = true;
    List<Member> taking = new ArrayList<>();
    while (!ready.isEmpty() && earliest() - first <= Math.min(reach, reach(ready.element()))) {
      time = earliest();
      Entry entry = ready.element().queue.first();
      hasReturn |= entry.has(Entry.RETURN);
      live |= entry.has(Entry.RETURN) && !entry.has(Entry.HISTORY);
      gap &= entry.has(Entry.GAP) || !entry.has(Entry.RETURN);
      taking.add(ready.remove());
    }
    long last = clock.now();
    // After a correction the book goes back only if it has followed the wrong times itself.
    hasReturn = hasReturn && time != last && clock.follow(time);
    if (live && phase == Phase.WARMING) {
      out.warmed(last);
    }
    if (hasReturn) {
      phase = live || phase == Phase.LIVE ? Phase.LIVE : Phase.WARMING;
      portfolio.applyUpTo(time - 1, rows, members);
    }
    for (Member member : taking) {
      take(member, time);
    }
    if (hasReturn) {
      if (heldLate) {
        heldLate = false;
        out.warning(time, BasketWarnings.LATE_HOLDING);
      }
      portfolio.sample(time, gap, phase == Phase.WARMING, rows, members);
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
  private boolean takeWrongTimes(boolean overdue) {
    boolean any = false;
    for (Member member : correcting.isEmpty() ? List.<Member>of() : List.copyOf(correcting)) {
      long time = earliest();
      long until = member.wrongUntil();
      boolean far = member.queue.first().time() - time > clock.longestStep();
      if (far && until != KeyClock.NEVER && overdue == (until <= time)) {
        ready.remove(member);
        take(member, time);
        offer(member);
        any = true;
      }
    }
    return any;
  }

  private void take(Member member, long time) {
    Entry entry = member.queue.remove();
    member.carriedEarly = 0;
    member.stake.take(entry);
    returns += entry.has(Entry.RETURN) ? 1 : 0;
    if (!member.isCorrecting()) {
      correcting.remove(member);
    }
    boolean history = entry.has(Entry.HISTORY) && phase != Phase.LIVE;
    int remarks = entry.flags() & Entry.REMARKS;
    boolean late = entry.time() < clock.now();
    if (member.endSilence(returns, members.size() - toJoin.size() - 1)
        && remarks == 0
        && !history
        && !late) {
      out.warning(time, BasketWarnings.silence(member));
    }
    if (!history) {
      BasketWarnings.remark(member, remarks, time, out);
    }
    member.lastTaken = time;
    lastArrival = Math.max(lastArrival, entry.arrived());
  }
}
