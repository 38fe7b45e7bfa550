package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.calendar.Calendar;
import io.volstream.cli.testing.Results;
import io.volstream.configuration.JobSettings;
import io.volstream.file.TableFiles;
import io.volstream.settings.Times;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a calendar and the gaps' records gain on real markets. Every figure is out of sample. */
class CalendarDataTest {
  private static final String DAILY = "--preset daily-bars --set risk.horizon-levels=none";
  private static final int FIRST_SCORED = 1000;

  @TempDir static Path directory;
  private static Results plainStocks;

  private static Results backtest(Path file, Object... options) throws IOException {
    return Results.of("backtest", file, Files.createTempDirectory(directory, "out"), options);
  }

  private static Results stocks(Object... options) throws IOException {
    return backtest(SharedData.file("stocks-daily.csv.gz"), DAILY, options);
  }

  private static Results plainStocks() throws IOException {
    plainStocks = plainStocks == null ? stocks() : plainStocks;
    return plainStocks;
  }

  /** Each key's gain in QLIKE, from a sample on that depends on its length. */
  private static double[] gains(Results plain, Results known, IntUnaryOperator from)
      throws IOException {
    Map<String, double[]> before = plain.numbersByKey("volatility");
    Map<String, double[]> after = known.numbersByKey("volatility");
    return known.numbersByKey("value").entrySet().stream()
        .mapToDouble(
            key -> {
              int first = from.applyAsInt(key.getValue().length);
              return Figures.qlike(key.getValue(), before.get(key.getKey()), first)
                  - Figures.qlike(key.getValue(), after.get(key.getKey()), first);
            })
        .toArray();
  }

  /**
   * For each key, its rows from the first scored one on that are the first at or after an event.
   */
  private static Map<String, List<Integer>> firstRows(
      Results results, Path calendarFile, IntUnaryOperator from) throws IOException {
    Calendar calendar = Calendar.of(TableFiles.events(calendarFile, JobSettings.of(Map.of())));
    List<String> keys = results.column("forecasts.csv", "key");
    List<String> times = results.column("forecasts.csv", "time");
    Map<String, List<Long>> byKey = new HashMap<>();
    IntStream.range(0, keys.size())
        .forEach(
            row ->
                byKey
                    .computeIfAbsent(keys.get(row), key -> new ArrayList<>())
                    .add(Times.micros(Instant.parse(times.get(row)))));
    Map<String, List<Integer>> rows = new HashMap<>();
    byKey.forEach(
        (key, own) ->
            rows.put(
                key,
                IntStream.range(from.applyAsInt(own.size()), own.size() - 5)
                    .filter(t -> calendar.firstAfter(key, own.get(t - 1)) <= own.get(t))
                    .boxed()
                    .toList()));
    return rows;
  }

  @Test
  void earningsAreNoSurpriseAnyMore() throws IOException {
    Path calendar = SharedData.file("stocks-earnings.csv");
    Results known = stocks("--set events.file=" + calendar);
    double[] gains = gains(plainStocks(), known, any -> FIRST_SCORED);

    assertThat(Figures.shown("earnings, gain", StatUtils.mean(gains))).isGreaterThanOrEqualTo(0.08);
    assertThat(
            Figures.shown(
                "earnings, stocks that gain",
                Arrays.stream(gains).filter(gain -> gain > 0).count()))
        .isGreaterThanOrEqualTo(44);

    Map<String, double[]> values = known.numbersByKey("value");
    Map<String, double[]> risk = known.numbersByKey("valueAtRisk_0.01");
    Map<String, double[]> thresholds = known.numbersByKey("threshold");
    Map<String, double[]> tenDays = known.numbersByKey("volatility_10");
    SummaryStatistics breaches = new SummaryStatistics();
    SummaryStatistics ratios = new SummaryStatistics();
    double alarms = 0;
    double atEvents = 0;
    for (Map.Entry<String, List<Integer>> key :
        firstRows(known, calendar, any -> FIRST_SCORED).entrySet()) {
      double[] own = values.get(key.getKey());
      IntPredicate alarm = t -> Math.abs(own[t]) > thresholds.get(key.getKey())[t];
      alarms += IntStream.range(FIRST_SCORED, own.length).filter(alarm).count();
      for (int day : key.getValue()) {
        IntStream.of(day, day + 1)
            .forEach(t -> breaches.addValue(-own[t] > risk.get(key.getKey())[t - 1] ? 100 : 0));
        atEvents += IntStream.of(day, day + 1).filter(alarm).count();
        ratios.addValue(
            StatUtils.sumSq(own, day - 4, 10) / Math.pow(tenDays.get(key.getKey())[day - 5], 2));
      }
    }
    assertThat(Figures.shown("earnings, breaches in percent", breaches.getMean()))
        .isLessThanOrEqualTo(1.7);
    assertThat(Figures.shown("earnings, share of the alarms", atEvents / alarms))
        .isLessThanOrEqualTo(0.12);
    assertThat(Figures.shown("earnings, ten days' squares over their forecast", ratios.getMean()))
        .isBetween(0.8, 1.25);
  }

  @Test
  void calendarOfRandomDatesCostsLittle() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("key,time"));
    for (String key : new TreeSet<>(SharedData.texts("stocks-earnings.csv", "symbol"))) {
      IntStream.range(0, 84)
          .forEach(
              date ->
                  rows.add(
                      key
                          + ","
                          + LocalDate.of(2005 + date / 4, 1, 1).plusDays(random.nextInt(365))));
    }
    Results misled =
        stocks("--set events.file=" + Files.write(directory.resolve("random.csv"), rows));

    assertThat(
            Figures.shown(
                "random dates, cost",
                -StatUtils.mean(gains(plainStocks(), misled, any -> FIRST_SCORED))))
        .isLessThanOrEqualTo(0.008);
  }

  @Test
  void releasesMoveCurrenciesAsForecast() throws IOException {
    Path file = SharedData.file("fx-5min.csv.gz");
    Path calendar = SharedData.file("fx-events.csv");
    String minutes = "--preset minutes --set profile.interval=15m --set risk.horizons=none";
    Results known = backtest(file, minutes, "--set events.file=" + calendar);

    for (double gain : gains(backtest(file, minutes), known, length -> length / 5)) {
      assertThat(Figures.shown("currencies, gain", gain)).isGreaterThanOrEqualTo(0.025);
    }
    Map<String, double[]> values = known.numbersByKey("value");
    Map<String, double[]> risk = known.numbersByKey("valueAtRisk_0.01");
    SummaryStatistics breaches = new SummaryStatistics();
    firstRows(known, calendar, length -> length / 5)
        .forEach(
            (key, rows) ->
                rows.forEach(
                    t -> breaches.addValue(-values.get(key)[t] > risk.get(key)[t - 1] ? 100 : 0)));
    assertThat(Figures.shown("currencies, breaches in percent", breaches.getMean()))
        .isLessThanOrEqualTo(2.5);
  }

  @Test
  void everyNightHasARecordAndLulusIsADetection() throws IOException {
    Results results =
        backtest(
            SharedData.file("stocks-5min.csv.gz"),
            "--set file.zone=America/New_York --set risk.levels=0.01");

    assertThat(Arrays.stream(results.numbers("gap")).filter(seconds -> seconds > 4 * 3600).count())
        .isEqualTo(2652);
    assertThat(results.lines("detections.csv"))
        .anyMatch(line -> line.startsWith("LULU,2025-09-05T13:30:00Z"));
    assertThat(
            Figures.shown(
                "nights, breaches in percent",
                100 * Figures.pooled(results, "/gaps", "/valueAtRisk_0.01/realised")))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void openingsValueAtRiskIsNeverUnderOneVolatility() throws IOException {
    Results results =
        backtest(SharedData.file("bp-minutes.csv.gz"), "--preset minutes --set risk.horizons=none");
    double[] gaps = results.numbers("gap");
    double[] risk = results.numbers("valueAtRisk_0.01");
    double[] volatility = results.numbers("volatility");

    assertThat(
            IntStream.range(0, gaps.length - 1)
                .filter(t -> gaps[t] > 4 * 3600 && !(gaps[t + 1] > 0)))
        .hasSizeGreaterThan(240)
        .allMatch(t -> risk[t] > 1.5 * volatility[t + 1]);
  }

  @Test
  void fridaysCloseForeseesTheWeekend() throws IOException {
    Results results = backtest(SharedData.wrongByDefault("weekend-gap.csv"), "--preset minutes");
    double[] gaps = results.numbers("gap");
    double[] day = results.numbers("volatility_1d");
    int[] weekends = IntStream.range(1000, gaps.length).filter(t -> gaps[t] > 0).toArray();

    assertThat(
            Figures.shown(
                "a day from Friday's close",
                Arrays.stream(weekends).mapToDouble(t -> day[t - 1]).average().orElseThrow()))
        .isCloseTo(0.0097, withinPercentage(15));
    assertThat(Arrays.stream(weekends).mapToDouble(t -> day[t - 50]).average().orElseThrow())
        .isCloseTo(0.0049, withinPercentage(15));
  }

  @Test
  void holesRaiseNoAlarm() throws IOException {
    Results results =
        backtest(SharedData.wrongByDefault("missing-candles.csv"), "--preset minutes");

    assertThat(Arrays.stream(results.numbers("gap")).filter(seconds -> seconds >= 3600))
        .isNotEmpty();
    assertThat(results.column("detections.csv", "gap")).allMatch(String::isEmpty);
  }

  @Test
  void calendarThatMatchesNoKeyGetsAWarning() throws IOException {
    Path samples =
        Files.writeString(
            directory.resolve("samples.csv"), "key,time,value\nAAPL,2024-05-01,0.01\n");
    Path calendar =
        Files.writeString(directory.resolve("other.csv"), "key,time\naapl,2024-05-01\n");

    assertThat(
            backtest(samples, "--set events.file=" + calendar).summary().get("warnings").toString())
        .contains("matches no key");
  }
}
