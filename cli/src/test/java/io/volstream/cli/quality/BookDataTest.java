package io.volstream.cli.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded books that are redrawn every twenty days, against an EWMA covariance. */
class BookDataTest {
  private static final int EVERY = 20;
  private static final int FIRST_SCORED = 1000;
  private static final int BOOKS_OF_A_KIND = 4;

  private enum Kind {
    LONG,
    LONG_AND_SHORT,
    FIVE,
    PAIR
  }

  @TempDir Path directory;

  private static double[] draw(Kind kind, int members, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, members).boxed().toList());
    Collections.shuffle(order, random);
    double[] amounts = new double[members];
    int held = kind == Kind.PAIR ? 2 : kind == Kind.FIVE ? 5 : 30;
    for (int i = 0; i < held; i++) {
      amounts[order.get(i)] =
          1e6
              * (kind == Kind.PAIR
                  ? 1 - 2 * i
                  : kind == Kind.LONG_AND_SHORT ? random.nextGaussian() : random.nextDouble());
    }
    return amounts;
  }

  /** Returns each kind's mean gain, and checks the breaches. */
  private Map<Kind, Double> gains(Path file, String options) throws IOException {
    Results alone =
        Results.of(
            "backtest",
            file,
            directory.resolve("alone"),
            options,
            "--set refit.every=0 --set risk.levels=none --set risk.horizons=none --set risk.horizon-levels=none");
    Map<String, double[]> all = alone.numbersByKey("value");
    int days = all.values().stream().mapToInt(own -> own.length).max().orElseThrow();
    List<String> keys =
        all.keySet().stream().filter(key -> all.get(key).length == days).sorted().toList();
    List<String> times =
        alone.lines("forecasts.csv").stream()
            .filter(line -> line.startsWith(keys.get(0) + ","))
            .map(line -> line.split(",")[1])
            .toList();

    Random random = new Random(1);
    Map<String, double[][]> books = new TreeMap<>();
    List<String> rows = new ArrayList<>(List.of("time,basket,key,amount"));
    for (int book = 0; book < BOOKS_OF_A_KIND * Kind.values().length; book++) {
      Kind kind = Kind.values()[book / BOOKS_OF_A_KIND];
      double[][] amounts =
          Stream.generate(() -> draw(kind, keys.size(), random))
              .limit(days / EVERY + 1)
              .toArray(double[][]::new);
      String name = kind + "-" + book;
      books.put(name, amounts);
      for (int draw = 0; draw < amounts.length; draw++) {
        String time = draw == 0 ? "1900-01-01T00:00:00Z" : times.get(draw * EVERY - 1);
        for (int i = 0; i < keys.size(); i++) {
          if (draw == 0 || amounts[draw][i] != amounts[draw - 1][i]) {
            rows.add(time + "," + name + "," + keys.get(i) + "," + amounts[draw][i]);
          }
        }
      }
    }
    Results made =
        Results.of(
            "backtest",
            file,
            directory.resolve("books"),
            options,
            "--set topics.contributions=none --set keys.books.pattern=*-* --set keys.books.risk.horizon-levels=0.01 --set risk.horizon-levels=none --set positions.file="
                + Files.write(directory.resolve("positions.csv"), rows));

    double[][] simple =
        keys.stream()
            .map(key -> DoubleStream.of(all.get(key)).map(Math::expm1).toArray())
            .toArray(double[][]::new);
    Map<String, double[]> profits = made.numbersByKey("value");
    Map<String, double[]> volatilities = made.numbersByKey("volatility");
    Map<String, double[]> ewma = ewma(simple, books);
    Map<Kind, Double> gains = new EnumMap<>(Kind.class);
    for (String name : books.keySet()) {
      double[] profit = profits.get(name);
      assertThat(profit).hasSize(days);
      double gain =
          Figures.qlike(profit, ewma.get(name), FIRST_SCORED)
              - Figures.qlike(profit, volatilities.get(name), FIRST_SCORED);
      gains.merge(Kind.valueOf(name.split("-")[0]), gain / BOOKS_OF_A_KIND, Double::sum);
    }
    gains.forEach((kind, gain) -> Figures.shown("books " + kind + ", gain", gain));
    profits.keySet().retainAll(books.keySet());
    assertThat(
            Figures.shown(
                "books, days that breach in percent",
                breaches(profits, made.numbersByKey("valueAtRisk_0.01"), 1)))
        .isBetween(0.8, 1.3);
    assertThat(
            Figures.shown(
                "books, ten-day spans that breach in percent",
                breaches(profits, made.numbersByKey("valueAtRisk_0.01_10"), 10)))
        .isBetween(0.6, 1.5);
    return gains;
  }

  /** Over the spans in which the book stays as it is. */
  private static double breaches(
      Map<String, double[]> profits, Map<String, double[]> risk, int span) {
    SummaryStatistics breaches = new SummaryStatistics();
    profits.forEach(
        (name, profit) ->
            IntStream.range(FIRST_SCORED, profit.length - span)
                .filter(t -> t % EVERY + span <= EVERY)
                .forEach(
                    t ->
                        breaches.addValue(
                            -StatUtils.sum(profit, t, span) > risk.get(name)[t - 1] ? 100 : 0)));
    return breaches.getMean();
  }

  private static Map<String, double[]> ewma(double[][] returns, Map<String, double[][]> books) {
    int days = returns[0].length;
    RealMatrix byDay = new Array2DRowRealMatrix(returns, false);
    RealMatrix covariance = new Array2DRowRealMatrix(returns.length, returns.length);
    Map<String, double[]> volatilities = new HashMap<>();
    for (int t = 0; t < days; t++) {
      for (Map.Entry<String, double[][]> book : books.entrySet()) {
        RealVector amounts = new ArrayRealVector(book.getValue()[t / EVERY], false);
        volatilities.computeIfAbsent(book.getKey(), any -> new double[days])[t] =
            Math.sqrt(amounts.dotProduct(covariance.operate(amounts)));
      }
      RealVector day = byDay.getColumnVector(t);
      covariance = covariance.scalarMultiply(0.94).add(day.outerProduct(day).scalarMultiply(0.06));
    }
    return volatilities;
  }

  @Test
  void booksOfDowStocksBeatAnEwmaCovariance() throws IOException {
    assertThat(gains(SharedData.file("dow30-returns.csv.gz"), "--preset daily").values())
        .allMatch(gain -> gain >= 0.02);
  }

  @Test
  void booksOfStocksWithRangesAndEarningsBeatItByMore() throws IOException {
    Collection<Double> gains =
        gains(
                SharedData.file("stocks-daily.csv.gz"),
                "--preset daily-bars --set events.file=" + SharedData.file("stocks-earnings.csv"))
            .values();

    assertThat(gains).allMatch(gain -> gain >= 0.06);
    assertThat(gains.stream().mapToDouble(gain -> gain).average().orElseThrow())
        .isGreaterThanOrEqualTo(0.1);
  }

  @Test
  void membersWhoseDaysEndAtDifferentTimesAreOnePeriod() throws IOException {
    Results results =
        Results.of(
            "backtest",
            SharedData.wrongByDefault("basket-two-clocks.csv"),
            directory,
            "--preset daily --set baskets.both.weights.AAA=0.5 --set baskets.both.weights.BBB=0.5 --set baskets.pair.weights.AAA=1 --set baskets.pair.weights.BBB=-1");
    Map<String, double[]> risk = results.numbersByKey("valueAtRisk_0.01");

    assertThat(risk.get("both")).hasSize(699);
    assertThat(Figures.shown("two clocks, both", Figures.median(risk.get("both"), 300)))
        .isCloseTo(0.020, withinPercentage(20));
    assertThat(Figures.shown("two clocks, pair", Figures.median(risk.get("pair"), 300)))
        .isCloseTo(0.010, withinPercentage(20));
  }

  @Test
  void percentAndAmountsAsWeightsAreRefused() {
    Outcome percent =
        Outcome.of(
            "backtest",
            SharedData.wrongByDefault("percent-returns.csv"),
            "--set baskets.X.weights.KO=0.4 --set baskets.X.weights.XOM=0.3 --set baskets.X.weights.IBM=0.3 --out",
            directory);
    assertThat(percent.status()).isEqualTo(2);
    assertThat(percent.err()).contains("if they are in percent");
    Outcome.of(
            "backtest",
            SharedData.wrongByDefault("two-prices.csv"),
            "--preset daily --set baskets.X.weights.KO=1000000 --set baskets.X.weights.XOM=-500000 --out",
            directory)
        .failed(2, "amounts");
  }

  @Test
  void contributionsAreATableInEitherFormat() throws IOException {
    Object[] options = {
      "--set baskets.X.quantities.KO=100 --set baskets.X.amounts.XOM=-5000 --set contributions.every=100"
    };
    Results results =
        Results.of("backtest", SharedData.wrongByDefault("two-prices.csv"), directory, options);
    Results.of(
        "backtest",
        SharedData.wrongByDefault("two-prices.csv"),
        directory.resolve("parquet"),
        options,
        "--format parquet");

    assertThat(results.lines("contributions.csv"))
        .startsWith("key,time,sequence,member,amount,volatility,correlation,hedge")
        .element(2)
        .asString()
        .contains(",100,XOM,-5000.0,");
    assertThat(directory.resolve("parquet/contributions.parquet")).isNotEmptyFile();
  }
}
