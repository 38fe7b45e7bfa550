package io.volstream.basket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.row.Move;
import io.volstream.row.Move.Kind;
import io.volstream.row.Quote;
import io.volstream.row.Rejection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookTest {
  private static final long HOUR = 3_600_000_000L;
  private static final long DAY = 24 * HOUR;
  private static final Map<String, Double> SPREAD = Map.of("A", 1.0, "B", -0.5);
  private static final Map<String, Double> THREE = Map.of("A", 0.7, "B", -0.4, "BRK.B", 0.2);

  private static Move move(String key, long time, Kind kind, double change) {
    return new Move(key, time, kind, change, Quote.NONE);
  }

  /** A book, and all that has come out of it. */
  private static final class Run implements BasketOutput {
    final Map<Long, long[]> chunks = new HashMap<>();
    final TreeMap<Long, Double> samples = new TreeMap<>();
    final List<String> warnings = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    Baskets baskets;
    Book book;
    long now;
    int missing;

    Run(Map<String, Double> weights) {
      baskets = baskets(weights);
      adopt();
    }

    private Baskets baskets(Map<String, Double> weights) {
      Positions positions =
          Positions.of(
              weights.entrySet().stream()
                  .map(
                      each ->
                          new Position(
                              Position.ALWAYS,
                              "X",
                              each.getKey(),
                              new Holding(Holding.Unit.WEIGHT, each.getValue())))
                  .toList());
      return new Baskets(positions, List.of(), Backlog.of(chunks), name -> this);
    }

    private void adopt() {
      baskets.adoptAll();
      book = baskets.books().get("X");
    }

    Run send(Move move) {
      baskets.accept(move, now);
      return this;
    }

    void idleSince(long since) {
      baskets.release(now, since, 0);
    }

    /** Sends a simple return. */
    Run send(String key, long time, double simpleReturn) {
      return send(move(key, time, Kind.RETURN, Math.log(1 + simpleReturn)));
    }

    Run restore(Map<String, Double> weights) throws IOException {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored()));
      baskets = baskets(weights);
      StoredBooks reader = new StoredBooks(baskets);
      reader.readLogs(in);
      reader.read("X", in, Backlog.of(Map.of()));
      adopt();
      return this;
    }

    byte[] stored() throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      StoredBooks.writeLogs(baskets, new DataOutputStream(bytes));
      StoredBooks.write(book, new DataOutputStream(bytes));
      return bytes.toByteArray();
    }

    void assertSimpleReturns(Map<Long, Double> expected) {
      assertThat(samples.keySet()).isEqualTo(expected.keySet());
      expected.forEach(
          (time, simple) ->
              assertThat(Math.exp(samples.get(time)) - 1)
                  .as("at %d", time)
                  .isCloseTo(simple, within(1e-13)));
    }

    @Override
    public void sample(BasketOutput.Sample sample) {
      samples.merge(sample.time(), sample.value(), Double::sum);
      missing = sample.members().missing();
      events.add(
          (sample.history() ? "history " : sample.gap() ? "gap " : "sample ")
              + sample.time()
              + " "
              + sample.value());
    }

    @Override
    public void warmed(long time) {
      events.add("warmed " + time);
    }

    @Override
    public void reject(long time, double simpleReturn, Rejection why) {
      events.add("reject " + time + " " + why.reason());
    }

    @Override
    public void warning(long time, String warning) {
      warnings.add(warning);
      events.add("warning " + time + " " + warning);
    }
  }

  /** Each member's moves in their order, in runs of random length, with restores between. */
  private static Run interleaved(List<List<Move>> members, Random random) throws IOException {
    Run run = new Run(THREE);
    List<Deque<Move>> left = new ArrayList<>();
    members.forEach(moves -> left.add(new ArrayDeque<>(moves)));
    int longest = 1 << random.nextInt(9);
    while (!left.isEmpty()) {
      Deque<Move> moves = left.get(random.nextInt(left.size()));
      for (int count = 1 + random.nextInt(longest); count > 0 && !moves.isEmpty(); count--) {
        run.send(moves.remove());
      }
      left.removeIf(Deque::isEmpty);
      if (random.nextInt(10) == 0) {
        run.restore(THREE);
      }
    }
    run.baskets.end();
    run.baskets.adoptAll();
    assertThat(run.chunks).isEmpty();
    return run;
  }

  @Test
  void samplesFollowTheRuleForAnyInterleaving() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      List<List<Move>> members = new ArrayList<>();
      TreeSet<Long> times = new TreeSet<>();
      for (String key : new TreeSet<>(THREE.keySet())) {
        List<Move> moves = new ArrayList<>();
        for (long time = random.nextInt(5) - 50; time < 300; time += random.nextInt(4)) {
          moves.add(move(key, time, Kind.RETURN, 0.01 * random.nextGaussian()));
          times.add(time);
        }
        members.add(moves);
      }
      Map<Long, Double> expected = new TreeMap<>();
      for (List<Move> moves : members) {
        int next = 0;
        for (long time : times) {
          double growth = 1;
          for (boolean atTime = false;
              !atTime && next < moves.size() && moves.get(next).time() <= time;
              next++) {
            growth *= Math.exp(moves.get(next).change());
            atTime = moves.get(next).time() == time;
          }
          expected.merge(time, THREE.get(moves.get(0).key()) * (growth - 1), Double::sum);
        }
      }
      interleaved(members, random).assertSimpleReturns(expected);
    }
  }

  @Test
  void gapsResetsAndWrongTimesGiveTheSameBitsAndWarningsForAnyInterleaving() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 50; trial++) {
      List<List<Move>> members = new ArrayList<>();
      for (String key : new TreeSet<>(THREE.keySet())) {
        List<Move> moves = new ArrayList<>();
        long time = 0;
        for (int i = 0; i < 300; i++) {
          // Pauses and wrong times in one trial, and stretches that come again in the next.
          int far = trial % 2 == 0 ? random.nextInt(60) : -random.nextInt(30);
          time += HOUR * (random.nextInt(40) == 0 && i > 40 ? far : random.nextInt(3));
          Kind kind = random.nextInt(8) == 0 ? Kind.values()[random.nextInt(5)] : Kind.RETURN;
          long written =
              kind == Kind.RESET
                  ? Move.NO_TIME
                  : random.nextInt(60) == 0 && i > 9 && trial % 2 == 0 ? time + 999 * DAY : time;
          moves.add(move(key, written, kind, 0.01 * random.nextGaussian()));
        }
        members.add(moves);
      }
      assertThat(interleaved(members, random).events)
          .hasSizeGreaterThan(50)
          .isEqualTo(interleaved(members, random).events);
    }
  }

  @Test
  void sampleIsMadeAsSoonAsEveryMemberHasReachedItsTime() {
    Run run = new Run(SPREAD).send("A", 1, 0.1).send("A", 2, 0.2).send("A", 4, 0.3);
    assertThat(run.samples).isEmpty();
    assertThat(run.book.holdingUp()).containsExactly("B");
    run.send(move("B", 1, Kind.FIRST_PRICE, 0)).assertSimpleReturns(Map.of(1L, 0.1));
    run.send("B", 3, 0.1).assertSimpleReturns(Map.of(1L, 0.1, 2L, 0.2, 3L, -0.05));
  }

  @Test
  void releaseGoesOnWithoutASilentMemberWhoseReturnsCountLater() {
    Run run = new Run(SPREAD).send("A", 1, 0.1);
    run.now = 100;
    run.send("A", 2, 0.1);
    run.idleSince(-1);
    assertThat(run.samples).isEmpty();
    run.idleSince(99);
    assertThat(run.warnings).singleElement().asString().contains("'B'", "input.idle-flush");
    run.send("B", 1, 0.1).send("B", 2, 0.1).send("A", 3, 0).send("B", 3, 0);
    run.assertSimpleReturns(Map.of(1L, 0.1, 2L, 0.1, 3L, -0.5 * 0.21));
  }

  @Test
  void memberThatIsCatchingUpIsNotSilent() {
    Run run = new Run(SPREAD).send("A", 5, 0.1);
    run.now = 100;
    run.send("B", 1, 0.1);
    run.idleSince(99);
    assertThat(run.samples).hasSize(1);
    run.idleSince(100);
    assertThat(run.samples).hasSize(2);
  }

  @Test
  void basketGoesOnWithoutAMemberOnlyOnceTheJobHasCaughtUpAndAMinuteHasPassed() {
    Run run = new Run(SPREAD).send("A", 0, 0).send("B", 0, 0);
    IntStream.rangeClosed(1, 4).forEach(time -> run.send("A", time, 0.1));
    run.baskets.release(100_000, Long.MIN_VALUE, 100_000);
    run.baskets.release(200_000, Long.MIN_VALUE, 200_000);
    run.send("A", 5, 0.1).baskets.release(200_000, Long.MIN_VALUE, 200_000);
    run.baskets.release(900_000, Long.MIN_VALUE, 259_000);
    assertThat(run.samples).hasSize(1);

    run.baskets.release(900_000, Long.MIN_VALUE, 260_000);
    assertThat(run.send("A", 6, 0.1).samples).hasSize(7);
    assertThat(run.missing).isEqualTo(1);
    assertThat(run.send("B", 7, 0).send("A", 7, 0).missing).isZero();
  }

  @Test
  void beyondTheLimitTheOldestGoOnAndTheHeadStaysSmall() throws IOException {
    Run run = new Run(SPREAD);
    for (int time = 0; time < Baskets.MAX_WAITING + 100; time++) {
      run.send("A", time, 0.1);
    }

    assertThat(run.samples).hasSize(Baskets.MAX_WAITING + 100);
    assertThat(run.warnings).singleElement().asString().contains("'B'", "1,000,000");
    assertThat(run.stored().length).isLessThan(5000);
  }

  @Test
  void endNamesTheMembersThatNeverCameOrStoppedEarly() {
    Run run = new Run(THREE).send("A", 1, 0.1).send("B", 1, 0.1).send("A", 2, 0.1);
    run.baskets.end();
    run.assertSimpleReturns(Map.of(1L, 0.03, 2L, 0.07));
    assertThat(run.warnings).hasSize(2);
    assertThat(run.warnings.get(0)).contains("'BRK.B' never had a sample");
    assertThat(run.warnings.get(1)).contains("ended before the member 'B'");
  }

  @Test
  void lateStartAndLongSilenceAreNamed() {
    Run run = new Run(SPREAD);
    for (int day = 0; day < 200; day++) {
      run.send("A", day * HOUR, 0.01);
      if (day >= 30 && (day < 40 || day > 120)) {
        run.send("B", day * HOUR, 0.01);
      }
    }
    assertThat(run.warnings).hasSize(2);
    assertThat(run.warnings.get(0)).contains("'B' starts only now");
    assertThat(run.warnings.get(1)).contains("'B' has had no sample since 1970-01-02T15:00:00Z");
  }

  @Test
  void wrongTimestampDoesNotTakeAMemberOutOfTheBasket() {
    Run run =
        new Run(SPREAD).send("A", 1, 0).send("B", 1, 0).send("A", 9999 * DAY, 0.1).send("B", 2, 0);
    run.send("A", 3, 0.1).send("B", 3, 0).assertSimpleReturns(Map.of(1L, 0.0, 2L, 0.1, 3L, 0.1));
  }

  /** One, two or all three members are a year ahead for a while, each from the same sample on. */
  @ParameterizedTest
  @CsvSource({"1, 0, 2", "1, 100, 2", "2, 100, 1100", "3, 0, 2", "3, 100, 2", "3, 100, 1100"})
  void wrongTimesChangeNoReturnOfTheBasketInAnyInterleaving(int wrongMembers, int from, int count)
      throws IOException {
    Random random = new Random(3);
    List<List<Move>> right = new ArrayList<>();
    List<List<Move>> wrong = new ArrayList<>();
    for (String key : new TreeSet<>(THREE.keySet())) {
      long ahead = right.size() < wrongMembers ? 365 * DAY : 0;
      right.add(new ArrayList<>());
      wrong.add(new ArrayList<>());
      for (int i = 0; i < 1500; i++) {
        double value = 0.01 * random.nextGaussian();
        long time = i * HOUR / 60;
        long written = time + (i >= from && i < from + count ? ahead : 0);
        right.get(right.size() - 1).add(move(key, time, Kind.RETURN, value));
        wrong.get(wrong.size() - 1).add(move(key, written, Kind.RETURN, value));
      }
    }
    Run expected = interleaved(right, random);
    Run run = interleaved(wrong, random);

    assertThat(run.events).isEqualTo(interleaved(wrong, random).events);
    assertThat(run.samples.values()).containsExactlyInAnyOrderElementsOf(expected.samples.values());
    assertThat(run.samples.headMap(365 * DAY)).hasSize(wrongMembers < 3 ? 1500 : 1500 - count);
    assertThat(run.events)
        .filteredOn(event -> event.startsWith("warning"))
        .hasSize(wrongMembers)
        .allMatch(event -> event.startsWith("warning " + (from + count) * HOUR / 60 + " "));
  }

  @Test
  void firstLiveSampleEndsTheWarmUpAtOnceHoweverOldTheHistoryIs() {
    Run run = new Run(SPREAD);
    for (String key : SPREAD.keySet()) {
      run.send(new Move(key, 1, Kind.RETURN, 0, Quote.NONE, true));
      run.send(key, 999 * DAY, 0);
    }
    assertThat(run.events)
        .containsExactly("history 1 0.0", "warmed 1", "sample " + 999 * DAY + " 0.0");
  }

  @Test
  void returnsForTimesThatAMemberHasPassedAreNotCountedTwice() {
    Run run =
        new Run(SPREAD)
            .send("A", 1, 0.1)
            .send("A", 2, 0.1)
            .send("A", 1, 0.1)
            .send("A", 3, 0.1)
            .send("B", 3, 0);
    run.assertSimpleReturns(Map.of(1L, 0.1, 2L, 0.1, 3L, 0.1));
    assertThat(run.warnings).singleElement().asString().contains("'A' went back");
  }

  @Test
  void nightOfAllMembersIsTheBasketsAndAGapOfOneIsAnOrdinarySample() {
    Run run = new Run(SPREAD).send("A", 0, 0).send("B", 0, 0);
    run.send(move("A", DAY, Kind.NIGHT, Math.log(1.1)))
        .send(move("B", DAY, Kind.NIGHT, Math.log(1.04)));
    run.send("A", DAY + HOUR, 0).send(move("B", DAY + HOUR, Kind.GAP, Math.log(1.2)));

    run.assertSimpleReturns(Map.of(0L, 0.0, DAY, 0.08, DAY + HOUR, -0.1));
    assertThat(run.events)
        .extracting(event -> event.split(" ")[0])
        .containsExactly("sample", "gap", "sample");
  }

  @Test
  void totalLossAndOverflowAreRejectedAndTheBasketGoesOn() {
    Run run =
        new Run(Map.of("A", -1.0))
            .send("A", 1, 1)
            .send("A", 2, 3)
            .send(move("A", 3, Kind.RETURN, 800))
            .send("A", 4, 0.1);
    assertThat(run.events)
        .filteredOn(event -> event.startsWith("reject"))
        .containsExactly("reject 1 basket-loss", "reject 2 basket-loss", "reject 3 overflow");
    run.assertSimpleReturns(Map.of(4L, -0.1));
  }

  @Test
  void newWeightsApplyFromTheNextSampleAndARemovedMemberHoldsNothingUp() throws IOException {
    Run run = new Run(THREE).send("B", 1, 0).send("BRK.B", 1, 0);
    for (int time = 1; time < 100; time++) {
      run.send("A", time, 0.1).send("B", time + 1, 0.1);
    }
    run.restore(Map.of("A", 2.0)).idleSince(Long.MIN_VALUE);
    run.baskets.adoptAll();
    assertThat(run.samples).hasSize(99);
    assertThat(run.samples.get(2L)).isCloseTo(Math.log(1.2), within(1e-13));
    assertThat(run.chunks).isEmpty();
    assertThat(run.warnings).singleElement().asString().contains("a holding has changed");

    run.restore(SPREAD).send("B", 50, 0.5).send("A", 100, 0.1).send("B", 100, 0.1);
    assertThat(run.samples.get(100L)).isCloseTo(Math.log(1.05), within(1e-13));
  }
}
