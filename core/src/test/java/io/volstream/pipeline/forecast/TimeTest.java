package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.pipeline.sample.Sampler;
import io.volstream.row.Rejection;
import io.volstream.testing.EngineRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimeTest {

  @Property(tries = 100, seed = "1")
  void samplesWithinTheDelayComeOutInOrderOfTimeAndThenOfArrival(@ForAll long seed) {
    Random random = new Random(seed);
    EngineRun run = new EngineRun("input.max-delay=20s");
    List<double[]> sent = new ArrayList<>();
    for (int arrival = 0; arrival < 200; arrival++) {
      long second = arrival / 2 + random.nextInt(21);
      sent.add(new double[] {(double) second, arrival});
      run.at(second, arrival);
    }
    run.flush();

    sent.sort(Comparator.comparingDouble(sample -> sample[0]));
    assertThat(run.rejections).isEmpty();
    assertThat(run.column("value")).isEqualTo(sent.stream().map(sample -> sample[1]).toList());
  }

  @Test
  void sampleBeyondTheDelayIsLate() {
    EngineRun run = new EngineRun("input.max-delay=5s").at(10, 1).at(5, 2).at(4, 3).flush();

    assertThat(run.column("value")).containsExactly(2.0, 1.0);
    assertThat(run.rejections).extracting(Rejection::reason).containsExactly("late");
  }

  @Test
  void barsOfPricesGiveTheLogReturnBetweenCloses() {
    EngineRun run = new EngineRun("input.kind=prices bars.interval=10s");
    run.at(1, 90).at(9, 100).at(10, 105).at(19, 110).at(45, 99);
    assertThat(run.column("second")).containsExactly(20.0);
    run.flush().at(49, 1);

    assertThat(run.column("second")).containsExactly(20.0, 50.0);
    assertThat(run.column("ticks")).containsExactly(2.0, 1.0);
    assertThat(run.column("price")).containsExactly(110.0, 99.0);
    assertThat(run.column("value").get(0)).isCloseTo(Math.log(1.1), within(1e-15));
    assertThat(run.column("value").get(1)).isCloseTo(Math.log(0.9), within(1e-15));
    assertThat(run.rejections).extracting(Rejection::reason).containsExactly("late");
  }

  @Test
  void barsOfReturnsSumThem() {
    EngineRun run = new EngineRun("bars.interval=10s").at(-3, 1).at(-1, 2).at(0, 4).flush();

    assertThat(run.column("second")).containsExactly(0.0, 10.0);
    assertThat(run.column("value")).containsExactly(3.0, 4.0);
  }

  @Test
  void oldStretchSentAgainStaysRejected() {
    EngineRun run = new EngineRun("");
    for (int round = 0; round < 2; round++) {
      IntStream.range(0, 50).forEach(i -> run.at(i < 20 ? i : 86_400 + i, i));
    }

    // The last sample has the clock's own time, and equal times are allowed.
    assertThat(run.rejections).hasSize(49);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void fullWaitingRoomRejectsUntilTimeMovesOn() {
    EngineRun run = new EngineRun("input.max-delay=1s refit.every=0");
    for (int i = 0; i <= Sampler.MAX_WAITING; i++) {
      run.at(0, i % 7);
    }
    run.at(1, 0);

    assertThat(run.rejections).extracting(Rejection::reason).containsExactly("too-many-waiting");
    assertThat(run.forecasts).hasSize(Sampler.MAX_WAITING);
  }
}
