package io.volstream.basket;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.engine.Engine;
import io.volstream.engine.Schedule;
import io.volstream.engine.Warmup;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.position.Holding;
import io.volstream.position.Holding.Unit;
import io.volstream.position.Position;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.testing.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Baskets through the whole engine, against closed forms and finite differences. */
class PortfolioTest {
  private static final int DAYS = 600;
  private static final long LAST = Keys.weekday(DAYS);
  private static final Map<String, Double> BOOK = Map.of("A", 1e6, "B", -4e5, "C", 2.5e5);

  private final Map<String, double[]> prices = new TreeMap<>();
  private final List<Position> rows = new ArrayList<>();
  private final List<OutputRow> out = new ArrayList<>();

  PortfolioTest() {
    double[] market = Keys.returns(0, DAYS);
    for (String key : BOOK.keySet()) {
      double[] own = Keys.returns(key.charAt(0), DAYS);
      Arrays.setAll(own, t -> own[t] + market[t]);
      prices.put(key, Keys.prices(own));
    }
  }

  private void hold(long time, String basket, Unit unit, Map<String, Double> sizes) {
    sizes.forEach(
        (key, size) -> rows.add(new Position(time, basket, key, new Holding(unit, size))));
  }

  /** A basket that is the book up to its last sample, and then holds more of one member. */
  private void holdMore(String basket, String key, double more) {
    hold(0, basket, Unit.AMOUNT, BOOK);
    hold(LAST, basket, Unit.AMOUNT, Map.of(key, BOOK.get(key) + more));
  }

  private Baskets run(Map<String, String> more) {
    Map<String, String> values =
        new HashMap<>(
            Map.of(
                "topics.positions",
                "held",
                "risk.levels",
                "0.01",
                "risk.horizons",
                "10",
                "input.adjustment",
                "split"));
    values.putAll(more);
    Settings settings =
        Settings.of(
            values,
            Setting.all(EngineSettings.DECLARED, List.of(BasketSettings.POSITIONS_TOPIC)),
            List.of());
    Schedule schedule = Schedule.of(List.of(), rows);
    out.clear();
    Baskets baskets =
        new Engine(settings, Warmup.NONE, schedule, PlainRefusal::of, out::add, move -> {})
            .basketsInMemory();
    Engine engine =
        new Engine(
            settings,
            Warmup.NONE,
            schedule,
            PlainRefusal::of,
            row -> {},
            move -> baskets.accept(move, 0));
    prices.forEach(
        (key, own) -> {
          SeriesState state = new SeriesState();
          ArrayStore store = new ArrayStore();
          for (int t = 0; t <= DAYS; t++) {
            Map<String, Double> extras =
                t > 0 && own[t] < 0.6 * own[t - 1] ? Map.of("split", 0.5) : Map.of();
            engine.accept(
                state, store, new Input(key, Keys.weekday(t), own[t], 0, extras), Origin.UNKNOWN);
          }
        });
    return baskets;
  }

  private void run() {
    run(Map.of("input.kind", "prices"));
  }

  private <R extends OutputRow> List<R> all(Class<R> type, String basket) {
    return out.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .filter(row -> row.key().equals(basket))
        .toList();
  }

  private ForecastRow last(String basket) {
    return all(ForecastRow.class, basket).get(DAYS - 1);
  }

  private List<ContributionsRow.Share> shares() {
    hold(0, "X", Unit.AMOUNT, BOOK);
    run();
    List<ContributionsRow> all = all(ContributionsRow.class, "X");
    return all.get(all.size() - 1).members();
  }

  @Test
  void sharesAddUpAndAgreeWithFiniteDifferences() {
    BOOK.forEach((key, size) -> holdMore("more" + key, key, 1e-6 * size));
    List<ContributionsRow.Share> shares = shares();
    double volatility = last("X").nextVolatility();

    assertThat(shares.stream().mapToDouble(ContributionsRow.Share::volatility).sum())
        .isCloseTo(volatility, withinPercentage(1e-9));
    assertThat(shares)
        .hasSize(3)
        .allSatisfy(
            share ->
                assertThat((last("more" + share.key()).nextVolatility() - volatility) / 1e-6)
                    .isCloseTo(share.volatility(), withinPercentage(0.01)));
  }

  @Test
  void hedgeGivesTheLeastVariance() {
    List<ContributionsRow.Share> shares = shares();
    for (ContributionsRow.Share share : shares) {
      DoubleStream.of(0.99, 1, 1.01)
          .forEach(part -> holdMore(share.key() + part, share.key(), part * share.hedge()));
    }
    run();

    for (ContributionsRow.Share share : shares) {
      assertThat(last(share.key() + "1.0").nextVolatility())
          .isLessThan(last(share.key() + "0.99").nextVolatility())
          .isLessThan(last(share.key() + "1.01").nextVolatility())
          .isCloseTo(
              last("X").nextVolatility() * Math.sqrt(1 - share.correlation() * share.correlation()),
              withinPercentage(1e-6));
    }
  }

  @Test
  void doublingAllHoldingsDoublesEveryFigureAtOnce() {
    hold(0, "X", Unit.AMOUNT, BOOK);
    hold(0, "Y", Unit.AMOUNT, BOOK);
    BOOK.forEach((key, size) -> hold(LAST, "Y", Unit.AMOUNT, Map.of(key, 2 * size)));
    run();

    assertThat(last("Y").value()).isEqualTo(last("X").value());
    for (String name : List.of("valueAtRisk_0.01", "expectedShortfall_0.01", "volatility_10")) {
      assertThat(last("Y").extras().get(name, 0))
          .isPositive()
          .isCloseTo(2 * last("X").extras().get(name, 0), withinPercentage(1e-9));
    }
    assertThat(last("Y").nextThreshold())
        .isCloseTo(2 * last("X").nextThreshold(), withinPercentage(1e-9));
  }

  @Test
  void profitOfSharesIsTheirChangeInValueAndASplitChangesNoValue() {
    double[] whole = prices.get("A").clone();
    IntStream.rangeClosed(300, DAYS).forEach(t -> prices.get("A")[t] /= 2);
    hold(0, "X", Unit.QUANTITY, Map.of("A", 100.0));
    run();

    assertThat(all(ForecastRow.class, "X").stream().mapToDouble(ForecastRow::value).toArray())
        .containsExactly(
            IntStream.range(0, DAYS).mapToDouble(t -> 100 * (whole[t + 1] - whole[t])).toArray(),
            within(1e-8));
  }

  @Test
  void emptyAndExactlyHedgedBooksHaveNoRiskAndComeBack() {
    prices.put("B", prices.get("A"));
    hold(0, "hedged", Unit.AMOUNT, Map.of("A", 1e6, "B", -1e6));
    hold(0, "closed", Unit.AMOUNT, Map.of("A", 1e6));
    hold(Keys.weekday(400), "closed", Unit.AMOUNT, Map.of("A", 0.0));
    hold(Keys.weekday(500), "closed", Unit.AMOUNT, Map.of("A", 1e6));
    hold(0, "held", Unit.AMOUNT, Map.of("A", 1e6));
    run();

    for (ForecastRow row : List.of(last("hedged"), all(ForecastRow.class, "closed").get(450))) {
      assertThat(
              List.of(row.value(), row.nextVolatility(), row.extras().get("valueAtRisk_0.01", NaN)))
          .allMatch(figure -> figure == 0);
      assertThat(row.detected()).isFalse();
    }
    assertThat(last("closed").nextVolatility())
        .isCloseTo(last("held").nextVolatility(), withinPercentage(10));
  }

  @Test
  void sharesOfAKeyWithoutPricesAreRejected() {
    prices.put("A", Keys.returns(1, DAYS + 1));
    hold(0, "X", Unit.QUANTITY, Map.of("A", 100.0));
    run(Map.of());

    assertThat(all(ForecastRow.class, "X")).isEmpty();
    assertThat(all(ModelRow.class, "X"))
        .singleElement()
        .asString()
        .contains("'A' has returns", "prices or levels");
  }
}
