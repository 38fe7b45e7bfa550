package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Counters;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
      assertThat(job.awaitLines(OutputKind.MODELS, 1))
          .singleElement()
          .asString()
          .contains("\"X\"", "weights have changed");
      assertThat(Outcome.of("get Z", job.options()).status()).isNotZero();

      job.restart("input.idle-flush=200ms");
      assertThat(newestOf(job, "Z", 100)).isCloseTo(0.1, within(1e-13));
      assertThat(job.awaitLines(OutputKind.MODELS, 2).get(1))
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
}
