package io.volstream.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.volstream.testing.Fits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  private static Instant day(int number) {
    return START.plus(Duration.ofDays(number));
  }

  private static byte[] saved(Pipeline pipeline) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    pipeline.save(bytes);
    return bytes.toByteArray();
  }

  private static Pipeline loaded(byte[] bytes) throws IOException {
    return Pipeline.load(new ByteArrayInputStream(bytes));
  }

  private static List<Result> run(Map<String, String> settings, double[] returns) {
    String[] keys = Collections.nCopies(returns.length, "A").toArray(String[]::new);
    Instant[] times =
        IntStream.range(0, returns.length).mapToObj(PipelineTest::day).toArray(Instant[]::new);
    return Pipeline.of(settings).addAll(keys, times, returns, Map.of());
  }

  private static Map<String, Double> lastExtras(Map<String, String> settings, double[] returns) {
    return run(settings, returns).stream()
        .filter(Result.Forecast.class::isInstance)
        .map(result -> ((Result.Forecast) result).extras())
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** The ticks are out of order and make bars, and one member lags far enough to fill a backlog. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aSaveAtAnyMomentChangesNoResult(long seed) throws IOException {
    Map<String, String> settings =
        Map.of(
            "input.max-delay",
            "3d",
            "bars.interval",
            "2d",
            "window.min",
            "50",
            "baskets.b.amounts.A",
            "100");
    Pipeline plain = Pipeline.of(settings);
    Pipeline moved = Pipeline.of(settings);
    Random random = new Random(seed);
    List<Result> all = new ArrayList<>();
    for (int step = 0; step < 2400; step++) {
      String key = step < 200 ? List.of("A", "B", "C").get(step % 3) : step < 1400 ? "A" : "B";
      Instant time = day((step < 1400 ? step : step - 1200) + random.nextInt(6));
      double price = 100 + random.nextGaussian();
      for (Pipeline each : List.of(plain, moved)) {
        if (step == 100) {
          each.setAmount("b", "B", day(110), -50);
          each.addEvent("*", day(300), "news");
          each.addEvent("A", day(400), "news");
          each.cancelEvent("A", day(400), "news");
        }
      }
      moved = random.nextInt(60) == 0 || step == 100 ? loaded(saved(moved)) : moved;
      List<Result> expected = plain.add(key, time, price);
      assertThat(moved.add(key, time, price)).isEqualTo(expected);
      all.addAll(expected);
    }
    assertThat(loaded(saved(moved)).flush()).isNotEmpty().isEqualTo(plain.flush());
    assertThat(all)
        .anyMatch(
            result -> result instanceof Result.Contributions book && book.members().size() == 2);
  }

  @Test
  void columnsGiveWhatSingleSamplesDo() {
    double[] returns = Fits.simulate("", 300, 1);
    returns[100] = Double.NaN;
    Pipeline single = Pipeline.of(Map.of());
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < returns.length; i++) {
      results.addAll(single.add("A", day(i), returns[i]));
    }
    assertThat(run(Map.of(), returns))
        .isEqualTo(results)
        .contains(
            new Result.Reject("A", day(100), null, "not-finite", "value is not a finite number"));
  }

  @Test
  void damagedStateIsRefused() throws IOException {
    byte[] bytes = saved(Pipeline.of(Map.of("preset", "daily")));
    assertThatThrownBy(() -> loaded(Arrays.copyOf(bytes, bytes.length - 3)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("damaged");
    bytes[bytes.length / 2] ^= 1;
    assertThatThrownBy(() -> loaded(bytes)).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "events.file, a.csv, no meaning here",
    "preset, radar-targets, line detector",
    "risk.horizons, 30..1, ranges such as",
    "risk.horizons, 1h..2h, ranges such as",
    "risk.horizons, 1.., ranges such as",
    "risk.horizons, 1..1000, up to 366"
  })
  void aSettingThatCannotActIsRefused(String name, String value, String cause) {
    assertThatThrownBy(() -> Pipeline.of(Map.of(name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aRangeGivesEachHorizonsOwnFigures() {
    double[] returns = Fits.simulate("", 300, 2);
    Map<String, Double> all =
        lastExtras(Map.of("risk.horizons", "1..30, 60", "risk.horizon-levels", "0.01"), returns);
    assertThat(all.keySet()).filteredOn(name -> name.startsWith("volatility_")).hasSize(31);
    for (String horizon : List.of("1", "17", "60")) {
      assertThat(all)
          .containsAllEntriesOf(
              lastExtras(Map.of("risk.horizons", horizon, "risk.horizon-levels", "0.01"), returns));
    }
  }

  @Test
  void aFitsRiskFollowsFromItsParameters() {
    FittedModel fit =
        VolatilityModel.of(
                Map.of(
                    "model.distribution",
                    "gaussian",
                    "risk.method",
                    "model",
                    "risk.levels",
                    "0.01",
                    "risk.horizons",
                    "1..2"))
            .fit(Fits.simulate("", 2000, 3));
    Map<String, Double> at = fit.parameters();
    double next = fit.filter().volatility();
    double second = at.get("omega") + (at.get("alpha1") + at.get("beta1")) * next * next;
    assertThat(fit.risk().get("valueAtRisk_0.01") / next).isCloseTo(2.326348, within(1e-6));
    assertThat(fit.risk().get("volatility_2") / Math.sqrt(next * next + second))
        .isCloseTo(1, within(1e-12));
  }
}
