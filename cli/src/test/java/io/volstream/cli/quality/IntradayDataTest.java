package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the ready files for minutes and trades must reach on real markets, out of sample. */
class IntradayDataTest {
  private static final int DAYS_TO_LEARN = 80;

  @TempDir Path directory;

  private static double loss(List<Double> realisedOverForecast) {
    return realisedOverForecast.stream()
        .mapToDouble(ratio -> ratio - Math.log(ratio) - 1)
        .average()
        .orElseThrow();
  }

  private static double[] at(int[] rows, double[] column) {
    return IntStream.of(rows).mapToDouble(t -> column[t]).toArray();
  }

  @Test
  void horizonsOfMinutesFollowTheDay() throws IOException {
    Results results =
        Results.ready(
            "minutes",
            SharedData.file("bp-minutes.csv.gz"),
            directory,
            "--set risk.horizons=60,390");
    // A gap's own return is left out, and its record forecasts the samples after it.
    double[] gaps = Arrays.copyOf(results.numbers("gap"), results.numbers("gap").length + 1);
    int[] rows = IntStream.range(0, gaps.length - 1).filter(t -> !(gaps[t] > 0)).toArray();
    int[] before =
        IntStream.range(0, gaps.length - 1)
            .filter(t -> !(gaps[t + 1] > 0))
            .dropWhile(t -> t < rows[0])
            .toArray();
    List<String> texts = results.column("forecasts.csv", "time");
    List<ZonedDateTime> times =
        IntStream.of(rows)
            .mapToObj(t -> Instant.parse(texts.get(t)).atZone(ZoneId.of("America/New_York")))
            .toList();
    double[] values = at(rows, results.numbers("value"));
    double[] hour = at(before, results.numbers("volatility_60"));
    double[] session = at(before, results.numbers("volatility_390"));
    double[] valueAtRisk = at(before, results.numbers("valueAtRisk_0.01"));
    int[] opens =
        IntStream.range(1, values.length)
            .filter(t -> times.get(t).getDayOfYear() != times.get(t - 1).getDayOfYear())
            .toArray();

    Map<Integer, List<Double>> byHour = new TreeMap<>();
    for (int t = opens[DAYS_TO_LEARN - 1]; t + 60 < values.length; t++) {
      double realised = StatUtils.sumSq(values, t + 1, 60);
      if (realised > 0) {
        byHour
            .computeIfAbsent(times.get(t).getHour(), any -> new ArrayList<>())
            .add(realised / (hour[t] * hour[t]));
      }
    }
    List<Double> sessions = new ArrayList<>();
    int openingBreaches = 0;
    for (int day = DAYS_TO_LEARN - 1; day < opens.length; day++) {
      int length = (day + 1 < opens.length ? opens[day + 1] : values.length) - opens[day];
      sessions.add(
          StatUtils.sumSq(values, opens[day], length) / Math.pow(session[opens[day] - 1], 2));
      openingBreaches += -values[opens[day]] > valueAtRisk[opens[day] - 1] ? 1 : 0;
    }
    double hourLoss = loss(byHour.values().stream().flatMap(List::stream).toList());
    List<Double> medians =
        byHour.values().stream()
            .map(ratios -> 1 / Math.sqrt(ratios.stream().sorted().toList().get(ratios.size() / 2)))
            .toList();
    System.out.printf(
        "next hour %s, next session %s, medians %s, opening breaches %d of %d%n",
        hourLoss, loss(sessions), medians, openingBreaches, sessions.size());

    assertThat(hourLoss).isLessThanOrEqualTo(0.135);
    assertThat(medians).hasSize(8).allMatch(median -> median >= 0.9 && median <= 1.2);
    assertThat(loss(sessions)).isLessThanOrEqualTo(0.08);
    assertThat(openingBreaches).isLessThan(sessions.size() / 20);
  }

  @Test
  void ticksImproveTheForecastsOfLongBars() throws IOException {
    double[] qlike = new double[2];
    for (int ticks = 0; ticks < 2; ticks++) {
      String options =
          "--set risk.horizons=none --set bars.interval=30m --set model.measure="
              + (ticks == 1 ? "ticks" : "none");
      qlike[ticks] =
          Results.ready("minutes", SharedData.file("bp-minutes.csv.gz"), directory, options)
              .summary()
              .findValue("qlike")
              .get("model")
              .asDouble();
    }
    System.out.println("gain of the tick measure: " + (qlike[0] - qlike[1]));

    assertThat(qlike[0] - qlike[1]).isGreaterThanOrEqualTo(0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "09:30-16:00"})
  void rawTradesBeatEwma(String hours) throws IOException {
    JsonNode summary =
        Results.ready(
                "trades",
                SharedData.file("trades-raw.csv.gz"),
                directory,
                "--set file.zone=UTC --set profile.zone=America/New_York",
                "--set session.hours=" + hours)
            .summary();
    JsonNode qlike = summary.findValue("qlike");
    System.out.println("raw trades, hours " + hours + ": " + qlike);

    assertThat(qlike.get("model").asDouble()).isLessThan(qlike.get("ewma").asDouble());
    assertThat(summary.has("outsideHours")).isEqualTo(!hours.equals("none"));
    assertThat(summary.get("rejects").asInt()).isZero();
  }

  @Test
  void filledHolidayIsAHaltAndTheScoresSaySo() throws IOException {
    Outcome outcome =
        Outcome.of("backtest", SharedData.file("bp-stale-holiday.csv"), "--out", directory)
            .succeeded();
    Results results = new Results(directory);
    long stale = Arrays.stream(results.numbers("stale")).filter(mark -> mark == 1).count();

    assertThat(stale).isBetween(554L, 600L);
    assertThat(
            Arrays.stream(results.numbers("volatility"))
                .filter(Double::isFinite)
                .min()
                .orElseThrow())
        .isGreaterThan(1e-4);
    assertThat(results.summary().findValue("leftOut").get("stale").asLong()).isEqualTo(stale);
    assertThat(outcome.out()).contains(stale + " samples in halts");
  }
}
