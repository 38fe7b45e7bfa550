package io.volstream.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;

class StripTest {
  @Property(tries = 200, seed = "1")
  void rowsHoldTheExtremesOfTheirSamplesWheneverTheLimitFalls(
      @ForAll @IntRange(min = 1, max = 3000) int length, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[] values =
        random.ints(length, -999, 999).mapToDouble(n -> n > 0 ? Double.NaN : n).toArray();
    values[random.nextInt(length)] = 7;
    int fall = random.nextInt(length);
    Strip strip = new Strip(List.of(new Strip.Line("value", 5)), 256);
    for (int t = 0; t < length; t++) {
      if (t == fall) {
        strip.shrink(32);
      }
      strip.next(1000L * t);
      strip.put(0, values[t], values[t]);
    }

    ObjectNode written = PageData.object();
    strip.writeTo(written);
    JsonNode json = new ObjectMapper().readTree(PageData.text(written));
    int step = 1;
    while (length > 64 && step * 32 < length) {
      step *= 2;
    }
    assertThat(json.get("step").asInt()).isEqualTo(step);
    assertThat(json.get("pauses")).hasSize((length + step - 1) / step);
    JsonNode lows = json.get("value").get(0);
    JsonNode highs = json.get("value").get(json.get("value").size() - 1);
    for (int row = 0; row * step < length; row++) {
      DoubleSummaryStatistics run =
          Arrays.stream(values, row * step, Math.min(length, (row + 1) * step))
              .filter(Double::isFinite)
              .summaryStatistics();
      assertThat(lows.get(row).asDouble(Double.POSITIVE_INFINITY)).isEqualTo(run.getMin());
      assertThat(highs.get(row).asDouble(Double.NEGATIVE_INFINITY)).isEqualTo(run.getMax());
      assertThat(json.get("pauses").get(row).asInt()).isEqualTo(row == 0 ? 0 : step);
      assertThat(json.path("spans").path(row).asInt())
          .isEqualTo(Math.min(step, length - row * step) - 1);
    }
  }

  @Property(tries = 200, seed = "1")
  void noRowSpansANightAndTheRowsAreTheSameWheneverTheLimitFalls(
      @ForAll @IntRange(min = 1, max = 32) int days, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    long[] times =
        LongStream.range(0, days)
            .flatMap(
                day ->
                    random
                        .longs(1 + random.nextInt(200), 0, 390)
                        .sorted()
                        .map(minute -> (day * 1440 + minute) * 60_000_000))
            .toArray();
    JsonNode json = thinned(times, random.nextInt(times.length));

    assertThat(json).isEqualTo(thinned(times, 0));
    assertThat(json.get("pauses").size()).isLessThanOrEqualTo(64);
    assertThat(json.path("spans")).allMatch(span -> span.asLong() < 390 * 60_000);
    if (json.has("counts")) {
      assertThat(json.get("counts").valueStream().mapToInt(JsonNode::asInt).sum())
          .isEqualTo(times.length);
    }
  }

  private static JsonNode thinned(long[] times, int fall) throws IOException {
    Strip strip = new Strip(List.of(new Strip.Line("value", 5)), 256);
    for (int t = 0; t < times.length; t++) {
      if (t == fall) {
        strip.shrink(32);
      }
      strip.next(times[t]);
      strip.put(0, t % 7, t % 7);
    }
    ObjectNode written = PageData.object();
    strip.writeTo(written);
    return new ObjectMapper().readTree(PageData.text(written));
  }

  @Property(tries = 500, seed = "1")
  void numbersOfAnySizeKeepTheirDigits(@ForAll long seed) {
    Random random = new Random(seed);
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(-320, 307));
    assertThat(PageData.rounded(value, 5)).isCloseTo(value, Percentage.withPercentage(0.0051));
    String text = (String) JsonNumbers.rounded(new double[] {value}, 5).rawValue();
    assertThat(Double.parseDouble(text.substring(1, text.length() - 1)))
        .isCloseTo(value, Percentage.withPercentage(0.0051));
  }

  @Example
  void smallMovesOfAHighLevelSurviveRounding() throws IOException {
    Strip strip = new Strip(List.of(new Strip.Line("value", 5)), 4);
    for (double value : new double[] {20_000.125, 20_000.25}) {
      strip.next(0);
      strip.put(0, value, value);
    }
    ObjectNode written = PageData.object();
    strip.writeTo(written);
    assertThat(new ObjectMapper().readTree(PageData.text(written)).get("value"))
        .hasToString("[[20000.125,20000.25]]");
  }
}
