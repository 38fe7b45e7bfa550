package io.volstream.e2e.flink;

import static java.time.Instant.ofEpochSecond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import io.volstream.api.flink.Volatility;
import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.Reject;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.cli.testing.Wait;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class VolatilityTest {
  @Test
  void ordersSamplesAndRejectsThoseThatCannotBeUsed() throws Exception {
    List<Sample> samples =
        List.of(
            new Sample("A", ofEpochSecond(10), 100),
            new Sample("A", ofEpochSecond(12, 1999), 100, 0, Map.of("split", 0.5)),
            new Sample("A", ofEpochSecond(11), 200, 0, Collections.singletonMap("split", null)),
            new Sample("A", ofEpochSecond(1), 100),
            new Sample("A", ofEpochSecond(13), Double.NaN),
            new Sample("A", ofEpochSecond(13), -1),
            new Sample("A", Instant.MAX, 1),
            new Sample("A", null, 1),
            new Sample(null, ofEpochSecond(13), 1),
            new Sample("", ofEpochSecond(13), 1));
    try (UserJob job = new UserJob()) {
      Front.OPERATOR.define(
          job,
          samples,
          Map.of("input.kind", "prices", "input.max-delay", "5s", "input.adjustment", "split"));
      job.runToTheEnd();

      assertThat(job.results(Forecast.class))
          .extracting(Forecast::time, Forecast::value, Forecast::volatility, Forecast::extras)
          .containsExactly(
              tuple(
                  ofEpochSecond(11),
                  Math.log(200) - Math.log(100),
                  null,
                  Map.of("price", 200.0, "profile", 1.0)),
              tuple(ofEpochSecond(12, 1000), 0.0, null, Map.of("price", 100.0, "profile", 1.0)));
      assertThat(job.results(Reject.class))
          .extracting(Reject::reason, Reject::sample)
          .containsExactlyInAnyOrder(
              tuple("late", samples.get(3)),
              tuple("not-finite", samples.get(4)),
              tuple("price-not-positive", samples.get(5)),
              tuple("time-out-of-range", samples.get(6)),
              tuple("missing-field", samples.get(7)),
              tuple("missing-field", samples.get(8)),
              tuple("empty-key", samples.get(9)));
      assertThat(job.timestamps())
          .as("also of what the end released")
          .hasSize(10)
          .allMatch(each -> each <= 10);
    }
  }

  @Test
  void twoOperatorsShareAJobAndOneFlushesAQuietKey() throws Exception {
    try (UserJob job = new UserJob()) {
      DataStream<Sample> samples =
          job.source(
              List.of(
                  new Sample("A", ofEpochSecond(1), 0.25),
                  new Sample("A", ofEpochSecond(2), 0.5, 0, null)),
              TypeInformation.of(Sample.class));
      job.sink(Volatility.of(Map.of("bars.interval", "1h")).apply(samples).forecasts());
      job.sink(
          Volatility.of(Map.of("bars.interval", "1m", "input.idle-flush", "1s"))
              .apply(samples, "minutes")
              .forecasts());
      JobClient client = job.start();
      Wait.forEvent("the bar").until(() -> !job.results(Forecast.class).isEmpty());
      client.cancel().get();

      assertThat(job.results(Forecast.class))
          .extracting(Forecast::time, Forecast::value)
          .containsExactly(tuple(ofEpochSecond(60), 0.75));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "window.sise, 500, the nearest is window.size",
    "window.min, 5000, at most window.size",
    "keys.a.model.variance, gjr, in keys.a: pattern",
    "baskets.X.weights.A, 1, volstream's own job",
    "dwell.pulses, 256, volstream's own job"
  })
  void wrongSettingIsRefusedAtOnce(String name, String value, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Volatility.of(Map.of(name, value)))
        .withMessageContaining(cause);
  }
}
