package io.volstream.pipeline.forecast;

import static java.lang.Double.NaN;

import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.row.ForecastRow;
import io.volstream.row.Move;
import io.volstream.row.Quote;
import java.util.Arrays;
import java.util.List;

/** Tells a key's baskets of its samples, and of how far it has come without one. */
final class MoveReporter {
  private final KeyContext key;
  private final Quote.Kind kind;
  private final boolean bars;

  /** Where a forecast's extras hold each horizon's volatility, or -1. */
  private final int[] slots;

  MoveReporter(EngineSettings settings, List<String> horizons, KeyContext key) {
    this.key = key;
    kind =
        settings.kind() == InputKind.AUTO
            ? Quote.Kind.RETURNS
            : Quote.Kind.valueOf(settings.kind().name());
    bars = settings.sampling().barInterval() > 0;
    List<String> names = ForecastExtras.names(settings);
    slots = horizons.stream().map("volatility_"::concat).mapToInt(names::indexOf).toArray();
  }

  void sample(ForecastRow row, double score, SampleFacts facts) {
    if (key.output.wantsMoves(key.name)) {
      double[] sums = new double[slots.length];
      Arrays.setAll(sums, each -> slots[each] < 0 ? NaN : row.extras().values()[slots[each]]);
      Quote quote = quote(score, row.volatility(), row.nextVolatility(), facts.price, sums);
      Move.Kind step =
          !facts.gap ? Move.Kind.RETURN : facts.night ? Move.Kind.NIGHT : Move.Kind.GAP;
      // The baskets have had the return that a correction replaces.
      double change = row.value() - (Double.isNaN(facts.replaces) ? 0 : facts.replaces);
      key.output.moved(new Move(key.name, row.time(), step, change, quote));
    }
  }

  /**
   * A tick reports the microsecond before its own, because another tick at the same time may still
   * give a return.
   */
  void firstPrice(long time) {
    if (key.output.wantsMoves(key.name)) {
      Quote quote = quote(NaN, NaN, NaN, key.state.price.value, new double[0]);
      key.output.moved(new Move(key.name, bars ? time : time - 1, Move.Kind.FIRST_PRICE, 0, quote));
    }
  }

  private Quote quote(double score, double volatility, double next, double price, double[] sums) {
    SeriesState state = key.state;
    boolean regular = Spacing.isRegular(state.spacing) || Sampler.isDaily(state);
    // A step over a weekend may still count as the usual one while a daily key is new.
    long step =
        !regular
            ? 0
            : state.spacing.step < 5 * Spacing.DAY
                ? Math.min(state.spacing.step, Spacing.DAY)
                : state.spacing.step;
    Quote quote =
        new Quote(kind, score, volatility, next, price, state.price.adjustments, step, sums);
    state.price.quote = quote;
    return quote;
  }
}
