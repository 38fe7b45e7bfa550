package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.row.Rejection;
import io.volstream.testing.EngineRun;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sample i has the value i + 1 and, if its time is right, the second START + i. */
class WrongClockTest {
  private static final long START = 1_700_000_000;
  private static final long YEAR = 365 * 86_400L;
  private static final String NO_MODEL = " window.size=100000 window.min=100000";

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1",
    "0, 2, 1",
    "0, 1100, 1",
    "1, 1, 1",
    "1, 1100, 1",
    "100, 1, 1",
    "100, 9, 1",
    "100, 1100, 1",
    "100, 300, 7",
    "100, 1000, 2",
    "0, 1000, 2",
    "100, 2897, 1"
  })
  void everySampleIsUsedAfterTimesAYearAhead(int from, int count, int every) {
    IntToLongFunction error =
        i -> i >= from && (i - from) % every == 0 && (i - from) / every < count ? YEAR : 0;
    for (String settings : List.of("", "input.max-delay=3s")) {
      EngineRun run = send(settings, 3000, error);

      assertThat(run.rejections).isEmpty();
      assertThat(run.forecasts).hasSize(3000);
      assertRightTimesAreUsed(run, 3000, error);
      assertThat(run.models)
          .isNotEmpty()
          .allSatisfy(
              model -> {
                assertThat(model.warnings()).singleElement().asString().contains("went back");
                assertThat(model.time()).isLessThan((START + 3000) * 1_000_000);
              });
    }
  }

  @ParameterizedTest
  @CsvSource({"2", "3", "7"})
  void rightTimesAreUsedAmongSingleWrongOnesAfterALongBurst(int every) {
    IntToLongFunction error = i -> i >= 100 && (i < 200 || i % every == 1) ? YEAR : 0;

    assertRightTimesAreUsed(send("", 600, error), 600, error);
  }

  @Property(tries = 300, seed = "1")
  void everyRightTimeIsUsedAfterAnyBurstsOfWrongOnes(@ForAll long seed) {
    Random random = new Random(seed);
    long[] error = new long[600];
    for (int i = 10 + random.nextInt(30); i < 500; i += 9 + random.nextInt(40)) {
      long offset = (random.nextInt(4) == 0 ? -1 : 1) * YEAR * (1 + random.nextInt(20));
      boolean garbage = random.nextInt(4) == 0;
      for (int left = 1 + random.nextInt(random.nextBoolean() ? 3 : 40); left > 0; left--) {
        error[i++] = garbage ? 5000 + random.nextLong(50 * YEAR) : offset;
      }
    }
    EngineRun run = send("", 600, i -> error[i]);

    assertRightTimesAreUsed(run, 600, i -> error[i]);
    assertThat(run.forecasts.size() + run.rejections.size()).isEqualTo(600);
  }

  @Test
  void furtherWrongTimesNeverComeOut() {
    EngineRun run = send("", 300, i -> i > 99 && i % 7 == 0 ? YEAR : 0);

    assertThat(run.column("second"))
        .isEqualTo(
            IntStream.range(0, 300).mapToObj(i -> START + i + (i == 105 ? YEAR : 0.0)).toList());
  }

  @Property(tries = 200, seed = "1")
  void wrongTimesMakeNoBarTwiceAndLoseNoTick(@ForAll long seed) {
    Random random = new Random(seed);
    int interval = 1 + random.nextInt(40);
    int from = 20 + random.nextInt(40);
    int every = random.nextBoolean() ? 7 : 1000;
    long ahead = random.nextBoolean() ? YEAR : 30 + random.nextInt(100);
    EngineRun run =
        send(
            "bars.interval=" + interval + "s input.max-delay=" + random.nextInt(3) + "s",
            300,
            i -> i >= from && i < 290 && (i - from) % every == 0 ? ahead : 0);

    assertThat(run.rejections).isEmpty();
    assertThat(run.column("second"))
        .doesNotHaveDuplicates()
        .isSorted()
        .allMatch(end -> end < START + 300 + interval);
    assertThat(run.column("value").stream().mapToDouble(sum -> sum).sum()).isEqualTo(300 * 301 / 2);
  }

  @Test
  void straysFromTheNightOrFrom1970AreLate() {
    EngineRun run =
        send(
            "",
            200,
            i -> i < 50 ? -60_000 : i % 50 == 40 ? -30_000 : i % 50 == 20 ? -START - i : 0);

    assertThat(run.rejections).extracting(Rejection::reason).hasSize(6).containsOnly("late");
    assertThat(run.column("second")).hasSize(194).isSorted();
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1", "-1"})
  void rightSamplesThatAreSentAgainStayRejectedAfterWrongTimes(int sign) {
    EngineRun run = new EngineRun(NO_MODEL);
    IntStream.range(0, 200).forEach(i -> run.at(START + i + (i / 20 == 5 ? sign * YEAR : 0), i));
    IntStream.range(0, 199).filter(i -> i / 20 != 5).forEach(i -> run.at(START + i, i));

    assertThat(run.flush().forecasts).hasSize(200);
    assertThat(run.rejections).hasSize(179);
  }

  @Test
  void fewDaysThatAreSentAgainAreRejectedAtOnce() {
    EngineRun run = new EngineRun(NO_MODEL);
    IntStream.of(0, 1, 4, 5, 0, 1, 4).forEach(day -> run.at(START + day * 86_400L, day));

    assertThat(run.rejections).hasSize(3);
  }

  /** The head record is stored and read again now and then. */
  private static EngineRun send(String settings, int samples, IntToLongFunction error) {
    EngineRun run = new EngineRun(settings + NO_MODEL);
    for (int i = 0; i < samples; i++) {
      run.at(START + i + error.applyAsLong(i), i + 1);
      if (i % 101 == 92) {
        run.restore(settings + NO_MODEL);
      }
    }
    return run.flush();
  }

  private static void assertRightTimesAreUsed(EngineRun run, int samples, IntToLongFunction error) {
    assertThat(
            run.forecasts.stream()
                .filter(row -> row.get("second") == START + row.get("value") - 1)
                .map(row -> row.get("value").intValue() - 1)
                .filter(i -> error.applyAsLong(i) == 0)
                .toList())
        .isEqualTo(
            IntStream.range(0, samples).filter(i -> error.applyAsLong(i) == 0).boxed().toList());
  }
}
