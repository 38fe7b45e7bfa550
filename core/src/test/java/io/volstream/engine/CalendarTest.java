package io.volstream.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.testing.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CalendarTest {
  private static final long MINUTE = 60_000_000L;
  private static final String RISK = "input.kind=returns risk.levels=0.01 risk.horizons=10";

  private static ScheduledEvent report(int day) {
    return new ScheduledEvent(Keys.weekday(day), "k", "report", false);
  }

  /** Every twentieth day has three times the usual volatility. */
  private static double[] withReports(int days) {
    double[] returns = Keys.returns(1, days);
    Arrays.setAll(returns, t -> returns[t] * (t % 20 == 19 ? 3 : 1));
    return returns;
  }

  private static Keys knowingReports(String settings, int days) {
    Keys keys = new Keys(settings);
    IntStream.range(0, days).filter(t -> t % 20 == 19).forEach(t -> keys.calendar.apply(report(t)));
    return keys;
  }

  @Test
  void keyLearnsAnEventsFactorAndForeseesIt() {
    Keys keys = knowingReports(RISK, 3000).restoring().daily(withReports(2000));
    List<ForecastRow> rows = keys.forecasts();
    ModelRow model = keys.all(ModelRow.class).get(keys.all(ModelRow.class).size() - 1);

    assertThat(model.extras().get("event_report")).isCloseTo(3, withinPercentage(25));
    assertThat(model.extras().get("event_report_3")).isCloseTo(1, withinPercentage(20));
    assertThat(rows.get(1999).extras().get("event", 1)).isGreaterThan(2);
    for (int t = 1900; t < 1999; t++) {
      if ((t + 1) % 20 != 0 && t % 20 != 9) {
        assertThat(rows.get(t).nextVolatility())
            .isCloseTo(rows.get(t + 1).volatility(), withinPercentage(5));
      }
    }
    // Nine ordinary days and the report, against ten ordinary days.
    double ratio =
        rows.get(1989).extras().get("volatility_10", 0)
            / rows.get(1988).extras().get("volatility_10", 0);
    assertThat(ratio).isCloseTo(Math.sqrt(1.8), withinPercentage(15));
  }

  @Test
  void eventLeavesTheMeanAlone() {
    double[] levels = withReports(600);
    Arrays.setAll(levels, t -> 100 + levels[t]);
    Keys keys = knowingReports("input.kind=returns model.mean=constant", 600).daily(levels);

    assertThat(keys.last().has("event")).isTrue();
    assertThat(keys.last().mean()).isCloseTo(100, within(0.01));
    assertThat(keys.last().volatility()).isBetween(0.015, 0.05);
  }

  @Test
  void eventsAreAddedMovedAndCancelledBetweenSamples() {
    double[] returns = Keys.returns(1, 400);
    Keys known = new Keys(RISK);
    known.calendar.apply(report(350));
    Keys changed = new Keys(RISK);
    changed.calendar.apply(report(340));
    for (int t = 0; t < returns.length; t++) {
      if (t == 300) {
        changed.calendar.apply(report(340).asCancelled());
        changed.calendar.apply(report(350));
      }
      changed.at(Keys.weekday(t), returns[t]);
    }

    assertThat(changed.volatilities()).containsExactly(known.daily(returns).volatilities());
    assertThat(changed.warnings()).isEmpty();
  }

  @Test
  void lateEventActsFromTheNextSampleWithOneWarning() {
    Keys keys = new Keys(RISK).restoring().daily(Keys.returns(1, 300));
    keys.calendar.apply(report(299));
    keys.at(Keys.weekday(300), 0.01);

    assertThat(keys.last().extras().get("event", 1)).isEqualTo(Math.sqrt(2));
    IntStream.range(301, 340).forEach(t -> keys.at(Keys.weekday(t), 0.01 * Math.sin(t)));
    assertThat(keys.warnings()).singleElement().asString().contains("'report'", "after its time");
    assertThat(keys.last().has("event")).isFalse();
  }

  /** Forty weekdays of 39 ten-minute bars, whose nights have a session's variance. */
  private static Keys sessions(Keys keys) {
    Random random = new Random(1);
    double price = 100;
    for (int day = 0; day < 40; day++) {
      for (int bar = 0; bar < 40; bar++) {
        price *=
            Math.exp(1e-3 * (bar > 0 ? random.nextGaussian() : Math.sqrt(39) * (day % 2 * 2 - 1)));
        keys.at(Keys.weekday(day) + (870 + 10 * bar) * MINUTE, price);
      }
    }
    return keys;
  }

  @Test
  void nightHasARecordAndAVarianceOfItsOwnAndStaysOutOfTheWindow() {
    Keys keys = sessions(new Keys("risk.horizons=1d").restoring());
    List<ForecastRow> nights = keys.forecasts().stream().filter(row -> row.has("gap")).toList();

    assertThat(nights)
        .hasSize(39)
        .extracting(row -> row.extras().get("gap", 0))
        .containsOnly(63_000.0, 235_800.0);
    assertThat(nights.get(38).volatility()).isCloseTo(1e-3 * Math.sqrt(39), withinPercentage(10));
    assertThat(keys.last().nextVolatility()).isCloseTo(1e-3, withinPercentage(30));
    assertThat(keys.last().extras().get("volatility_1d", 0))
        .isCloseTo(1e-3 * Math.sqrt(78), withinPercentage(15));
    assertThat(keys.forecasts())
        .extracting(ForecastRow::sequence)
        .isEqualTo(LongStream.range(1, 1600).boxed().toList());
  }

  @Test
  void eventInANightActsOnTheNightAndTheCloseForeseesIt() {
    Keys keys = new Keys("risk.horizons=1h,1d");
    keys.calendar.apply(new ScheduledEvent(Keys.weekday(35) - MINUTE, "*", "report", false));
    List<ForecastRow> rows = sessions(keys).forecasts();
    List<ForecastRow> plain = sessions(new Keys("risk.horizons=1h,1d")).forecasts();
    int night = 35 * 40 - 1;

    assertThat(rows.get(night).volatility() / plain.get(night).volatility())
        .isCloseTo(Math.sqrt(6), within(1e-9));
    assertThat(rows.get(night + 1).extras().get("event", 1)).isEqualTo(Math.sqrt(2));
    double added =
        Math.pow(rows.get(night - 1).extras().get("volatility_1d", 0), 2)
            - Math.pow(plain.get(night - 1).extras().get("volatility_1d", 0), 2);
    assertThat(added / Math.pow(plain.get(night).volatility(), 2)).isBetween(5.0, 5.5);
    assertThat(rows.get(night - 41).extras().toMap())
        .isEqualTo(plain.get(night - 41).extras().toMap());
  }
}
