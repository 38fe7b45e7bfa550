package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.TableTopics;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import io.volstream.testing.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class LiveBasketTest {
  @TempDir Path directory;

  private static double newestOf(LiveJob job, String key, int sequence) throws IOException {
    Wait.forEvent(key + "'s sample " + sequence)
        .until(
            () ->
                Outcome.of("get", key, job.options())
                    .out()
                    .contains("\"sequence\":" + sequence + ","));
    JsonNode forecast = Outcome.of("get", key, job.options()).json();
    return Math.expm1(forecast.get("value").asDouble());
  }

  @Test
  void silentMemberHoldsOnlyItsBasketUntilOtherWeightsOrTheIdleFlushReleaseIt() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            Counters.SETTING,
            "topics.forecasts=none",
            "topics.latest=baskets.latest",
            "baskets.X.weights.A=1",
            "baskets.X.weights.B=-1",
            "baskets.Y.weights.A=0.5",
            "baskets.Z.weights.A=1",
            "baskets.Z.weights.C=1")) {
      job.send(1, new Input("B", 1, Math.log(1.03), 0));
      for (int time = 1; time <= 100; time++) {
        job.send(0, new Input("A", time, Math.log(1 + time / 1000.0), 0));
      }
      assertThat(newestOf(job, "Y", 100)).isCloseTo(0.05, within(1e-13));
      assertThat(newestOf(job, "X", 1)).isCloseTo(-0.029, within(1e-13));
      Wait.forEvent("the metric")
          .until(
              () ->
                  Counters.gauge(
                          job.name(),
                          "volstream_basket_member_heldMillis",
                          Map.of("<basket>", "X", "<member>", "B"))
                      > 0);
      assertThat(Counters.gauge(job.name(), "volstream_basket_waiting", Map.of("<basket>", "X")))
          .isEqualTo(99);

      job.restart(
          "baskets.X.weights.B=0",
          "baskets.X.weights.A=2",
          "flink.state.backend.type=rocksdb",
          "flink.parallelism.default=1");
      assertThat(newestOf(job, "X", 100)).isCloseTo(0.2, within(1e-13));
      assertThat(job.awaitLines(OutputKind.MODELS, 2))
          .filteredOn(line -> line.contains("\"X\""))
          .singleElement()
          .asString()
          .contains("\"X\"", "a holding has changed");
      assertThat(Outcome.of("get Z", job.options()).status()).isNotZero();

      job.restart("input.idle-flush=200ms");
      assertThat(newestOf(job, "Z", 100)).isCloseTo(0.1, within(1e-13));
      assertThat(job.awaitLines(OutputKind.MODELS, 3).toString())
          .contains("\"Z\"", "without the member 'C'");
      job.stop();
      job.withoutSettings("baskets.");
      job.start();
      assertThatThrownBy(job::awaitFailure).hasMessageContaining("ignore-unclaimed-state");
      job.start("flink.execution.state-recovery.ignore-unclaimed-state=true");
      job.send(0, new Input("A", 101, 0, 0));
      assertThat(newestOf(job, "A", 101)).isZero();
    }
  }

  private static void hold(LiveJob job, String basket, String key, long time, double amount) {
    job.send(
        job.settings().get(TableTopics.POSITIONS).orElseThrow(),
        "{'time':'%s','basket':'%s','key':'%s','amount':%s}"
            .formatted(Times.format(time), basket, key, amount));
  }

  private static double riskOf(LiveJob job, String basket) throws IOException {
    Outcome outcome = Outcome.of("get", basket, job.options());
    return outcome.status() == 0 ? outcome.json().get("nextVolatility").asDouble() : 0;
  }

  @Test
  void tradeAndNewBasketShowTheirRiskWithoutWaitingForAPrice() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "topics.latest=trades.latest",
            "topics.positions=trades.positions",
            "output.format=json",
            "flink.parallelism.default=2")) {
      hold(job, "X", "A", 0, 1000);
      job.send("trades.positions", "{'time':'2020-01-01','basket':'X','key':'B','weight':1}");
      Wait.forEvent("the reject")
          .until(() -> job.poll(OutputKind.REJECTS).toString().contains("bad-position"));
      double[] returns = Keys.returns(1, 50);
      for (int t = 0; t < returns.length; t++) {
        job.send(0, new Input("A", Keys.weekday(t), returns[t], 0));
        job.send(1, new Input("B", Keys.weekday(t), 3 * returns[t], 0));
      }
      newestOf(job, "X", 50);
      double before = riskOf(job, "X");
      JsonNode shares = job.await(OutputKind.CONTRIBUTIONS, 1).get(0).at("/members/0");
      assertThat(shares.get("hedge").asDouble()).isCloseTo(-1000, within(1e-6));

      hold(job, "X", "A", Keys.weekday(50), 2000);
      hold(job, "Y", "B", Keys.weekday(50), 1000);
      Wait.forEvent("the new risk").until(() -> riskOf(job, "X") != before && riskOf(job, "Y") > 0);
      assertThat(riskOf(job, "X")).isCloseTo(2 * before, withinPercentage(1e-6));
      assertThat(riskOf(job, "Y")).isCloseTo(3 * riskOf(job, "A") * 1000, withinPercentage(1e-6));
    }
  }

  /** It waits a minute, so it runs only with {@code -Dlong}. */
  @TestFactory
  Stream<DynamicTest> basketGoesOnWithoutASilentMemberAfterAMinute() {
    return Stream.of(DynamicTest.dynamicTest("long", this::goOnWithoutASilentMember))
        .filter(any -> Boolean.getBoolean("long"));
  }

  private void goOnWithoutASilentMember() throws Exception {
    try (LiveJob job =
        new LiveJob(
            directory,
            "topics.latest=silent.latest",
            "flink.parallelism.default=5",
            "baskets.X.weights.A=1",
            "baskets.X.weights.B=1")) {
      job.send(1, new Input("B", 1, 0, 0));
      for (int time = 1; time <= 10; time++) {
        job.send(0, new Input("A", time, 0.01, 0));
      }

      assertThat(job.awaitLines(OutputKind.MODELS, 1).get(0))
          .contains("without the member 'B'", "caught up");
      assertThat(job.awaitLines(OutputKind.FORECASTS, 21).get(20)).contains("\"missing\":1");
    }
  }
}
