package io.volstream.backtest.score;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.score.BaselRule;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskScoresTest {

  /** The table of the Basel Committee's framework for backtesting, for 250 days at 99%. */
  @ParameterizedTest
  @CsvSource({"0, GREEN", "4, GREEN", "5, YELLOW", "9, YELLOW", "10, RED"})
  void zonesAreThoseOfTheBaselTable(int breaches, BaselRule.Zone zone) {
    TrafficLight light = new TrafficLight(0.01);
    IntStream.range(0, 600)
        .forEach(t -> light.add(0, t == 349 || (t >= 350 && t < 350 + breaches)));

    assertThat(light.breaches()).isEqualTo(breaches);
    assertThat(light.zone()).isEqualTo(zone);
  }

  /** Gaussian losses against their true figures, and against figures that are a fifth too small. */
  @ParameterizedTest
  @CsvSource({"1, 1.0, 0.02, 0.09", "10, 1.0, 0.01, 0.11", "1, 0.8, 0.95, 1", "10, 0.8, 0.6, 1"})
  void testsRejectOneRightModelInTwentyAndMostWrongOnes(
      int span, double size, double fewest, double most) {
    Random random = new Random(1);
    int runs = 400;
    int[] rejected = new int[2];
    for (int run = 0; run < runs; run++) {
      double[] samples = DoubleStream.generate(random::nextGaussian).limit(2500).toArray();
      Coverage breaches = new Coverage(0.025);
      Shortfall shortfall = new Shortfall(breaches);
      for (int t = 0; t + span <= samples.length; t++) {
        double loss = StatUtils.sum(samples, t, span) / Math.sqrt(span);
        breaches.add(loss > size * 1.95996, span);
        if (loss > size * 1.95996) {
          shortfall.add(loss, size * 2.3378);
        }
      }
      rejected[0] += breaches.kupiec() < 0.05 ? 1 : 0;
      rejected[1] += shortfall.pValue() < 0.05 ? 1 : 0;
    }

    assertThat(rejected[0] / (double) runs).isBetween(fewest, most);
    assertThat(rejected[1] / (double) runs).isBetween(fewest, most);
  }
}
